import * as vscode from 'vscode';

/** Resolves once the window has heard all that was sent to it so far, and its events up to then have arrived. */
export async function roundTrip(): Promise<void> {
  await vscode.commands.executeCommand('noop');
}
