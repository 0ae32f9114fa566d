import type { Position, Range, TextDocumentPositionParams } from 'vscode-languageserver';
import type { DocumentBlock, DocumentField, DocumentRow } from '../../../../shared/src/document/rows';
import { countUpTo } from '../../../../shared/src/document/text-store';
import { columnsOf } from '../../../../shared/src/layout/block';
import { ADJACENT_FIELDS_REQUEST, COLUMNS_REQUEST } from '../../../../shared/src/protocol/navigation';
import type { AdjacentFieldsParams, ColumnPlace } from '../../../../shared/src/protocol/navigation';
import { fieldAt } from '../cursor';
import type { Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';
import { contentOf, mainNamesOf, rowsOf } from './rows';

/** How much text a search for the neighbouring record reads at a time. */
const STEP = 256;
const LONGEST_PREVIEW = 100;

/** Where "Go to Column", "Go to Next Field" and "Go to Previous Field" lead. */
export const fields: Feature = ({ connection, workspace }) => {
  connection.onRequest(COLUMNS_REQUEST, async ({ textDocument, position }: TextDocumentPositionParams) => {
    const document = await workspace.get(textDocument.uri);
    return document ? columnsAt(document, position) : [];
  });
  connection.onRequest(ADJACENT_FIELDS_REQUEST, async (params: AdjacentFieldsParams) => {
    const document = await workspace.get(params.textDocument.uri);
    const step = params.direction === 'previous' ? -1 : 1;
    return params.positions.map((position) => (document ? adjacentField(document, position, step) : null));
  });
  return {};
};

function columnsAt(document: OpenDocument, position: Position): ColumnPlace[] {
  const offset = document.offsetAt(position);
  const row = fieldAt(document, position)?.row ?? rowBeside(document, offset, 1) ?? rowBeside(document, offset, -1);
  const block = row?.block;
  if (!row || !block) return [];
  const shown = (row.kind === 'names' && mainNamesOf(block, [...rowsOf(document, block, block.names)])) || row;
  const columns = columnsOf(block.block, shown.recordType);
  return Array.from({ length: columns.length || shown.fields.length }, (_, at) => {
    const field = shown.fields[at] as DocumentField | undefined;
    return {
      name: columns[at]?.name.trim() ?? '',
      range: document.rangeOf(field ? contentOf(document, field, block) : { start: shown.end, end: shown.end }),
      value: shown.kind === 'record' ? (field?.value.slice(0, LONGEST_PREVIEW) ?? '') : '',
    };
  });
}

function adjacentField(document: OpenDocument, position: Position, step: 1 | -1): Range | null {
  const at = fieldAt(document, position);
  const beside = at?.row.fields[at.index + step];
  if (at && beside) return document.rangeOf(contentOf(document, beside, at.block));
  const row = rowBeside(document, at?.row.start ?? document.offsetAt(position), step);
  const field = row?.fields.at(step > 0 ? 0 : -1);
  return field && row?.block ? document.rangeOf(contentOf(document, field, row.block)) : null;
}

/** The nearest row with fields that starts after `offset`, or before it. The text between blocks is not read. */
function rowBeside(document: OpenDocument, offset: number, step: 1 | -1): DocumentRow | undefined {
  const blocks = document.model.blocks();
  const first = Math.max(0, countUpTo(blocks.length, (at) => blocks[at].start <= offset) - 1);
  for (let at = first; at >= 0 && at < blocks.length; at += step) {
    const row = rowBesideIn(document, blocks[at], offset, step);
    if (row) return row;
  }
  return undefined;
}

function rowBesideIn(
  document: OpenDocument,
  block: DocumentBlock,
  offset: number,
  step: 1 | -1,
): DocumentRow | undefined {
  let near = Math.max(block.start, Math.min(block.end, offset));
  for (let reach = STEP; near >= block.start && near <= block.end; near += step * reach, reach *= 2) {
    const far = near + step * reach;
    const rows = [...rowsOf(document, block, { start: Math.min(near, far), end: Math.max(near, far) })];
    const row = step > 0 ? rows.find(({ start }) => start > offset) : rows.findLast(({ start }) => start < offset);
    if (row) return row;
  }
  return undefined;
}
