import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow, Span } from '../document/rows';
import { columnsOf, type Column } from '../model/block';
import { Refusal } from './refusal';
import { writtenFields } from './written-rows';

/** The column that a cursor is in. */
export interface ColumnTarget {
  readonly block: DocumentBlock;
  readonly row: DocumentRow;
  readonly index: number;
  /** Those of the block, or of the record's type. */
  readonly columns: readonly Column[];
}

export function findColumnAt(document: BlockDocument, offset: number): ColumnTarget | undefined {
  const cell = document.cellAt(offset);
  const block = cell?.row.block;
  if (!cell || !block || cell.field < 0) return undefined;
  return { block, row: cell.row, index: cell.field, columns: columnsOf(block.block, cell.row.recordType) };
}

export function columnAt(document: BlockDocument, offset: number): ColumnTarget {
  const target = findColumnAt(document, offset);
  if (!target) throw new Refusal('Put the cursor in a field or on a column name first.');
  return target;
}

export function tableColumnAt(document: BlockDocument, offset: number): ColumnTarget {
  const target = columnAt(document, offset);
  if (target.block.block.kind === 'table') return target;
  throw new Refusal('This block holds key/value lines, which have no columns.');
}

/** Whether a row has the target's columns. Each record type has its own. */
export function hasColumnsOf({ block, columns }: ColumnTarget, row: DocumentRow): boolean {
  return row.fields.length > 0 && columnsOf(block.block, row.recordType) === columns;
}

/** The blocks that a cursor or selection touches: at least one. */
export function blocksIn(document: BlockDocument, { start, end }: Span): DocumentBlock[] {
  // A selection of whole lines ends where the next line starts.
  const last = Math.max(start, end - 1);
  const blocks = document.blocks().filter((block) => block.start <= last && block.end >= start);
  const around = blocks.length > 0 ? undefined : document.cellAt(start)?.row.block;
  if (around) return [around];
  if (blocks.length > 0) return blocks;
  throw new Refusal('Put the cursor in a block first.');
}

/** The value's text in each record that has a field in the column: inside its qualifiers, and without padding. */
export function valueSpans(document: BlockDocument, target: ColumnTarget): Span[] {
  const { trim } = target.block.block.shape.dialect;
  const spans: Span[] = [];
  for (const row of document.rowsOf(target.block)) {
    if (row.kind !== 'record' || !hasColumnsOf(target, row) || target.index >= row.fields.length) continue;
    const { start, end, qualified } = row.fields[target.index];
    const text = trim ? writtenFields(document, row)[target.index].text : '';
    const [before, after] = [text.length - text.trimStart().length, text.trimStart().length - text.trim().length];
    const inset = qualified ? 1 : 0;
    spans.push({ start: start + before + inset, end: end - after - inset });
  }
  return spans;
}
