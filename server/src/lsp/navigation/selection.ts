import type { Position, SelectionRange } from 'vscode-languageserver';
import type { Span } from '#engine/document/rows';
import type { Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';
import { contentOf } from '../workspace/rows';

/** Expanding selection: the value, its field, the record, the block. */
export const selection: Feature = ({ connection, workspace }) => {
  connection.onSelectionRanges(async ({ textDocument, positions }) => {
    const document = await workspace.get(textDocument.uri);
    return document ? positions.map((position) => selectionAt(document, position)) : null;
  });
  return { selectionRangeProvider: true };
};

function selectionAt(document: OpenDocument, position: Position): SelectionRange {
  const offset = document.offsetAt(position);
  const cell = document.model.cellAt(offset);
  const block = cell?.row.block;
  const field = cell?.row.fields[cell.field];
  let outer: Span = { start: 0, end: document.model.text.length };
  let found: SelectionRange = { range: document.rangeOf(outer) };
  for (const span of [block, cell?.row, field, field && block && contentOf(document, field, block)]) {
    if (!span || span.start > offset || span.end < offset) continue;
    const isInside = span.start >= outer.start && span.end <= outer.end;
    if (!isInside || span.end - span.start === outer.end - outer.start) continue;
    found = { range: document.rangeOf(span), parent: found };
    outer = span;
  }
  return found;
}
