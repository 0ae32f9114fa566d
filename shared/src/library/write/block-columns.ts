import type { BlockEntry } from '../../model/descriptor';
import type { Column } from '../../model/block';
import { bindColumns } from '../../model/columns';
import { quote } from '../../messages/quote';
import { misspelling } from '../../messages/nearest';
import { membersOf } from '../../values/column-groups';
import { bindingsOf, unnamedKey, type Binding } from '../../values/bindings';
import type { ColumnMapping } from '../../values/mapping-types';
import { valueAtPath } from '../../values/object-paths';
import { writeValue } from '../../values/value-writer';
import { pickColumns } from '../record-layout';
import { BloxError } from '../../messages/errors';
import { validateMapping } from '../map';
import type { SelectionOptions } from '../options';
import type { FieldValue } from '../types';
import type { BlockOptions } from './options';
import { RecordFormatter, type FormatterContext } from './record-formatter';

const MOST_SURPLUS_INDEX = 100_000;

/**
 * `columns` with one entry for each column of a group. Undefined where only the first object can tell their names.
 * @param first Its keys are the names for a group `byName`, where `columnNames` are not given.
 */
export function withoutGroups({ columns = [], columnNames }: BlockOptions, first?: object): BlockOptions['columns'] {
  validateMapping(columns.filter((column) => typeof column !== 'string'));
  const plain: (string | ColumnMapping)[] = [];
  for (const column of columns) {
    if (typeof column === 'string' || !column.columns) {
      plain.push(column);
      continue;
    }
    const { path = '', byName } = column;
    const listed = Array.isArray(column.columns) ? (column.columns as string[]) : undefined;
    if (!listed && !columnNames && !byName) {
      throw new BloxError(
        'option',
        `The columns of the list ${quote(path)} have no names. Give the block its "columnNames".`,
      );
    }
    if (!listed && !columnNames && !first) return undefined;
    const own = listed ?? (columnNames ? undefined : Object.keys(Object(valueAtPath(first, path.split('.')))));
    const members = own ? membersOf({ ...column, columns: own }, own) : membersOf(column, columnNames ?? []);
    plain.push(...members.map((member) => ({ ...member, index: undefined })));
  }
  return plain;
}

export function requireObject(record: unknown): void {
  if (typeof record === 'object' && record !== null) return;
  const advice = typeof record === 'string' ? ` For one value, write [${quote(record)}].` : '';
  throw new BloxError(
    'option',
    `A record must be a list of values or an object, but one is ${record === null ? 'null' : `of type ${typeof record}`}.${advice}`,
  );
}

/** The columns that the caller gives, with the descriptor's rules for those given by name; or else the descriptor's. */
export function columnsToWrite(given: BlockOptions['columns'], entry: BlockEntry | undefined): Column[] {
  const declared = entry?.columns ?? [];
  if (!given?.length) return bindColumns([], declared, false).columns;
  const mapping = given.filter((column) => typeof column !== 'string');
  if (mapping.length === given.length) return bindColumns([], mapping, false).columns;
  const named = given.map((column) => ({ name: typeof column === 'string' ? column : (column.name ?? ''), notes: [] }));
  return bindColumns(named, declared, true).columns.map((column, at) => {
    const own = given[at];
    return typeof own === 'string' ? column : { ...named[at], entry: own };
  });
}

/** Writes the records of one block, or of one record type in it: picks their values and gives them their text. */
export class BlockColumns {
  /** Of the columns that are written. */
  readonly names: readonly string[];
  readonly formatter: RecordFormatter;
  private readonly picks: readonly number[] | undefined;
  private readonly surplusFrom: number;
  private readonly filled = new Set<number>();
  private knownBindings: readonly Binding[] | undefined;
  private knownPaths: ReadonlySet<string> | undefined;

  constructor(
    readonly columns: readonly Column[],
    context: Omit<FormatterContext, 'names'>,
    selection: SelectionOptions,
  ) {
    const all = columns.map(({ name }) => name);
    ({ picks: this.picks, surplusFrom: this.surplusFrom } = pickColumns(all, selection));
    const absent = selection.select?.find((choice) => pickColumns(all, { select: [choice] }).picks?.[0] === -1);
    if (absent !== undefined) {
      throw new BloxError(
        'option',
        `Block ${quote(context.blockName)} has no column ${quote(String(absent))} to select.`,
      );
    }
    this.names = this.pick(all).map((name) => name ?? '');
    this.formatter = new RecordFormatter({ ...context, names: this.names });
  }

  get bindings(): readonly Binding[] {
    return (this.knownBindings ??= bindingsOf(this.columns));
  }

  pick<Value>(values: readonly Value[]): readonly (Value | undefined)[] {
    return this.picks ? [...this.picks.map((field) => values[field]), ...values.slice(this.surplusFrom)] : values;
  }

  /** An object's values in the order of the columns. Those that were read beyond the last column follow. */
  valuesOf(object: object): unknown[] {
    const values = new Array<unknown>(this.columns.length).fill('');
    for (const { index, path } of this.bindings) {
      values[index] = valueAtPath(object, path);
      if (values[index] !== undefined) this.filled.add(index);
      else if (!this.filled.has(index)) this.refuseMisspelling(object, index, path.join('.'));
    }
    for (const key of Object.keys(object)) {
      const index = this.surplusIndex(key);
      while (values.length < index) values.push('');
      if (index >= 0) values[index] = valueAtPath(object, [key]);
    }
    return values;
  }

  /** The first property that has a value and no column. */
  strayPath(object: object): string | undefined {
    const isStray = (path: string[]): boolean =>
      !this.paths.has(path.join('\0')) &&
      (valueAtPath(object, path) ?? null) !== null &&
      this.surplusIndex(path[0]) < 0;
    return leafPaths(object).find(isStray)?.join('.');
  }

  /** The picked values, each in its column's format. */
  texts(values: readonly unknown[]): FieldValue[] {
    return Array.from(this.pick(values), (value, at) => {
      const field = this.picks ? (this.picks[at] ?? this.surplusFrom + at - this.picks.length) : at;
      const entry: ColumnMapping = this.columns[field]?.entry ?? {};
      try {
        if (!entry.write || value === null || value === undefined) return writeValue(value, entry);
        const convert = (item: unknown): unknown => entry.write?.(item);
        return writeValue(
          entry.split !== undefined && Array.isArray(value) ? value.map(convert) : convert(value),
          entry,
        );
      } catch (error) {
        throw this.formatter.valueRefusal(at, error instanceof Error ? error.message : String(error));
      }
    });
  }

  /** A column that no object has had, beside a property of nearly its name that no column takes, is a slip. */
  private refuseMisspelling(object: object, index: number, wanted: string): void {
    const strays = leafPaths(object)
      .filter((path) => !this.paths.has(path.join('\0')))
      .map((path) => path.join('.'));
    const near = misspelling(wanted, strays);
    // Numbered names, such as `line1` and `line2`, differ on purpose.
    if (
      near === undefined ||
      near.replace(/\d/g, '') === wanted.replace(/\d/g, '') ||
      (this.picks && !this.picks.includes(index))
    )
      return;
    throw new BloxError('option', `The column ${quote(wanted)} is in no object so far. Did you mean ${quote(near)}?`);
  }

  private get paths(): ReadonlySet<string> {
    return (this.knownPaths ??= new Set(this.bindings.map(({ path }) => path.join('\0'))));
  }

  /** The field that a key such as `column7` stands for, where that is beyond the last column; otherwise -1. */
  private surplusIndex(key: string): number {
    const index = key.startsWith('column') ? Number(key.slice('column'.length)) - 1 : -1;
    const isSurplus = index >= this.columns.length && index < MOST_SURPLUS_INDEX && key === unnamedKey(index);
    return isSurplus && Number.isInteger(index) && !this.paths.has(key) ? index : -1;
  }
}

/** The paths of an object's values that have text. Nested objects are looked into. */
export function leafPaths(object: object, prefix: readonly string[] = []): string[][] {
  return Object.entries(object).flatMap(([key, value]) => {
    const isNested = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
    return isNested && prefix.length < 32 ? leafPaths(value, [...prefix, key]) : [[...prefix, key]];
  });
}

/** The column for a value that no column has been declared for. */
export function columnForPath(path: readonly string[]): string | ColumnMapping {
  return path.length === 1 ? path[0] : { name: path.join('.'), path: path.join('.') };
}
