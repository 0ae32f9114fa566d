import * as vscode from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient';
import type { Server } from './server';

export interface Context {
  readonly extension: vscode.ExtensionContext;
  readonly server: Server;
}

/** Registers its commands and listeners, and returns what must be disposed. */
export type Feature = (context: Context) => vscode.Disposable[];

/** A command whose failure is shown as a message. */
export function command<Arguments extends unknown[]>(
  name: string,
  run: (...args: Arguments) => unknown,
): vscode.Disposable {
  return vscode.commands.registerCommand(name, (...args: Arguments) => showingFailure(() => run(...args)));
}

async function showingFailure(run: () => unknown): Promise<unknown> {
  try {
    return await run();
  } catch (error) {
    const isCancelled = error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;
    if (isCancelled || error instanceof vscode.CancellationError) return undefined;
    void vscode.window.showErrorMessage(inertMessage(error instanceof Error ? error.message : String(error)));
    return undefined;
  }
}

/** Notifications turn `[text](target)` into a link, and the target may be a command. */
export function inertMessage(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** The status bar and quick picks turn `$(name)` into an icon. */
export function inertLabel(text: string, longest = 40): string {
  const line = text.replace(/\s+/g, ' ');
  return (line.length > longest ? `${line.slice(0, longest - 1)}…` : line).replaceAll('$(', '\\$(');
}
