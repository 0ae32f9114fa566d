import * as vscode from 'vscode';
import { QUERY_SCHEMA_REQUEST, type QuerySchema, type SqlName } from '#engine/protocol/query';
import type { Feature } from '../feature';
import { boundFiles, queryFileOf } from './binding';

const ORIGINS = ['_file', '_block', '_line'].map((name) => ({ name, typed: name }));
/** A line up to the cursor: what is finished, and then the name that is being typed. */
const TYPED_NAME = /^(?:'[^']*'|"[^"]*"|[^'"])*?("[^"]*|[\p{L}\d_]*)$/u;

/** Offers the names of tables and columns in a query. */
export const queryCompletion: Feature = ({ server }) => {
  let known: { key: string; schema: Promise<QuerySchema> } | undefined;
  const schemaOf = (uris: readonly vscode.Uri[]): Promise<QuerySchema> => {
    const ask = async (): Promise<QuerySchema> =>
      server.request(QUERY_SCHEMA_REQUEST, { files: await Promise.all(uris.map(queryFileOf)) });
    if (known?.key !== uris.join()) known = { key: uris.join(), schema: ask().catch(() => ({ tables: [] })) };
    return known.schema;
  };
  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position) {
      const files = boundFiles(document);
      return files.length > 0 ? itemsAt(document, position, await schemaOf(files)) : undefined;
    },
  };
  return [
    vscode.languages.registerCompletionItemProvider('sql', provider, '"', '.'),
    vscode.workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'sql' || (known = undefined)),
    vscode.window.onDidChangeActiveTextEditor(() => (known = undefined)),
  ];
};

function itemsAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  { tables }: QuerySchema,
): vscode.CompletionItem[] {
  const { text } = document.lineAt(position);
  const before = text.slice(0, position.character);
  const [, started] = TYPED_NAME.exec(before) ?? [];
  if (started === undefined || /^\s*--/.test(before)) return [];
  const isQuoted = started.startsWith('"');
  const start = position.translate(0, -started.length);
  const range = new vscode.Range(start, position.translate(0, Number(isQuoted && text[position.character] === '"')));
  const item = (
    { name, typed }: SqlName,
    kind: vscode.CompletionItemKind,
    rank: number,
    description: string,
  ): vscode.CompletionItem => ({
    ...{ label: { label: name, description }, kind, range, insertText: typed },
    ...{ filterText: isQuoted ? `"${name}"` : name, sortText: `${rank}${name}` },
  });
  const wantsTable = /\b(from|join)\s+$/i.test(document.getText(new vscode.Range(new vscode.Position(0, 0), start)));
  const tableItems = tables.map((table) => item(table, vscode.CompletionItemKind.Struct, 2, 'table'));
  if (wantsTable) return tableItems;
  const sql = document
    .getText()
    .replace(/^\s*--.*/gm, '')
    .toLowerCase();
  const used = tables.filter(({ name }) => sql.includes(name.toLowerCase()));
  const columns = new Map<string, vscode.CompletionItem>();
  for (const table of [...used, ...tables, { name: 'origin', typed: '', columns: ORIGINS }]) {
    for (const column of table.columns.filter(({ name }) => !columns.has(name))) {
      columns.set(column.name, item(column, vscode.CompletionItemKind.Field, used.includes(table) ? 0 : 1, table.name));
    }
  }
  return [...columns.values(), ...tableItems];
}
