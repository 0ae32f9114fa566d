// Signals from what the columns of a table hold.
import type { Line } from '../lines';
import { isText, isValue, type CellKind } from './cells';

/** `none` is a column without evidence. */
export type ColumnKind = 'number' | 'year' | 'date' | 'text' | 'none';

export function columnKinds(records: readonly Line[]): ColumnKind[] {
  const width = Math.max(0, ...records.map((record) => record.cells.length));
  return Array.from({ length: width }, (_, column) => {
    const seen: Record<CellKind, number> = { empty: 0, filler: 0, number: 0, year: 0, date: 0, code: 0, word: 0 };
    for (const record of records) seen[record.kinds[column] ?? 'empty']++;
    const values = seen.number + seen.year + seen.date;
    if (values + seen.code + seen.word === 0) return 'none';
    if (values === 0 || values < seen.word + seen.code / 2) return 'text';
    return seen.date > values / 2 ? 'date' : seen.year >= 0.8 * values ? 'year' : 'number';
  });
}

export function holdsValues(kind: ColumnKind | undefined): boolean {
  return kind === 'number' || kind === 'year' || kind === 'date';
}

/** How a line's cells sit in the columns that hold values. */
export interface Contrast {
  /** Cells that differ from their column as a label would: text, or a year or date above numbers. */
  readonly labels: number;
  /** Cells that are values like their column's. */
  readonly values: number;
}

export function contrast(line: Line, columns: readonly ColumnKind[]): Contrast {
  let labels = 0;
  let values = 0;
  line.kinds.forEach((kind, at) => {
    const column = columns[at];
    if (!holdsValues(column)) return;
    if (isText(kind) || (column === 'number' && (kind === 'year' || kind === 'date'))) labels++;
    else if (isValue(kind)) values++;
  });
  return { labels, values };
}

/** The number of columns in which all of `records` have values where there was text, or words where there were values. */
export function countChangedColumns(records: readonly Line[], before: readonly ColumnKind[]): number {
  const isChanged = (kind: CellKind, column: ColumnKind): boolean =>
    column === 'text' ? isValue(kind) : holdsValues(column) && kind === 'word';
  return before.filter((column, at) => records.every(({ kinds }) => isChanged(kinds[at], column))).length;
}

/** The column that best shows a line to be a record: the fullest one that holds values, or else text. */
export function anchorColumn(records: readonly Line[], columns: readonly ColumnKind[]): number {
  const hasValues = columns.some(holdsValues);
  const fullness = columns.map((kind, at): number => {
    if (hasValues ? !holdsValues(kind) : at === 0) return -1;
    const count = records.filter(({ kinds }) => (hasValues ? isValue(kinds[at]) : isText(kinds[at]))).length;
    // Coarse, so that typing in one of the first records does not move the anchor.
    return count >= 0.7 * records.length ? 2 : count >= 0.3 * records.length ? 1 : 0;
  });
  return Math.max(0, fullness.lastIndexOf(Math.max(...fullness)));
}
