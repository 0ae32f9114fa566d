import type { KeyColumns, CompareOptions } from './types';
import { findColumn } from '../model/columns';
import type { ColumnMatch, Key, TableMatch } from './comparison';
import { NONE } from './hash';
import type { Table, TablePair } from './input/table';
import { isSurplus, pairColumns } from './pairing/columns';
import { findMoved } from './pairing/order';

/** The options, and what they have been found to refer to so far. */
export interface Choices {
  readonly options: CompareOptions;
  /** Whether the sides are being matched the other way round than the user gave them. */
  readonly isMirrored: boolean;
  readonly usedKeys: Set<KeyColumns>;
  readonly usedIgnores: Set<string>;
}

/** All of a table's match but its records. */
export function matchColumns(pair: TablePair, choices: Choices): TableMatch {
  const { left, right } = pair;
  const pairing = pairColumns(pair, choices.options);
  const columns: ColumnMatch[] = [];
  // Surplus fields are compared with the empty fields past the other side's last column.
  let [leftSpare, rightSpare] = [left.columns.length, right.columns.length];
  pairing.forEachInOrder((own, other) => {
    const column: ColumnMatch = { left: own, right: other, isMoved: false, isIgnored: false };
    if (own === NONE) column.left = isSurplus(pair, right, other) ? leftSpare++ : undefined;
    if (other === NONE) column.right = isSurplus(pair, left, own) ? rightSpare++ : undefined;
    columns.push(column);
  });
  const find = (name: string | number): ColumnMatch[] => columnsCalled(name, pair, columns, choices.isMirrored);
  for (const column of columns) {
    column.isIgnored = Boolean(
      left.column(column.left ?? NONE).entry?.ignore || right.column(column.right ?? NONE).entry?.ignore,
    );
  }
  for (const name of isProperties(pair) ? [] : (choices.options.ignoreColumns ?? [])) {
    for (const column of find(name)) {
      column.isIgnored = true;
      choices.usedIgnores.add(name);
    }
  }
  const key = chooseKey(pair, columns, find, choices);

  for (const { isIgnored, left: field = NONE } of columns) if (isIgnored) pairing.toRight[field] = NONE;
  const moved = findMoved(pairing);
  // Without names, a reader of the file goes by position, so there a move always counts.
  const counts =
    choices.options.columnOrder || [left, right].every((table) => table.columns.every(({ name }) => !name));
  for (const column of counts ? columns : []) column.isMoved = moved.has(column.left ?? NONE);
  return { ...pair, columns, areColumnsReordered: !counts && moved.size > 0, key, changes: [] };
}

export function isCompared(column: ColumnMatch): column is ColumnMatch & { left: number; right: number } {
  return column.left !== undefined && column.right !== undefined && !column.isIgnored;
}

export function isProperties({ left, right }: TablePair): boolean {
  return left.owner.block.kind === 'properties' && right.owner.block.kind === 'properties';
}

export function isKeyList(key: CompareOptions['key']): key is KeyColumns {
  return Array.isArray(key);
}

function chooseKey(
  pair: TablePair,
  columns: readonly ColumnMatch[],
  find: (name: string | number) => ColumnMatch[],
  { options, usedKeys }: Choices,
): Key | undefined {
  if (isProperties(pair)) return { source: 'properties', columns: columns.filter(({ left }) => left === 0) };
  const { key = [] } = options;
  const blockNames = [pair.left.owner.name, pair.right.owner.name];
  const lists = isKeyList(key) ? [key] : blockNames.flatMap((name) => (Object.hasOwn(key, name) ? [key[name]] : []));
  for (const names of lists) {
    const found = names.flatMap(
      (name) => find(name).find(({ left, right }) => left !== undefined && right !== undefined) ?? [],
    );
    if (found.length < names.length || found.length === 0) continue;
    usedKeys.add(names);
    for (const column of found) column.isIgnored = false;
    return { source: 'option', columns: found };
  }
  for (const side of ['left', 'right'] as const) {
    const fields = pair[side].owner.block.shape.key;
    const found = columns.filter((column) => isCompared(column) && fields.includes(column[side]));
    if (found.length > 0 && found.length === new Set(fields).size) return { source: 'descriptor', columns: found };
  }
  return undefined;
}

/** By name on either side, forgiving case and spaces if need be; or else by number on the user's left. */
function columnsCalled(
  name: string | number,
  pair: TablePair,
  columns: readonly ColumnMatch[],
  isMirrored: boolean,
): ColumnMatch[] {
  const numbered = (number: number): ColumnMatch[] =>
    columns.filter((column) => column[isMirrored ? 'right' : 'left'] === number - 1);
  if (typeof name === 'number') return numbered(name);
  const labelOf = (table: Table, field: number | undefined): string[] =>
    field !== undefined && table.column(field).name !== '' ? [table.label(field)] : [];
  const labels = columns.map(({ left, right }) => [...labelOf(pair.left, left), ...labelOf(pair.right, right)]);
  const all = labels.flat();
  const spelling = all[findColumn(all, name)] as string | undefined;
  if (spelling !== undefined) return columns.filter((_, at) => labels[at].includes(spelling));
  return numbered(Number(/^(?:column )?(\d+)$/i.exec(name)?.[1]));
}
