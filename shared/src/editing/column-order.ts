import type { BlockDocument } from '../document/block-document';
import type { DocumentRow } from '../document/rows';
import { possibleReadings } from '../values/readings';
import { ColumnSummariser } from '../values/summary';
import { Refusal } from './refusal';
import { hasColumnsOf, type ColumnTarget } from './target';
import { dialectOf, isNull, rowsOf } from './written-rows';

export const DATE_ORDERS = ['day first', 'month first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The column's dates can be read in two ways. Asked again with a `DateOrder`, the edit goes through. */
export class AmbiguousDates extends Refusal {
  constructor() {
    super('The dates in this column can be read day first or month first. Give it a "format" in the descriptor.');
  }
}

/** How the values of a column compare. */
export interface ColumnOrder {
  /** A value as a number, by the column's declared or inferred type. Absent in a column of text. */
  readonly rank: ((value: string) => number | undefined) | undefined;
  /** A sentence, where its numbers could also be read with another decimal mark, or were not read as numbers. */
  readonly doubt?: string;
}

const AS_TEXT = 'The values were compared as text. A "type" and "format" in the descriptor change that.';

/** Letters in dictionary order and runs of digits by their value, the same on every machine. */
export const compareText = new Intl.Collator('en', { numeric: true }).compare;

export function columnOrder(document: BlockDocument, target: ColumnTarget, dateOrder?: DateOrder): ColumnOrder {
  const entry = target.columns[target.index]?.entry;
  // Type inference takes a leading zero for the mark of an identifier, but 09 still comes before 10.
  const plain = (value: string): string => (entry?.type ? value : value.replace(/^0+(?=\d+$)/, ''));
  // A date column without a format is read as a whole: one 31 in it shows which number is the day.
  const isLooseDate = entry?.type?.startsWith('date') && entry.format === undefined;
  const summariser = new ColumnSummariser({
    entry: isLooseDate ? undefined : entry,
    delimiter: dialectOf(target.block).delimiter,
  });
  for (const row of rowsOf(document, target.block)) {
    if (row.kind === 'record' && hasColumnsOf(target, row)) summariser.add(plain(valueIn(row, target)));
  }
  const { doubt, min, max } = summariser.result();
  const read = summariser.sortKey();
  if (read) return { rank: (value) => read(plain(value)), doubt };
  if (!summariser.hasAmbiguousDates) {
    // All other values lie between these two, so they start with a sign or a digit too.
    const looksTyped = !entry?.type && [min, max].every((value) => /^[-+(]?\d/.test(String(value)));
    return { rank: undefined, doubt: doubt ?? (looksTyped ? AS_TEXT : undefined) };
  }
  const chosen = possibleReadings().find(({ label }) => label === dateOrder);
  if (!chosen) throw new AmbiguousDates();
  return { rank: chosen.read };
}

/** Empty for a null, and where the record is too short. */
export function valueIn(row: DocumentRow, { index, block }: Pick<ColumnTarget, 'index' | 'block'>): string {
  const field = row.fields[index];
  return !field || isNull(field, dialectOf(block)) ? '' : field.value.trim();
}
