// The words that the command and the view share.
import { quote } from '../../messages/quote';
import { counted } from '../../messages/figures';
import type { BlockMatch, ColumnMatch, Comparison, TableMatch } from '../comparison';
import { keepsOrder } from '../pairing/order';
import type { CompareOptions, DifferenceKind } from '../types';
import { changesOf, columnLabel, mapPair, occurrenceOf, type Change } from './changes';

export interface Summary {
  readonly differences: number;
  /** As in "2 cells changed, 1 record added". */
  readonly text: string;
}

const NOUNS: Record<string, string> = { row: 'record', text: 'text line' };

export function summarise(block: BlockMatch, options: CompareOptions): Summary {
  const { left, right } = block;
  if (!left || !right) {
    const { first = 0, end = 0 } = left ?? right ?? {};
    return { differences: 1, text: `block ${left ? 'removed' : 'added'}, with ${counted(end - first, 'record')}` };
  }
  const counts = new Map<DifferenceKind, number>([
    ['cell-changed', 0],
    ['row-added', 0],
    ['row-removed', 0],
  ]);
  const add = (kind: DifferenceKind, count = 1): unknown => counts.set(kind, (counts.get(kind) ?? 0) + count);
  for (const table of block.tables) {
    for (const change of table.changes) {
      add('cell-changed', change.cells.length);
      if (change.isMoved) add('row-moved');
      if (change.left === undefined) add('row-added');
      if (change.right === undefined) add('row-removed');
    }
  }
  for (const { kind } of changesOf(block, options)) add(kind);
  const parts = [...counts].flatMap(([kind, count]) => {
    const [noun, verb] = kind.split('-');
    return count === 0 ? [] : `${noun === 'block' ? noun : counted(count, NOUNS[noun] ?? noun)} ${verb}`;
  });
  const differences = [...counts.values()].reduce((sum, count) => sum + count);
  return { differences, text: parts.join(', ') || `no differences in ${counted(right.end - right.first, 'record')}` };
}

/** As in "column renamed". */
export function describeChange({ kind, left, right, table, column }: Change): string {
  if (kind === 'column-moved' && table && column) {
    const [from, to] = [column.left, column.right].map((field = 0) => field + 1);
    return `column ${quote(columnTitle(table, column))} moved from place ${from} to ${to}`;
  }
  if (kind !== 'text-changed') return kind.replace('-', ' ');
  if (table && column) return `heading of ${quote(columnTitle(table, column))} changed`;
  return `text ${!left ? 'added' : !right ? 'removed' : 'changed'}`;
}

/** A column's name, told apart from others that have it too. */
export function columnTitle(table: TableMatch, column: ColumnMatch): string {
  const occurrence = occurrenceOf(table, column);
  return columnLabel(table, column) + (occurrence === undefined ? '' : ` (${occurrence})`);
}

export function recordTypeTitle({ recordType, right }: TableMatch): string | undefined {
  if (recordType === undefined) return undefined;
  const name = right.owner.block.recordTypes?.types.get(recordType)?.name;
  return `Record type ${recordType}${name === undefined ? '' : ` (${name})`}`;
}

/** How a table's records were paired, as in "by id (inferred)". */
export function describeKey(table: TableMatch): string {
  const { key } = table;
  if (!key) return 'by content';
  if (key.source === 'properties') return 'by key';
  const source = { option: '', descriptor: ' (descriptor)', inferred: ' (inferred)' }[key.source];
  return `by ${key.columns.map((column) => columnTitle(table, column)).join(' + ')}${source}`;
}

/** What the options leave out, and the ways in which the files do differ without it counting. */
export function listIgnored(comparison: Comparison): string[] {
  const { left, right, blocks, options, unknownColumns } = comparison;
  const tables = blocks.flatMap((block) => block.tables);
  const dialects = blocks.flatMap((block) => {
    const pair = mapPair(block, (owner) => owner.block.shape.dialect);
    return pair.left && pair.right ? { left: pair.left, right: pair.right } : [];
  });
  const differs = (one: string | undefined, other: string | undefined): boolean =>
    Boolean(one && other && one !== other);
  const isMarkedIgnored = (table: TableMatch, column: ColumnMatch): boolean =>
    column.isIgnored &&
    [table.left.column(column.left ?? -1), table.right.column(column.right ?? -1)].some(({ entry }) => entry?.ignore);
  const columns = new Set([
    ...(options.ignoreColumns ?? []).filter((name) => !unknownColumns.includes(name)),
    ...tables.flatMap((table) =>
      table.columns.flatMap((column) => (isMarkedIgnored(table, column) ? columnLabel(table, column) : [])),
    ),
  ]);
  const isTyped = tables.some((table) =>
    [table.left, table.right].some((side) => side.columns.some(({ entry }) => (entry?.type ?? 'string') !== 'string')),
  );
  return [
    !options.blockOrder && comparison.isReordered && 'block order',
    tables.some((table) => table.areColumnsReordered) && 'column order',
    !options.rowOrder && blocks.some(({ records }) => !keepsOrder(records)) && 'record order',
    dialects.some((pair) => pair.left.delimiter !== pair.right.delimiter) && 'delimiters',
    left.store.qualifiedFields !== right.store.qualifiedFields && 'quoting',
    differs(left.lineEnd, right.lineEnd) && 'line ends',
    differs(left.encoding, right.encoding) && 'encoding',
    options.ignoreText && 'titles and notes',
    options.ignoreCase && 'letter case',
    options.ignoreSpace && 'space around values',
    options.tolerance
      ? `differences up to ${options.tolerance} between numbers`
      : options.tolerance === 0 && 'the spelling of numbers',
    isTyped && 'the spelling of typed values',
    ...[...columns].map((name) => `column ${quote(name)}`),
  ].filter((item) => typeof item === 'string');
}
