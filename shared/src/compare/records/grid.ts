import { sameValue } from '../../model/same-value';
import { hashText, mix, NONE } from '../hash';
import { normaliser, numberIn, withLineFeeds, type Normaliser } from '../input/normalise';
import type { Table } from '../input/table';
import type { CompareOptions } from '../types';

const NULL = '\u0000null';

/** A column that both tables have, by its field in each. */
export interface SharedColumn {
  readonly left: number;
  readonly right: number;
}

/** One table's values in the shared columns. A row is a place in the table's `records`. */
export class Grid {
  readonly size: number;
  readonly width: number;
  /** For each cell, row by row. */
  readonly hashes: Int32Array;
  readonly rowHashes: Int32Array;
  /** For each cell, where there is a tolerance. NaN for one that holds no number. */
  readonly numbers: Float64Array | undefined;

  constructor(
    readonly table: Table,
    private readonly fields: Int32Array,
    private readonly normalisers: readonly (Normaliser | undefined)[],
    private readonly hasNulls: boolean,
    tolerance: number,
  ) {
    const { records, owner, lastField } = table;
    const [size, width] = [records.length, fields.length];
    const [hashes, rowHashes] = [new Int32Array(size * width), new Int32Array(size)];
    const numbers = tolerance > 0 ? new Float64Array(size * width).fill(NaN) : undefined;
    [this.size, this.width, this.hashes, this.rowHashes, this.numbers] = [size, width, hashes, rowHashes, numbers];
    const isPlain = (field: number): boolean => field < Math.min(lastField, table.columns.length);
    const slow = [...fields.keys()].filter((column) => hasNulls || normalisers[column] || !isPlain(fields[column]));
    for (let row = 0, offset = 0; row < size; row++, offset += width) {
      if (slow.length < width) owner.store.hashFields(records[row], fields, hashes, offset);
      for (let at = 0; at < slow.length; at++) {
        const text = this.text(row, slow[at]);
        hashes[offset + slow[at]] = hashText(text);
        if (numbers) numbers[offset + slow[at]] = measurable(numberIn(text), tolerance);
      }
      let hash = 0;
      for (let column = 0; column < width; column++) hash = mix(hash, hashes[offset + column]);
      rowHashes[row] = hash;
    }
  }

  /** The value as it counts. */
  text(row: number, column: number): string {
    const { table } = this;
    const [record, field] = [table.records[row], this.fields[column]];
    if (this.hasNulls && table.owner.store.isNull(record, field)) return NULL;
    const value = withLineFeeds(table.value(record, field));
    return this.normalisers[column]?.(value) ?? value;
  }

  isWrittenLike(row: number, { table }: Grid, otherRow: number): boolean {
    return this.table.owner.store.isWrittenLike(this.table.records[row], table.owner.store, table.records[otherRow]);
  }

  label(column: number): string {
    return this.table.label(this.fields[column]);
  }

  /**
   * For each of `rows`, one hash of its cells in `columns`.
   * @param grain Numbers are rounded to a multiple of it, so that most that are close have the same hash.
   */
  project(rows: ArrayLike<number>, columns: readonly number[], grain = 0): Int32Array {
    const { hashes, width } = this;
    const numbers = grain > 0 ? this.numbers : undefined;
    const projected = new Int32Array(rows.length);
    for (let at = 0; at < rows.length; at++) {
      let hash = 0;
      for (let next = 0; next < columns.length; next++) {
        const cell = rows[at] * width + columns[next];
        hash = mix(
          hash,
          numbers && !Number.isNaN(numbers[cell]) ? Math.round(numbers[cell] / grain) | 0 : hashes[cell],
        );
      }
      projected[at] = hash;
    }
    return projected;
  }

  hasSameTexts(row: number, other: Grid, otherRow: number): boolean {
    for (let column = 0; column < this.width; column++) {
      if (this.text(row, column) !== other.text(otherRow, column)) return false;
    }
    return true;
  }
}

/** Two tables side by side, and what it takes for their cells to be equal. */
export class Grids {
  readonly left: Grid;
  readonly right: Grid;
  readonly width: number;
  readonly tolerance: number;
  /** Whether two records that are written alike are sure to be equal. */
  private readonly readsAlike: boolean;

  constructor(left: Table, right: Table, columns: readonly SharedColumn[], options: CompareOptions) {
    const dialects = [left, right].map(({ owner }) => owner.block.shape.dialect);
    const hasNulls = dialects.every(({ nullValues }) => nullValues.length > 0);
    // A type that only one side declares serves both.
    const entries = columns.map((column) => {
      const [own, other] = [left.column(column.left).entry, right.column(column.right).entry];
      return { left: own?.type ? own : (other ?? own), right: other?.type ? other : (own ?? other) };
    });
    this.width = columns.length;
    this.tolerance = options.tolerance ?? 0;
    const grid = (table: Table, side: keyof SharedColumn): Grid => {
      const fields = Int32Array.from(columns, (column) => column[side]);
      const normalisers = entries.map((entry) => normaliser(entry[side], options));
      return new Grid(table, fields, normalisers, hasNulls, this.tolerance);
    };
    this.left = grid(left, 'left');
    this.right = grid(right, 'right');
    this.readsAlike =
      sameValue(dialects[0], dialects[1]) &&
      columns.every((column, at) => column.left === column.right && sameValue(entries[at].left, entries[at].right));
  }

  /** Takes the tolerance away from some columns: keys that are close are still two keys. */
  makeExact(columns: readonly number[]): void {
    for (const { numbers, size, width } of [this.left, this.right]) {
      for (let row = 0; numbers && row < size; row++) for (const column of columns) numbers[row * width + column] = NaN;
    }
  }

  /** Equal without the help of the tolerance. */
  areIdentical(left: number, right: number): boolean {
    if (this.readsAlike && this.left.isWrittenLike(left, this.right, right)) return true;
    return this.left.hasSameTexts(left, this.right, right);
  }

  /** For each left row, 1 where it is quickly seen to be identical to its partner. The others may still be. */
  surelyIdentical(partners: Int32Array): Uint8Array {
    const [own, other] = [this.left.table, this.right.table];
    const { store } = own.owner;
    if (!this.readsAlike || !store.areWrittenLike) return new Uint8Array(partners.length);
    const records = partners.map((row) => (row === NONE ? NONE : other.records[row]));
    return store.areWrittenLike(own.records, other.owner.store, records);
  }

  /** A quick answer, by hash, for weighing pairs. */
  seemsEqual(left: number, right: number, column: number): boolean {
    const [leftCell, rightCell] = [left * this.width + column, right * this.width + column];
    return this.left.hashes[leftCell] === this.right.hashes[rightCell] || this.isClose(leftCell, rightCell);
  }

  countChanges(left: number, right: number): number {
    let count = 0;
    for (let column = 0; column < this.width; column++) if (!this.seemsEqual(left, right, column)) count++;
    return count;
  }

  /** The sure answer, by text. */
  changedColumns(left: number, right: number): number[] {
    const changed: number[] = [];
    for (let column = 0; column < this.width; column++) {
      if (this.isClose(left * this.width + column, right * this.width + column)) continue;
      const isEqual =
        this.seemsEqual(left, right, column) && this.left.text(left, column) === this.right.text(right, column);
      if (!isEqual) changed.push(column);
    }
    return changed;
  }

  private isClose(leftCell: number, rightCell: number): boolean {
    const [own, other] = [this.left.numbers, this.right.numbers];
    return own !== undefined && other !== undefined && isWithin(own[leftCell], other[rightCell], this.tolerance);
  }
}

/** In binary, 1.1 and 1.0 are a little more than 0.1 apart. That must not count. */
export function isWithin(one: number, other: number, tolerance: number): boolean {
  return Math.abs(one - other) <= tolerance + 2 * Number.EPSILON * Math.max(Math.abs(one), Math.abs(other));
}

/** A number so large that rounding would swamp the tolerance, such as a long identifier, is compared by its digits. */
function measurable(value: number, tolerance: number): number {
  return Math.abs(value) * Number.EPSILON * 100 < tolerance ? value : NaN;
}
