import { validateDescriptor } from '../descriptor/validate';
import type { Column } from '../model/block';
import { findColumn } from '../model/columns';
import { checkRecord } from '../problems/record-checks';
import { toProblem, type Place } from '../problems/reporter';
import type { Finding, Problem } from '../messages/problem';
import { forEachLineStart } from '../syntax/characters';
import { bindingsOf, unnamedKey, type Binding } from '../values/bindings';
import { membersOf } from '../values/column-groups';
import { columnRule } from '../values/column-rule';
import type { ColumnMapping, MappedObject, Mapping } from '../values/mapping-types';
import { setAtPath } from '../values/object-paths';
import { Invalid } from '../values/value-reader';
import { OBJECT } from './arguments';
import type { RecordLayout } from './record-layout';
import { BloxError } from '../messages/errors';
import { fieldsOf, recordsIn, requireRecord, sourceOf, type BlockRecord } from './record';
import type { FieldValue } from './types';

/**
 * A record as an object with typed values. Without `mapping` it has every column, under the descriptor's rules.
 * It throws a `BloxError` whose `problems` are all that is wrong with the record.
 */
export function toObject<const Columns extends Mapping = Mapping>(
  record: BlockRecord,
  mapping?: Columns,
): MappedObject<Columns>;
/** Sets the values on a new instance of a class. */
export function toObject<Instance extends object>(
  record: BlockRecord,
  mapping: Mapping | undefined,
  type: new () => Instance,
): Instance;
export function toObject(record: BlockRecord, mapping?: Mapping, type?: new () => object): object {
  // `records.map(toObject)` passes an index and the list.
  const { object, problems } = typeof mapping === 'number' ? mapRecord(record) : mapRecord(record, mapping, type);
  if (problems.length === 0) return object;
  const messages = problems.map(({ line, column, message }) => `Line ${line}, column ${column}: ${message}`);
  throw new BloxError('mapping', messages.join(' '), { problems });
}

/** The objects of the sound records, and the problems of the others. */
export function toObjects<const Columns extends Mapping = Mapping>(
  records: Iterable<BlockRecord>,
  mapping?: Columns,
): { objects: MappedObject<Columns>[]; problems: Problem[] };
export function toObjects<Instance extends object>(
  records: Iterable<BlockRecord>,
  mapping: Mapping | undefined,
  type: new () => Instance,
): { objects: Instance[]; problems: Problem[] };
export function toObjects(
  records: Iterable<BlockRecord>,
  mapping?: Mapping,
  type?: new () => object,
): { objects: object[]; problems: Problem[] } {
  const objects: object[] = [];
  const problems: Problem[] = [];
  const absent = new Set<string>();
  for (const record of recordsIn(records)) {
    const mapped = mapRecord(record, mapping, type);
    if (mapped.problems.length === 0) objects.push(mapped.object);
    for (const problem of mapped.problems) {
      // A column is missing once, not in each record.
      if (!absent.has(problem.message)) problems.push(problem);
      if (problem.code === 'missing-column') absent.add(problem.message);
    }
  }
  return { objects, problems };
}

export function validateMapping(mapping: Mapping): void {
  if (!Array.isArray(mapping) || !mapping.every(OBJECT.allows)) {
    throw new BloxError('option', "A mapping must be a list of entries, such as [{ name: 'Amount', type: 'number' }].");
  }
  const columns = mapping.map((entry: ColumnMapping, at) => {
    const fault = ownFault(entry);
    if (fault) throw new BloxError('option', `In item ${at + 1} of the mapping: ${fault}`);
    const inCode = { read: undefined, write: undefined, as: undefined, columns: undefined, byName: undefined };
    return { ...entry, ...inCode, ...(entry.columns && { index: 1 }) };
  });
  const [fault] = validateDescriptor({ blocks: [{ columns }] });
  if (fault) throw new BloxError('option', `In item ${Number(fault.path[3]) + 1} of the mapping: ${fault.message}`);
}

/** What is wrong with the keys that a descriptor's entry does not have. */
function ownFault({ as, type, columns, path, name, index }: ColumnMapping): string | undefined {
  if (as !== undefined && (type !== 'integer' || !['number', 'bigint'].includes(as)))
    return '"as" is "number" or "bigint", for the type "integer".';
  if (columns === undefined) return undefined;
  if (!(columns instanceof RegExp || Array.isArray(columns) || 'from' in Object(columns)))
    return '"columns" must be a regular expression, a list of names, or { from, to }.';
  return path === undefined || (name ?? index) !== undefined
    ? '"columns" needs a "path", and stands in place of "name" and "index".'
    : undefined;
}

function mapRecord(
  record: BlockRecord,
  mapping?: Mapping,
  type?: new () => object,
): { object: object; problems: Problem[] } {
  requireRecord(record);
  const { layout, hasProblems } = sourceOf(record);
  const { values } = record;
  const object = type ? new type() : {};
  const findings = hasProblems ? faultsOfForm(record, layout) : [];
  // Where the fields are in doubt, what is wrong with their values follows from that.
  if (findings.length > 0) return { object, problems: problemsOf(record, findings) };
  const bindings = bindingsFor(layout, mapping);
  for (const { columns, path = '', byName } of mapping ?? [])
    if (columns) setAtPath(object, path.split('.'), byName ? {} : []);
  for (const { index, path, entry } of bindings) {
    const text = values[index] ?? null;
    const value = readValue(text, entry);
    if (index < 0 && entry.required !== false) {
      findings.push({ code: 'missing-column', start: 0, end: 0, expected: entry.name ?? entry.index });
    } else if (value instanceof Invalid) {
      const fault = { code: 'invalid-value', expected: value.expected, actual: text ?? '' } as const;
      findings.push({ ...fault, ...placeOfField(record, layout.fieldOf(index)) });
    } else if (entry.required && !text?.trim()) {
      findings.push({ code: 'missing-value', ...placeOfField(record, layout.fieldOf(index)) });
    } else setAtPath(object, path, value);
  }
  for (let index = mapping ? values.length : layout.columns.length; index < values.length; index++) {
    if (values[index]) setAtPath(object, [unnamedKey(index)], values[index]);
  }
  return { object, problems: problemsOf(record, findings) };
}

function readValue(text: FieldValue, entry: ColumnMapping): unknown {
  const { split, read } = entry;
  if (text === null || text.trim() === '') {
    return split !== undefined ? [] : read || (entry.type ?? 'string') !== 'string' ? null : text;
  }
  const value = columnRule(entry)(text);
  if (value instanceof Invalid) return value;
  if (!read) return entry.as ? asWanted(value, entry.as) : value;
  try {
    return split === undefined ? read(text) : text.split(split).map((item) => read(item.trim()));
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
    return new Invalid(`a value that its converter takes (${cause})`);
  }
}

const TOO_LONG = new Invalid('a whole number of at most 2^53, which a JavaScript number can hold');

function asWanted(value: unknown, wanted: 'number' | 'bigint'): unknown {
  if (!Array.isArray(value))
    return wanted === 'bigint' ? BigInt(value as number) : typeof value === 'bigint' ? TOO_LONG : value;
  const items = value.map((item) => asWanted(item, wanted));
  return items.includes(TOO_LONG) ? TOO_LONG : items;
}

/** A wrong width, a broken qualifier, or an unknown record type. */
function faultsOfForm(record: BlockRecord, { view, type }: RecordLayout): Finding[] {
  const isOfUnknownType = type !== undefined && !view.block.recordTypes?.types.has(type);
  return checkRecord(fieldsOf(record), 0, view.block.shape).filter(
    ({ code }) =>
      code !== 'stray-qualifier' && code !== 'swallowed-records' && (isOfUnknownType || !code.endsWith('-value')),
  );
}

const knownBindings = new WeakMap<RecordLayout, WeakMap<object, Binding<ColumnMapping>[]>>();

function bindingsFor(layout: RecordLayout, mapping: Mapping | undefined): Binding<ColumnMapping>[] {
  let known = knownBindings.get(layout);
  if (!known) knownBindings.set(layout, (known = new WeakMap()));
  let bindings = known.get(mapping ?? layout);
  if (!bindings)
    known.set(mapping ?? layout, (bindings = mapping ? bind(layout, mapping) : bindingsOf(layout.columns)));
  return bindings;
}

/** By name where the columns have names. Otherwise an entry without `index` takes the column after the previous one's. */
function bind({ names }: RecordLayout, given: Mapping): Binding<ColumnMapping>[] {
  validateMapping(given);
  const mapping = given.flatMap((entry): ColumnMapping[] => {
    const members = entry.columns ? membersOf(entry, names) : [entry];
    // A group without any column is a missing column.
    return members.length > 0 || entry.required === false
      ? members
      : [{ name: String(entry.columns instanceof RegExp ? entry.columns : entry.path), index: 0 }];
  });
  const hasNames = names.some((name) => name !== '');
  let index = -1;
  const indexes = mapping.map((entry) => {
    index = entry.index !== undefined ? entry.index - 1 : hasNames ? findColumn(names, entry.name ?? '') : index + 1;
    return index;
  });
  const columns = mapping.map((entry, at): Column => ({ name: unnamedKey(indexes[at]), notes: [], entry }));
  return bindingsOf(columns).map((binding) => ({ ...binding, index: indexes[binding.index] }));
}

function placeOfField(record: BlockRecord, field: number): { field: number; start: number; end: number } {
  const { starts, ends, end } = fieldsOf(record);
  return { field, start: starts[field] ?? end, end: ends[field] ?? end };
}

function problemsOf(record: BlockRecord, findings: Finding[]): Problem[] {
  if (findings.length === 0) return [];
  const { layout, indent } = sourceOf(record);
  const place = (offset: number): Place => {
    let [line, lineStart] = [record.line, -indent];
    forEachLineStart(record.raw, 0, offset, (start) => ([line, lineStart] = [line + 1, start]));
    return { line, column: offset - lineStart + 1 };
  };
  const { block, info } = layout.view;
  const recordType = info.recordTypes?.types.has(record.type ?? '') ? record.type : undefined;
  return findings
    .sort((left, right) => left.start - right.start)
    .map((finding) => toProblem({ ...finding, recordType }, block, info.name, place(finding.start), place(finding.end)))
    .map((problem) => ({ ...problem, severity: 'error' }));
}
