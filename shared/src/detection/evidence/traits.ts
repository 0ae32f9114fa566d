// What one line is like, taken by itself.
import type { Line } from '../lines';
import { hasLabelWord, isText, isUnit, isValue, type CellKind } from '../signals/cells';
import { MOST_COMPARED_COLUMNS } from '../signals/columns';
import { isLabelRow } from '../signals/names';
import { isTag } from '../signals/tags';
import * as text from '../signals/text';
import type { Sheet } from './sheet';

const KIND_LEVELS: Record<CellKind, number> = { empty: 0, filler: 1, word: 2, code: 3, year: 4, date: 5, number: 6 };

/** Plain data, so that a checkpoint can hold that of the line above. */
export interface Outline {
  readonly count: number;
  readonly span: number;
  readonly filled: number;
  /** The empty cells before the first that is filled. */
  readonly indent: number;
  readonly values: number;
  readonly firstKind: number;
  readonly firstLength: number;
  readonly hasKeyMark: boolean;
  readonly isComment: boolean;
  readonly isNote: boolean;
  readonly isLabelRow: boolean;
  readonly isTagged: boolean;
  readonly startsWithSign: boolean;
}

export const NO_OUTLINE: Outline = {
  ...{ count: 0, span: 0, filled: 0, indent: 0, values: 0, firstKind: 0, firstLength: 0 },
  ...{ hasKeyMark: false, isComment: false, isNote: false, isLabelRow: false, isTagged: false, startsWithSign: false },
};

export function outlineOf(line: Line): Outline {
  const { count, span, filled, cells, kinds } = line;
  const indent = Math.max(0, cells.findIndex(Boolean));
  const lead = cells[indent] ?? '';
  return {
    count,
    span,
    filled,
    indent,
    values: kinds.reduce((sum, kind) => sum + Number(isValue(kind)), 0),
    firstKind: KIND_LEVELS[kinds[indent] ?? 'empty'],
    firstLength: Math.min(lead.length, 200),
    hasKeyMark: text.hasKeyMark(line),
    isComment: text.commentMark(line) !== undefined,
    isNote: text.isNoteText(lead),
    isLabelRow: isLabelRow(line),
    isTagged: isTag(line.first),
    startsWithSign: /^[^\p{L}\p{N}(+-]/u.test(lead),
  };
}

export function noteOutline(sheet: Sheet, outline = NO_OUTLINE): void {
  sheet.count('fields', outline.count);
  sheet.count('fields in use', outline.span);
  sheet.count('filled cells', outline.filled);
  sheet.count('empty cells in front', outline.indent);
  sheet.count('empty cells behind', outline.count - outline.span);
  sheet.share('filled', outline.filled, outline.span);
  sheet.share('values', outline.values, outline.filled);
  sheet.level('sort of the first cell', outline.firstKind);
  sheet.count('length of the first cell', outline.firstLength);
  sheet.flag('key mark', outline.hasKeyMark);
  sheet.flag('comment mark', outline.isComment);
  sheet.flag('reads like a note', outline.isNote);
  sheet.flag('labels only', outline.isLabelRow);
  sheet.flag('tag', outline.isTagged);
  sheet.flag('starts with a sign', outline.startsWithSign);
}

/** What the cells hold. Without a line, all is 0. */
export function noteCells(sheet: Sheet, line: Line | undefined): void {
  const tally = { cells: 0, years: 0, dates: 0, fractions: 0, codes: 0, fillers: 0, units: 0, repeats: 0 };
  const words = { labels: 0, withUnits: 0, joined: 0, capitals: 0, keyed: 0, longest: 0, length: 0 };
  const distinct = new Set<string>();
  for (let at = 0; line && at < Math.min(line.cells.length, MOST_COMPARED_COLUMNS); at++) {
    const [cell, kind] = [line.cells[at], line.kinds[at]];
    if (kind === 'empty') continue;
    tally.cells++;
    distinct.add(cell);
    words.length += cell.length;
    words.longest = Math.max(words.longest, cell.length);
    if (cell === line.cells[at - 1]) tally.repeats++;
    if (kind === 'year') tally.years++;
    else if (kind === 'date') tally.dates++;
    else if (kind === 'number') tally.fractions += Number(/[.,]\d*[1-9]/.test(cell));
    else if (kind === 'code') tally.codes++;
    else if (kind === 'filler') tally.fillers++;
    if (isValue(kind)) continue;
    if (isUnit(cell)) tally.units++;
    if (!isText(kind)) continue;
    if (hasLabelWord(cell)) words.labels++;
    if (/[\])]$|\w\/\w{1,4}$/.test(cell)) words.withUnits++;
    if (/[a-z][A-Z]|[a-zA-Z][_.][a-zA-Z]/.test(cell)) words.joined++;
    if (/^\p{Lu}/u.test(cell)) words.capitals++;
    if (/\D[:=：](?!\/)/.test(cell)) words.keyed++;
  }
  const { cells } = tally;
  sheet.share('years', tally.years, cells);
  sheet.share('dates', tally.dates, cells);
  sheet.share('fractions', tally.fractions, cells);
  sheet.share('codes', tally.codes, cells);
  sheet.share('placeholders', tally.fillers, cells);
  sheet.share('units', tally.units, cells);
  sheet.share('cells that repeat their neighbour', tally.repeats, cells);
  sheet.share('distinct cells', distinct.size, cells);
  sheet.share('quoted cells', line?.record.qualified ?? 0, line?.filled ?? 0);
  sheet.share('common labels', words.labels, cells);
  sheet.share('labels with units', words.withUnits, cells);
  sheet.share('joined words', words.joined, cells);
  sheet.share('capitalised cells', words.capitals, cells);
  sheet.share('cells with a key inside', words.keyed, cells);
  sheet.count('longest cell', words.longest);
  sheet.count('mean length of a cell', Math.round(words.length / Math.max(1, cells)));
  sheet.level('sort of the second cell', KIND_LEVELS[line?.kinds[1] ?? 'empty']);
  sheet.level('sort of the last cell', KIND_LEVELS[line?.kinds.at(-1) ?? 'empty']);
}

/** How the line is worded and written. */
export function noteWording(sheet: Sheet, line: Line): void {
  const lead = line.cells.find(Boolean) ?? '';
  const last = line.cells.at(-1) ?? '';
  sheet.count('words in the first cell', text.wordCount(lead));
  sheet.count('words in the last cell', text.wordCount(last));
  sheet.count('numbers among the words', lead.slice(0, 200).match(/(?:^|\s)[-+]?\d[\d.:/-]*(?=\s|$)/g)?.length ?? 0);
  sheet.flag('first cell in capitals', lead.length > 1 && lead === lead.toUpperCase() && /\p{Lu}/u.test(lead));
  sheet.flag('first cell starts small', /^\p{Ll}/u.test(lead));
  sheet.flag('first cell is a common label', hasLabelWord(lead));
  sheet.flag('last cell is a common label', hasLabelWord(last) && !/\d/.test(last));
  sheet.flag('last cell is a path or address', /^[/\\]|:[/\\]|@|\w\.[a-z]{2,4}$/.test(last));
  sheet.flag('first cell is indented', /^\s/.test(line.record.values[0]));
  sheet.flag('last cell reads like a note', text.isNoteText(last));
  sheet.flag('ends like a sentence', /[.。!]["”)]?$/.test(last));
  sheet.flag('spaced like prose', text.isSpacedLikeProse(line));
  sheet.flag('keys inside cells', text.hasInlineKeys(line));
  sheet.flag('one text throughout', line.filled > 1 && line.cells.every((cell) => cell === '' || cell === lead));
  sheet.flag('rule', text.isRule(line));
  sheet.flag('broken quote', line.record.isBroken);
  sheet.flag('several lines', line.record.breaks > 0);
  sheet.flag('split at commas', line.dialect.delimiter === ',');
  sheet.count('cells that rise evenly', countEvenSteps(line));
}

/** The longest stretch of numbers that rise or fall by one step, as those above a matrix do. */
function countEvenSteps({ cells, kinds }: Line): number {
  let [longest, length, last, step] = [0, 0, NaN, NaN];
  for (let at = 0; at < Math.min(cells.length, MOST_COMPARED_COLUMNS); at++) {
    if (kinds[at] === 'empty') continue;
    const value = kinds[at] === 'number' || kinds[at] === 'year' ? Number(cells[at]) : NaN;
    length = value - last === step && step !== 0 ? length + 1 : 0;
    [longest, last, step] = [Math.max(longest, length), value, value - last];
  }
  return longest;
}
