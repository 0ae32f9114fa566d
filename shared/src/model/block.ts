import type { BlockKind, ColumnEntry } from './descriptor';
import type { Dialect } from '../syntax/dialect';

/** One block, as it is known when it starts. A descriptor and detection yield the same thing. */
export interface Block {
  /** Absent where nothing names it. `blockName` gives the name that people see. */
  readonly name: string | undefined;
  readonly kind: BlockKind;
  readonly hasColumnNames: boolean;
  /** One for each expected field, named or not. Key/value blocks have none. */
  readonly columns: readonly Column[];
  readonly recordTypes?: { readonly column: number; readonly types: ReadonlyMap<string, RecordType> };
  /** Its place in the descriptor's `blocks`. */
  readonly entryIndex?: number;
  readonly shape: Shape;
}

export interface Column {
  /** Empty for a column without a name. */
  readonly name: string;
  /** What the other rows of column names say about it, such as its group or unit. */
  readonly notes: readonly string[];
  readonly entry?: ColumnEntry;
}

export interface RecordType {
  readonly name: string | undefined;
  readonly columns: readonly Column[];
}

/**
 * All that reading a block's records depends on. It leaves out names on purpose: while it stays equal,
 * an edit to a title or column name does not make the records below be scanned again.
 */
export interface Shape extends RecordShape {
  readonly dialect: Dialect;
  readonly detected: boolean;
  /** Tabs delimit, and the first records had no qualified field: a quote inside a value is then no problem. */
  readonly quotesMayBeText?: boolean;
  /** The key's columns, counted from 0. */
  readonly key: readonly number[];
  readonly recordTypes?: { readonly column: number; readonly types: ReadonlyMap<string, RecordShape> };
}

export interface RecordShape {
  /** Absent where any width will do. */
  readonly width: Width | undefined;
  /** The columns whose values have rules. */
  readonly checked: readonly { readonly index: number; readonly entry: ColumnEntry }[];
}

export interface Width {
  readonly expected: number;
  /** What the first records have, where that differs from `expected` by empty padding only. Else `expected`. */
  readonly usual: number;
  readonly ragged: boolean;
}

/** @param index The block's place in its file, counted from 0. */
export function blockName(block: Pick<Block, 'name'>, index: number): string {
  return block.name ?? `Block ${index + 1}`;
}

export function columnsOf(block: Block, recordType: string | undefined): readonly Column[] {
  return (recordType === undefined ? undefined : block.recordTypes?.types.get(recordType)?.columns) ?? block.columns;
}

/** The names that a block's text or descriptor gives its columns. Empty where there is none. */
export function columnNames(block: Block): string[] {
  const names = block.columns.map((column) => column.name);
  return block.hasColumnNames || names.some((name) => name !== '') ? names : [];
}

export interface MissingBlock {
  readonly entryIndex: number;
  readonly name: string;
  /** Where it should have started, as in "after line 18". */
  readonly expected: string;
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
