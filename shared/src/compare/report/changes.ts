import type { BlockMatch, ColumnMatch, Comparison, RecordChange, TableMatch } from '../comparison';
import { fold } from '../input/normalise';
import { linePlace, type Place } from '../input/record-store';
import type { SideBlock, TextLine } from '../input/side';
import type { Table } from '../input/table';
import { isProperties } from '../match-columns';
import type { Pair } from '../pairing/pairing';
import type { CompareOptions, CompareResult, Difference, DifferenceKind, DifferenceSide } from '../types';

export interface Located {
  readonly place: Place;
  readonly value: string;
}

/** A difference that is not about a record: in a block as a whole, a line of text, or a column. */
export interface Change extends Pair<Located> {
  readonly kind: DifferenceKind;
  readonly table?: TableMatch;
  readonly column?: ColumnMatch;
}

export function resultOf(comparison: Comparison): CompareResult {
  const differences = [...differencesOf(comparison)];
  return { equal: differences.length === 0, differences };
}

export function* differencesOf({ texts, blocks, options }: Comparison): Generator<Difference> {
  for (const change of texts) yield toDifference(textChange(change), null);
  for (const block of blocks) {
    const name = blockLabel(block);
    for (const change of changesOf(block, options)) yield toDifference(change, name);
    for (const table of block.tables) {
      for (const change of table.changes) yield* recordDifferences(name, table, change);
    }
  }
}

export function hasDifferences(block: BlockMatch, options: CompareOptions): boolean {
  return block.tables.some(({ changes }) => changes.length > 0) || changesOf(block, options).length > 0;
}

export function changesOf(block: BlockMatch, options: CompareOptions): Change[] {
  const locate = (owner: SideBlock): Located => ({ place: linePlace(owner.line), value: owner.name });
  const sides = mapPair(block, locate);
  if (!block.left || !block.right) return [{ kind: block.left ? 'block-removed' : 'block-added', ...sides }];
  return [
    ...(block.isMoved ? [{ kind: 'block-moved' as const, ...sides }] : []),
    ...block.texts.map(textChange),
    ...block.tables.flatMap((table) => table.columns.flatMap((column) => columnChanges(table, column, options))),
  ];
}

export function textChange(pair: Pair<TextLine>): Change {
  const sides = mapPair(pair, ({ line, text }) => ({ place: linePlace(line, text.length), value: text }));
  return { kind: 'text-changed', ...sides };
}

export function blockLabel({ left, right }: BlockMatch): string {
  return (right ?? left)?.name ?? '';
}

export function columnLabel(table: TableMatch, column: ColumnMatch): string {
  const [owner, field] = namingSide(table, column);
  return owner.label(field);
}

/** Which of the columns with its name it is, counted from 1. Undefined where it is the only one. */
export function occurrenceOf(table: TableMatch, column: ColumnMatch): number | undefined {
  const [owner, field] = namingSide(table, column);
  return owner.occurrence(field);
}

export function mapPair<Item, Result>(
  { left, right }: Pair<Item>,
  map: (item: Item, side: 'left' | 'right') => Result,
): Pair<Result> {
  return {
    left: left === undefined ? undefined : map(left, 'left'),
    right: right === undefined ? undefined : map(right, 'right'),
  };
}

function namingSide(table: TableMatch, { left, right }: ColumnMatch): [Table, number] {
  const isOnRight = right !== undefined && (right < table.right.columns.length || left === undefined);
  return isOnRight ? [table.right, right] : [table.left, left ?? 0];
}

function columnChanges(table: TableMatch, column: ColumnMatch, options: CompareOptions): Change[] {
  if (column.isIgnored) return [];
  const names = mapPair(column, (field, side) => table[side].column(field).name);
  const notes = mapPair(column, (field, side) => table[side].column(field).notes.join(' / '));
  const differ = ({ left = '', right = '' }: Pair<string>): boolean => fold(left, options) !== fold(right, options);
  const change = (kind: DifferenceKind, values: Pair<string>): Change => ({
    kind,
    table,
    column,
    ...mapPair(column, (field, side) => ({
      place: table[side].columnPlace(field, values[side]),
      value: values[side] ?? '',
    })),
  });
  if (column.left === undefined) return [change('column-added', names)];
  if (column.right === undefined) return [change('column-removed', names)];
  return [
    ...(differ(names) ? [change('column-renamed', names)] : []),
    ...(column.isMoved ? [change('column-moved', names)] : []),
    ...(differ(notes) && !options.ignoreText ? [change('text-changed', notes)] : []),
  ];
}

function toDifference({ kind, table, column, ...sides }: Change, block: string | null): Difference {
  return {
    kind,
    block,
    ...(table && column ? aboutColumn(table, column) : { column: null }),
    ...aboutType(table),
    ...present(mapPair(sides, ({ place, value }) => ({ line: place.line, value }))),
  };
}

function* recordDifferences(block: string, table: TableMatch, change: RecordChange): Generator<Difference> {
  const { left, right, isMoved, cells } = change;
  const key = isProperties(table) ? table[right === undefined ? 'left' : 'right'].value(right ?? left ?? 0, 0) : null;
  if (left === undefined || right === undefined || isMoved) {
    const kind = isMoved ? 'row-moved' : left === undefined ? 'row-added' : 'row-removed';
    const sides = mapPair(change, (record, side) => ({
      line: table[side].owner.store.line(record),
      value: table[side].values(record),
    }));
    yield { kind, block, column: key, ...aboutType(table), ...present(sides) };
  }
  for (const column of cells) {
    const sides = mapPair(change, (record, side) => ({
      line: table[side].owner.store.line(record, column[side]),
      value: table[side].value(record, column[side] ?? 0),
    }));
    const about = key === null ? aboutColumn(table, column) : { column: key };
    yield { kind: 'cell-changed', block, ...about, ...aboutType(table), ...present(sides) };
  }
}

function aboutColumn(table: TableMatch, column: ColumnMatch): Pick<Difference, 'column' | 'occurrence'> {
  const occurrence = occurrenceOf(table, column);
  return { column: columnLabel(table, column), ...(occurrence !== undefined && { occurrence }) };
}

function aboutType(table: TableMatch | undefined): Pick<Difference, 'recordType'> {
  return table?.recordType === undefined ? {} : { recordType: table.recordType };
}

function present({ left, right }: Pair<DifferenceSide>): Pick<Difference, 'left' | 'right'> {
  return { ...(left && { left }), ...(right && { right }) };
}
