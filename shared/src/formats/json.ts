import type { ColumnEntry } from '../model/descriptor';
import type { Column } from '../model/block';
import { bindingsOf, unnamedKey, type Binding } from '../values/bindings';
import { finerDigitsReader } from '../values/dates';
import { numberReader } from '../values/numbers';
import { Invalid, valueReader } from '../values/value-reader';
import { columnsOfType, hasNames, lengthWithoutPadding, type Table, type TableRenderer, type Values } from './table';

type ValuesWriter = (values: Values) => string;

/** An array with one record a line. `indent` is that of the array itself. */
export function jsonRenderer(table: Table, indent = ''): TableRenderer {
  const write = jsonRecordWriter(table);
  let count = 0;
  return {
    start: () => '[',
    record: (values, recordType) => `${count++ > 0 ? ',' : ''}\n${indent}  ${write(values, recordType)}`,
    end: () => `${count > 0 ? `\n${indent}` : ''}]\n`,
  };
}

export function jsonLinesRenderer(table: Table): TableRenderer {
  const write = jsonRecordWriter(table);
  return { start: () => '', record: (values, recordType) => `${write(values, recordType)}\n`, end: () => '' };
}

/**
 * Writes a record as an object, or as an array where its columns have no names. The text is put together here
 * because `JSON.stringify` would move names such as `2024` to the front, and round long numbers.
 */
function jsonRecordWriter(table: Table): TableRenderer['record'] {
  const writers = new Map<readonly Column[], ValuesWriter>();
  return (values, recordType) => {
    const columns = columnsOfType(table, recordType);
    let write = writers.get(columns);
    if (!write) writers.set(columns, (write = hasNames(columns) ? objectWriter(columns) : arrayWriter(columns)));
    return write(values);
  };
}

function arrayWriter(columns: readonly Column[]): ValuesWriter {
  const writers = columns.map(({ entry }) => valueWriter(entry ?? {}));
  return (values) => {
    const kept = values.slice(0, lengthWithoutPadding(values, columns.length));
    return `[${kept.map((value, at) => (writers[at] ?? JSON.stringify)(value)).join(',')}]`;
  };
}

function objectWriter(columns: readonly Column[]): ValuesWriter {
  const writeMembers = membersWriter(bindingsOf(columns), 0);
  return (values) => {
    let members = writeMembers(values);
    for (let at = columns.length, end = lengthWithoutPadding(values, at); at < end; at++) {
      members += `${members && ','}"${unnamedKey(at)}":${JSON.stringify(values[at])}`;
    }
    return `{${members}}`;
  };
}

function membersWriter(bindings: readonly Binding[], depth: number): ValuesWriter {
  const groups = new Map<string, Binding[]>();
  for (const binding of bindings)
    groups.set(binding.path[depth], [...(groups.get(binding.path[depth]) ?? []), binding]);
  const members = [...groups].map(([key, group], at): ValuesWriter => {
    const start = `${at > 0 ? ',' : ''}${JSON.stringify(key)}:`;
    const [{ path, index, entry }] = group;
    if (path.length > depth + 1) {
      const writeInner = membersWriter(group, depth + 1);
      return (values) => `${start}{${writeInner(values)}}`;
    }
    const write = valueWriter(entry);
    return (values) => start + write(values[index] ?? null);
  });
  return (values) => {
    let text = '';
    for (const write of members) text += write(values);
    return text;
  };
}

function valueWriter(entry: ColumnEntry): (value: string | null) => string {
  const { split } = entry;
  const write = typedWriter(entry);
  if (split === undefined) return (value) => (value === null ? 'null' : write(value));
  return (value) => {
    const items = value?.trim() ? value.split(split) : [];
    return `[${items.map((item) => write(item.trim())).join(',')}]`;
  };
}

/** A value that is not of its column's type stays a string, so that nothing is lost. */
function typedWriter(entry: ColumnEntry): (text: string) => string {
  if ((entry.type ?? 'string') === 'string') return stringAsJson;
  const read = valueReader(entry);
  const finer = entry.type === 'datetime' ? finerDigitsReader(entry.format) : undefined;
  const readDigits = numberReader(entry);
  return (text) => {
    if (text.trim() === '') return 'null';
    const value = read(text);
    if (value instanceof Invalid) return JSON.stringify(text);
    if (value instanceof Date)
      return `"${value.toISOString().slice(0, finer ? -1 : 10)}${finer ? `${finer(text)}Z` : ''}"`;
    if (typeof value !== 'number' || text.length <= 15) return String(value);
    return readDigits(text.trim())?.replace(/^(-?)0+(?=\d)/, '$1') ?? String(value);
  };
}

/** Control characters, quotes, backslashes, and halves of surrogate pairs, which may stand alone. */
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

/** Most values need no escape, and the test is much quicker than `JSON.stringify`. */
function stringAsJson(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}
