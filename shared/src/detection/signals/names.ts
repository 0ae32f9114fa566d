// Signals that a line names columns.
import type { Line } from '../lines';
import { isText } from './cells';
import { commentMark, hasKeyMark, hasValues } from './text';

/** Nothing but labels, taken by itself. */
export function isLabelRow(line: Line): boolean {
  const labels = line.kinds.filter(isText).length;
  return line.filled >= 2 && labels >= line.filled / 2 && !hasValues(line) && !hasKeyMark(line);
}

export function hasDistinctLabels(line: Line): boolean {
  return new Set(line.cells.filter((cell) => cell !== '')).size >= Math.max(2, 0.9 * line.filled);
}

/** The row above a matrix: an empty corner, or rising whole numbers above fractions or lettered rows. */
export function isAxis(line: Line, records: readonly Line[]): boolean {
  const labelled = records.filter((record) => record.first !== '').length;
  const steps = line.cells.slice(1).map(Number);
  const rises = steps.length >= 2 && steps.every((step, at) => at === 0 || step > steps[at - 1]);
  if (line.kinds[0] === 'filler' && rises) return true;
  if (line.first === '') return labelled > 0 && (rises || labelled === records.length);
  const hasFractions = records.length > 0 && records.every((record) => /\d[.,]\d/.test(record.cells[1] ?? ''));
  const isLettered =
    line.first.length > 2 && steps[0] === 1 && records.every((record) => /^\p{Lu}$/u.test(record.first));
  return (
    rises && steps.length >= 3 && steps.every(Number.isInteger) && isText(line.kinds[0]) && (hasFractions || isLettered)
  );
}

/** One or two cells of text, padded, above a full row of names: a title, and not the groups of those names. */
export function isCaption(line: Line, below: Line): boolean {
  return line.span <= 2 && line.first !== '' && below.first !== '' && below.filled >= line.filled + 2;
}

/**
 * How many characters before the first name are a comment mark, if any are.
 * @param isAtTop No other comment stands above, so `#` may well be short for "number".
 */
export function commentBeforeNames(line: Line, records: readonly Line[], isAtTop: boolean): number | undefined {
  const mark = commentMark(line);
  // Where another name starts with the mark, it is part of them.
  if (mark === undefined || line.cells.slice(1).some((cell) => cell.startsWith(mark))) return undefined;
  const holdsCounts = records.every((record) => /^\d*$/.test(record.first));
  const isNumberOf = /^#\.? ?(?:of|de|di|der|des|von|van|av|af|d')\s?(?<=[ '])\p{L}/iu.test(line.first);
  if (isNumberOf || (isAtTop && holdsCounts && /^# ?[\p{L} ]{2,}[^s\Wiu]s$/u.test(line.first))) return undefined;
  return /^(?:#+|\/\/) */.exec(line.text)?.[0].length;
}
