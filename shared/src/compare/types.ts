export type KeyColumns = readonly (string | number)[];

/** What counts as a difference. Delimiters, quoting, encodings and line ends never do. */
export interface CompareOptions {
  /**
   * The columns that identify a record, in place of the descriptor's `key`: one list for every block that has all
   * of them, or a list for each block by its name. A column is given by its name, or by its number counted from 1.
   */
  readonly key?: KeyColumns | Readonly<Record<string, KeyColumns>>;
  readonly rowOrder?: boolean;
  readonly columnOrder?: boolean;
  readonly blockOrder?: boolean;
  /** Leaves out titles, header lines, comments and notes. */
  readonly ignoreText?: boolean;
  /** Columns to leave out, and keys to leave out of key/value blocks. */
  readonly ignoreColumns?: readonly string[];
  readonly ignoreCase?: boolean;
  /** Ignores white space around values. */
  readonly ignoreSpace?: boolean;
  /** Numbers that are at most this far apart are equal. With 0, only their spelling is ignored. */
  readonly tolerance?: number;
}

export type DifferenceKind =
  `${'block' | 'column' | 'row'}-${'added' | 'removed' | 'moved'}` | 'column-renamed' | 'cell-changed' | 'text-changed';

export interface DifferenceSide {
  /** Counted from 1. */
  readonly line: number;
  /** A record's values for the `row-` kinds. Otherwise the name of the block or column, the value, or the text. */
  readonly value: string | readonly string[];
}

export interface Difference {
  readonly kind: DifferenceKind;
  /** Its name on the right, if it is there. Null for text outside any block. */
  readonly block: string | null;
  /** Its name on the right, if it is there. In a key/value block, the key. */
  readonly column: string | null;
  /** Only where several columns have that name: which of them, counted from 1. */
  readonly occurrence?: number;
  /** Only in a block with record types. */
  readonly recordType?: string;
  readonly left?: DifferenceSide;
  readonly right?: DifferenceSide;
}

export interface CompareResult {
  readonly equal: boolean;
  readonly differences: readonly Difference[];
}
