// For tests that run inside VS Code's extension host.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from './eventually';

let folders = 0;

/** Writes files, given as text or bytes by name, into a new folder. Returns a function from a name to its URI. */
export async function writeFiles(files) {
  const folder = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, `case-${++folders}`);
  const uriOf = (name) => vscode.Uri.joinPath(folder, name);
  for (const [name, content] of Object.entries(files))
    await vscode.workspace.fs.writeFile(uriOf(name), Buffer.from(content));
  return uriOf;
}

/** Shows a file, and waits until the extension is active. */
export async function show(uri) {
  const editor = await vscode.window.showTextDocument(uri, { preview: false });
  await vscode.extensions.getExtension('blox-csv.blox-csv').activate();
  return editor;
}

/** Waits until our diagnostics for a file are these pairs of code and line, counted from 1. */
export function expectProblems(uri, expected) {
  return eventually(() => {
    const found = vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'blox');
    assert.deepEqual(
      found.map(({ code, range }) => [code, range.start.line + 1]),
      expected,
    );
    return found;
  });
}

/** Waits until the hover at a position, counted from 0, matches. */
export function expectHover(uri, line, character, expected) {
  return eventually(async () => {
    const hovers = await vscode.commands.executeCommand(
      'vscode.executeHoverProvider',
      uri,
      new vscode.Position(line, character),
    );
    assert.match(hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n'), expected);
  });
}

/** Closes all editors, dropping unsaved changes. */
export async function closeAll() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty, isClosed }) => isDirty && !isClosed)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}
