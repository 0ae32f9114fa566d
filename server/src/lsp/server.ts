import { ErrorCodes, ResponseError, TextDocumentSyncKind } from 'vscode-languageserver';
import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import type { InitializationOptions } from '../../../shared/src/protocol/core';
import { compareFeatures } from './compare';
import { editingFeatures } from './editing';
import { navigationFeatures } from './navigation';
import { descriptorSync } from './descriptor-sync';
import { diagnostics } from './diagnostics';
import type { CommandHandler, Context, Feature } from './feature';
import { descriptorDrafts } from './draft-descriptor';
import { hover } from './hover';
import { semanticTokens } from './semantic-tokens';
import { status } from './status';
import { Workspace } from './workspace/workspace';

const FEATURES: readonly Feature[] = [
  descriptorSync,
  diagnostics,
  semanticTokens,
  hover,
  status,
  descriptorDrafts,
  ...navigationFeatures,
  ...editingFeatures,
  ...compareFeatures,
];

export function serve(connection: Connection): void {
  const commands = new Map<string, CommandHandler>();
  const startTasks: (() => void)[] = [];

  connection.onInitialize(({ capabilities: client = {}, initializationOptions }) => {
    const options: InitializationOptions = initializationOptions ?? {};
    const context: Context = {
      connection,
      workspace: new Workspace(connection, options),
      client,
      isExtension: options.isExtension === true,
      addCommand: (name, handler) => commands.set(name, handler),
      whenInitialized: (task) => startTasks.push(task),
    };
    const capabilities: ServerCapabilities = Object.assign({}, ...FEATURES.map((feature) => feature(context)));
    return {
      serverInfo: { name: 'blox' },
      capabilities: {
        ...capabilities,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        executeCommandProvider: { commands: [...commands.keys()] },
      },
    };
  });
  connection.onInitialized(() => startTasks.forEach((task) => task()));
  connection.onExecuteCommand(({ command, arguments: args }, token) => {
    const handler = commands.get(command);
    if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command "${command}".`);
    return handler(args ?? [], token);
  });
  // One failed background task, such as a message to a client that has gone, must not end the server.
  process.on('unhandledRejection', (error) => console.error(error));
  connection.listen();
}
