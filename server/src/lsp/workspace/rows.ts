import type { DocumentBlock, DocumentField, DocumentRow, Span } from '#engine/document/rows';
import { columnsOf } from '#engine/model/block';
import type { LineRange } from '#engine/protocol/places';
import type { FieldAtCursor } from './cursor';
import type { OpenDocument } from './open-document';

/** The rows of `block` that have fields and touch `within`. */
export function* rowsOf({ model }: OpenDocument, block: DocumentBlock, within: Span = block): Generator<DocumentRow> {
  for (const row of model.rowsOf(block, within)) if (row.fields.length > 0) yield row;
}

/** The rows of `block` that a screen showing `spans` may need, each once. Its names are pinned, so they always count. */
export function shownRowsOf(document: OpenDocument, block: DocumentBlock, spans: readonly Span[]): DocumentRow[] {
  const rows = [...(block.names ? [block.names] : []), ...spans].flatMap((span) => [...rowsOf(document, block, span)]);
  return [...new Map(rows.map((row) => [row.start, row])).values()];
}

/** Whether a field at the cursor's place in `row` is of the same column. Each record type has columns of its own. */
export function hasColumnOf({ block, row: own }: FieldAtCursor, row: Pick<DocumentRow, 'recordType'>): boolean {
  return columnsOf(block.block, row.recordType) === columnsOf(block.block, own.recordType);
}

export function spanOfLines({ model: { text } }: OpenDocument, { first, last }: LineRange): Span {
  return { start: text.lineStart(first), end: text.lineEnd(Math.max(0, last)) };
}

export function around({ start, end }: Span, reach: number): Span {
  return { start: start - reach, end: end + reach };
}

/** A field without its padding and qualifiers: what a person would type over. */
export function contentOf({ model }: OpenDocument, field: DocumentField, { block }: DocumentBlock): Span {
  const raw = model.text.slice(field.start, field.end);
  const start = field.start + raw.length - raw.trimStart().length;
  const end = Math.max(start, field.start + raw.trimEnd().length);
  const isEnclosed = field.qualified && end - start >= 2 && raw.trimEnd().endsWith(block.shape.dialect.qualifier ?? '');
  return isEnclosed ? { start: start + 1, end: end - 1 } : { start, end };
}

/** Null stands for one of the dialect's spellings of null, and for a field that a short record lacks. */
export function valueAt(row: DocumentRow, index: number): string | null {
  const field = row.fields[index] as DocumentField | undefined;
  if (!field) return null;
  return !field.qualified && row.block?.block.shape.dialect.nullValues.includes(field.value) ? null : field.value;
}
