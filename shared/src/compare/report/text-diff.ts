import { displayWidth } from '../../alignment/display-width';
import type { BlockMatch, ColumnMatch, Comparison, RecordChange, TableMatch } from '../comparison';
import { NONE } from '../hash';
import type { SideBlock, TextLine } from '../input/side';
import { tablePairs } from '../input/table';
import { isCompared, isProperties } from '../match-columns';
import type { Pair } from '../pairing/pairing';
import { blockLabel, changesOf, type Change } from './changes';

const MOST_PADDING = 40;
const SIDES = ['left', 'right'] as const;
type SideName = (typeof SIDES)[number];
type Lines = Record<SideName, string[]>;

/**
 * Writes both files such that a line-by-line diff shows the differences and nothing else. What does not count is
 * written as the right file has it, on both sides; and both pad their columns alike.
 */
export function writeTextDiff(comparison: Comparison): Record<SideName, string> {
  const { options } = comparison;
  const outside = options.ignoreText ? [] : comparison.right.texts;
  const sections: { block?: BlockMatch; lines: Lines }[] = [
    { lines: textLines(outside, comparison.texts) },
    ...comparison.blocks.map((block) => ({ block, lines: blockLines(block, comparison) })),
  ];
  const write = (side: SideName): string => {
    const shown = sections.filter(({ lines }) => lines[side].length > 0);
    if (options.blockOrder)
      shown.sort((one, other) => (one.block?.[side]?.index ?? NONE) - (other.block?.[side]?.index ?? NONE));
    return shown.map(({ lines }) => `${lines[side].join('\n')}\n`).join('\n');
  };
  return { left: write('left'), right: write('right') };
}

function textLines(rights: readonly TextLine[], changes: readonly Pair<TextLine>[]): Lines {
  const changed = new Set(changes.map(({ right }) => right));
  const same = rights.filter((line) => !changed.has(line)).map(({ text }) => text);
  const lines = (side: SideName): string[] => [...same, ...changes.flatMap((change) => change[side]?.text ?? [])];
  return { left: lines('left'), right: lines('right') };
}

function blockLines(block: BlockMatch, { options }: Comparison): Lines {
  const heading = `== ${shown(blockLabel(block))} ==`;
  const { left, right } = block;
  if (!left || !right) {
    const lines = (owner?: SideBlock): string[] =>
      owner ? [heading, ...(options.ignoreText ? [] : owner.texts.map(({ text }) => text)), ...wholeBlock(owner)] : [];
    return { left: lines(left), right: lines(right) };
  }
  const texts = textLines(options.ignoreText ? [] : right.texts, block.texts);
  const lines: Lines = { left: [heading, ...texts.left], right: [heading, ...texts.right] };
  const changes = changesOf(block, options);
  const written = { left: new Map<number, string>(), right: new Map<number, string>() };
  for (const table of block.tables) {
    const columns = table.columns.filter(isCompared);
    const rows = recordCells(block, table, columns);
    const names = nameCells(table, changes);
    const pad = padder([...SIDES.flatMap((side) => names[side]), ...rows.left.values(), ...rows.right.values()]);
    for (const side of SIDES) {
      lines[side].push(...names[side].map(pad));
      for (const [record, cells] of rows[side]) written[side].set(record - table[side].owner.first, pad(cells));
    }
  }
  const add = (side: SideName, place: number): void => {
    const line = written[side].get(place);
    if (line !== undefined) lines[side].push(line);
  };
  block.records.forEachInOrder((own, other) => {
    if (!options.rowOrder) add('left', own);
    add('right', other);
  });
  if (options.rowOrder) block.records.toRight.forEach((_, own) => add('left', own));
  return lines;
}

/** A column that only one side has is one difference, so it shows at the end of the names and in no record. */
function nameCells(table: TableMatch, changes: readonly Change[]): Record<SideName, string[][]> {
  const own = changes.filter((change) => change.table === table);
  const isNamed =
    !isProperties(table) && [table.left, table.right].some(({ columns }) => columns.some(({ name }) => name));
  const renamed = new Set(own.filter(({ kind }) => kind === 'column-renamed').map(({ column }) => column));
  const rows = (side: SideName): string[][] => {
    const names = table.columns
      .filter(isCompared)
      .map(
        (column) => (renamed.has(column) ? table[side].column(column[side]) : table.right.column(column.right)).name,
      );
    const single = table.columns.filter((column) => !isCompared(column) && !column.isIgnored);
    names.push(...single.flatMap(({ [side]: field }) => (field === undefined ? [] : table[side].label(field))));
    const remarks = own.flatMap(({ kind, column, [side]: found }) => {
      const label = `${table.right.label(column?.right ?? 0)}:`;
      if (kind === 'column-moved') return [[label, `column ${(column?.[side] ?? 0) + 1}`]];
      return kind === 'text-changed' ? [[label, found?.value ?? '']] : [];
    });
    return [...(isNamed || single.length > 0 ? [names] : []), ...remarks];
  };
  return { left: rows('left'), right: rows('right') };
}

function recordCells(
  { records }: BlockMatch,
  table: TableMatch,
  columns: readonly (ColumnMatch & Record<SideName, number>)[],
): Record<SideName, Map<number, string[]>> {
  const changes = new Map<number | undefined, RecordChange>(table.changes.map((change) => [change.left, change]));
  const read = (side: SideName, record: number): string[] =>
    columns.map((column) => table[side].value(record, column[side]));
  const right = new Map([...table.right.records].map((record) => [record, read('right', record)]));
  const left = new Map<number, string[]>();
  for (const record of table.left.records) {
    const partner = records.toRight[record - table.left.owner.first];
    const others = partner === NONE ? undefined : right.get(table.right.owner.first + partner);
    const changed = new Set(changes.get(record)?.cells);
    const merge = (value: string, at: number): string =>
      changed.has(columns[at]) ? table.left.value(record, columns[at].left) : value;
    left.set(record, !others ? read('left', record) : changed.size === 0 ? others : others.map(merge));
  }
  return { left, right };
}

function wholeBlock(owner: SideBlock): string[] {
  const rows = tablePairs(owner, owner).flatMap(({ left: table }) => {
    const names = table.columns.map(({ name }) => name);
    return [...(names.some(Boolean) ? [names] : []), ...Array.from(table.records, (record) => table.values(record))];
  });
  return rows.map(padder(rows));
}

function padder(rows: readonly (readonly string[])[]): (cells: readonly string[]) => string {
  const widths: number[] = [];
  for (const cells of rows) {
    cells.forEach(
      (value, at) => (widths[at] = Math.min(MOST_PADDING, Math.max(widths[at] ?? 0, displayWidth(shown(value))))),
    );
  }
  const pad = (text: string, at: number): string => text + ' '.repeat(Math.max(0, widths[at] - displayWidth(text)));
  return (cells) => cells.map(shown).map(pad).join(' | ').trimEnd();
}

/** Keeps a record on one line, and makes space at the edge of a value show. */
function shown(value: string): string {
  return /^\s|\s$|^"|[|\p{Cc}\u2028\u2029]/u.test(value) ? JSON.stringify(value) : value;
}
