import * as vscode from 'vscode';
import { counted } from '#engine/messages/figures';
import { EXPORT_REQUEST, type ExportFormat, type QueryOutcome } from '#engine/protocol/query';
import { command, type Feature } from '../feature';
import type { Server } from '../server';
import { activeTableFile } from '../table-view';
import { chosenFiles } from './binding';
import { announce, requestWithProgress } from './requests';

interface Choice extends vscode.QuickPickItem {
  readonly format: ExportFormat;
}

const FOR_BLOCKS: readonly Choice[] = [
  { format: 'xlsx', label: 'Excel workbook', description: 'a sheet for each block' },
  { format: 'parquet', label: 'Parquet', description: 'a typed file for each block' },
  { format: 'sqlite', label: 'SQLite', description: 'one database with the tables of a query' },
];
const FOR_RESULTS: readonly Choice[] = [
  { format: 'csv', label: 'CSV' },
  { format: 'tsv', label: 'TSV' },
  { format: 'json', label: 'JSON' },
  { format: 'jsonl', label: 'JSON Lines' },
  { format: 'markdown', label: 'Markdown' },
  ...FOR_BLOCKS.map(({ format, label }) => ({ format, label })),
];

export const exportCommand: Feature = ({ server }) => [
  command('blox.export', (clicked?: unknown, selected?: unknown) =>
    askAndExport(server, chosenFiles(clicked, selected)),
  ),
];

/** Writes the blocks of the files, or with `sql` the whole result of that query. */
export async function askAndExport(server: Server, files: readonly vscode.Uri[], sql?: string): Promise<void> {
  const choice = await vscode.window.showQuickPick(sql === undefined ? FOR_BLOCKS : FOR_RESULTS, {
    placeHolder: 'The format',
    // A table takes the focus back a moment after the palette closes, which can be after this list has opened.
    ignoreFocusOut: activeTableFile() !== undefined,
  });
  const target = choice && (await askForTarget(files[0], choice.format, sql !== undefined));
  if (!choice || !target) return;
  const params = { sql, format: choice.format, target: target.toString() };
  const write = (replaces: boolean): Promise<QueryOutcome> =>
    requestWithProgress(server, 'Exporting', [EXPORT_REQUEST, { ...params, replaces }], files);
  let outcome = await write(false);
  if (outcome.existing) {
    const question = `Replace ${counted(outcome.existing.length, 'file')} in this folder?`;
    if (
      !(await vscode.window.showWarningMessage(
        question,
        { modal: true, detail: outcome.existing.join('\n') },
        'Replace',
      ))
    )
      return;
    outcome = await write(true);
  }
  const { written = [], rowCount } = outcome;
  void announce(
    `Wrote ${counted(rowCount, 'record')} to ${written.length > 3 ? counted(written.length, 'file') : written.join(', ')}.`,
    outcome,
  );
}

async function askForTarget(
  file: vscode.Uri,
  format: ExportFormat,
  isResult: boolean,
): Promise<vscode.Uri | undefined> {
  const folder = file.scheme === 'file' ? vscode.Uri.joinPath(file, '..') : vscode.workspace.workspaceFolders?.[0]?.uri;
  if (format === 'parquet' && !isResult) {
    const options = { title: 'The folder for the Parquet files', openLabel: 'Export', defaultUri: folder };
    return (await vscode.window.showOpenDialog({ ...options, canSelectFiles: false, canSelectFolders: true }))?.[0];
  }
  const stem = file.path.replace(/^.*\//, '').replace(/\.[^.]*$/, '');
  const name = `${stem}${isResult ? '-result' : ''}.${format === 'markdown' ? 'md' : format}`;
  return vscode.window.showSaveDialog({ saveLabel: 'Export', defaultUri: folder && vscode.Uri.joinPath(folder, name) });
}
