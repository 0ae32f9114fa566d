import type { Side, SideBlock, TextLine } from './input/side';
import type { Table } from './input/table';
import type { Pair, Pairing } from './pairing/pairing';
import type { CompareOptions } from './types';

/** What goes with what in two files. The JSON result, the command's text, the view and the text diff all read this. */
export interface Comparison {
  readonly left: Side;
  readonly right: Side;
  readonly options: CompareOptions;
  /** All lists here are in the right file's order, with what only the left has after what precedes it there. */
  readonly blocks: readonly BlockMatch[];
  /** The changed lines outside any block. */
  readonly texts: readonly Pair<TextLine>[];
  /** Whether the blocks are in another order, even if that does not count. */
  readonly isReordered: boolean;
  /** The names in `ignoreColumns` that neither file has. */
  readonly unknownColumns: readonly string[];
}

export interface BlockMatch extends Pair<SideBlock> {
  /** Here and below, only a move that counts. */
  readonly isMoved: boolean;
  /** Only the changed ones. */
  readonly texts: Pair<TextLine>[];
  /** None for a block that only one side has. */
  readonly tables: readonly TableMatch[];
  /** By place in the block. */
  records: Pairing;
}

export interface TableMatch {
  readonly recordType: string | undefined;
  left: Table;
  right: Table;
  readonly columns: ColumnMatch[];
  readonly areColumnsReordered: boolean;
  /** Absent where records were paired by their content alone. */
  key: Key | undefined;
  readonly changes: RecordChange[];
}

export interface Key {
  readonly source: 'option' | 'descriptor' | 'inferred' | 'properties';
  readonly columns: readonly ColumnMatch[];
}

/** By field. */
export interface ColumnMatch extends Pair<number> {
  isMoved: boolean;
  isIgnored: boolean;
}

/** By place in the store. */
export interface RecordChange extends Pair<number> {
  readonly isMoved: boolean;
  readonly cells: ColumnMatch[];
}
