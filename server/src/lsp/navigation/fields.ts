import type { Position, TextDocumentPositionParams } from 'vscode-languageserver';
import {
  mainNamesAmong,
  type DocumentBlock,
  type DocumentField,
  type DocumentRow,
  type Span,
} from '#engine/document/rows';
import { countUpTo } from '#engine/document/text-store';
import { columnsOf } from '#engine/model/block';
import {
  ADJACENT_FIELDS_REQUEST,
  COLUMNS_REQUEST,
  FIELD_STOPS_REQUEST,
  type AdjacentFieldsParams,
  type ColumnPlace,
  type FieldStops,
  type FieldStopsParams,
  type FieldStopsResult,
} from '#engine/protocol/navigation';
import { fieldAt, type FieldAtCursor } from '../workspace/cursor';
import type { Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';
import { contentOf, rowsOf } from '../workspace/rows';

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
    return params.positions.map((position) => {
      const [value] = document ? valuesBeside(document, position, fieldAt(document, position), step, 1) : [];
      return document && value ? document.rangeOf(value) : null;
    });
  });
  connection.onRequest(
    FIELD_STOPS_REQUEST,
    async ({ textDocument, positions, reach }: FieldStopsParams): Promise<FieldStopsResult | null> => {
      const document = await workspace.get(textDocument.uri);
      if (!document) return null;
      return { version: document.version, cursors: positions.map((position) => stopsAt(document, position, reach)) };
    },
  );
  return {};
};

function columnsAt(document: OpenDocument, position: Position): ColumnPlace[] {
  const offset = document.offsetAt(position);
  const row = fieldAt(document, position)?.row ?? rowBeside(document, offset, 1) ?? rowBeside(document, offset, -1);
  const block = row?.block;
  if (!row || !block) return [];
  const shown = (row.kind === 'names' && mainNamesAmong([...rowsOf(document, block, block.names)])) || row;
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

function stopsAt(document: OpenDocument, position: Position, reach: number): FieldStops {
  const at = fieldAt(document, position);
  return {
    before: valuesBeside(document, position, at, -1, reach),
    own: at && contentOf(document, at.row.fields[at.index], at.block),
    after: valuesBeside(document, position, at, 1, reach),
  };
}

/** Up to `count` values on one side of a position and the field `at` it, the nearest first, across records and blocks. */
function valuesBeside(
  document: OpenDocument,
  position: Position,
  at: FieldAtCursor | undefined,
  step: 1 | -1,
  count: number,
): Span[] {
  const values: Span[] = [];
  let row = at?.row;
  for (let index = (at?.index ?? 0) + step; values.length < count; index += step) {
    if (!row?.fields[index]) {
      row = rowBeside(document, row?.start ?? document.offsetAt(position), step);
      index = step > 0 ? 0 : (row?.fields.length ?? 0) - 1;
    }
    if (!row?.block) break;
    values.push(contentOf(document, row.fields[index], row.block));
  }
  return values;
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
