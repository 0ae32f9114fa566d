// Reads labelled folders: each file has an `.expected.json` beside it, with its tables as ranges of lines.
import { readFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { LineReader, type Line } from '../src/detection/lines';
import { isValue } from '../src/detection/signals/cells';
import { isSpacedLikeProse } from '../src/detection/signals/text';
import { decodeBytes } from '../src/files/read-text';
import { Input } from '../src/syntax/input';
import { resolveLimits } from '../src/syntax/limits';
import type { Label, LabelledRow, LabelledText } from './labelled';

export interface ExpectedTable {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly delimiter: string;
  /** Null where it has no names, and absent where the labels do not tell. */
  readonly headerLine?: number | null;
  readonly headerRows?: readonly number[];
  readonly columns?: number;
  readonly kind?: string;
  readonly ambiguous?: unknown;
}

export interface CorpusFile extends LabelledText {
  /** The name of the folder that was given, and the file's path in it. */
  readonly set: string;
  readonly name: string;
  readonly folder: string;
  readonly tables: readonly ExpectedTable[];
  readonly hasFaults: boolean;
  readonly rows: readonly LabelledRow[];
}

export function readCorpus(root: string): CorpusFile[] {
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.expected.json'),
  );
  return names.sort().map((name) => {
    const expected: { file: string; tables: ExpectedTable[]; hasFaults?: unknown } = JSON.parse(
      readFileSync(join(root, name), 'utf8'),
    );
    const path = join(root, dirname(name), expected.file);
    const text = decodeBytes(readFileSync(path))
      .text.replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n');
    const { tables } = expected;
    const place = { set: basename(root), name: relative(root, path), folder: dirname(path) };
    return { ...place, text, tables, hasFaults: Boolean(expected.hasFaults), ...labelLines(text, tables) };
  });
}

/** One line without names is a table to some labellers, and a line of its own to others. */
export function isTable({ kind, headerLine, firstLine, lastLine }: ExpectedTable): boolean {
  return kind !== 'properties' && !(headerLine === null && firstLine === lastLine);
}

function labelLines(text: string, tables: readonly ExpectedTable[]): { labels: Label[]; rows: LabelledRow[] } {
  const input = new Input(resolveLimits());
  input.setWindow(text, 0, true);
  const reader = new LineReader(input, {});
  const labels: Label[] = [];
  const rows: LabelledRow[] = [];
  const heads = new Map<ExpectedTable, number>();
  for (let position = 0; ;) {
    const number = labels.length + 1;
    const near = tables.find(({ lastLine }) => lastLine >= number) ?? tables.at(-1);
    const line = reader.at(position, reader.dialect(near?.delimiter || ','));
    if (!line) return { labels, rows };
    const range = near && near.firstLine <= number && number <= near.lastLine ? near : undefined;
    if (range && !heads.has(range)) heads.set(range, lastNamesLine(reader, line, range));
    const label =
      range && isTable(range) ? labelInside(line, number, range, heads.get(range) ?? 0) : labelOutside(line, range);
    const isRaw = !range && !line.isBlank && !line.text.includes('"') && (line.count === 1 || isSpacedLikeProse(line));
    const cells = line.record.values.slice(0, label.table && label.role !== 'heading' ? undefined : line.span);
    rows.push({ ...label, isRaw, cells: line.isBlank ? [] : isRaw ? [line.text] : cells });
    for (let more = 0; more <= line.record.breaks; more++) labels.push(label);
    position = line.record.next;
    reader.forgetOldLines();
  }
}

function labelOutside(line: Line, range: ExpectedTable | undefined): Label {
  if (line.isBlank) return { role: 'blank' };
  if (range?.kind === 'properties' && line.span > 1)
    return { role: 'key-value', isAmbiguous: Boolean(range.ambiguous) };
  if (range) return { role: line.count > 1 ? 'key-value' : 'note', orRole: line.count > 1 ? 'note' : 'key-value' };
  return new Set(line.cells.filter(Boolean)).size > 1 ? { role: 'note', orRole: 'key-value' } : { role: 'note' };
}

function labelInside(line: Line, number: number, table: ExpectedTable, lastNames: number): Label {
  const common = { table, isAmbiguous: Boolean(table.ambiguous) };
  if (line.isBlank) return { role: 'blank', ...common };
  const isGuessed = table.headerLine === undefined;
  if (number <= lastNames) {
    const isDoubtful = isGuessed && line.first !== '' && line.kinds.includes('number');
    return { role: 'names', orRole: isDoubtful ? 'record' : undefined, ...common };
  }
  if (line.span === 1 && table.columns !== 1 && !isValue(line.kinds[0])) return { role: 'heading', ...common };
  const mayBeNames = isGuessed && number <= lastNames + 2 && (line.first === '' || !line.kinds.some(isValue));
  return { role: 'record', orRole: mayBeNames ? 'names' : undefined, ...common };
}

/** Where the labels give only a range, the names are taken to end above its first line of numbers. */
function lastNamesLine(
  reader: LineReader,
  first: Line,
  { firstLine, lastLine, headerLine, headerRows }: ExpectedTable,
): number {
  if (headerLine !== undefined) return headerRows?.at(-1) ?? headerLine ?? 0;
  let [number, last] = [firstLine, firstLine];
  for (const line of reader.run(first, 16)) {
    const numbers = line.kinds.filter((kind, at) => at > 0 && (kind === 'number' || kind === 'date')).length;
    const isData =
      numbers > 0 &&
      (line.first !== '' || numbers >= line.filled / 2 + 1) &&
      numbers >= line.kinds.filter((kind) => kind === 'year').length;
    if (number > lastLine) break;
    if (line !== first && (isData || line.kinds[0] === 'date')) return last;
    if (line.span > 1) last = number;
    number += 1 + line.record.breaks;
  }
  return firstLine;
}
