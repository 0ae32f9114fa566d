import type { ColumnEntry } from '../model/descriptor';

/** A descriptor's column entry, to which code may add converters. */
export interface ColumnMapping extends ColumnEntry {
  /** Converts a field that is not empty and meets the entry's rules. What it throws becomes a problem. */
  read?(text: string): unknown;
  /** Converts a value that is neither null nor undefined. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- The objects that will be written are not known here.
  write?(value: any): string;
  /** What an `integer` becomes. By default it is a number, and a bigint only beyond 2^53. */
  readonly as?: 'number' | 'bigint';
  /**
   * In place of `name` and `index`: several columns, whose values go into one list at `path`. A range includes its
   * ends, which are names or numbers counted from 1. Without `to`, it runs to the last column.
   */
  readonly columns?: RegExp | readonly string[] | { readonly from: string | number; readonly to?: string | number };
  /** With `columns`: an object by their names, in place of a list. */
  readonly byName?: boolean;
}

export type Mapping = readonly ColumnMapping[];

/** The object that a mapping written in code gives. */
export type MappedObject<Columns extends Mapping> = Mapping extends Columns
  ? Record<string, unknown>
  : Nested<Columns[number] extends infer Column ? PlaceOf<Column> : never>;

type PlaceOf<Column> = Column extends { ignore: true }
  ? never
  : Column extends { path: infer Path extends string }
    ? [Split<Path>, ValueOf<Column>]
    : Column extends { name: infer Name extends string }
      ? [[Name], ValueOf<Column>]
      : [[`column${Column extends { index: infer Index extends number } ? Index : number}`], ValueOf<Column>];

type Split<Path extends string> = Path extends `${infer First}.${infer Rest}` ? [First, ...Split<Rest>] : [Path];

type ValueOf<Column> = Column extends { columns: object }
  ? Column extends { byName: true }
    ? Record<string, FieldOf<Column>>
    : FieldOf<Column>[]
  : FieldOf<Column>;

type FieldOf<Column> = Column extends { split: string }
  ? ItemOf<Column>[]
  : Column extends { required: true }
    ? ItemOf<Column>
    : ItemOf<Column> | null;

type ItemOf<Column> = Column extends { read(text: string): infer Value }
  ? Value
  : Column extends { as: 'number' }
    ? number
    : Column extends { as: 'bigint' }
      ? bigint
      : Column extends { type: infer Type extends keyof Types }
        ? Types[Type]
        : Column extends { values: readonly (infer Allowed extends string)[] }
          ? Column extends { required: true } | { split: string }
            ? Allowed
            : Allowed | ''
          : string;

interface Types {
  /** A bigint only beyond 2^53. */
  integer: number | bigint;
  number: number;
  boolean: boolean;
  date: Date;
  datetime: Date;
}

type Nested<Places> = { -readonly [Key in KeyOf<Places>]: Member<Inside<Places, Key>> } & {};
type KeyOf<Places> = Places extends [[infer Key extends string, ...string[]], unknown] ? Key : never;
type Inside<Places, Key> = Places extends [[Key, ...infer Rest], infer Value] ? [Rest, Value] : never;
type Member<Places> = [Places] extends [[[], infer Value]] ? Value : Nested<Places>;
