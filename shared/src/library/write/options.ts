import type { RecordTypesEntry } from '../../descriptor/types';
import type { DialectOptions } from '../../syntax/dialect';
import type { ColumnMapping } from '../../values/mapping-types';
import { BloxError } from '../errors';
import { DESCRIPTOR_OPTIONS, refuseUnknownOptions } from '../options';
import type { ColumnChoice, DescriptorOptions, SelectionOptions } from '../options';

/** How values become fields. A block's own override the writer's. */
export interface FieldOptions extends SelectionOptions {
  /** With `never`, a value that needs a qualifier is refused. The default is `needed`. */
  readonly qualify?: 'needed' | 'always' | 'never';
  /** Qualifies the values of these columns too. */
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
  /** Further rows of names, such as units. */
  readonly columnNotes?: readonly (readonly string[])[];
  /** Whether to write the names. By default as the descriptor says, and without one where there are any. */
  readonly hasColumnNames?: boolean;
  readonly recordTypes?: RecordTypesEntry;
  readonly dialect?: DialectOptions;
}

export const FIELD_OPTIONS: string[] =
  'select exclude qualify qualifyColumns qualifyCharacters trimValues nullValue emptyValue escapeFormulas'.split(' ');
const BLOCK_OPTIONS = 'name title headerLines columns columnNotes hasColumnNames recordTypes dialect'.split(' ');

export function validateWriteOptions(options: WriteOptions): void {
  refuseUnknownOptions(options, [...DESCRIPTOR_OPTIONS, ...FIELD_OPTIONS, 'lineEnd', 'bom']);
  refuseOthers('lineEnd', options.lineEnd, ['\n', '\r\n', '\r']);
  refuseOthers('qualify', options.qualify, ['needed', 'always', 'never']);
}

export function validateBlockOptions(options: BlockOptions): void {
  refuseUnknownOptions(options, [...BLOCK_OPTIONS, ...FIELD_OPTIONS]);
  refuseOthers('qualify', options.qualify, ['needed', 'always', 'never']);
}

function refuseOthers(option: string, value: string | undefined, allowed: readonly string[]): void {
  if (value === undefined || allowed.includes(value)) return;
  throw new BloxError('option', `"${option}" must be one of ${allowed.map((one) => JSON.stringify(one)).join(', ')}.`);
}
