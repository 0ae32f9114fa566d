// Signals from holding one line against an open table.
import { fitsWidth } from '../../problems/record-checks';
import type { Line } from '../lines';
import type { Table } from '../table';
import { isValue } from './cells';
import { contrast, holdsValues } from './columns';
import { isTag, roleOf, sectionOf } from './tags';
import { commentMark, hasValues, isNoteText, isRule, isSectionMark, isSpacedLikeProse, wordCount } from './text';

export function fits({ shape: { width } }: Table, line: Line): boolean {
  return width === undefined || fitsWidth(line.count, width, () => line.span);
}

/** It has the table's width, and a value where the table has values. */
export function isRecordLike(table: Table, line: Line | undefined): boolean {
  if (!line || line.isBlank || !fits(table, line)) return false;
  const { columns } = table.profile;
  return columns.some(holdsValues) ? contrast(line, columns).values > 0 : line.span > 1;
}

/** Cells of the wrong sort: text among values, or values among text. */
export function countStrangers({ profile: { columns } }: Table, line: Line): number {
  const values = line.kinds.filter((kind, at) => at > 0 && isValue(kind) && columns[at] === 'text');
  return values.length + line.kinds.filter((kind, at) => kind === 'word' && holdsValues(columns[at])).length;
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

/** A line with one cell that may be a record: one that is being typed, or whose other fields are empty. */
export function isSparseRecord(table: Table, line: Line, isAmongNotes: boolean): boolean {
  const { columns, hasLongLabels, isBare } = table.profile;
  if (line.isBlank || isComment(table, line) || (line.count === 1 && isRule(line))) return false;
  if (isValue(line.kinds[0]) && (line.filled === 1 || holdsValues(columns[0]))) return true;
  if (table.shape.recordTypes) return false;
  const text = line.cells[line.cells.length - 1];
  const isLabel = line.first === '' || !holdsValues(columns[0]) || /^[-+]?\d/.test(line.first);
  // Where nothing else in the file is a title or note, a line of the full width gets the benefit of the doubt.
  if (isBare && fits(table, line) && !isAmongNotes) return isLabel ? wordCount(text) < 12 : !isNoteText(text);
  if (line.filled > 1 || isRule(line) || isSectionMark(line)) return false;
  return isLabel && !isNoteText(text) && wordCount(text) < (hasLongLabels ? 7 : 4);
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
