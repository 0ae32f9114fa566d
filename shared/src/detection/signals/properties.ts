// Signals that lines are keys with values, and not a table of two columns.
import type { Line } from '../lines';
import { hasLabelWord, isText, isValue } from './cells';
import { isLabelRow } from './names';
import { hasKeyMark, isNoteText } from './text';

export function isKeyLine(line: Line): boolean {
  return !line.isBlank && (hasKeyMark(line) || (line.span <= 2 && isText(line.kinds[0])));
}

/** Keys that repeat, or that are codes of one sort, make a column. */
export function keysFormColumn(lines: readonly Line[]): boolean {
  const keys = lines.slice(1);
  if (new Set(keys.map((line) => line.first)).size < 0.8 * keys.length) return true;
  const stems = new Set(keys.map((line) => line.first.replace(/\d+/g, '0')));
  return keys.length > 0 && (keys.every((line) => line.kinds[0] === 'code') || (keys.length > 2 && stems.size === 1));
}

/** A name, with nothing but values of one sort below it. */
export function valuesFormColumn([first, ...rest]: readonly Line[]): boolean {
  const count = (test: (line: Line) => boolean): number => rest.filter(test).length;
  const dates = count(({ kinds }) => kinds[1] === 'date');
  const values = count(({ kinds }) => isValue(kinds[1]));
  const present = count(({ kinds }) => isValue(kinds[1]) || isText(kinds[1]));
  const alike = Math.max(dates, values - dates) + count(({ kinds }) => kinds[1] === 'code');
  const isName = couldBeName(first) || (first.kinds[1] === 'year' && rest.length > 2);
  return isName && values > 0 && alike >= 0.75 * present;
}

/** `rest` follows the pairs without a gap, and starts with the names of more than two columns. */
export function leadUpToTable([names, record]: readonly Line[]): boolean {
  return record !== undefined && names.span > 2 && isLabelRow(names) && record.count === names.count;
}

/** The first value could not be a column's name, or the values are of several sorts. */
export function valuesAreUnalike(lines: readonly Line[]): boolean {
  return !couldBeName(lines[0]) || lines.some((line) => isValue(line.kinds[1]));
}

/** The line's value is a word or phrase, and no remark, path, file name or address. */
function couldBeName({ kinds, cells }: Line): boolean {
  return kinds[1] === 'word' && !isNoteText(cells[1]) && !/^[/\\]|:[/\\]|@|\w\.(?:[a-z]{3}|gz)$/.test(cells[1]);
}

/** Keys such as `RunName` or `max_depth`. */
export function keysAreSettings(lines: readonly Line[]): boolean {
  const settings = lines
    .slice(1)
    .filter((line) => /^\p{L}+(?:\p{Ll}\d*\p{Lu}|[_-]\p{L})[\p{L}\d_-]*$/u.test(line.first.slice(0, 80)));
  return settings.length > (lines.length - 1) / 2;
}

/** A common name for a column above numbers, of which one may be mistyped. */
export function headsNumbers([first, ...rest]: readonly Line[]): boolean {
  const numbered = rest.filter(({ span, kinds }) => span === 2 && kinds[1] === 'number');
  const isName =
    first.span === 2 && isLabelRow(first) && hasLabelWord(first.cells[1]) && /^[\p{L}_ ]+$/u.test(first.cells[1]);
  return isName && numbered.length >= Math.max(3, rest.length - 1) && !rest.some(hasKeyMark);
}
