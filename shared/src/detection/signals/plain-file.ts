// Signals that a file is one table and nothing else, from its first line on.
import type { Line, LineReader } from '../lines';
import { isText, isValue } from './cells';
import { isLabelRow } from './names';
import { commentMark, hasKeyMark, isNoteText, isSectionMark } from './text';

/** Two columns, or one, are as often the long preamble of another table, so the search goes further there. */
const SEARCHED = { wide: 14, narrow: 64 };

function linesFrom(reader: LineReader, first: Line): Line[] {
  const lines = reader.run(first, first.count > 2 ? SEARCHED.wide : SEARCHED.narrow);
  const isLast = reader.input.atEnd(lines[lines.length - 1].record.next);
  return isLast ? lines.slice(0, lines.findLastIndex(({ isBlank }) => !isBlank) + 1) : lines;
}

/** A full line, and below it nothing but lines of its width, but for one fault. */
export function startsRectangle(reader: LineReader, first: Line): boolean {
  const isFull = first.count > 1 && first.span === first.count && !first.cells.includes('', 1);
  const isOneText = first.cells.every((cell) => cell === first.first) && !isValue(first.kinds[0]);
  if (!isFull || isOneText || hasKeyMark(first) || commentMark(first) !== undefined) return false;
  const lines = linesFrom(reader, first);
  const odd = lines.filter(({ count }) => count !== first.count);
  if (
    lines.some(({ isBlank }) => isBlank) ||
    odd.length > (lines.length > 3 || (isLabelRow(first) && !odd.some(isLabelRow)) ? 1 : 0)
  )
    return false;
  if (first.count > 2) return true;
  // Keys that run into a series of values have its width by chance.
  const series = lines.findIndex(({ kinds }) => isValue(kinds[0]));
  const isSeries =
    series > 1 && lines.length > series + 1 && lines.slice(series).every(({ kinds }) => !isText(kinds[0]));
  return !isSeries && !lines.some(hasKeyMark) && !odd.some(isSectionMark);
}

/** Lines without delimiters, but for a stray one, that are no remarks or settings and lead up to no table. */
export function startsList(reader: LineReader, first: Line): boolean {
  if (first.count > 1 || commentMark(first) !== undefined) return false;
  const all = linesFrom(reader, first);
  const lines = all.filter(({ isBlank }) => !isBlank);
  const split = lines.filter(({ count }) => count > 1);
  const holdsTable = lines.some(
    (line, at) =>
      line.count > 1 && line.count === lines[at + 1]?.count && (isLabelRow(line) || split.length > lines.length / 10),
  );
  const isRemark = ({ text }: Line): boolean => isNoteText(text) || text.includes('=');
  const remarks = lines.filter(isRemark).length;
  // Paragraphs are the mark of a preamble, but a list may have empty values.
  const areRemarks =
    lines.length < all.length
      ? remarks > 0 || first.text.length > 40 || /[\^~]/.test(first.text)
      : isRemark(first) && remarks > lines.length / 2;
  return split.length <= lines.length / 4 && !holdsTable && !areRemarks && !lines.some(isSectionMark);
}
