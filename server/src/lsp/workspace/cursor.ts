import type { Position } from 'vscode-languageserver';
import type { DocumentBlock, DocumentField, DocumentRow } from '#engine/document/rows';
import { columnsOf, type Column } from '#engine/model/block';
import type { OpenDocument } from './open-document';

/** The field at a position, with what is known about its column. */
export interface FieldAtCursor {
  readonly block: DocumentBlock;
  readonly row: DocumentRow;
  readonly field: DocumentField;
  /** The field's place in its record, counted from 0. */
  readonly index: number;
  /** Absent for a surplus field, for padding, and in a key/value block. */
  readonly column: Column | undefined;
  /** The column's name, or the key of a key/value line. Empty where there is none. */
  readonly name: string;
  /** The number of columns, or of fields where the block does not fix it. */
  readonly count: number;
}

export function fieldAt(document: OpenDocument, position: Position): FieldAtCursor | undefined {
  if (position.line >= document.model.text.lineCount) return undefined;
  const cell = document.model.cellAt(document.offsetAt(position));
  const block = cell?.row.block;
  if (!cell || !block || cell.field < 0) return undefined;
  const { row, field: index } = cell;
  const columns = columnsOf(block.block, row.recordType);
  const column = columns[index] as Column | undefined;
  const key = block.block.kind === 'properties' && row.kind === 'record' ? row.fields[0].value : '';
  const name = (column?.name || key).trim();
  return { block, row, field: row.fields[index], index, column, name, count: columns.length || row.fields.length };
}
