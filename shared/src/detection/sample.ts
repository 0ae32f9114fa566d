import { SAMPLE_RECORDS, mostFrequent } from '../layout/peek';
import type { Line, LineReader } from './lines';
import { columnKinds, contrast } from './signals/columns';
import { hasDistinctLabels, isLabelRow } from './signals/names';
import {
  commentMark,
  hasKeyMark,
  hasValues,
  isNoteText,
  isRule,
  isSectionMark,
  isSpacedLikeProse,
} from './signals/text';

const MOST_LINES = 3 * SAMPLE_RECORDS;

/**
 * The lines below `top` that would be its records, or further rows of its names. It is a rough guess, made
 * before the table is known: it passes over what has one cell, and stops where something else seems to begin.
 */
export function linesBelow(reader: LineReader, top: Line): Line[] {
  const found: Line[] = [];
  let gap: Line[] = [];
  reader.run(reader.after(top), MOST_LINES, (line) => {
    if (found.length >= SAMPLE_RECORDS || isSectionMark(line) || gap.length > 8) return false;
    const isRemark =
      line.count !== top.count &&
      (commentMark(line) !== undefined || (isSpacedLikeProse(line) && isNoteText(line.text)));
    if (line.isBlank || line.span <= 1 || isRule(line) || isRemark) gap.push(line);
    else if (beginsSomethingElse(reader, line, top, found, gap)) return false;
    else {
      found.push(line);
      gap = [];
    }
    return true;
  });
  return found;
}

function beginsSomethingElse(
  reader: LineReader,
  line: Line,
  top: Line,
  found: readonly Line[],
  gap: readonly Line[],
): boolean {
  const usual = found.length > 0 ? mostFrequent(found.map(({ count }) => count)).value : top.count;
  const isSeparated = gap.some(({ isBlank }) => isBlank);
  const hasOtherWidth = (other: Line | undefined): boolean =>
    !other ||
    (other.count !== usual && other.count !== top.count && !(other.count === top.count + 1 && other.span <= top.span));
  if (isSeparated && (hasKeyMark(line) || (hasOtherWidth(line) && hasOtherWidth(reader.after(line))))) return true;
  if (found.length === 0) {
    // Names may stand apart from their records, but a title or a second row of labels starts another table.
    const hasTitle = isSeparated && gap.some((above) => !above.isBlank && above.count === 1 && !hasValues(above));
    return (
      isSeparated &&
      (hasTitle ||
        (hasValues(top) && line.span > top.span) ||
        (isLabelRow(line) && line.first !== '' && (line.span !== top.span || gap.length > 1)))
    );
  }
  if (!isLabelRow(line)) return false;
  if (!found.some(({ kinds }) => kinds.includes('number') || kinds.includes('date')))
    return isSeparated && gap.some(({ isBlank }) => !isBlank);
  return (
    isSeparated ||
    line.count !== usual ||
    (line.first !== '' && hasDistinctLabels(line) && contrast(line, columnKinds(found)).labels >= 2)
  );
}

/** Of `linesBelow`, those that are surely records: without the first few that may be further names. */
export function sureRecords(lines: readonly Line[]): readonly Line[] {
  const first = lines.findIndex(
    (line) => line.first !== '' && line.kinds.some((kind) => kind === 'number' || kind === 'date'),
  );
  return first > 0 && first <= 5 ? lines.slice(first) : lines;
}
