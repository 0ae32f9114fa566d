// Which records a view shows, and in which order. None of this changes the file.
import { countUpTo } from '../document/text-store';
import { compareText } from '../editing/column-order';
import { Refusal } from '../editing/refusal';
import type { RecordValues } from '../machine/record-values';
import { figure } from '../messages/figures';
import { DAY } from '../values/dates';
import { detached, type ColumnSummariser } from '../values/summary';
import { TotalRows } from '../values/totals';
import { isInScope, mayHaveTotals, summarise, type Scope } from './columns';
import type { Pacing, Sheet } from './source';
import type { Arrangement, Filter } from './types';

/** The sorted values are held in memory. */
const MOST_SORTED_RECORDS = 3_000_000;
/** A column's type is taken from so many records. */
const TYPING_RECORDS = 100_000;
const EXACT_DIGITS = 15;
const FIRST_RUN = 1024;

export interface Arranged {
  /** The index of the record in each row. Absent where all are shown as the file has them. */
  readonly order?: Uint32Array;
  /** A sentence, where values could also be read in another way. */
  readonly doubt?: string;
}

/**
 * Values that are not of the column's type come after the others, and empty ones last, in both directions. A total row
 * stays below the records that it sums up.
 */
export async function arrange(sheet: Sheet, arrangement: Arrangement, pace: Pacing): Promise<Arranged> {
  const { sort, filters, recordType } = arrangement;
  if (sort.length + filters.length === 0 && recordType === undefined) return {};
  const scope: Scope = { sheet, recordType };
  const typed = [...new Set([...sort, ...filters.filter(({ from, to }) => from || to)].map(({ column }) => column))];
  const summarisers = await summarise(scope, typed, TYPING_RECORDS, pace);
  const tests = filters.map((filter) => testFor(filter, summarisers[typed.indexOf(filter.column)]));
  const keys = sort.map(
    ({ column, isDescending }) => new SortKeys(column, isDescending ? -1 : 1, summarisers[typed.indexOf(column)]),
  );
  const totals = new Set<number>();
  const seeksTotals = keys.length > 0 && mayHaveTotals(sheet);
  const finder = seeksTotals ? new TotalRows<number>((own) => totals.delete(own)) : undefined;
  let kept = new Uint32Array(FIRST_RUN);
  let [count, index] = [0, -1];
  for (const record of sheet.records(0)) {
    index++;
    if (pace.isDue) await pace.pause();
    if (finder) totals.add(index);
    finder?.add(record.values, record.line, index);
    if (!isInScope(scope, record) || !tests.every((test) => test(record))) continue;
    if (count === kept.length) kept = grown(kept);
    kept[count++] = index;
    if (keys.length > 0 && count > MOST_SORTED_RECORDS) {
      throw new Refusal(`At most ${figure(MOST_SORTED_RECORDS)} records can be sorted here. Filter them first.`);
    }
    for (const key of keys) key.add(record);
  }
  const doubt = summarisers.map((summariser) => summariser.result().doubt).find(Boolean);
  if (keys.length === 0) return { order: kept.slice(0, count), doubt };
  const ends = [...totals];
  const groups = kept
    .slice(0, count)
    .map((own) => 2 * countUpTo(ends.length, (at) => ends[at] < own) + Number(totals.has(own)));
  const places = await sortedPlaces(count, pace, (left, right) => {
    if (groups[left] !== groups[right]) return groups[left] - groups[right];
    for (const key of keys) {
      const apart = key.compare(left, right);
      if (apart !== 0) return apart;
    }
    return left - right;
  });
  return { order: places.map((place) => kept[place]), doubt };
}

function grown(list: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(2 * list.length);
  larger.set(list);
  return larger;
}

function classOf(key: number | string): number {
  return typeof key === 'number' ? 0 : key === '' ? 2 : 1;
}

/** What the kept records have in one of the columns that are sorted by. */
class SortKeys {
  private readonly keys: (number | string)[] = [];
  /** The values that may be more exact than their numbers. */
  private readonly texts = new Map<number, string>();
  private readonly reading: ColumnSummariser['reading'];

  constructor(
    private readonly column: number,
    private readonly sign: number,
    summariser: ColumnSummariser,
  ) {
    this.reading = summariser.reading;
  }

  add({ values }: RecordValues): void {
    const value = values[this.column]?.trim() ?? '';
    const rank = value === '' ? undefined : this.reading?.read(value);
    if (rank !== undefined && value.length > EXACT_DIGITS) this.texts.set(this.keys.length, detached(value));
    this.keys.push(rank ?? detached(value));
  }

  compare(left: number, right: number): number {
    const [one, other] = [this.keys[left], this.keys[right]];
    if (typeof one === 'string' || typeof other === 'string') {
      return one === other ? 0 : classOf(one) - classOf(other) || this.sign * compareText(String(one), String(other));
    }
    if (one !== other) return this.sign * (one - other);
    const [first, second] = [this.texts.get(left), this.texts.get(right)];
    return first && second ? this.sign * (this.reading?.untie?.(first, second) ?? 0) : 0;
  }
}

/** A merge sort, because the built-in one cannot be paused or cancelled. */
async function sortedPlaces(
  count: number,
  pace: Pacing,
  compare: (left: number, right: number) => number,
): Promise<Uint32Array> {
  let [from, to] = [new Uint32Array(count).map((_, at) => at), new Uint32Array(count)];
  for (let run = 1; run < count; run *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < count; start += 2 * run) {
      const [middle, end] = [Math.min(count, start + run), Math.min(count, start + 2 * run)];
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takesLeft = right === end || (left < middle && compare(from[left], from[right]) <= 0);
        to[at] = from[takesLeft ? left++ : right++];
        if (at % FIRST_RUN === 0 && pace.isDue) await pace.pause();
      }
    }
  }
  return from;
}

function testFor(filter: Filter, summariser: ColumnSummariser | undefined): (record: RecordValues) => boolean {
  const text = filter.text?.toLowerCase();
  const allowed = filter.values && new Set(filter.values);
  const isInRange = summariser && (filter.from || filter.to) ? rangeTest(filter, summariser) : undefined;
  return ({ values }) => {
    const value = values[filter.column]?.trim() ?? '';
    if ((text && !value.toLowerCase().includes(text)) || allowed?.has(value) === false) return false;
    return !isInRange || (value !== '' && isInRange(value));
  };
}

function rangeTest({ from, to }: Filter, summariser: ColumnSummariser): (value: string) => boolean {
  const rank = summariser.sortKey();
  if (!rank) return (value) => (!from || compareText(value, from) >= 0) && (!to || compareText(value, to) <= 0);
  const { type } = summariser.result();
  const isDate = type.startsWith('date');
  const read = (bound: string): number => {
    const plain = isDate ? (/^\d{4}-\d\d-\d\d$/.test(bound) ? Date.parse(bound) : NaN) : Number(bound);
    const value = rank(bound) ?? plain;
    if (!Number.isNaN(value)) return value;
    throw new Refusal(`The ends of a range must be values of the column's type, which is ${type}.`);
  };
  // A day without a time stands for all of that day.
  const [low, high] = [
    from ? read(from) : -Infinity,
    to ? read(to) + (isDate && !to.includes(':') ? DAY - 1 : 0) : Infinity,
  ];
  return (value) => {
    const own = rank(value);
    return own !== undefined && own >= low && own <= high;
  };
}
