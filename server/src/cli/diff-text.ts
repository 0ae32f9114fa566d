import type { BlockMatch, ColumnMatch, Comparison, RecordChange, TableMatch } from '#engine/compare/comparison';
import { isCompared, isProperties } from '#engine/compare/match-columns';
import type { Pair } from '#engine/compare/pairing/pairing';
import { blockLabel, changesOf, mapPair, textChange, type Change } from '#engine/compare/report/changes';
import {
  columnTitle,
  describeChange,
  describeKey,
  listIgnored,
  recordTypeTitle,
  summarise,
} from '#engine/compare/report/summary';
import { counted } from '#engine/messages/figures';
import { printable, type Output } from './output';

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
type Colour = keyof typeof COLOURS;
/** Without a key, this many of a changed record's first values tell which one it is. */
const IDENTIFYING_VALUES = 3;

/** The report for people. Signs and words say all that the colours do. */
export function writeDiffText(
  comparison: Comparison,
  names: readonly string[],
  hasColour: boolean,
  output: Output,
): void {
  const { blocks, texts, options } = comparison;
  const writer = new Writer(output, hasColour);
  const summaries = blocks.map((block) => summarise(block, options));
  const total = summaries.reduce((sum, { differences }) => sum + differences, texts.length);
  if (total > 0) {
    writer.line(writer.paint('red', `--- ${names[0]}`));
    writer.line(writer.paint('green', `+++ ${names[1]}`));
    if (texts.length > 0) writer.heading('Outside the blocks', `${counted(texts.length, 'text line')} changed`);
    for (const pair of texts) writer.change(textChange(pair));
    for (const [at, block] of blocks.entries()) {
      if (summaries[at].differences > 0) writer.block(block, summaries[at].text, changesOf(block, options));
    }
    writer.line('');
  }
  const ignored = listIgnored(comparison);
  const verdict = writer.paint('bold', total === 0 ? 'No differences.' : `${counted(total, 'difference')}.`);
  writer.line(verdict + (ignored.length > 0 ? printable(` Ignored: ${ignored.join(', ')}.`) : ''));
}

class Writer {
  constructor(
    private readonly output: Output,
    private readonly hasColour: boolean,
  ) {}

  line(text: string): void {
    this.output.write(`${text}\n`);
  }

  /** All text from the files passes through here or through `printable`. */
  paint(colour: Colour, text: string): string {
    return this.hasColour ? `\x1b[${COLOURS[colour]}m${printable(text)}\x1b[0m` : printable(text);
  }

  heading(name: string, summary: string): void {
    this.line(`\n${this.paint('bold', name)}: ${summary}`);
  }

  block(block: BlockMatch, summary: string, changes: readonly Change[]): void {
    this.heading(blockLabel(block), summary);
    for (const change of changes) this.change(change);
    for (const table of block.tables.filter(({ changes: records }) => records.length > 0)) {
      this.line(`  ${this.paint('dim', `${recordTypeTitle(table) ?? 'Records'} paired ${describeKey(table)}`)}`);
      const identifying = table.key?.columns ?? table.columns.filter(isCompared).slice(0, IDENTIFYING_VALUES);
      for (const change of table.changes) this.record(table, change, identifying);
    }
  }

  change(change: Change): void {
    const { kind } = change;
    const values = kind.startsWith('block-') ? '' : `: ${this.values(mapPair(change, ({ value }) => value))}`;
    const lines = mapPair(change, ({ place }) => place.line);
    this.entry(
      lines,
      kind.endsWith('-moved'),
      printable(describeChange(change)) + (kind === 'column-moved' ? '' : values),
    );
  }

  private record(table: TableMatch, change: RecordChange, identifying: readonly ColumnMatch[]): void {
    const lines = mapPair(change, (record, side) => table[side].owner.store.line(record));
    const { left, right } = change;
    if (left === undefined || right === undefined) {
      const values = table[left === undefined ? 'right' : 'left'].values(left ?? right ?? 0);
      return this.entry(lines, false, this.paint(left === undefined ? 'green' : 'red', values.map(shown).join(', ')));
    }
    const name = identifying.map((column) => shown(table.right.value(right, column.right ?? 0))).join(', ');
    this.entry(lines, change.isMoved, printable(name) + (change.isMoved ? ' (moved)' : ''));
    for (const column of change.cells) {
      const values = mapPair(change, (record, side) => table[side].value(record, column[side] ?? 0));
      const label =
        isProperties(table) && column.right === 1 ? '' : `${this.paint('cyan', columnTitle(table, column))}: `;
      this.line(`      ${label}${this.values(values)}`);
    }
  }

  private entry({ left, right }: Pair<number>, isMoved: boolean, text: string): void {
    const [colour, sign]: [Colour, string] =
      left === undefined ? ['green', '+'] : right === undefined ? ['red', '-'] : ['yellow', isMoved ? '>' : '~'];
    const lines = left === undefined || right === undefined || left === right ? (left ?? right) : `${left} → ${right}`;
    this.line(`  ${this.paint(colour, `${sign} line ${lines}:`)} ${text}`);
  }

  private values(pair: Pair<string>): string {
    // An accent may be part of its letter or a character of its own, and looks the same both ways.
    const looksSame = pair.left !== pair.right && pair.left?.normalize() === pair.right?.normalize();
    const show = (value: string): string => (looksSame ? shown(value).replace(/\P{ASCII}/gu, escape) : shown(value));
    const { left, right } = mapPair(pair, (value, side) => this.paint(side === 'left' ? 'red' : 'green', show(value)));
    return [left, right].filter((value) => value !== undefined).join(' → ');
  }
}

function escape(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

/** In quotes wherever its edges, or a character that cannot be seen, would otherwise be in doubt. */
function shown(value: string): string {
  if (!/^$|^\s|\s$|[,"→\p{Cc}\p{Cf}]|[^\S ]/u.test(value)) return value;
  return JSON.stringify(value).replace(/\p{Cf}|[^\S ]/gu, escape);
}
