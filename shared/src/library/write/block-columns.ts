import type { BlockEntry } from '../../model/descriptor';
import type { Column } from '../../model/block';
import { bindColumns } from '../../model/columns';
import { quote } from '../../messages/quote';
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

/** The columns that the caller gives, with the descriptor's rules for those given by name; or else the descriptor's. */
export function columnsToWrite(given: BlockOptions['columns'], entry: BlockEntry | undefined): Column[] {
  const declared = entry?.columns ?? [];
  if (!given?.length) return bindColumns([], declared, false).columns;
  const mapping = given.filter((column) => typeof column !== 'string');
  validateMapping(mapping);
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
    for (const { index, path } of this.bindings) values[index] = valueAtPath(object, path);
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
        const convert = (item: unknown): unknown => entry.write?.(item as never);
        return writeValue(
          entry.split !== undefined && Array.isArray(value) ? value.map(convert) : convert(value),
          entry,
        );
      } catch (error) {
        throw this.formatter.valueRefusal(at, error instanceof Error ? error.message : String(error));
      }
    });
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
