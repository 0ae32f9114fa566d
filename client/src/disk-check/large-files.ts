import * as vscode from 'vscode';
import { inertMessage, type Context, type Feature } from '../feature';
import { LANGUAGES, isLeftAlone } from '../languages/ids';
import { isCovered } from '../languages/coverage';
import { associatedLanguage, languagesByName, nameOf } from '../languages/installed-languages';

/** VS Code keeps a document with more characters than this from its extensions. */
export const MOST_CHARACTERS = 50 * 2 ** 20;
const MOST_BYTES_A_CHARACTER = 3;
const EXPLAIN_COMMAND = 'blox.explainLargeFile';
const OFFERS: Record<string, string> = {
  'Open as Table': 'blox.openAsTable',
  'Check from Disk': 'blox.checkFromDisk',
  'Compare with File…': 'blox.compareWithFile',
};

/** The file in the active tab. A file above the limit has a tab, but no document and no editor. */
export function activeTabFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputText ? input.uri : undefined;
}

export function openDocumentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** Says why a very large file has no editor features, and offers what still works. */
export const largeFiles: Feature = (context) => {
  const item = vscode.window.createStatusBarItem('blox.largeFile', vscode.StatusBarAlignment.Right, 101);
  item.name = 'Blox: Large File';
  item.text = '$(warning) Blox: off above 50 MB';
  item.tooltip = 'Click to view, check or compare this file from disk';
  const explained = new Set<string>();
  let latest = 0;
  const update = async (): Promise<void> => {
    const turn = ++latest;
    const uri = activeTabFile();
    const isOff = uri !== undefined && (await isKeptFromUs(context, uri));
    if (turn !== latest) return;
    if (!isOff) return item.hide();
    item.command = { command: EXPLAIN_COMMAND, title: 'Explain', arguments: [uri] };
    item.show();
    if (!explained.has(uri.toString())) void explain(uri);
    explained.add(uri.toString());
  };
  void update();
  return [
    item,
    vscode.commands.registerCommand(EXPLAIN_COMMAND, explain),
    vscode.window.tabGroups.onDidChangeTabs(update),
    vscode.window.tabGroups.onDidChangeTabGroups(update),
  ];
};

async function isKeptFromUs(context: Context, uri: vscode.Uri): Promise<boolean> {
  if (openDocumentOf(uri) || isLeftAlone(uri)) return false;
  const { size } = await vscode.workspace.fs.stat(uri).then(undefined, () => ({ size: 0 }));
  if (size <= MOST_CHARACTERS) return false;
  const isCsv = [associatedLanguage(uri) ?? '', ...languagesByName(uri)].some((id) => LANGUAGES.includes(id));
  if (!isCsv && !(await isCovered(context, uri))) return false;
  if (size > MOST_BYTES_A_CHARACTER * MOST_CHARACTERS) return true;
  // In between it depends on the encoding, and only VS Code knows.
  return vscode.workspace.openTextDocument(uri).then(
    () => false,
    () => true,
  );
}

async function explain(uri: vscode.Uri): Promise<void> {
  const message =
    `${nameOf(uri)} is larger than 50 MB. VS Code keeps such files from its extensions, so block colours, ` +
    'hover and problems as you type are off. Blox can still show the saved file as a table, check it or compare it.';
  const chosen = await vscode.window.showInformationMessage(inertMessage(message), ...Object.keys(OFFERS));
  if (chosen) await vscode.commands.executeCommand(OFFERS[chosen], uri);
}
