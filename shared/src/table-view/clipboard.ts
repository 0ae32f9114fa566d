// Ranges as spreadsheets put them on the clipboard: tabs between the cells, and quotes where they are needed.
import { Refusal } from '../editing/refusal';
import { escapeFormula } from '../formats/formulas';
import type { Pacing } from './source';
import type { View } from './view';
import type { Area } from './types';

const MOST_COPIED_CHARACTERS = 2 ** 25;
/** A spreadsheet leaves a cell like `"a" b` or `5" nail` bare, so only a quote that closes at the cell's end counts. */
const CLOSING_QUOTE = /"+/g;

export class Clipboard {
  /** What was copied last, so that pasting it here does not bring the apostrophes that guard formulas. */
  private last: { readonly text: string; readonly rows: string[][] } | undefined;

  async copy(view: View, { rows, columns }: Area, names: readonly string[] | undefined, pace: Pacing): Promise<string> {
    const copied: string[][] = [];
    let size = 0;
    for (const [row, { values }] of view.visit(rows)) {
      const cells = (copied[row - rows[0]] = columns.map((column) => values[column] ?? ''));
      size += cells.reduce((sum, cell) => sum + cell.length + 1, 0);
      if (size > MOST_COPIED_CHARACTERS) throw new Refusal('This is too much for the clipboard. Select fewer cells.');
      if (pace.isDue) await pace.pause();
    }
    if (names) copied.unshift([...names]);
    const text = copied.map((cells) => cells.map((cell) => quoted(escapeFormula(cell))).join('\t')).join('\n');
    this.last = { text: text.replaceAll('\r\n', '\n'), rows: copied };
    return text;
  }

  read(text: string): string[][] {
    return text.replaceAll('\r\n', '\n') === this.last?.text ? this.last.rows : splitRange(text);
  }
}

function quoted(value: string): string {
  return /["\t\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

function splitRange(text: string): string[][] {
  const rows: string[][] = [[]];
  const separator = /\t|\r\n?|\n|$/g;
  for (let at = 0; ;) {
    const closed = text[at] === '"' ? quotedEnd(text, at) : undefined;
    separator.lastIndex = closed ?? at;
    const { index, 0: found } = separator.exec(text) as RegExpExecArray;
    rows[rows.length - 1].push(closed ? text.slice(at + 1, closed - 1).replaceAll('""', '"') : text.slice(at, index));
    at = index + found.length;
    if (found === '\t') continue;
    if (at >= text.length) return rows;
    rows.push([]);
  }
}

function quotedEnd(text: string, start: number): number | undefined {
  CLOSING_QUOTE.lastIndex = start + 1;
  for (let run; (run = CLOSING_QUOTE.exec(text));) {
    const end = run.index + run[0].length;
    if (run[0].length % 2 === 1) return /^[\t\r\n]?$/.test(text.charAt(end)) ? end : undefined;
  }
  return undefined;
}
