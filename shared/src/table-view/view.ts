import { pickRecords } from '../document/pick';
import { Refusal } from '../editing/refusal';
import type { RecordValues } from '../machine/record-values';
import { ColumnSummariser, DistinctBudget } from '../values/summary';
import { roundedMean, summarise, type Scope } from './columns';
import type { Pacing, Sheet } from './source';
import type { Area, Arrangement, GridCell, Interval, PageRow, SelectionFigures } from './types';

/** A page holds no more of a value than a cell can show. */
const LONGEST_PAGE_VALUE = 500;
/** Rows of a sorted view are read in the file's order, so many at a time. */
const ROWS_AT_ONCE = 2 ** 16;
const TYPING_RECORDS = 1000;

/** A sheet in an arrangement. Rows are its records as they are shown, counted from 0. */
export class View implements Scope {
  constructor(
    readonly sheet: Sheet,
    readonly arrangement: Arrangement,
    readonly order?: Uint32Array,
  ) {}

  get recordType(): string | undefined {
    return this.arrangement.recordType;
  }

  get rowCount(): number {
    return this.order?.length ?? this.sheet.recordCount;
  }

  recordIn(row: number): number {
    return this.order ? this.order[row] : row;
  }

  /** Undefined for a record that is filtered out. */
  rowOf(record: number): number | undefined {
    const row = this.order?.indexOf(record) ?? record;
    return row < 0 ? undefined : row;
  }

  recordsIn([from, to]: Interval): number[] {
    return Array.from({ length: Math.max(0, Math.min(to, this.rowCount) - from) }, (_, at) => this.recordIn(from + at));
  }

  /** The values of the rows, in no set order. Without an order they go on beyond what is indexed so far. */
  *visit([from, to]: Interval): Generator<[row: number, record: RecordValues]> {
    if (!this.order) {
      let row = from;
      for (const record of from < to ? this.sheet.records(from) : []) {
        yield [row, record];
        if (++row >= to) return;
      }
      return;
    }
    for (let start = from; start < Math.min(to, this.rowCount); start += ROWS_AT_ONCE) {
      const records = this.order.subarray(start, Math.min(to, start + ROWS_AT_ONCE));
      const rows = new Map(Array.from(records, (record, at) => [record, start + at]));
      for (const [index, record] of pickRecords(records.toSorted(), (first) => this.sheet.records(first))) {
        yield [rows.get(index) as number, record];
      }
    }
  }

  record(row: number): RecordValues {
    const [found] = this.visit([row, row + 1]);
    if (!found) throw new Refusal('There is no such record.');
    return found[1];
  }

  page(rows: Interval, [left, right]: Interval): PageRow[] {
    const found = [...this.visit(rows)].sort(([one], [other]) => one - other);
    const problems = this.sheet.problems?.(found.map(([row]) => this.recordIn(row)).sort((one, other) => one - other));
    return found.map(([row, { values, line, recordType }]) => {
      const cells = values.slice(left, right);
      return {
        line,
        recordType,
        cells: cells.map((value) => value && value.slice(0, LONGEST_PAGE_VALUE)),
        cut: cells.flatMap((value, at) => ((value?.length ?? 0) > LONGEST_PAGE_VALUE ? [left + at] : [])),
        width: values.findLastIndex(Boolean) + 1,
        problems: problems?.get(this.recordIn(row)) ?? [],
      };
    });
  }

  async figures({ rows, columns }: Area, pace: Pacing): Promise<SelectionFigures> {
    const ranks = (await summarise(this, columns, TYPING_RECORDS, pace)).map((summariser) => {
      const { type } = summariser.result();
      if (type === 'number' || type === 'integer') return summariser.sortKey();
      // The values of key/value lines, and of mixed record types, have no common type.
      const isMixed = this.sheet.kind === 'properties' || (this.sheet.recordTypes && this.recordType === undefined);
      return isMixed ? (value: string) => this.numberIn(value) : undefined;
    });
    const budget = Object.assign(new DistinctBudget(), { bytes: 0 });
    const numbers = new ColumnSummariser({ entry: { type: 'number' }, budget });
    let count = 0;
    for (const [, { values }] of this.visit(rows)) {
      columns.forEach((column, at) => {
        const value = values[column]?.trim();
        if (!value) return;
        count++;
        const number = ranks[at]?.(value);
        if (number !== undefined) numbers.add(String(number));
      });
      if (pace.isDue) await pace.pause();
    }
    const { sum, mean } = numbers.result();
    return { count, sum, mean: mean && roundedMean(mean) };
  }

  /**
   * The nearest cell in `rows` that holds `text`, in any case: after `from`, or before it if `isBackwards`.
   * @param from Its column is a place in `columns`, and so is that of the result.
   */
  async find(
    text: string,
    { rows, columns }: Area,
    from: GridCell | undefined,
    isBackwards: boolean,
    pace: Pacing,
  ): Promise<GridCell | undefined> {
    const wanted = text.toLowerCase();
    const sign = isBackwards ? -1 : 1;
    const isAfter = (one: GridCell, other: GridCell): boolean =>
      sign * (one.row - other.row || one.column - other.column) > 0;
    const [first, last] = [rows[0], this.order || isBackwards ? Math.min(rows[1], this.rowCount) : rows[1]];
    // The first stretches are short, because most of what is looked for is near.
    for (let done = 0, size = 256; done < last - first; done += size, size = Math.min(4 * size, ROWS_AT_ONCE)) {
      const stretch: Interval = isBackwards
        ? [Math.max(first, last - done - size), last - done]
        : [first + done, Math.min(last, first + done + size)];
      let nearest: GridCell | undefined;
      let isEmpty = true;
      for (const [row, { values }] of this.visit(stretch)) {
        isEmpty = false;
        for (let column = 0; column < columns.length; column++) {
          if (!values[columns[column]]?.toLowerCase().includes(wanted)) continue;
          const cell = { row, column };
          if ((!from || isAfter(cell, from)) && (!nearest || isAfter(nearest, cell))) nearest = cell;
        }
        if (pace.isDue) await pace.pause();
      }
      if (nearest || isEmpty) return nearest;
    }
    return undefined;
  }

  private numberIn(value: string): number | undefined {
    const summariser = new ColumnSummariser({ delimiter: this.sheet.delimiter });
    summariser.add(value);
    return summariser.result().sum;
  }
}
