import type { BlockDocument } from '../document/block-document';
import type { DocumentRow } from '../document/rows';
import type { RecordValues } from '../machine/record-values';
import { columnsOf } from '../model/block';
import { MONTHS } from '../values/dates';
import { possibleReadings, type Reading } from '../values/readings';
import { ColumnSummariser } from '../values/summary';
import { Refusal } from './refusal';
import type { ColumnTarget } from './target';
import { dialectOf, isNull } from './written-rows';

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
  /** Orders two values of one rank. */
  readonly untie?: Reading['untie'];
  readonly hasTimes: boolean;
  /** A sentence, where its values could also be read in another way. */
  readonly doubt?: string;
}

/** Starts with a number, holds a currency's sign, or has a month's name before a number. */
const LOOKS_TYPED = new RegExp(
  `^[-+(]?\\d|\\p{Sc}|^(?:${MONTHS.map((month) => month.slice(0, 3)).join('|')})\\w*\\W+\\d`,
  'iu',
);
const AS_TEXT = 'The values were compared as text. A "type" and "format" in the descriptor change that.';

/** Letters in dictionary order and runs of digits by their value, the same on every machine. */
export const compareText = new Intl.Collator('en', { numeric: true }).compare;

/**
 * @param operand A value that those of the column are to be compared with.
 * @param records All of the block, for a caller that wants to hear them too.
 */
export function columnOrder(
  document: BlockDocument,
  target: ColumnTarget,
  dateOrder?: DateOrder,
  operand?: string,
  records: Iterable<RecordValues> = document.records(target.block),
): ColumnOrder {
  const entry = target.columns[target.index]?.entry;
  // Type inference takes a leading zero for the mark of an identifier, but 09 still comes before 10.
  const plain = (value: string): string =>
    entry?.type || !value.startsWith('0') ? value : value.replace(/^0+(?=\d+$)/, '');
  // A date column without a format is read as a whole: one 31 in it shows which number is the day.
  const isLooseDate = entry?.type?.startsWith('date') && entry.format === undefined;
  const summariser = new ColumnSummariser({
    entry: isLooseDate ? undefined : entry,
    delimiter: dialectOf(target.block).delimiter,
  });
  for (const { values, recordType } of records) {
    if (columnsOf(target.block.block, recordType) === target.columns)
      summariser.add(plain(values[target.index]?.trim() ?? ''));
  }
  const { type, doubt, min, max } = summariser.result();
  const read = summariser.sortKey();
  const untie = summariser.reading?.untie;
  // Dates with the year first leave it open how the operand's day and month are meant.
  if (read && operand !== undefined) summariser.add(operand);
  const hasTimes = type === 'datetime';
  if (!summariser.hasAmbiguousDates) {
    const looksTyped = !read && !entry?.type && [min, max].every((value) => LOOKS_TYPED.test(String(value)));
    return {
      rank: read && ((value) => read(plain(value))),
      untie,
      hasTimes,
      doubt: doubt ?? (looksTyped ? AS_TEXT : undefined),
    };
  }
  const chosen = possibleReadings().find(({ label }) => label === dateOrder);
  if (!chosen) throw new AmbiguousDates();
  return { rank: chosen.read, untie: chosen.untie, hasTimes: hasTimes || (!read && String(max).includes(':')) };
}

/**
 * The places of `values` in sorted order. Equal ones keep theirs. Those that are not of the column's type come after
 * the others, and empty ones last, in both directions.
 */
export function sortedPlaces(values: readonly string[], { rank, untie }: ColumnOrder, sign: 1 | -1): number[] {
  const keys = new Float64Array(values.length);
  const [typed, texts, empty]: number[][] = [[], [], []];
  values.forEach((value, at) => {
    const key = value === '' ? undefined : rank?.(value);
    keys[at] = key ?? 0;
    (key !== undefined ? typed : value === '' ? empty : texts).push(at);
  });
  const untied = (left: number, right: number): number =>
    untie && values[left] !== values[right] ? untie(values[left], values[right]) : 0;
  typed.sort((left, right) => sign * (keys[left] - keys[right] || untied(left, right)));
  // Comparing two texts takes long, so each different one is sorted once.
  const distinct = [...new Set(texts.map((at) => values[at]))].sort(compareText);
  const ranks = new Map<string, number>();
  let next = 0;
  distinct.forEach((text, at) => ranks.set(text, at > 0 && compareText(distinct[at - 1], text) !== 0 ? ++next : next));
  for (const at of texts) keys[at] = ranks.get(values[at]) ?? 0;
  texts.sort((left, right) => sign * (keys[left] - keys[right]));
  return typed.concat(texts, empty);
}

/** Empty for a null, and where the record is too short. */
export function valueIn(row: DocumentRow, { index, block }: Pick<ColumnTarget, 'index' | 'block'>): string {
  const field = row.fields[index];
  return !field || isNull(field, dialectOf(block)) ? '' : field.value.trim();
}
