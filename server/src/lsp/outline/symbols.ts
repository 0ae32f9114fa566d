import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import { mainNamesAmong, type DocumentBlock, type DocumentRow, type Span } from '#engine/document/rows';
import { counted } from '#engine/messages/figures';
import type { Feature } from '../feature';
import { plainLabel } from '../markup';
import type { OpenDocument } from '../workspace/open-document';
import { headRows } from './heads';
import { Pace } from '../workspace/pace';

/** The outline is asked for after every edit, so its size is bounded. */
const MOST_BLOCKS = 5000;
const MOST_COLUMNS = 20_000;

/** The outline: blocks, then their columns. Sticky scroll pins the line on which a block's `selectionRange` starts. */
export const symbols: Feature = ({ connection, workspace, client, isExtension }) => {
  const isNested = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true;
  connection.onDocumentSymbol(async ({ textDocument: { uri } }, token) => {
    const document = await workspace.get(uri);
    if (!document) return null;
    const blocks = document.model.blocks().slice(0, MOST_BLOCKS);
    const heads = await headRows(document, blocks, Pace.whileUnchanged(document, token));
    let room = MOST_COLUMNS;
    const found = blocks.map((block) => {
      const children = childrenOf(document, block, heads[block.index], room);
      room -= children.length;
      const symbol = { ...blockSymbol(document, block, heads[block.index]), children };
      return isExtension && block.block.kind === 'table' && block.records?.start === block.start
        ? unpinned(symbol)
        : symbol;
    });
    return isNested ? found : found.flatMap((symbol) => flatten(uri, symbol));
  });
  return { documentSymbolProvider: { label: 'Blox' } };
};

function blockSymbol(document: OpenDocument, block: DocumentBlock, head: readonly DocumentRow[]): DocumentSymbol {
  const { text } = document.model;
  const firstLine = { start: block.start, end: Math.min(block.end, text.lineEnd(text.positionAt(block.start).line)) };
  const isTable = block.block.kind === 'table';
  return {
    name: plainLabel(block.name) || `Block ${block.index + 1}`,
    detail: counted(block.recordCount, isTable ? 'record' : 'key'),
    kind: isTable ? SymbolKind.Struct : SymbolKind.Namespace,
    range: document.rangeOf(block),
    selectionRange: document.rangeOf(mainNamesAmong(head) ?? firstLine),
  };
}

/** A first record must not be pinned as if it were names, and only a symbol of one line is never pinned. */
function unpinned(symbol: DocumentSymbol): DocumentSymbol {
  const { selectionRange: range, children } = symbol;
  return { ...symbol, range, children: children?.filter((child) => child.range.end.line === range.end.line) };
}

function childrenOf(
  document: OpenDocument,
  block: DocumentBlock,
  head: readonly DocumentRow[],
  most: number,
): DocumentSymbol[] {
  const symbol = (name: string, detail: string | undefined, kind: SymbolKind, span: Span): DocumentSymbol => {
    const range = document.rangeOf(span);
    return { name, detail, kind, range, selectionRange: range };
  };
  if (block.block.kind === 'properties') {
    const keyed = head.filter(({ fields }) => plainLabel(fields[0].value) !== '').slice(0, most);
    return keyed.map(({ fields: [key, value] }) =>
      symbol(plainLabel(key.value), value && plainLabel(value.value), SymbolKind.Property, key),
    );
  }
  const row = mainNamesAmong(head) ?? (head[0] as DocumentRow | undefined);
  return block.block.columns.slice(0, Math.min(most, row?.fields.length ?? 0)).flatMap(({ name, entry }, at) => {
    const label = plainLabel(name) || (block.names ? `Column ${at + 1}` : '');
    return row && label ? [symbol(label, entry?.type, SymbolKind.Field, row.fields[at])] : [];
  });
}

function flatten(uri: string, symbol: DocumentSymbol, containerName?: string): SymbolInformation[] {
  const { name, kind, range, children = [] } = symbol;
  // A client that cannot nest symbols may know only the kinds of the protocol's first version.
  const own = { name, kind: kind === SymbolKind.Struct ? SymbolKind.Class : kind, location: { uri, range } };
  return [{ ...own, containerName }, ...children.flatMap((child) => flatten(uri, child, name))];
}
