// The table view: a file's blocks, or tables in the server's memory, as a grid.
//
// To show tables that the server has worked out:
// 1. In the server, call `registerTables(id, [{ name, columns: [{ name, type }], rows }])` from `lsp/table-view`.
// 2. Here, call `showTables(context, { id, title, onOpenRecord, onSave })`.
// To show others in the same panel, register them under the same id and call `showTables` again. Closing the panel
// frees them.
import * as vscode from 'vscode';
import { command, type Context, type Feature } from '../feature';
import { MOST_CHARACTERS, activeTabFile, openDocumentOf } from '../disk-check/large-files';
import { toPosition } from '../wire';
import { DISK_VIEW, TEXT_VIEW, registerEditors, revealInTable } from './editors';
import { TablePanel } from './panel';

export interface TablesToShow {
  readonly id: string;
  readonly title: string;
  /** The user wants to see a row in its file. It gets the row's `_file`, if there is such a column, and `_line`. */
  onOpenRecord?(file: string | undefined, line: number): unknown;
  /** With it, the view has a Save button. */
  onSave?(): unknown;
}

const shown = new Map<string, { readonly panel: vscode.WebviewPanel; options: TablesToShow; table: TablePanel }>();

/** Opens a read-only panel beside the active editor, which keeps the focus. */
export function showTables(context: Context, options: TablesToShow): vscode.WebviewPanel {
  const { id, title } = options;
  const known = shown.get(id);
  if (known) {
    known.options = options;
    known.panel.title = title;
    known.panel.reveal(undefined, true);
    known.table.post({ kind: 'changed' });
    return known.panel;
  }
  const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
  const panel = vscode.window.createWebviewPanel('blox.tables', title, where, { retainContextWhenHidden: true });
  const table = new TablePanel(context, panel, {
    source: { kind: 'memory', id },
    showInText:
      options.onOpenRecord &&
      ((place) => 'line' in place && shown.get(id)?.options.onOpenRecord?.(place.file, place.line)),
    save: options.onSave && (() => shown.get(id)?.options.onSave?.()),
  });
  shown.set(id, { panel, options, table });
  panel.onDidDispose(() => shown.delete(id));
  return panel;
}

/** Gives the panel of `id` another title, if it is open. */
export function retitleTables(id: string, title: string): void {
  const known = shown.get(id);
  if (known) known.panel.title = title;
}

/** The file whose table is in front. */
export function activeTableFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isTable = input instanceof vscode.TabInputCustom && [TEXT_VIEW, DISK_VIEW].includes(input.viewType);
  return isTable ? input.uri : undefined;
}

export const tableView: Feature = (context) => [
  ...registerEditors(context),
  command('blox.openAsTable', async (given?: unknown) => {
    const editor = vscode.window.activeTextEditor;
    const uri = given instanceof vscode.Uri ? given : (activeTabFile() ?? editor?.document.uri);
    if (!uri) throw new Error('Open a CSV file first.');
    if (editor?.document.uri.toString() === uri.toString()) revealInTable(uri, toPosition(editor.selection.active));
    await vscode.commands.executeCommand('vscode.openWith', uri, (await isTooLarge(uri)) ? DISK_VIEW : TEXT_VIEW);
  }),
  command('blox.showInText', () => TablePanel.active()?.post({ kind: 'showInText' })),
];

async function isTooLarge(uri: vscode.Uri): Promise<boolean> {
  return !openDocumentOf(uri) && (await vscode.workspace.fs.stat(uri)).size > MOST_CHARACTERS;
}
