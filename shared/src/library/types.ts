import type { BlockKind, Descriptor } from '../descriptor/types';
import type { Column } from '../layout/block';
import type { Problem } from '../problems/types';
import type { Dialect } from '../syntax/dialect';
import type { BlockRecord } from './record';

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

/** What is known of a block only when it ends. */
export interface BlockExtent {
  /** The first row of names, else the first record, else `startLine`. */
  readonly firstLine: number;
  /** The line of the names. */
  readonly headerLine: number | null;
  /** Where the last record ends, or else the names. */
  readonly lastLine: number;
  readonly recordCount: number;
}

/** A line that is no record. */
export interface TextLine {
  readonly kind: 'title' | 'header' | 'names' | 'comment' | 'blank' | 'text';
  /** As it is written, with any comment prefix. */
  text: string;
  readonly line: number;
  readonly lineEnd: string;
}

export interface ParsedLine extends TextLine {
  /** How many of its block's records come before it; for a line in no block, how many blocks. */
  readonly position: number;
}

export interface ParsedBlock extends BlockInfo, BlockExtent {
  columns: string[];
  records: BlockRecord[];
  /** Its other lines, in order. */
  lines: ParsedLine[];
}

export interface ParsedDocument {
  blocks: ParsedBlock[];
  /** The lines in no block, in order. */
  lines: ParsedLine[];
  /** In the order of the text. */
  readonly problems: Problem[];
  /** Whether the text starts with a byte-order mark. */
  bom: boolean;
  /** What it was read with. It has no `blocks` where the layout was detected. */
  readonly descriptor: Descriptor;
  /** Absent where a string was read. */
  readonly encoding?: string;
}
