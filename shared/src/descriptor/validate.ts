import { DEFAULT_DIALECT, mergeDialects, type DialectOptions } from '../syntax/dialect';
import { columnContradictions, columnEntryFaults } from '../values/column-rule';
import { Pattern } from '../syntax/pattern';
import { checkAgainstSchema, type DescriptorFault, type JsonPath } from './schema-check';
import type { BlockEntry, ColumnEntry, Descriptor } from '../model/descriptor';

export const DESCRIPTOR_VERSION = 1;

/** Everything that keeps `value` from being a descriptor. */
export function validateDescriptor(value: unknown): DescriptorFault[] {
  const version = (value as Descriptor | null)?.version;
  if (typeof version === 'number' && version > DESCRIPTOR_VERSION) {
    const message = `This descriptor has version ${version}, but this Blox CSV reads up to version ${DESCRIPTOR_VERSION}. Update Blox CSV.`;
    return [{ path: ['version'], message }];
  }
  const faults = checkAgainstSchema(value);
  if (faults.length > 0) return faults;
  const { dialect, blocks = [] } = value as Descriptor;
  const shared = dialectFaults(dialect ?? {}, ['dialect']);
  if (shared.length > 0) return shared;
  return blocks.flatMap((entry, index) => blockFaults(entry, dialect, ['blocks', index]));
}

/** The errors in a valid descriptor that do not keep it from being used. */
export function contradictionsIn({ blocks = [] }: Descriptor): DescriptorFault[] {
  const inColumns = (columns: readonly ColumnEntry[] = [], path: JsonPath): DescriptorFault[] =>
    columns.flatMap((column, at) =>
      columnContradictions(column).map(({ key, message }) => ({ path: [...path, 'columns', at, key], message })),
    );
  return blocks.flatMap(({ columns, recordTypes }, index) => [
    ...inColumns(columns, ['blocks', index]),
    ...Object.entries(recordTypes?.types ?? {}).flatMap(([code, type]) =>
      inColumns(type.columns, ['blocks', index, 'recordTypes', 'types', code]),
    ),
  ]);
}

function blockFaults(entry: BlockEntry, dialect: DialectOptions | undefined, path: JsonPath): DescriptorFault[] {
  const faults = dialectFaults(mergeDialects(dialect, entry.dialect), [...path, 'dialect']);
  for (const side of ['starts', 'ends'] as const) {
    for (const where of ['with', 'after'] as const) {
      faults.push(...patternFaults(entry[side]?.[where]?.pattern, [...path, side, where, 'pattern']));
    }
  }
  for (const key of ['columnNameRows', 'columnNamesPrefix'] as const) {
    if (entry[key] !== undefined && entry[key] !== 1 && entry.hasColumnNames === false) {
      faults.push({ path: [...path, key], message: `"${key}" contradicts "hasColumnNames": false.` });
    }
  }
  faults.push(...patternFaults(entry.textLines, [...path, 'textLines']));
  faults.push(...columnFaults(entry.columns, [...path, 'columns']));
  for (const [code, type] of Object.entries(entry.recordTypes?.types ?? {})) {
    faults.push(...columnFaults(type.columns, [...path, 'recordTypes', 'types', code, 'columns']));
  }
  return faults;
}

function columnFaults(columns: readonly ColumnEntry[] | undefined, path: JsonPath): DescriptorFault[] {
  return (columns ?? []).flatMap((column, index) => {
    if (column.name === undefined && column.index === undefined) {
      return [{ path: [...path, index], message: 'A column needs a "name" or an "index".' }];
    }
    const faults = columnEntryFaults(column).map(({ key, message }) => ({ path: [...path, index, key], message }));
    return [...faults, ...patternFaults(column.pattern, [...path, index, 'pattern'])];
  });
}

function patternFaults(source: string | undefined, path: JsonPath): DescriptorFault[] {
  try {
    if (source !== undefined) new Pattern(source);
    return [];
  } catch (error) {
    const cause = /\(\?<?[=!]|\\[1-9k]/.test(source ?? '')
      ? 'look-around and back-references are not supported, because patterns run in linear time'
      : (error as Error).message.replace('error parsing regexp: ', '');
    return [{ path, message: `This pattern is not valid: ${cause}.` }];
  }
}

function dialectFaults(dialect: DialectOptions, path: JsonPath): DescriptorFault[] {
  const { delimiter = '', qualifier = DEFAULT_DIALECT.qualifier, recordDelimiter, escape, comment } = dialect;
  const clashes: [key: string, clash: unknown, message: string][] = [
    ['delimiter', /[\r\n]/.test(delimiter), 'The delimiter must not hold a line end.'],
    ['delimiter', qualifier && delimiter.includes(qualifier), 'The delimiter must not hold the qualifier.'],
    ['qualifier', /\s/.test(qualifier ?? ''), 'The qualifier must not be white space.'],
    [
      'controlEscapes',
      dialect.controlEscapes && escape !== 'backslash',
      '"controlEscapes" needs "escape": "backslash".',
    ],
    ['comment', /[\r\n]/.test(comment ?? ''), 'The comment prefix must not hold a line end.'],
    [
      'escape',
      escape === 'backslash' && (delimiter + qualifier + recordDelimiter).includes('\\'),
      'With backslash escapes, no delimiter or qualifier may hold a backslash.',
    ],
    [
      'recordDelimiter',
      recordDelimiter && recordDelimiter.length > 1 && recordDelimiter !== '\r\n',
      '"recordDelimiter" must be one character.',
    ],
    [
      'recordDelimiter',
      recordDelimiter && (delimiter.includes(recordDelimiter) || recordDelimiter === qualifier),
      'The record delimiter must differ from the delimiter and the qualifier.',
    ],
  ];
  return clashes.filter(([, clash]) => clash).map(([key, , message]) => ({ path: [...path, key], message }));
}
