// Weighs the signals for a line inside a table that is not plainly one more record: does the table go on?
// An odd line is a fault unless there is evidence for something else.
import { COMMON_DELIMITERS } from '../../syntax/dialect';
import type { RowKind } from '../../model/row';
import type { Line } from '../lines';
import { isText } from '../signals/cells';
import { fits, isComment, isRecordLike, isRemarkAmongValues, isSparseRecord, isSplitSentence } from '../signals/fit';
import { isTag } from '../signals/tags';
import { isNoteText, isRule, isSectionMark } from '../signals/text';
import { reasonToEnd, type OpenTable } from './end';

/** The most lines without records that a table can bridge. */
const LONGEST_GAP = 64;

/** The lines that the table goes on with. Without any, it ends. */
export interface RowVerdict {
  readonly rows: readonly (readonly [Line, RowKind])[];
  readonly reason: string;
}

/** A gap of quiet lines belongs to the table if the first line after it that speaks is one of its records. */
export function weighRow(table: OpenTable, line: Line): RowVerdict {
  const { reader } = table;
  let isCut = false;
  const gap = reader.run(line, LONGEST_GAP, (candidate, above) => {
    isCut = cutsTable(table, candidate, above.at(-1));
    return !isCut && isQuiet(table, candidate);
  });
  const after = gap.length === 0 ? line : reader.after(gap[gap.length - 1]);
  const next = after && !isCut && !isQuiet(table, after) ? after : undefined;
  const ending = next
    ? reasonToEnd(table, next, gap)
    : isCut
      ? 'a section mark or another delimiter'
      : 'no more records follow';
  if (next && ending === undefined) {
    const rows = gap.map((quiet, at): [Line, RowKind] => [quiet, kindInGap(table, quiet, gap[at - 1])]);
    const reason = gap.length > 0 ? 'the same table goes on below' : 'nothing shows it to be other than a record';
    return { rows: [...rows, [next, 'record']], reason };
  }
  if (gap.length === LONGEST_GAP && gap.every((quiet) => isComment(table, quiet))) {
    return { rows: gap.map((quiet) => [quiet, 'comment']), reason: 'comments among records' };
  }
  // The table ends, but the lines that touch it may still be records, unless the last is the next table's title.
  const isTitle = (at: number): boolean =>
    at === gap.length - 1 &&
    after !== undefined &&
    (isCut || next !== undefined) &&
    table.startAt(after)?.kind === 'table';
  const isAmongNotes = gap.filter((quiet) => isNoteText(quiet.first)).length > 1 && gap.length < LONGEST_GAP;
  const end = gap.findIndex((quiet, at) => !isSparseRecord(table, quiet, isAmongNotes) || isTitle(at));
  const rows = gap.slice(0, end < 0 ? undefined : end).map((quiet): [Line, RowKind] => [quiet, 'record']);
  return { rows, reason: rows.length > 0 ? 'a record with little in it' : (ending ?? '') };
}

/** A line that says too little to tell by itself whether the table goes on. */
function isQuiet(table: OpenTable, line: Line): boolean {
  const { profile, shape } = table;
  if (line.isBlank || isComment(table, line)) return true;
  if (shape.recordTypes) return line.span <= 1 && !isTag(line.first);
  if (profile.span <= 1 || line.record.isBroken) return false;
  if (line.span <= 1 || isRule(line)) return true;
  if (profile.section) return false;
  return isSplitSentence(table, line) || isRemarkAmongValues(table, line);
}

/** A section mark, or a table with another delimiter. No gap bridges either. */
function cutsTable(table: OpenTable, line: Line, above: Line | undefined): boolean {
  if (isSectionMark(line)) {
    const mayBeRecord = table.profile.isBare && fits(table, line) && !above?.isBlank;
    return !(mayBeRecord && (table.profile.span <= 1 || isRecordLike(table, table.reader.after(line))));
  }
  const { delimiter } = line.dialect;
  if (line.isBlank || (line.span > 1 && fits(table, line))) return false;
  if (!COMMON_DELIMITERS.some((other) => other !== delimiter && line.text.includes(other))) return false;
  const start = table.startAt(line);
  if (start?.kind !== 'table' || start.first.dialect.delimiter === delimiter) return false;
  const isSupported = start.records.filter(({ count }) => count === start.first.count).length > (above ? 0 : 1);
  return start.first.span > line.span && isSupported && (above !== undefined || table.profile.span > 1);
}

/** What a quiet line is, where the table goes on below it. */
function kindInGap(table: OpenTable, line: Line, above: Line | undefined): RowKind {
  if (line.isBlank) return line.dialect.skipEmptyRecords ? 'blank' : 'record';
  if (isComment(table, line)) return 'comment';
  if (isRule(line) && line.cells.every((cell) => /^[-=_:+]{3,}$/.test(cell))) return 'text';
  if (line.count > 1 && fits(table, line)) return 'record';
  const isHeading = above?.isBlank === true && isText(line.kinds[0]);
  return isSparseRecord(table, line, true) && !isHeading ? 'record' : 'text';
}
