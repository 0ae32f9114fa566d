// A result in the formats of text.
import { displayWidth } from '../alignment/display-width';
import { tableRenderer, type Format, type RenderOptions } from '../formats/render';
import type { SqlValue } from './column-types';

const WIDEST_PADDED = 60;

/** The text of a result, piece by piece. */
export function* resultText(
  format: Format,
  columns: readonly string[],
  rows: Iterable<SqlValue[]>,
  options?: RenderOptions,
): Generator<string> {
  if (format === 'json' || format === 'jsonl') return yield* jsonText(columns, rows, format === 'json');
  const renderer = tableRenderer(format, { columns: columns.map((name) => ({ name, notes: [] })) }, options);
  yield renderer.start();
  for (const row of rows) yield renderer.record(row.map((value) => (value === null ? null : String(value))));
  yield renderer.end();
}

/**
 * A table for the eye, with numbers on the right. The first rows set the widths, so that it starts at once.
 * @param show Makes a text safe for one line.
 */
export function* alignedText(
  columns: readonly string[],
  rows: Iterable<SqlValue[]>,
  show: (text: string) => string,
): Generator<string> {
  const rest = rows[Symbol.iterator]();
  const first: SqlValue[][] = [];
  for (let next; first.length < 1000 && !(next = rest.next()).done;) first.push(next.value);
  const layouts = columns.map((name, at) => {
    const values = first.map((row) => row[at]).filter((value) => value !== null);
    const isNumeric = values.length > 0 && values.every((value) => typeof value !== 'string');
    const decimals = isNumeric ? Math.max(...values.map(decimalsOf)) : 0;
    const text = (value: SqlValue): string =>
      typeof value === 'number' && decimals <= 4 && decimalsOf(value) < decimals
        ? value.toFixed(decimals)
        : show(String(value ?? ''));
    const widest = Math.max(...[name, ...values].map((value) => displayWidth(text(value))));
    return { isNumeric, text, width: Math.min(widest, WIDEST_PADDED) };
  });
  const line = (row: readonly SqlValue[]): string => {
    const cells = layouts.map(({ isNumeric, text, width }, at) => {
      const cell = text(row[at]);
      const padding = ' '.repeat(Math.max(0, width - displayWidth(cell)));
      return isNumeric ? padding + cell : cell + padding;
    });
    return `${cells.join('  ').trimEnd()}\n`;
  };
  yield line(columns) + line(layouts.map(({ width }) => '-'.repeat(width)));
  yield* first.map(line);
  for (let next; !(next = rest.next()).done;) yield line(next.value);
}

function decimalsOf(value: SqlValue): number {
  const text = String(value);
  return text.includes('e') ? Infinity : (text.split('.')[1] ?? '').length;
}

/** JSON has no word for infinity, but has numbers that are read as it. */
function jsonOf(value: SqlValue): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value).replace('Infinity', '9e999');
}

function* jsonText(columns: readonly string[], rows: Iterable<SqlValue[]>, isList: boolean): Generator<string> {
  const keys = columns.map((name) => `${JSON.stringify(name)}:`);
  let count = 0;
  for (const row of rows) {
    const members = row.map((value, at) => keys[at] + jsonOf(value));
    yield isList ? `${count++ > 0 ? ',' : '['}\n  {${members.join()}}` : `{${members.join()}}\n`;
  }
  if (isList) yield count > 0 ? '\n]\n' : '[]\n';
}
