// The columns of a sheet: their names, types and figures.
import { joinNotices } from '../editing/rewrite';
import type { RecordValues } from '../machine/record-values';
import type { Column } from '../model/block';
import { ColumnSummariser, type SummaryOptions } from '../values/summary';
import { TotalRows, totalsNotice } from '../values/totals';
import type { Pacing, Sheet } from './source';
import type { ColumnFigures, ShownColumn } from './types';

/** The types in the heading come from so many of the first records, and from fewer where those are wide. */
const SAMPLED_RECORDS = 200;
const SAMPLED_CELLS = 10_000;
const LONGEST_SAMPLE = 100;
const BINS = 20;
const MOST_LISTED_VALUES = 500;
const LONGEST_LISTED_VALUE = 1000;

/** A sheet, or those of its records that are of one type. */
export interface Scope {
  readonly sheet: Sheet;
  readonly recordType?: string;
}

export function isInScope({ recordType }: Scope, record: RecordValues): boolean {
  return recordType === undefined || record.recordType === recordType;
}

/** A table in memory is the answer to a question, and each of its rows counts. */
export function mayHaveTotals({ kind, delimiter, recordTypes }: Sheet): boolean {
  return kind === 'table' && delimiter !== undefined && !recordTypes;
}

function columnsIn({ sheet, recordType }: Scope): readonly Column[] {
  if (sheet.kind === 'properties') return ['Key', 'Value'].map((name) => ({ name, notes: [] }));
  return (recordType === undefined ? undefined : sheet.recordTypes?.types.get(recordType)?.columns) ?? sheet.columns;
}

function summariserFor(scope: Scope, column: number, options?: SummaryOptions): ColumnSummariser {
  const { entry } = columnsIn(scope)[column] ?? {};
  // A cell is sorted and filtered as a whole, even where it holds a list.
  const own = entry?.split === undefined ? entry : { type: 'string' as const };
  return new ColumnSummariser({ entry: own, delimiter: scope.sheet.delimiter, ...options });
}

/** @param sample The first records of the scope. */
export function describeColumns(scope: Scope, sample: Iterable<RecordValues>): ShownColumn[] {
  const columns = columnsIn(scope);
  const rows: RecordValues['values'][] = [];
  let [cells, width] = [0, columns.length];
  for (const { values } of sample) {
    rows.push(values);
    width = Math.max(width, values.findLastIndex(Boolean) + 1);
    if (rows.length >= SAMPLED_RECORDS || ((cells += values.length) > SAMPLED_CELLS && rows.length >= 5)) break;
  }
  const problems = scope.sheet.problems?.([-1]).get(-1) ?? [];
  return Array.from({ length: Math.max(1, width) }, (_, at) => {
    const { name = '', notes = [], entry } = columns[at] ?? {};
    const summariser = summariserFor(scope, at, { bins: 1, top: 0 });
    for (const values of rows) summariser.add(values[at]);
    return {
      name,
      notes,
      type: summariser.result().type,
      longest: rows
        .map((values) => values[at] ?? '')
        .reduce((one, other) => (other.length > one.length ? other : one), '')
        .slice(0, LONGEST_SAMPLE),
      choices: entry?.values?.map(String),
      problems: problems.filter(({ column = 0 }) => column === at),
    };
  });
}

/** Reads `columns` in up to `most` records of the scope. */
export async function summarise(
  scope: Scope,
  columns: readonly number[],
  most: number,
  pace: Pacing,
): Promise<ColumnSummariser[]> {
  const summarisers = columns.map((at) => summariserFor(scope, at));
  let count = 0;
  for (const record of columns.length > 0 ? scope.sheet.records(0) : []) {
    if (pace.isDue) await pace.pause();
    if (!isInScope(scope, record)) continue;
    columns.forEach((column, at) => summarisers[at].add(record.values[column]));
    if (++count >= most) break;
  }
  return summarisers;
}

export async function columnFigures(scope: Scope, column: number, pace: Pacing): Promise<ColumnFigures> {
  const summariser = summariserFor(scope, column, { bins: BINS, top: MOST_LISTED_VALUES });
  const totals = new TotalRows<string | null>((value) => summariser.add(value));
  const seeksTotals = mayHaveTotals(scope.sheet);
  for (const record of scope.sheet.records(0)) {
    if (seeksTotals) totals.add(record.values, record.line, record.values[column]);
    else if (isInScope(scope, record)) summariser.add(record.values[column]);
    if (pace.isDue) await pace.pause();
  }
  const summary = summariser.result();
  const { type, count, empty, invalid, distinct, isDistinctCapped, min, max, sum, mean, mostFrequent } = summary;
  const shown = (value: number | Date | string): string =>
    value instanceof Date
      ? value
          .toISOString()
          .replace('T', ' ')
          .slice(0, type === 'date' ? 10 : 19)
      : String(value).slice(0, 80);
  const figures = {
    Count: count,
    Empty: empty,
    Distinct: isDistinctCapped ? `over ${distinct}` : distinct,
    Invalid: invalid || undefined,
    Min: min,
    Max: max,
    Sum: sum,
    Mean: mean && roundedMean(mean),
  };
  const values = mostFrequent.filter(({ value }) => value.length <= LONGEST_LISTED_VALUE);
  return {
    figures: Object.entries(figures).flatMap(([label, value]) => (value === undefined ? [] : [[label, shown(value)]])),
    histogram: summary.histogram.map((bin) => ({ from: shown(bin.from), to: shown(bin.to), count: bin.count })),
    values: empty > 0 ? [{ value: '', count: empty }, ...values] : values,
    hasMoreValues: values.length < distinct,
    doubt: joinNotices(summary.doubt, totalsNotice(totals)),
  };
}

export function roundedMean(mean: number): number {
  return Number(mean.toPrecision(Math.max(6, Math.ceil(Math.log10(Math.abs(mean))) + 2)));
}
