import type { Finding } from '../messages/problem';
import type { Fields } from '../syntax/fields';
import type { Block, MissingBlock } from '../model/block';
import type { RowKind } from '../model/row';

/** A place where a row starts. `position` is relative to the window. */
export interface Cursor {
  readonly position: number;
  readonly line: number;
  readonly atLineStart: boolean;
}

/**
 * Decides which row belongs to which block. An answer depends only on the state and on the text from the cursor
 * to a bounded distance, and asking changes nothing: that is what lets a stream retry and an editor restart.
 * `State` is immutable plain data, compared by value.
 */
export interface Layout<State> {
  readonly initial: State;
  /** The last line number that can matter to a decision. */
  readonly horizon: number;
  /** Returns `RECORD` for one more record of the open block, which it has then scanned into `fields`. */
  decide(cursor: Cursor, state: State, fields: Fields): Plan<State> | typeof RECORD;
  /** The lines that `decide` is sure to call records, if they have the right width and no fault. */
  sureRecords(state: State): SureRecords | undefined;
  /** The blocks that should have occurred by the end of the text. */
  missing(state: State): MissingBlock[];
}

export const RECORD = Symbol('record');

/** What comes next: the open block may end, one may start, and then the rows follow in order. */
export interface Plan<State> {
  readonly closes?: boolean;
  readonly opens?: Block;
  /** How many of the rows come before the block that opens. */
  readonly opensAt?: number;
  readonly rows: readonly PlannedRow[];
  readonly state: State;
  readonly reason?: string;
}

export interface PlannedRow {
  readonly kind: RowKind;
  /** Characters before the first field, as in `# id,city`. */
  readonly skip?: number;
  readonly findings?: readonly Finding[];
  /** For a record: only its form is checked. */
  readonly hasAnyWidth?: boolean;
  readonly reason?: string;
}

/** A condition on the text at one place. */
export interface Guard {
  /** The source of a look-ahead without capturing groups. */
  readonly guard: string;
  /** Whether the look-ahead is sure to hold where the text starts with this ASCII letter or digit. */
  holdsFor(character: string): boolean;
}

/** One condition at the start of a line, and perhaps one at the start of a field. */
export interface SureRecords extends Guard {
  readonly anchor?: Guard & { readonly column: number };
}
