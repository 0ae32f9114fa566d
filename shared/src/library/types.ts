import type { BlockKind } from '../model/descriptor';
import type { Column } from '../model/block';
import type { Dialect } from '../syntax/dialect';

/** Null is one of the dialect's `nullValues`, or a selected column that the record lacks. */
export type FieldValue = string | null;

/** What is known of a block when it starts. */
export interface BlockInfo {
  /** `Block 2` and the like where nothing names it. */
  readonly name: string;
  /** Its place among the text's blocks, counted from 0. */
  readonly index: number;
  /** The place of its entry in the descriptor's `blocks`. Absent where it was detected. */
  readonly entryIndex?: number;
  readonly kind: BlockKind;
  /** Whether the text has a row of names. */
  readonly hasColumnNames: boolean;
  /** The names of the columns. Empty where neither text nor descriptor gives any. */
  readonly columns: readonly string[];
  /** One for each expected field, named or not, with its entry in the descriptor. */
  readonly columnDetails: readonly Column[];
  /** The indexes of the key's columns. */
  readonly key: readonly number[];
  /** `column` is the index of the field that holds the type. */
  readonly recordTypes?: { readonly column: number; readonly types: ReadonlyMap<string, RecordTypeInfo> };
  readonly dialect: Dialect;
  /** Its first line, counting its title and header lines. */
  readonly startLine: number;
}

export interface RecordTypeInfo {
  readonly name: string | undefined;
  readonly columns: readonly string[];
  readonly columnDetails: readonly Column[];
}
