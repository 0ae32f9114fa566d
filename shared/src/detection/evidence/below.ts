// What lies below a line, as far as it bears on that line being names, a record or a key.
import type { Line, LineReader } from '../lines';
import { hasLabelWord, isValue } from '../signals/cells';
import { contrast, likenessOf } from '../signals/columns';
import { isAxis, isCaption, isLabelRow } from '../signals/names';
import * as pairs from '../signals/properties';
import { commentMark, hasKeyMark, hasValues, isRule, isSectionMark } from '../signals/text';
import { noteAgainst, noteColumns, noteNeighbours } from './comparisons';
import type { Sheet } from './sheet';
import { noteCells, noteOutline, outlineOf } from './traits';

const MOST_SEARCHED = 40;
const MOST_SPLIT = 14;
const MOST_NAME_ROWS = 8;

export interface Below {
  /** All lines that were looked at, in the dialect of the line above them. */
  readonly lines: readonly Line[];
  /** Those that have several cells, up to a section mark. */
  readonly split: readonly Line[];
  /** A rough guess at the records that the line would be the names of. */
  readonly records: readonly Line[];
  /** Whether the text ends with `lines`. */
  readonly isLast: boolean;
}

export function lookBelow(reader: LineReader, top: Line): Below {
  const split: Line[] = [];
  const lines = reader.run(reader.after(top), MOST_SEARCHED, (line, above) => {
    if (split.length >= MOST_SPLIT || (above.length > 0 && isSectionMark(above[above.length - 1]))) return false;
    const isRemark = line.count !== top.count && commentMark(line) !== undefined;
    if (line.filled > 1 && !isRemark && !isSectionMark(line) && !isRule(line)) split.push(line);
    return true;
  });
  const isLast = reader.input.atEnd((lines.at(-1) ?? top).record.next);
  return { lines, split, records: guessRecords(split), isLast };
}

/** From the first line of values below any further names, up to where something else seems to begin. */
function guessRecords(split: readonly Line[]): Line[] {
  const found = split.slice(0, MOST_NAME_ROWS).findIndex(holdsData);
  const first =
    found > 0 && split.slice(0, found + 1).every((line, at) => at < 2 || isNear(split[at - 1], line)) ? found : 0;
  const end = split.findIndex((line, at) => {
    if (at <= first) return false;
    const above = split[at - 1];
    const isApart = above.record.next !== line.record.start;
    const isLabelled = isLabelRow(line) && (isApart || holdsData(above)) && !holdsNoDataBelow(split, at, isApart);
    return isLabelled || (isApart && line.count !== above.count);
  });
  return split.slice(first, end < 0 ? undefined : end);
}

const holdsData = ({ kinds }: Line): boolean => kinds.includes('number') || kinds.includes('date');
const isNear = (upper: Line, lower: Line): boolean =>
  upper.record.next === lower.record.start || upper.count === lower.count;

/** A line of text among records of the same width may be one of them. */
function holdsNoDataBelow(split: readonly Line[], at: number, isApart: boolean): boolean {
  return !isApart && split[at].count === split[at - 1].count && split[at].filled < split[at - 1].filled;
}

export function noteBelow(sheet: Sheet, top: Line, below: Below): void {
  const { lines, split, records } = below;
  const [first, second, third] = split as readonly (Line | undefined)[];
  const next = lines.find(({ isBlank }) => !isBlank);
  const likeness = likenessOf(records);
  noteOutline(sheet.about('the next filled line'), next && outlineOf(next));
  sheet.flag('section mark', next && isSectionMark(next));
  sheet.flag('rule', next && isRule(next));
  sheet.count('blank lines before it', next ? lines.indexOf(next) : 0);
  noteOutline(sheet.about('the first split line below'), first && outlineOf(first));
  noteCells(sheet, first);
  noteGapBefore(sheet, lines, first);
  sheet.flag('has the line as its caption', first && isCaption(top, first));
  noteOutline(sheet.about('the second split line below'), second && outlineOf(second));
  noteGapBefore(sheet, lines, second);
  noteNeighbours(sheet.about('the line and the first below'), top, first);
  noteNeighbours(sheet.about('the line and the second below'), top, second);
  noteNeighbours(sheet.about('the first and second below'), first, second);
  noteNeighbours(sheet.about('the second and third below'), second, third);
  noteColumns(sheet.about('the records below'), likeness);
  sheet.count('records', records.length);
  sheet.count('split lines before them', records.length > 0 ? split.indexOf(records[0]) : 0);
  noteGapBefore(sheet, lines, records[0]);
  sheet.share('of the usual width', records.filter(({ count }) => count === likeness.count).length, records.length);
  sheet.share('using all fields', records.filter(({ span }) => span === likeness.span).length, records.length);
  sheet.share('distinct first cells', new Set(records.map((line) => line.first)).size, records.length);
  sheet.share('empty first cells', records.filter((line) => line.first === '').length, records.length);
  noteAgainst(sheet.about('the line against the records below'), top, likeness);
  sheet.share('cells that recur in their column', countRecurring(top, records), top.filled);
  sheet.flag('axis of a matrix', isAxis(top, records));
  noteAgainst(sheet.about('the first below against the records'), first, likeness);
  sheet.share('cells that recur in their column', first ? countRecurring(first, records) : 0, first?.filled ?? 0);
  noteParagraph(sheet.about('the paragraph'), top, below);
  noteNextNames(sheet.about('the next names'), top, below);
}

function noteGapBefore(sheet: Sheet, lines: readonly Line[], line: Line | undefined): void {
  const above = lines.slice(0, line ? lines.indexOf(line) : 0);
  sheet.count('blank lines before', above.filter(({ isBlank }) => isBlank).length);
  sheet.count('one-cell lines before', above.filter(({ filled }) => filled === 1).length);
}

function countRecurring(line: Line, records: readonly Line[]): number {
  const recurs = (cell: string, at: number): boolean =>
    cell !== '' && records.some((record) => record !== line && record.cells[at] === cell);
  return line.cells.slice(0, 20).filter(recurs).length;
}

/** The line, and those of the lines below it that follow without a gap. */
export function paragraphOf(top: Line, below: readonly Line[]): Line[] {
  const end = below.findIndex((line) => line.isBlank || isSectionMark(line));
  return [top, ...below.slice(0, end < 0 ? undefined : end)];
}

function noteParagraph(sheet: Sheet, top: Line, { lines, isLast }: Below): void {
  const paragraph = paragraphOf(top, lines);
  const leading = (test: (line: Line) => boolean): Line[] => {
    const stop = paragraph.findIndex((line) => !test(line));
    return stop < 0 ? paragraph : paragraph.slice(0, stop);
  };
  const rest = paragraph.slice(1);
  const shareOf = (name: string, test: (line: Line) => boolean): void =>
    sheet.share(name, rest.filter(test).length, rest.length);
  sheet.count('lines', Math.min(paragraph.length, MOST_SPLIT));
  sheet.flag('ends the text', isLast && lines.slice(rest.length).every(({ isBlank }) => isBlank));
  sheet.count('lines of the same width', leading(({ count }) => count === top.count).length);
  sheet.count('lines using the same fields', leading(({ span }) => span === top.span).length);
  sheet.count('widths', new Set(paragraph.map(({ count }) => count)).size);
  sheet.count('numbers of fields in use', new Set(paragraph.map(({ span }) => span)).size);
  shareOf('same width', ({ count }) => count === top.count);
  shareOf('no wider', ({ span }) => span <= top.span);
  shareOf('one cell', ({ filled }) => filled === 1);
  shareOf('two cells', ({ filled }) => filled === 2);
  shareOf('key marks', hasKeyMark);
  shareOf('comments', (line) => commentMark(line) !== undefined);
  shareOf('a value first', ({ kinds }) => isValue(kinds[0]));
  shareOf('the same first pattern', ({ patterns }) => patterns[0] === top.patterns[0]);
  shareOf('the same first cell', (line) => line.first === top.first);
  shareOf('first pattern of the second line', ({ patterns }) => patterns[0] === rest[0].patterns[0]);
  const keyed = leading((line) => line === top || pairs.isKeyLine(line));
  const values = keyed.slice(1);
  sheet.count('lines that could be keys', keyed.length);
  sheet.share('patterns of their values', new Set(values.map(({ patterns }) => patterns[1])).size, values.length);
  sheet.share('their values that are numbers', values.filter(({ kinds }) => isValue(kinds[1])).length, values.length);
  sheet.share(
    'their keys that are common labels',
    values.filter((line) => hasLabelWord(line.first)).length,
    values.length,
  );
  sheet.count('their values that are no numbers', values.filter(({ kinds }) => !isValue(kinds[1])).length);
  sheet.count('their values that are words', values.filter(({ kinds }) => kinds[1] === 'word').length);
  sheet.count('sorts of their values', new Set(values.map(({ kinds }) => kinds[1])).size);
  sheet.share('keys of several words', values.filter((line) => line.first.includes(' ')).length, values.length);
  sheet.flag('keys form a column', pairs.keysFormColumn(keyed));
  sheet.flag('values form a column', pairs.valuesFormColumn(keyed));
  sheet.flag('values are unalike', top.span > 1 && pairs.valuesAreUnalike(keyed));
  sheet.flag('keys are settings', pairs.keysAreSettings(keyed));
  sheet.flag('keys lead up to a table', pairs.leadUpToTable(paragraph.slice(keyed.length)));
  sheet.flag('keys lead up to values', isValue(paragraph[keyed.length]?.kinds[0]));
}

/** The first line below that stands out from the one after it as names do. */
function noteNextNames(sheet: Sheet, top: Line, { lines, split }: Below): void {
  const at = split.findIndex((line, place) => {
    const lower = split[place + 1] as Line | undefined;
    if (!lower || !isLabelRow(line) || !hasValues(lower) || line.span < lower.span) return false;
    return contrast(line, likenessOf([lower]).columns).labels > 0;
  });
  const names = split[at] as Line | undefined;
  sheet.count('split lines up to them', at + 1);
  noteGapBefore(sheet, lines, names);
  sheet.difference('more fields', names && names.count - top.count);
  sheet.difference('more filled cells', names && names.filled - top.filled);
  sheet.share('filled', names?.filled ?? 0, names?.span ?? 0);
}
