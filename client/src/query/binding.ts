// A query names its files in comments, so it stays bound to them when it is saved or the window is reloaded.
import * as vscode from 'vscode';
import type { QueryFile } from '#engine/protocol/query';
import { activeTabFile, openDocumentOf } from '../disk-check/large-files';
import { isBlockFile } from '../languages/ids';
import { activeTableFile } from '../table-view';

const BINDING = /^-- blox file: (".*")\s*$/;

/** As JSON, no character of a name can end the comment. */
export function bindingLine(uri: vscode.Uri): string {
  return `-- blox file: ${JSON.stringify(relativeName(uri) ?? uri.toString())}`;
}

/** The files that the comments at the top of a SQL document name. */
export function boundFiles(document: vscode.TextDocument): vscode.Uri[] {
  const files: vscode.Uri[] = [];
  for (let line = 0; document.languageId === 'sql' && line < document.lineCount; line++) {
    const { text } = document.lineAt(line);
    if (!/^\s*(--|$)/.test(text)) break;
    const [, written] = BINDING.exec(text) ?? [];
    if (written) files.push(locate(nameIn(written), document.uri));
  }
  return files;
}

/** What a command was called on: the Explorer's selection, or else the active file. */
export function chosenFiles(clicked: unknown, selected: unknown): vscode.Uri[] {
  const given = [Array.isArray(selected) && selected.length > 0 ? selected : clicked].flat();
  const files = given.filter((uri) => uri instanceof vscode.Uri);
  if (files.length > 0) return files;
  const inTable = activeTableFile();
  if (inTable) return [inTable];
  const document = vscode.window.activeTextEditor?.document;
  const bound = document ? boundFiles(document) : [];
  const active = activeTabFile() ?? document?.uri;
  if (!active) throw new Error('Open a CSV file first.');
  return bound.length > 0 ? bound : [active];
}

/** The server has the unsaved text of CSV files, and reads the disk itself. Any other text is sent along. */
export async function queryFileOf(uri: vscode.Uri): Promise<QueryFile> {
  const document = uri.scheme === 'file' ? openDocumentOf(uri) : await vscode.workspace.openTextDocument(uri);
  const text = document && !isBlockFile(document) ? document.getText() : undefined;
  return { uri: uri.toString(), name: fileColumnOf(uri), text };
}

/** The value of `_file`. */
export function fileColumnOf(uri: vscode.Uri): string {
  return relativeName(uri) ?? uri.fsPath;
}

function relativeName({ scheme, authority, path }: vscode.Uri): string | undefined {
  const root = vscode.workspace.workspaceFolders?.[0]?.uri;
  const isInside = root?.scheme === scheme && root.authority === authority && path.startsWith(`${root.path}/`);
  const name = isInside ? path.slice(root.path.length + 1) : undefined;
  return name?.includes(':') ? undefined : name;
}

function nameIn(written: string): string {
  try {
    return JSON.parse(written) as string;
  } catch {
    return written.slice(1, -1);
  }
}

function locate(name: string, query: vscode.Uri): vscode.Uri {
  if (/^(\/|[a-z]:[\\/])/i.test(name)) return vscode.Uri.file(name);
  if (/^[a-z][\w+.-]+:/i.test(name)) return vscode.Uri.parse(name);
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.joinPath(query, '..'), name);
}
