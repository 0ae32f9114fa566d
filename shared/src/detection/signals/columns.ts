// Signals from what the columns of a table hold.
import type { Line } from '../lines';
import { isText, isValue } from './cells';

/** `none` is a column without evidence. */
export type ColumnKind = 'number' | 'year' | 'date' | 'text' | 'none';

export function columnKinds(records: readonly Line[]): ColumnKind[] {
  const columns: ColumnKind[] = [];
  for (const { cells } of records)
    while (columns.length < cells.length) columns.push(columnKind(records, columns.length));
  return columns;
}

function columnKind(records: readonly Line[], column: number): ColumnKind {
  const tally = { values: 0, years: 0, dates: 0, texts: 0 };
  for (const { kinds } of records) {
    if (column >= kinds.length) continue;
    const kind = kinds[column];
    if (isValue(kind)) tally.values++;
    if (kind === 'year') tally.years++;
    else if (kind === 'date') tally.dates++;
    else if (kind === 'word') tally.texts++;
    else if (kind === 'code') tally.texts += 0.5;
  }
  const { values, years, dates, texts } = tally;
  if (values + texts === 0) return 'none';
  if (values < texts) return 'text';
  return dates > values / 2 ? 'date' : years >= 0.8 * values ? 'year' : 'number';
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

/** What some records have in common. It is coarse, so that typing in one of them rarely changes it. */
export interface Likeness {
  /** The usual number of fields, and the most that are used. */
  readonly count: number;
  readonly span: number;
  readonly columns: readonly ColumnKind[];
  /** For the first columns: the pattern that most cells have, or -1. Where most are empty it is 0. */
  readonly patterns: readonly number[];
}

export const MOST_COMPARED_COLUMNS = 40;

export function likenessOf(records: readonly Line[]): Likeness {
  const columns = columnKinds(records);
  return {
    count: majority(records, ({ count }) => count) ?? records[0]?.count ?? 0,
    span: Math.max(0, ...records.map(({ span }) => span)),
    columns,
    patterns: columns
      .slice(0, MOST_COMPARED_COLUMNS)
      .map((_, at) => majority(records, ({ patterns }) => patterns[at] ?? 0) ?? -1),
  };
}

/** The number that more than half of `lines` give. */
function majority(lines: readonly Line[], numberOf: (line: Line) => number): number | undefined {
  let [leader, lead, votes] = [0, 0, 0];
  for (const line of lines) {
    if (lead === 0) leader = numberOf(line);
    lead += numberOf(line) === leader ? 1 : -1;
  }
  for (const line of lines) if (numberOf(line) === leader) votes++;
  return votes > lines.length / 2 ? leader : undefined;
}
