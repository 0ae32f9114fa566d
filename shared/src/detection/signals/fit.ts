// Signals from holding one line against an open table.
import { fitsWidth } from '../../problems/record-checks';
import type { Line } from '../lines';
import type { Table } from './profile';
import { isValue } from './cells';
import { contrast, holdsValues } from './columns';
import { isTag, roleOf, sectionOf } from './tags';
import { commentMark, hasKeyMark, hasValues, isNoteText, isSpacedLikeProse, wordCount } from './text';

export function fits({ shape: { width } }: Table, line: Line): boolean {
  return width === undefined || fitsWidth(line.count, width, () => line.span);
}

/** It has the table's width, and a value where the table has values. */
export function isRecordLike(table: Table, line: Line | undefined): boolean {
  if (!line || line.isBlank || !fits(table, line)) return false;
  const { columns } = table.profile;
  return columns.some(holdsValues) ? contrast(line, columns).values > 0 : line.span > 1;
}

/** Data may start with `#` too, so a line that has a record's width needs more than the mark to be a comment. */
export function isComment(table: Table, line: Line): boolean {
  const mark = commentMark(line);
  if (mark === undefined || mark === line.dialect.comment) return mark !== undefined;
  const isSpaced = /^(?:#+|\/\/)(?: |$)/.test(line.first);
  if (fits(table, line)) return isSpaced && (line.filled === 1 || holdsValues(table.profile.columns[0]));
  const isNearlyRecord = line.filled > 1 && Math.abs(line.count - (table.shape.width?.usual ?? 0)) === 1;
  return isSpaced || !isNearlyRecord || isSpacedLikeProse(line);
}

/** A sentence that its own commas have split. */
export function isSplitSentence(table: Table, line: Line): boolean {
  if (fits(table, line) || table.shape.dialect.trim || !isSpacedLikeProse(line)) return false;
  return isNoteText(line.text) || (!hasValues(line) && table.profile.columns.some(holdsValues));
}

/** A footnote or subheading that a spreadsheet has put in a column of values. */
export function isRemarkAmongValues({ profile: { columns, span } }: Table, line: Line): boolean {
  const isSparse = line.filled <= Math.max(2, span / 2) && line.filled < span && line.count >= span;
  const isRemark = (cell: string): boolean => line.filled === 1 || isNoteText(cell) || wordCount(cell) >= 5;
  return (
    isSparse &&
    contrast(line, columns).values === 0 &&
    line.cells.some((cell, at) => cell !== '' && holdsValues(columns[at]) && isRemark(cell))
  );
}

/** A last line whose tag differs from the one that all records have, and whose width does too. */
export function isTrailer(table: Table, line: Line, following: Line | undefined): boolean {
  const { tag } = table.profile;
  if (tag === undefined || fits(table, line) || following?.first === tag) return false;
  return line.first !== tag && line.first.length === tag.length && isTag(line.first) && !/^\d+$/.test(tag);
}

/** A total or note in a section. Its role says that it is no ordinary record, so it may be short. */
export function hasOwnRole({ shape: { width }, profile: { section } }: Table, line: Line): boolean {
  if (!section || sectionOf(line, section) !== section.name || line.count > (width?.usual ?? 0)) return false;
  const role = roleOf(line, section);
  return /^\p{L}+$/u.test(role) && !section.recordRole.startsWith(role);
}

/** In a tagged section: the leading columns say that the line is no longer of it. */
export function leavesSection({ profile: { section } }: Table, line: Line, following: Line | undefined): boolean {
  if (!section) return false;
  const isRecordOf = (other: Line | undefined): boolean =>
    other !== undefined && sectionOf(other, section) === section.name && roleOf(other, section) !== section.namesRole;
  const isShifted = line.cells.slice(0, 4).includes(section.name);
  // A line between two records of the section is one of them, with a fault in its first fields.
  return (
    roleOf(line, section) === section.namesRole ||
    !(isRecordOf(line) || isRecordOf(following) || isShifted || line.record.isBroken)
  );
}

/** The start of a record, as it is while it is typed: too short, but like the others as far as it goes. */
export function isUnfinishedRecord(table: Table, line: Line, following: Line | undefined): boolean {
  const { columns, patterns, count } = table.profile;
  const isLast = !following || following.isBlank;
  return (
    line.count < count &&
    line.patterns[0] === patterns[0] &&
    !hasKeyMark(line) &&
    line.kinds.every(
      (kind, at) => at === line.span - 1 || kind === 'empty' || isValue(kind) === holdsValues(columns[at]),
    ) &&
    (isLast || isRecordLike(table, following))
  );
}

/** A line without values that is a record: `""` in a table of one column, or one of its width where those are kept. */
export function isEmptyRecord({ shape: { width, dialect } }: Table, { count, record }: Line): boolean {
  if (count === 1) return (width?.expected ?? 1) === 1 && record.qualified === 1;
  return !dialect.skipEmptyRecords && count === (width?.expected ?? count);
}
