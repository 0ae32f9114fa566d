import type { BlockEntry, RecordTypesEntry } from '../model/descriptor';
import type { Finding } from '../messages/problem';
import type { Dialect } from '../syntax/dialect';
import type { Block, Column, RecordShape, RecordType } from '../model/block';
import { bindColumns, checkedColumns, findColumn, mainNamesRow, nameColumns } from '../model/columns';
import type { Peeked } from './peek';
import { weighWidth } from './width';

/** What a layout has learnt about a block by reading its start. */
export interface BlockStart {
  /** The descriptor's entry, or the one that detection would write. */
  readonly entry: BlockEntry;
  /** Absent for a detected block. */
  readonly entryIndex?: number;
  readonly dialect: Dialect;
  readonly quotesMayBeText?: boolean;
  readonly names: readonly Peeked[];
  /** The first records. */
  readonly sample: readonly Peeked[];
  /** The window's absolute offset. */
  readonly base: number;
}

export interface OpenedBlock {
  readonly block: Block;
  /** What is wrong with the names, and the row of `names` to report it on. */
  readonly findings: readonly Finding[];
  readonly findingsRow: number;
}

/** Works out a block's columns and shape. Both layouts end here, so they cannot differ in what follows. */
export function openBlock(start: BlockStart): OpenedBlock {
  const { entry, entryIndex, dialect, names, sample } = start;
  const kind = entry.kind ?? 'table';
  const hasColumnNames = names.length > 0;
  const hasOneWidth = kind === 'table' && !entry.recordTypes;
  const { width, namesAtFault } = hasOneWidth ? weighWidth(names, sample, entry.ragged ?? false) : { width: undefined };
  const { columns, unbound } = bindColumns(
    nameColumns(names, countColumns(start, hasOneWidth)),
    entry.columns ?? [],
    hasColumnNames,
  );
  const columnNames = columns.map((column) => column.name);
  const key = (entry.key ?? []).map((name) => findColumn(columnNames, name));
  const types = entry.recordTypes && readRecordTypes(entry.recordTypes, entry.ragged ?? false, sample);
  const block: Block = {
    name: entry.name,
    kind,
    hasColumnNames,
    columns,
    recordTypes: types,
    entryIndex,
    shape: {
      dialect,
      detected: entryIndex === undefined,
      quotesMayBeText: start.quotesMayBeText ?? false,
      width,
      checked: checkedColumns(columns),
      key: key.includes(-1) ? [] : key,
      recordTypes: types && { column: types.column, types: types.shapes },
    },
  };
  const findingsRow = hasColumnNames ? mainNamesRow(names) : 0;
  const row = names[findingsRow];
  if (!row || row.isBroken) return { block, findings: [], findingsRow };
  const place = { start: start.base + row.start, end: start.base + row.end };
  const absent = new Set([
    ...unbound
      .filter((column) => !column.ignore && column.required !== false)
      .map(({ name, index }) => name ?? `${index}`),
    ...(entry.key ?? []).filter((_, at) => key[at] < 0),
  ]);
  const findings: Finding[] = [...absent].map((expected) => ({ code: 'missing-column', ...place, expected }));
  if (namesAtFault !== undefined) {
    findings.push({ code: 'column-count', ...place, detail: 'names', expected: width?.expected, actual: namesAtFault });
  }
  return { block, findings: findings.concat(duplicateColumns(columns, row, start.base)), findingsRow };
}

/** A spreadsheet's padding makes no columns: past the last name, only those count that hold something. */
function countColumns({ names, sample }: BlockStart, hasOneWidth: boolean): number {
  const named = Math.max(0, ...names.map((row) => row.span));
  if (!hasOneWidth) return named;
  const width = weighWidth(names, sample, false).width?.expected ?? 0;
  return Math.max(named, Math.min(width, Math.max(0, ...sample.map((record) => record.span))));
}

function duplicateColumns(columns: readonly Column[], row: Peeked, base: number): Finding[] {
  const firstUse = new Map<string, number>();
  return columns.flatMap(({ name }, field): Finding[] => {
    const first = firstUse.get(name.trim());
    if (first === undefined) firstUse.set(name.trim(), field);
    if (first === undefined || name.trim() === '' || field >= row.values.length) return [];
    const [start, end] = [base + row.starts[field], base + row.ends[field]];
    return [{ code: 'duplicate-column', start, end, field, expected: first + 1, actual: name }];
  });
}

function readRecordTypes(
  { column = 1, types: entries }: RecordTypesEntry,
  blockIsRagged: boolean,
  sample: readonly Peeked[],
): { column: number; types: Map<string, RecordType>; shapes: Map<string, RecordShape> } {
  const types = new Map<string, RecordType>();
  const shapes = new Map<string, RecordShape>();
  for (const [code, entry] of Object.entries(entries)) {
    const { columns } = bindColumns(nameColumns([], Math.min(entry.width ?? 0, 1e6)), entry.columns ?? [], false);
    const expected = entry.width ?? columns.length;
    const ragged = entry.ragged ?? blockIsRagged;
    types.set(code, { name: entry.name, columns });
    shapes.set(code, {
      width: expected ? { expected, usual: expected, ragged } : undefined,
      checked: checkedColumns(columns),
    });
  }
  // A spreadsheet pads the short types to the width of the longest.
  const widest = Math.max(0, ...[...shapes.values()].map((shape) => shape.width?.expected ?? 0));
  const widthOf = ({ values }: Peeked): number | undefined => shapes.get(values[column - 1]?.trim())?.width?.expected;
  const haveTrailingDelimiter =
    sample.filter((record) => record.values.length - 1 === widthOf(record) && record.span < record.values.length)
      .length >
    sample.length / 2;
  for (const [code, { width, checked }] of shapes) {
    shapes.set(code, {
      width: width && { ...width, usual: haveTrailingDelimiter ? width.expected + 1 : widest },
      checked,
    });
  }
  return { column: column - 1, types, shapes };
}
