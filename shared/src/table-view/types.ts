// The plain data that the table view and the server exchange.
import type { Severity } from '../messages/problem';
import type { ColumnType } from '../model/descriptor';

export interface CellProblem {
  /** Absent where it is about the whole record. */
  readonly column?: number;
  readonly severity: Severity;
  readonly message: string;
}

export interface CellAddress {
  readonly sheet: number;
  readonly record: number;
  readonly column: number;
}

/** A value must meet all that is given. */
export interface Filter {
  readonly column: number;
  /** Part of the value, in any case. */
  readonly text?: string;
  /** Both ends are included, and are read by the column's type. */
  readonly from?: string;
  readonly to?: string;
  readonly values?: readonly string[];
}

export interface Arrangement {
  readonly sort: readonly { readonly column: number; readonly isDescending: boolean }[];
  readonly filters: readonly Filter[];
  readonly recordType?: string;
}

export interface ShownColumn {
  /** Empty for a column without a name. */
  readonly name: string;
  /** Its group or unit, from the other rows of names. */
  readonly notes: readonly string[];
  readonly type: ColumnType;
  /** The longest of the first values, or its start. */
  readonly longest: string;
  /** What the descriptor allows. */
  readonly choices?: readonly string[];
  readonly problems: readonly CellProblem[];
}

export interface ColumnFigures {
  /** Labels with their values. */
  readonly figures: readonly (readonly [string, string])[];
  readonly histogram: readonly { readonly from: string; readonly to: string; readonly count: number }[];
  /** The most frequent, for a filter to choose from. */
  readonly values: readonly { readonly value: string; readonly count: number }[];
  readonly hasMoreValues: boolean;
  readonly doubt?: string;
}

/** From the first up to, but not including, the second. */
export type Interval = readonly [number, number];

/** Rows of the view, and columns of the sheet in the order in which they are shown. */
export interface Area {
  readonly rows: Interval;
  readonly columns: readonly number[];
}

export interface GridCell {
  readonly row: number;
  readonly column: number;
}

export interface PageRow {
  readonly line: number;
  readonly recordType?: string;
  /** Those that were asked for, as far as the record has them. */
  readonly cells: readonly (string | null)[];
  /** The columns whose values are longer than what is given. */
  readonly cut: readonly number[];
  /** The number of fields up to the last that is not empty. */
  readonly width: number;
  readonly problems: readonly CellProblem[];
}

export interface SelectionFigures {
  /** The cells that are not empty. */
  readonly count: number;
  /** Of the numbers among them. */
  readonly sum?: number;
  readonly mean?: number;
}

export type GridAction =
  /** Gives every cell of the area this value. With `isNew`, the row is a new one, above the area's first. */
  | { readonly kind: 'set'; readonly area: Area; readonly value: string; readonly isNew?: boolean }
  | {
      readonly kind: 'paste';
      readonly area: Area;
      /** The shown columns from the area's first on. */
      readonly reach: readonly number[];
      readonly text: string;
      readonly isNew?: boolean;
    }
  | { readonly kind: 'fillDown' | 'duplicate' | 'delete'; readonly area: Area }
  | { readonly kind: 'writeOrder' };
