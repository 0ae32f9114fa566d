import type { RecordTypesEntry } from '../../model/descriptor';
import type { DialectOptions } from '../../syntax/dialect';
import type { ColumnMapping } from '../../values/mapping-types';
import { COLUMNS, FLAG, OBJECT, TEXT, listOf, oneOf, validateOptions, type Rules } from '../arguments';
import { BloxError } from '../../messages/errors';
import { DESCRIPTOR_OPTIONS, type ColumnChoice, type DescriptorOptions, type SelectionOptions } from '../options';

/** How values become fields. A block's own override the writer's. */
export interface FieldOptions extends SelectionOptions {
  /** With `never`, a value that needs a qualifier is refused. The default is `needed`. */
  readonly qualify?: 'needed' | 'always' | 'never';
  /** Qualifies the values of these columns too. Their names stay bare, unless `qualify` is `always`. */
  readonly qualifyColumns?: readonly ColumnChoice[];
  /** Qualifies the values that hold any of these characters too. */
  readonly qualifyCharacters?: string;
  /** Drops the spaces around values. By default they are kept. */
  readonly trimValues?: boolean;
  /** The field for null and undefined. The default is the first of the dialect's `nullValues`, or else nothing. */
  readonly nullValue?: string;
  /** The field for the empty string, such as `""`. The default is nothing, unless that means null. */
  readonly emptyValue?: string;
  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean;
}

/** With a descriptor, what is written reads back under it. */
export interface WriteOptions extends DescriptorOptions, FieldOptions {
  /** The default is LF. */
  readonly lineEnd?: '\n' | '\r\n' | '\r';
  /** Starts with a byte-order mark. The default is to write one only in UTF-16 and UTF-32. */
  readonly bom?: boolean;
}

/** The start of a block. What it leaves out comes from the descriptor's entry of that name. */
export interface BlockOptions extends FieldOptions {
  readonly name?: string;
  /** The line above the block. By default, one that the descriptor's `starts` matches. */
  readonly title?: string;
  readonly headerLines?: readonly string[];
  readonly columns?: readonly (string | ColumnMapping)[];
  /** The names that the patterns and ranges in `columns` choose from, such as those of a block that was read. */
  readonly columnNames?: readonly string[];
  /** Further rows of names, such as units. */
  readonly columnNotes?: readonly (readonly string[])[];
  /** Whether to write the names. By default as the descriptor says, and without one where there are any. */
  readonly hasColumnNames?: boolean;
  readonly recordTypes?: RecordTypesEntry;
  readonly dialect?: DialectOptions;
}

export const FIELD_OPTIONS: Rules = {
  select: COLUMNS,
  exclude: COLUMNS,
  qualify: oneOf('needed', 'always', 'never'),
  qualifyColumns: COLUMNS,
  qualifyCharacters: TEXT,
  trimValues: FLAG,
  nullValue: TEXT,
  emptyValue: TEXT,
  escapeFormulas: FLAG,
};
const WRITE_OPTIONS: Rules = { ...FIELD_OPTIONS, lineEnd: oneOf('\n', '\r\n', '\r'), bom: FLAG, ...DESCRIPTOR_OPTIONS };
const BLOCK_OPTIONS: Rules = {
  name: TEXT,
  title: TEXT,
  headerLines: listOf('a list of strings', TEXT),
  columns: listOf('a list of names or mapping entries'),
  columnNames: listOf('a list of column names', TEXT),
  columnNotes: listOf('a list of rows', listOf('a row')),
  hasColumnNames: FLAG,
  recordTypes: OBJECT,
  dialect: DESCRIPTOR_OPTIONS.dialect,
  ...FIELD_OPTIONS,
};

export function validateWriteOptions(options: WriteOptions): void {
  if (OBJECT.allows(options) && Object.hasOwn(options, 'columns')) {
    throw new BloxError(
      'option',
      '"columns" belongs to a block: give it to startBlock, or to a block of the document.',
    );
  }
  validateOptions(options, WRITE_OPTIONS);
}

export function validateBlockOptions(options: BlockOptions): void {
  validateOptions(options, BLOCK_OPTIONS);
}

/** A record: its values, anything that has `values`, or an object for the block's columns. */
export type RecordToWrite = readonly unknown[] | object;

export interface BlockToWrite extends BlockOptions {
  readonly records?: Iterable<RecordToWrite>;
}
