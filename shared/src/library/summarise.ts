import { nearest } from '../messages/nearest';
import { quote } from '../messages/quote';
import { unnamedKey } from '../values/bindings';
import { ColumnSummariser, DistinctBudget, detached, type ColumnSummary, type SummaryOptions } from '../values/summary';
import { TotalRows } from '../values/totals';
import { COLUMNS, COUNT, FLAG, OBJECT, validateOptions } from './arguments';
import { BloxError } from '../messages/errors';
import type { ColumnChoice } from './options';
import { recordsIn, requireRecord, sourceOf, type BlockRecord } from './record';
import type { BlockInfo, FieldValue } from './types';

/** Folds a group's records into a value of your own, as `Array.prototype.reduce` does. */
export interface Aggregator<Value = unknown> {
  start(): Value;
  add(value: Value, record: BlockRecord): Value;
}

export interface SummariseOptions<Aggregates = Record<never, never>> {
  /** By default, all that are neither ignored nor grouped by. */
  readonly columns?: readonly ColumnChoice[];
  readonly groupBy?: readonly ColumnChoice[];
  readonly aggregators?: { readonly [Name in keyof Aggregates]: Aggregator<Aggregates[Name]> };
  /** The most bins of a histogram, and how many of the most frequent values to list. The defaults are 10 and 5. */
  readonly bins?: number;
  readonly top?: number;
  /** Counts the rows that sum up other records too. By default they are left out. */
  readonly keepTotals?: boolean;
}

export interface GroupSummary<Aggregates = Record<never, never>> {
  /** The values of the `groupBy` columns. */
  readonly key: readonly FieldValue[];
  /** Records of different types are never in one group. */
  readonly recordType?: string;
  readonly count: number;
  readonly columns: readonly (ColumnSummary & { readonly name: string })[];
  readonly aggregates: Aggregates;
  /** On the first group, where total rows were left out: how many, and the lines of the first few. */
  readonly totalRows?: { readonly count: number; readonly lines: readonly number[] };
}

interface Group {
  readonly key: readonly FieldValue[];
  readonly recordType: string | undefined;
  count: number;
  /** Those of its first record, which each column's `index` is for. */
  readonly names: readonly string[];
  readonly columns: { name: string; choice: ColumnChoice; index: number; summariser: LazySummariser }[];
  readonly aggregates: unknown[];
}

const NO_COLUMNS: readonly ColumnChoice[] = [];

/** Summarises records in one pass. Its memory grows with the number of groups, not of records. */
export class Summariser<Aggregates = Record<never, never>> {
  readonly #options: SummariseOptions<Aggregates>;
  readonly #aggregators: [string, Aggregator][];
  readonly #groups: Group[] = [];
  /** The groups of one column are found by its value, and all others by their type and key as text. */
  readonly #byValue = new Map<string, Group>();
  readonly #byKey = new Map<string, Group>();
  #totals: { block: BlockInfo; rows: TotalRows<BlockRecord> } | undefined;
  #earlierTotals = { count: 0, lines: [] as number[] };
  readonly #budget = new DistinctBudget();

  constructor(options: SummariseOptions<Aggregates> = {}) {
    validateOptions(options, {
      columns: COLUMNS,
      groupBy: COLUMNS,
      aggregators: OBJECT,
      bins: COUNT,
      top: COUNT,
      keepTotals: FLAG,
    });
    this.#options = options;
    this.#aggregators = Object.entries(options.aggregators ?? {});
  }

  add(record: BlockRecord): void {
    requireRecord(record);
    const { block } = record;
    if (this.#options.keepTotals || block.recordTypes || block.kind !== 'table') return this.#count(record);
    if (this.#totals?.block !== block) {
      this.#earlierTotals = this.#totalRows();
      this.#totals = { block, rows: new TotalRows((kept) => this.#count(kept)) };
    }
    this.#totals.rows.add(record.values, record.line, record);
  }

  #totalRows(): { count: number; lines: number[] } {
    const [earlier, { count = 0, lines = [] } = {}] = [this.#earlierTotals, this.#totals?.rows];
    return {
      count: earlier.count + count,
      lines: earlier.lines.length > 4 ? earlier.lines : [...earlier.lines, ...lines],
    };
  }

  #count(record: BlockRecord): void {
    const group = this.#groupOf(record);
    group.count++;
    const isAsFirst = record.columns === group.names;
    for (const { choice, index, summariser } of group.columns)
      summariser.add(isAsFirst ? record.values[index] : record.get(choice));
    const { aggregates } = group;
    for (let at = 0; at < aggregates.length; at++)
      aggregates[at] = this.#aggregators[at][1].add(aggregates[at], record);
  }

  #groupOf(record: BlockRecord): Group {
    const { groupBy = NO_COLUMNS } = this.#options;
    const { type } = record;
    const only = groupBy.length === 1 && type === undefined ? record.get(groupBy[0]) : undefined;
    const isPlain = typeof only === 'string';
    const groups = isPlain ? this.#byValue : this.#byKey;
    const id = isPlain ? only : groupBy.length === 0 ? (type ?? '') : JSON.stringify([type, keyOf(record, groupBy)]);
    let group = groups.get(id);
    if (!group) {
      this.#groups.push((group = this.#startGroup(record, keyOf(record, groupBy))));
      groups.set(detached(id), group);
    }
    return group;
  }

  /** The groups, in the order in which they first occurred. */
  result(): GroupSummary<Aggregates>[] {
    const totalRows = this.#totalRows();
    return this.#groups.map(({ key, recordType, count, columns, aggregates }, place) => ({
      key,
      ...(recordType !== undefined && { recordType }),
      count,
      columns: columns.map(({ name, summariser }) => ({ name, ...summariser.result() })),
      aggregates: Object.fromEntries(this.#aggregators.map(([name], at) => [name, aggregates[at]])) as Aggregates,
      ...(place === 0 && totalRows.count > 0 && { totalRows }),
    }));
  }

  #startGroup(record: BlockRecord, key: readonly FieldValue[]): Group {
    const { columns: chosen, groupBy = [], bins, top } = this.#options;
    const { layout } = sourceOf(record);
    const budget = this.#budget;
    const { names, columns: details } = layout;
    const absent = [...groupBy, ...(chosen ?? [])].find((choice) => layout.indexOf(choice) < 0);
    if (absent !== undefined && record.type === undefined) {
      const hint = names.some(Boolean) ? ` Did you mean ${quote(nearest(String(absent), names))}?` : '';
      throw new BloxError('option', `Block ${quote(record.block.name)} has no column ${quote(String(absent))}.${hint}`);
    }
    const grouped = groupBy.map((choice) => layout.indexOf(choice));
    // A name goes before an index, so that repeated blocks may order their columns differently.
    const all = Array.from({ length: names.length || record.values.length }, (_, at) => at)
      .filter((at) => !grouped.includes(at) && !details[at]?.entry?.ignore)
      .map((at) => (names[at] && names.length <= 1000 && layout.indexOf(names[at]) === at ? names[at] : at));
    const columns = (chosen?.filter((choice) => layout.indexOf(choice) >= 0) ?? all).map((choice) => {
      const index = layout.indexOf(choice);
      const options = { entry: details[index]?.entry, delimiter: record.block.dialect.delimiter, bins, top, budget };
      return { name: names[index] || unnamedKey(index), choice, index, summariser: new LazySummariser(options) };
    });
    const aggregates = this.#aggregators.map(([, aggregator]) => aggregator.start());
    return {
      key: key.map((value) => value && detached(value)),
      recordType: record.type,
      count: 0,
      names,
      columns,
      aggregates,
    };
  }
}

function keyOf(record: BlockRecord, groupBy: readonly ColumnChoice[]): FieldValue[] {
  return groupBy.map((column) => record.get(column) ?? null);
}

export function summarise<Aggregates = Record<never, never>>(
  records: Iterable<BlockRecord>,
  options?: SummariseOptions<Aggregates>,
): GroupSummary<Aggregates>[] {
  const summariser = new Summariser(options);
  for (const record of recordsIn(records)) summariser.add(record);
  return summariser.result();
}

/** A summariser weighs more than this many values. */
const MOST_WAITING = 32;

/** Holds a column's first values as they are, which keeps many small groups, and very wide blocks, small. */
class LazySummariser {
  private waiting: FieldValue[] = [];
  private summariser: ColumnSummariser | undefined;

  constructor(private readonly options: SummaryOptions) {}

  add(value: FieldValue = null): void {
    if (this.summariser) return this.summariser.add(value);
    if (this.waiting.push(value && detached(value)) < MOST_WAITING) return;
    this.summariser = this.replay(this.options);
    this.waiting = [];
  }

  result(): ColumnSummary {
    return (this.summariser ?? this.replay({ ...this.options, budget: undefined })).result();
  }

  private replay(options: SummaryOptions): ColumnSummariser {
    const summariser = new ColumnSummariser(options);
    for (const value of this.waiting) summariser.add(value);
    return summariser;
  }
}
