// Which records a view shows, and in which order. None of this changes the file.
import { compareText } from '../editing/column-order';
import { Refusal } from '../editing/refusal';
import type { RecordValues } from '../machine/record-values';
import { figure } from '../messages/figures';
import { DAY } from '../values/dates';
import { detached, type ColumnSummariser } from '../values/summary';
import { isInScope, summarise, type Scope } from './columns';
import type { Pacing, Sheet } from './source';
import type { Arrangement, Filter } from './types';

/** The sorted values are held in memory. */
const MOST_SORTED_RECORDS = 3_000_000;
/** A column's type is taken from so many records. */
const TYPING_RECORDS = 100_000;
const FIRST_RUN = 1024;

export interface Arranged {
  /** The index of the record in each row. Absent where all are shown as the file has them. */
  readonly order?: Uint32Array;
  /** A sentence, where values could also be read in another way. */
  readonly doubt?: string;
}

/** Values that are not of the column's type come after the others, and empty ones last, in both directions. */
export async function arrange(sheet: Sheet, arrangement: Arrangement, pace: Pacing): Promise<Arranged> {
  const { sort, filters, recordType } = arrangement;
  if (sort.length + filters.length === 0 && recordType === undefined) return {};
  const scope: Scope = { sheet, recordType };
  const typed = [...new Set([...sort, ...filters.filter(({ from, to }) => from || to)].map(({ column }) => column))];
  const summarisers = await summarise(scope, typed, TYPING_RECORDS, pace);
  const tests = filters.map((filter) => testFor(filter, summarisers[typed.indexOf(filter.column)]));
  const keys = sort.map(({ column, isDescending }) => ({
    column,
    sign: isDescending ? -1 : 1,
    rank: summarisers[typed.indexOf(column)].sortKey(),
    values: [] as (number | string)[],
  }));
  let kept = new Uint32Array(FIRST_RUN);
  let [count, index] = [0, -1];
  for (const record of sheet.records(0)) {
    index++;
    if (pace.isDue) await pace.pause();
    if (!isInScope(scope, record) || !tests.every((test) => test(record))) continue;
    if (count === kept.length) kept = grown(kept);
    kept[count++] = index;
    if (keys.length > 0 && count > MOST_SORTED_RECORDS) {
      throw new Refusal(`At most ${figure(MOST_SORTED_RECORDS)} records can be sorted here. Filter them first.`);
    }
    for (const { column, rank, values } of keys) {
      const value = record.values[column]?.trim() ?? '';
      values.push(value === '' ? '' : (rank?.(value) ?? detached(value)));
    }
  }
  const doubt = summarisers.map((summariser) => summariser.result().doubt).find(Boolean);
  if (keys.length === 0) return { order: kept.slice(0, count), doubt };
  const places = await sortedPlaces(count, pace, (left, right) => {
    for (const { values, sign } of keys) {
      const [one, other] = [values[left], values[right]];
      if (one === other) continue;
      const apart = classOf(one) - classOf(other) || sign * compareKeys(one, other);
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

function compareKeys(one: number | string, other: number | string): number {
  return typeof one === 'number' ? one - Number(other) : compareText(one, String(other));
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
