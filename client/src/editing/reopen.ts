import * as vscode from 'vscode';
import { REOPEN_COMMAND } from '#engine/protocol/editing';
import { command, type Feature } from '../feature';

/** The quick fix for an `encoding` problem. Without an encoding, or with one that it lacks, VS Code asks for one. */
export const reopen: Feature = () => [
  command(REOPEN_COMMAND, async (address: string, encoding?: string | null) => {
    const uri = vscode.Uri.parse(address);
    const document = await vscode.workspace.openTextDocument(uri);
    if (document.isDirty) {
      throw new Error('Reopening would drop your unsaved changes, and saving could damage the file. Undo them first.');
    }
    const id = encoding && editorName(encoding);
    if (id === document.encoding.replace('bom', '')) {
      throw new Error(`The file is open as ${encoding} already, so these characters were garbled before it was saved.`);
    }
    const reopened = id ? await vscode.workspace.openTextDocument(uri, { encoding: id }) : undefined;
    if (reopened && reopened.encoding.replace('bom', '') === id) return;
    await vscode.window.showTextDocument(uri);
    await vscode.commands.executeCommand('workbench.action.editor.changeEncoding');
  }),
];

function editorName(encoding: string): string {
  const name = encoding.replace(/[-_]/g, '');
  return ({ big5: 'cp950', latin1: 'iso88591' } as Partial<Record<string, string>>)[name] ?? name;
}
