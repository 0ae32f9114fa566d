import type { DialectOptions } from '../syntax/dialect';
import type { Limits } from '../syntax/limits';

/** The content of a `.blox.json` file. `shared/blox.schema.json` documents each key. */
export interface Descriptor {
  readonly $schema?: string;
  readonly version?: number;
  readonly files?: readonly string[];
  readonly encoding?: string;
  readonly dialect?: DialectOptions;
  readonly limits?: Partial<Limits>;
  /** Without any, the layout is detected. */
  readonly blocks?: readonly BlockEntry[];
}

export type BlockKind = 'table' | 'properties';

export interface BlockEntry {
  readonly name?: string;
  readonly starts?: Boundary;
  readonly ends?: Boundary;
  readonly headerSize?: number;
  readonly hasColumnNames?: boolean;
  readonly columnNameRows?: number;
  readonly columnNamesPrefix?: string;
  readonly kind?: BlockKind;
  readonly repeat?: boolean;
  readonly optional?: boolean;
  readonly ragged?: boolean;
  readonly textLines?: string;
  readonly dialect?: DialectOptions;
  readonly key?: readonly string[];
  readonly columns?: readonly ColumnEntry[];
  readonly recordTypes?: RecordTypesEntry;
}

/** Holds exactly one of its keys. */
export interface Boundary {
  readonly with?: LineTest;
  readonly after?: LineTest;
}

/** Holds exactly one of its keys. */
export interface LineTest {
  readonly line?: number;
  readonly pattern?: string;
  readonly emptyLine?: boolean;
}

export type ColumnType = 'string' | 'integer' | 'number' | 'boolean' | 'date' | 'datetime';

export interface ColumnEntry {
  readonly name?: string;
  /** Counted from 1. */
  readonly index?: number;
  readonly type?: ColumnType;
  readonly format?: string;
  readonly decimal?: string;
  readonly thousands?: string;
  readonly required?: boolean;
  readonly values?: readonly (string | number | boolean)[];
  readonly pattern?: string;
  readonly min?: number | string;
  readonly max?: number | string;
  readonly description?: string;
  readonly path?: string;
  readonly split?: string;
  readonly ignore?: boolean;
}

export interface RecordTypesEntry {
  /** The column that holds the type, counted from 1. The default is 1. */
  readonly column?: number;
  readonly types: Readonly<Record<string, RecordTypeEntry>>;
}

export interface RecordTypeEntry {
  readonly name?: string;
  readonly columns?: readonly ColumnEntry[];
  readonly width?: number;
  readonly ragged?: boolean;
}
