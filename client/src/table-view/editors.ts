// The two custom editors: one on a text document, and one on a file that is too large to be a document.
import * as vscode from 'vscode';
import type { CellPlace } from '#engine/protocol/table-view';
import type { TextRange } from '#engine/protocol/places';
import type { Context } from '../feature';
import { BLOX_LANGUAGE, isBlockFile } from '../languages/ids';
import { toPosition, toRange } from '../wire';
import { TablePanel } from './panel';

export const TEXT_VIEW = 'blox.table';
export const DISK_VIEW = 'blox.tableFromDisk';

/** By the file's URI: its open tables, and where the next one to open is to start. */
const tables = new Map<TablePanel, string>();
const cursors = new Map<string, TextRange['start']>();

/** Call it before the table is opened, or brought to the front. */
export function revealInTable(uri: vscode.Uri, cursor: TextRange['start']): void {
  const open = [...tables].filter(([, own]) => own === uri.toString());
  for (const [table] of open) table.post({ kind: 'reveal', cursor });
  if (open.length === 0) cursors.set(uri.toString(), cursor);
}

export function registerEditors(context: Context): vscode.Disposable[] {
  const options = { webviewOptions: { retainContextWhenHidden: true }, supportsMultipleEditorsPerDocument: true };
  const changed = (uri: vscode.Uri | undefined): void =>
    tables.forEach((own, table) => (!uri || own === uri.toString()) && table.post({ kind: 'changed' }));
  const open = (kind: 'document' | 'disk', file: vscode.Uri, panel: vscode.WebviewPanel): void => {
    const uri = file.toString();
    const table = new TablePanel(context, panel, {
      source: { kind, uri },
      cursor: cursors.get(uri),
      showInText: kind === 'document' ? (place) => showInText(place, panel.viewColumn) : undefined,
    });
    cursors.delete(uri);
    tables.set(table, uri);
    panel.onDidDispose(() => tables.delete(table));
    // Nothing reports a change to a file that is not open.
    if (kind === 'disk') panel.onDidChangeViewState(() => panel.active && table.post({ kind: 'changed' }));
  };
  const onText: vscode.CustomTextEditorProvider = {
    async resolveCustomTextEditor(document, panel) {
      // The server hears only of documents in its languages.
      if (!isBlockFile(document)) await vscode.languages.setTextDocumentLanguage(document, BLOX_LANGUAGE);
      // Under "Open With…", the text editor has not been told yet that it is no longer in front.
      const editor = vscode.window.activeTextEditor;
      if (panel.active && editor?.document === document)
        revealInTable(document.uri, toPosition(editor.selection.active));
      open('document', document.uri, panel);
    },
  };
  const onDisk: vscode.CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    resolveCustomEditor: ({ uri }, panel) => open('disk', uri, panel),
  };
  return [
    vscode.window.registerCustomEditorProvider(TEXT_VIEW, onText, options),
    vscode.window.registerCustomEditorProvider(DISK_VIEW, onDisk, options),
    vscode.workspace.onDidChangeTextDocument((event) => event.contentChanges.length > 0 && changed(event.document.uri)),
    vscode.workspace.onDidOpenTextDocument(({ uri }) => changed(uri)),
    context.server.onDidChangeLayout(changed),
  ];
}

/** A text editor that shows the file already is used. Otherwise one opens where the table is. */
async function showInText(place: CellPlace, column: vscode.ViewColumn | undefined): Promise<void> {
  if (!('uri' in place)) return;
  const { start } = toRange(place.range);
  const beside = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === place.uri);
  const options = { viewColumn: beside?.viewColumn ?? column, selection: new vscode.Range(start, start) };
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument(vscode.Uri.parse(place.uri)), options);
}
