// A line break in a value without quotes makes two rows of one record. No edit may part them.
import type { DocumentRow } from '../document/rows';
import { Refusal } from './refusal';

/** In a block of this length, records that are all shorter than the names are written so. */
const RECORDS_FOR_A_HABIT = 20;

/** Whether `row` may hold the rest of a value that `above` starts: it is one field, or just those that `above` lacks. */
export function isSecondHalf(row: DocumentRow, above: DocumentRow | undefined): boolean {
  const width = row.block?.block.shape.width;
  if (!width || width.expected < 2 || row.kind !== 'record' || above?.kind !== 'record' || above.next !== row.start)
    return false;
  const { length } = row.fields;
  if (length === width.usual && (row.block?.recordCount ?? 0) >= RECORDS_FOR_A_HABIT) return false;
  return (
    length < width.expected && !width.ragged && (length === 1 || above.fields.length + length - 1 === width.expected)
  );
}

/** Statements carry a long text on in a record that has nothing else, and starts with an empty field. */
export function isContinuation({ fields, block }: DocumentRow, above: DocumentRow | undefined): boolean {
  const filled = fields.filter(({ value }) => value.trim() !== '');
  const isText = filled.length === 1 && filled[0] !== fields[0] && /\p{L}/u.test(filled[0].value);
  return isText && above?.kind === 'record' && (block?.block.columns.length ?? 0) > 2;
}

/** A line that was read as a heading, but goes on from the record above it as a sentence would. */
export function isStrayText(row: DocumentRow, above: DocumentRow | undefined, text: string): boolean {
  return row.kind === 'text' && above?.kind === 'record' && /^\s*\p{Ll}/u.test(text);
}

export function brokenValue({ line }: DocumentRow): Refusal {
  return new Refusal(
    `Line ${line} may be the rest of a value on the line above, and this edit would part them. Join the two, or complete the record, first.`,
  );
}
