import * as vscode from 'vscode';
import { figure } from '#engine/messages/figures';
import { QUERY_REQUEST, QUERY_SCHEMA_REQUEST, type QueryOutcome, type QuerySchema } from '#engine/protocol/query';
import { command, type Context, type Feature } from '../feature';
import { nameOf } from '../languages/installed-languages';
import { retitleTables, showTables } from '../table-view';
import { bindingLine, boundFiles, chosenFiles, fileColumnOf } from './binding';
import { askAndExport } from './export';
import { announce, requestWithProgress } from './requests';

/** "Query…" opens a SQL document for files, and "Run Query" shows its result in the table view. */
export const queryCommands: Feature = (context) => {
  const running = new Map<vscode.TextDocument, vscode.CancellationTokenSource>();
  let wasQuery = false;
  // The key is only asked in SQL editors, so it can be set before a query shows and catch a key pressed at once.
  const mark = (isQuery: boolean): unknown =>
    isQuery !== wasQuery && vscode.commands.executeCommand('setContext', 'blox.isQuery', (wasQuery = isQuery));
  const markQuery = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId === 'sql') mark(boundFiles(document).length > 0);
  };
  markQuery();
  return [
    vscode.window.onDidChangeActiveTextEditor(markQuery),
    vscode.workspace.onDidChangeTextDocument(markQuery),
    vscode.workspace.onDidOpenTextDocument(markQuery),
    vscode.workspace.onDidCloseTextDocument((document) => {
      running.get(document)?.cancel();
      running.delete(document);
    }),
    command('blox.query', async (clicked?: unknown, selected?: unknown) => {
      const document = await newQuery(context, chosenFiles(clicked, selected));
      const end = document.positionAt(document.getText().lastIndexOf(';'));
      await mark(true);
      await vscode.window.showTextDocument(document, { selection: new vscode.Range(end, end) });
    }),
    command('blox.runQuery', async () => {
      const editor = vscode.window.activeTextEditor;
      const files = editor ? boundFiles(editor.document) : [];
      if (!editor || files.length === 0) throw new Error('Open a query with "Blox: Query…" first.');
      const source = new vscode.CancellationTokenSource();
      running.get(editor.document)?.cancel();
      running.set(editor.document, source);
      await runQuery(context, editor, files, source);
    }),
  ];
};

async function newQuery({ server }: Context, files: readonly vscode.Uri[]): Promise<vscode.TextDocument> {
  const editor = vscode.window.activeTextEditor;
  const line = editor?.document.uri.toString() === files[0].toString() ? editor.selection.active.line : 0;
  const { example } = await requestWithProgress<QuerySchema>(
    server,
    'Reading the blocks',
    [QUERY_SCHEMA_REQUEST, { line }],
    files,
  );
  const help = '-- Ctrl+Enter or Cmd+Enter runs it.';
  const content = `${files.map(bindingLine).join('\n')}\n${help}\n${example}\n`;
  return vscode.workspace.openTextDocument({ language: 'sql', content });
}

async function runQuery(
  context: Context,
  { document, selection, viewColumn }: vscode.TextEditor,
  files: readonly vscode.Uri[],
  source: vscode.CancellationTokenSource,
): Promise<void> {
  const selected = document.getText(selection);
  const sql = /^\s*(select|with)\s+\S/i.test(selected) ? selected : document.getText();
  const id = document.uri.toString();
  const subject = files.length > 1 ? `${files.length} files` : nameOf(files[0]);
  const outcome = await requestWithProgress<QueryOutcome>(
    context.server,
    'Running the query',
    [QUERY_REQUEST, { sql, id }],
    files,
    source,
  ).catch((error: unknown) => {
    // The rows that stay on screen must not pass for the answer to this query.
    if (!source.token.isCancellationRequested) retitleTables(id, `Earlier result: ${subject}`);
    throw error;
  });
  showTables(context, {
    id,
    title: `Result: ${subject}`,
    onSave: () => askAndExport(context.server, files, sql),
    async onOpenRecord(name, line) {
      const file = files.length === 1 ? files[0] : files.find((uri) => fileColumnOf(uri) === name);
      if (!file) throw new Error('Select _file too, to say which of the files a record is in.');
      await vscode.window.showTextDocument(file, { viewColumn, selection: new vscode.Range(line - 1, 0, line - 1, 0) });
    },
  });
  const cut = `Only the first ${figure(outcome.rowCount)} rows are shown. Save writes all of them.`;
  void announce(outcome.isCut ? cut : undefined, outcome);
}
