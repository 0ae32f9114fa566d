import type { CancellationToken, ClientCapabilities, Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Workspace } from './workspace/workspace';

/** The arguments come from outside: check them before use. */
export type CommandHandler = (args: readonly unknown[], token: CancellationToken) => unknown;

export interface Context {
  readonly connection: Connection;
  readonly workspace: Workspace;
  readonly client: ClientCapabilities;
  /** The client is our own extension. */
  readonly isExtension: boolean;
  /** Offers a command through `workspace/executeCommand`. VS Code registers the name as a command too. */
  addCommand(name: string, handler: CommandHandler): void;
  /** Runs `task` once the client is ready for requests. */
  whenInitialized(task: () => void): void;
}

/** Installs its handlers, and returns the capabilities that it adds. */
export type Feature = (context: Context) => ServerCapabilities;
