import { BlockBuilder } from '../descriptor/builder';
import { readDescriptor } from '../descriptor/read';
import type { BlockEntry, Descriptor } from '../model/descriptor';
import { validateDescriptor } from '../descriptor/validate';
import { findColumn } from '../model/columns';
import { mergeDialects } from '../syntax/dialect';
import { CHOICE, COLUMNS, COUNT, FLAG, NAMES, OBJECT, validateOptions, type Rules } from './arguments';
import { BloxError } from '../messages/errors';

/** A column's name, or its index counted from 0. Case and spaces are forgiven where no name matches exactly. */
export type ColumnChoice = string | number;
/** A block's name, or its index counted from 0. */
export type BlockChoice = string | number;

/** A descriptor as code may write it. */
export interface DescriptorInput extends Omit<Descriptor, 'blocks'> {
  readonly blocks?: readonly (BlockEntry | BlockBuilder)[];
}

/** The keys of a descriptor may also stand in the options themselves, where they override those of `descriptor`. */
export interface DescriptorOptions extends DescriptorInput {
  readonly descriptor?: DescriptorInput;
}

export interface SelectionOptions {
  /** The columns to keep, in this order. */
  readonly select?: readonly ColumnChoice[];
  readonly exclude?: readonly ColumnChoice[];
}

export interface RecordOptions extends SelectionOptions {
  /** Names for the columns, in place of any that the text has. */
  readonly columnNames?: readonly string[];
  /** How many records to pass over at the start of each block. */
  readonly skipRecords?: number;
}

export interface ParseOptions extends DescriptorOptions, RecordOptions {
  /** Reads the text as one table, with or without a row of names, where no `blocks` are given. */
  readonly hasColumnNames?: boolean;
  /** Keeps only this block. A name may stand for several. */
  readonly block?: BlockChoice;
  /** How many lines to pass over at the start of the text. Line numbers still count them. */
  readonly skipLines?: number;
  readonly signal?: AbortSignal;
}

export const DESCRIPTOR_OPTIONS: Rules = {
  descriptor: undefined,
  blocks: undefined,
  dialect: { ...OBJECT, expected: "an object, such as { delimiter: ';' }" },
  encoding: undefined,
  limits: OBJECT,
  files: undefined,
  version: undefined,
  $schema: undefined,
};
export const RECORD_OPTIONS: Rules = { select: COLUMNS, exclude: COLUMNS, columnNames: NAMES, skipRecords: COUNT };
const PARSE_OPTIONS: Rules = {
  ...RECORD_OPTIONS,
  hasColumnNames: FLAG,
  block: CHOICE,
  skipLines: COUNT,
  signal: undefined,
  ...DESCRIPTOR_OPTIONS,
};

/** Reads the text of a `.blox.json` file. It throws where that is broken, naming the place in the file `name`. */
export function parseDescriptor(text: string, name = 'descriptor'): Descriptor {
  const { descriptor, problems } = readDescriptor(text);
  if (descriptor) return descriptor;
  const [{ line, column, message }] = problems;
  const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : '';
  throw new BloxError('descriptor', `${name}:${line}:${column}: ${message}${more}`);
}

/** The one valid descriptor that the options amount to. */
export function descriptorOf(options: DescriptorOptions): Descriptor {
  const base = options.descriptor ?? {};
  refuseBareEntries(base);
  const { dialect, limits, encoding = base.encoding, version = base.version } = options;
  if (typeof base !== 'object') {
    throw new BloxError('option', '"descriptor" must be an object. parseDescriptor and readDescriptorFile give one.');
  }
  const blocks = options.blocks ?? base.blocks;
  const descriptor = {
    ...base,
    version,
    encoding,
    dialect: mergeDialects(base.dialect, dialect),
    limits: { ...base.limits, ...limits },
    blocks: blocks?.map?.((entry) => (entry instanceof BlockBuilder ? entry.toJSON() : entry)) ?? blocks,
  };
  const [fault] = validateDescriptor(descriptor);
  if (fault) throw new BloxError('descriptor', `In the descriptor at ${fault.path.join('.')}: ${fault.message}`);
  return descriptor as Descriptor;
}

export function descriptorToParse(options: ParseOptions): Descriptor {
  refuseBareEntries(options);
  validateOptions(options, PARSE_OPTIONS);
  const descriptor = descriptorOf(options);
  // Detection would take the first record for names, and so lose it, in a text whose names the caller supplies.
  const suppliesNames = options.columnNames !== undefined && options.block === undefined;
  const hasColumnNames = options.hasColumnNames ?? (suppliesNames ? false : undefined);
  if (hasColumnNames === undefined || descriptor.blocks?.length) return descriptor;
  return { ...descriptor, blocks: [{ hasColumnNames, optional: true }] };
}

function refuseBareEntries(value: unknown): void {
  if (!(value instanceof BlockBuilder || Array.isArray(value))) return;
  throw new BloxError('option', 'Block entries go into a list under "blocks", as in { blocks: [block()] }.');
}

/** Case and spaces in a name are forgiven. */
export function isChosenBlock(choice: BlockChoice | undefined, block: { name: string; index: number }): boolean {
  if (typeof choice === 'string') return findColumn([block.name], choice) === 0;
  return choice === undefined || choice === block.index;
}
