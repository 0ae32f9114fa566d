// The role of a line inside a table that is not plainly one more record: does the table go on?
import { closest, doubtAt, doubtInTable, type Doubt } from './doubts';
import { lookBelow } from './evidence/below';
import { noteLine } from './evidence/line';
import { noteAgainst, noteColumns, noteNeighbours } from './evidence/comparisons';
import { noteCells, noteOutline, outlineOf } from './evidence/traits';
import type { Line } from './lines';
import { verdictOf, type Role, type Verdict } from './model/question';
import { delimitersIn, inOwnDialect } from './own-dialect';
import { reasonFor } from './reasons';
import type { JudgedLine } from './rows';
import { hasLabelWord, isText, isUnit, isValue } from './signals/cells';
import { contrast, holdsValues } from './signals/columns';
import * as fit from './signals/fit';
import { hasDistinctLabels, isAxis, isLabelRow } from './signals/names';
import type { Table } from './signals/profile';
import { isTag } from './signals/tags';
import { commentMark, hasKeyMark, hasValues, isNoteText, isRule, isSectionMark, wordCount } from './signals/text';
import type { Tools } from './state';

/** The most lines without records that a table can bridge. */
const LONGEST_GAP = 64;
const MOST_NAME_ROWS = 8;

export interface TableSoFar extends Table {
  /** Known only while its first records are read. */
  readonly head?: {
    readonly lines: readonly JudgedLine[];
    readonly names: readonly Line[];
    readonly records: readonly Line[];
  };
}

export interface Step {
  readonly lines: readonly JudgedLine[];
  /** Why the table ends after them, if it does. */
  readonly ending?: string;
  readonly doubt?: Doubt;
}

/** Where a line stands. */
interface Place {
  /** The quiet lines between the table's last row and the line. */
  readonly gap: readonly Line[];
  /** For a quiet line: whether the table goes on below its gap. */
  readonly goesOn?: boolean;
}

const sure = (role: Role): Verdict => ({ role, chance: 1, rival: undefined, rivalChance: 0 });

/** A gap of quiet lines belongs to the table if the first line after it that speaks does. */
export function judgeRow(tools: Tools, table: TableSoFar, line: Line): Step {
  const { reader } = tools;
  let isCut = false;
  const gap = reader.run(line, LONGEST_GAP, (candidate, above) => {
    isCut = cutsTable(tools, table, candidate, above.at(-1));
    return !isCut && isQuiet(table, candidate);
  });
  const after = gap.length === 0 ? line : reader.after(gap[gap.length - 1]);
  const next = after && !isCut && !isQuiet(table, after) ? after : undefined;
  if (!next && gap.length === LONGEST_GAP && gap.every((quiet) => fit.isComment(table, quiet))) {
    return { lines: gap.map((quiet) => ({ line: quiet, kind: 'comment', reason: 'comments among records' })) };
  }
  if (!next) return judgeTail(tools, table, gap, isCut ? 'a section mark' : 'no more records follow');

  const verdict = judgeSpeaking(tools, table, next, gap);
  const reason = reasonFor(verdict, next, { isInTable: true });
  const doubt = doubtInTable(next, verdict);
  if (verdict.role === 'end') {
    const tail = judgeTail(tools, table, gap, reason);
    return { ...tail, doubt: closest(doubt, tail.doubt) ?? doubtOfSplit(table, next, gap, reader.after(next)) };
  }
  if (verdict.role === 'names') {
    const lines = gap.map((quiet): JudgedLine => ({ line: quiet, kind: kindAmongNames(table, quiet) }));
    return { lines: [...lines, { line: next, kind: 'names', reason }], doubt: doubtOfUnits(table, next) ?? doubt };
  }
  const lines = gap.map((quiet, at) => judgeInGap(tools, table, quiet, gap.slice(0, at)));
  return { lines: [...lines, { line: next, kind: 'record', reason, hasAnyWidth: fit.hasOwnRole(table, next) }], doubt };
}

function judgeSpeaking(tools: Tools, table: TableSoFar, line: Line, gap: readonly Line[]): Verdict {
  const { shape, profile, head } = table;
  if (line.isBlank) return sure('record');
  if (profile.section) return sure(fit.leavesSection(table, line, tools.reader.after(line)) ? 'end' : 'record');
  if (shape.recordTypes) return sure(gap.length > 0 && !isTag(line.first) ? 'end' : 'record');
  const isInHead = head?.records.length === 0;
  const next = tools.reader.after(line);
  if (fit.isTrailer(table, line, next)) return sure('end');
  if (!isInHead && isSurelyRecord(table, line, gap, next)) return sure('record');
  if (isInHead && gap.length === 0 && isRecordOfWords(table, line, next)) return sure('record');
  if (gap.length > 1 && gap[0].isBlank && gap[gap.length - 1].count === 1 && next && startsMatrix(line, next))
    return sure('end');
  const mayBeNames =
    isInHead &&
    head.names.length < MOST_NAME_ROWS &&
    !gap.some(({ count, isBlank }) => count < line.count - 1 && !isBlank);
  const fillsNames = line.span === profile.span && hasValues(line) && !hasKeyMark(line);
  const mayEnd = !((profile.isBare || fillsNames) && isInHead && gap.length === 0 && fit.fits(table, line));
  const allowed: Role[] = ['record', ...(mayBeNames ? ['names' as const] : []), ...(mayEnd ? ['end' as const] : [])];
  return ask(tools, table, line, { gap }, allowed);
}

/** Under one row of names, a labelled line of plain words above labelled records shows no sign of being units. */
function isRecordOfWords({ profile, head }: TableSoFar, line: Line, next: Line | undefined): boolean {
  const arePlain = line.kinds.every(
    (kind, at) => kind === 'word' && !isUnit(line.cells[at]) && !hasLabelWord(line.cells[at]),
  );
  const isFull = line.filled === profile.span && head?.names.length === 1 && head.names[0].filled === line.filled;
  return profile.isBare && isFull && arePlain && next?.kinds[0] === 'word' && hasValues(next);
}

/** A corner without a label, and then 1, 2, 3. */
function startsMatrix(line: Line, next: Line): boolean {
  return (
    !isText(line.kinds[0]) &&
    !isValue(line.kinds[0]) &&
    line.cells[1] === '1' &&
    line.cells[2] === '2' &&
    isAxis(line, [next])
  );
}

/** Lines that the model is not asked about, so that no slip of it can split a table at them. */
function isSurelyRecord(table: Table, line: Line, gap: readonly Line[], next: Line | undefined): boolean {
  const { profile } = table;
  if (commentMark(line) !== undefined || (profile.tag !== undefined && line.first !== profile.tag)) return false;
  if (!fit.fits(table, line)) return gap.length === 0 && fit.isUnfinishedRecord(table, line, next);
  const { labels, values } = contrast(line, profile.columns);
  if (profile.isBare && gap.length === 0) {
    const standsOut = labels > 1 ? line.filled >= profile.span - 1 : line.first === profile.firstName;
    return !(standsOut && isLabelRow(line) && hasDistinctLabels(line));
  }
  if (hasKeyMark(line) || line.span > profile.span || gap.length > 1) return false;
  const isFull = (one: Line): boolean => one.filled > Math.max(2, profile.span / 2);
  if (gap[0]?.isBlank) return profile.isBare && labels === 0 && values > 0 && isFull(line);
  const isAmongRecords =
    labels === 0 &&
    line.filled > 2 &&
    next !== undefined &&
    next.filled > 2 &&
    fit.fits(table, next) &&
    contrast(next, profile.columns).labels === 0;
  return (values > labels && isFull(line)) || (isAmongRecords && profile.columns.some(holdsValues));
}

/** The table ends, but the lines that touch it may still be records. */
function judgeTail(tools: Tools, table: TableSoFar, gap: readonly Line[], ending: string): Step {
  const lines: JudgedLine[] = [];
  let doubt: Doubt | undefined;
  for (const line of gap) {
    if (line.isBlank || fit.isComment(table, line) || isRule(line) || table.shape.recordTypes) break;
    const place = { gap: gap.slice(0, lines.length), goesOn: false };
    const verdict = isSparseRecord(table, line, gap)
      ? sure('record')
      : ask(tools, table, line, place, ['record', 'end']);
    doubt = closest(doubt, doubtInTable(line, verdict));
    if (verdict.role === 'end') break;
    lines.push({ line, kind: 'record', reason: reasonFor(verdict, line, { isInTable: true }) });
  }
  // A gap that was cut short by its limit may hold more such records.
  return { lines, doubt, ending: lines.length === gap.length && lines.length > 0 ? undefined : ending };
}

/** In a plain file, a last line of the full width gets the benefit of the doubt, unless it is plainly a remark. */
function isSparseRecord(table: Table, line: Line, gap: readonly Line[]): boolean {
  const { isBare, columns } = table.profile;
  if (isValue(line.kinds[0]) && holdsValues(columns[0])) return true;
  if (!isBare || !gap.every((quiet) => quiet.isBlank || fit.fits(table, quiet))) return false;
  const text = line.cells[line.cells.length - 1];
  const isRemark =
    /^\S+:\s|^[*†(]/.test(text) || wordCount(text) >= 12 || (holdsValues(columns[line.span - 1]) && isNoteText(text));
  return !isRemark && gap.filter((quiet) => isNoteText(quiet.first)).length <= 1;
}

/** What a quiet line is, where the table goes on below it. */
function judgeInGap(tools: Tools, table: TableSoFar, line: Line, gap: readonly Line[]): JudgedLine {
  if (line.isBlank) return { line, kind: line.dialect.skipEmptyRecords ? 'blank' : 'record' };
  if (fit.isComment(table, line)) return { line, kind: 'comment' };
  if (isRule(line) && line.cells.every((cell) => /^[-=_:+]{3,}$/.test(cell))) {
    return { line, kind: 'text', isLeftOut: true, reason: 'a rule' };
  }
  if (line.count > 1 && fit.fits(table, line) && !table.shape.recordTypes) return { line, kind: 'record' };
  const verdict = isLoneAmongRecords(tools, table, line, gap)
    ? sure('record')
    : ask(tools, table, line, { gap, goesOn: true }, ['record', 'heading']);
  const reason = reasonFor(verdict, line, { isInTable: true });
  return verdict.role === 'record' ? { line, kind: 'record', reason } : { line, kind: 'text', isLeftOut: true, reason };
}

/** In a plain file whose other lines are all records, so is this one. */
function isLoneAmongRecords({ reader }: Tools, table: TableSoFar, line: Line, gap: readonly Line[]): boolean {
  const { profile, head, shape } = table;
  if (!profile.isBare || shape.recordTypes || gap.length > 0 || head?.records.length === 0) return false;
  if (head?.lines.some(({ isLeftOut }) => isLeftOut)) return false;
  return reader.run(reader.after(line), 12).every((other) => other.isBlank || other.count > 1);
}

function kindAmongNames(table: Table, line: Line): JudgedLine['kind'] {
  return line.isBlank ? 'blank' : fit.isComment(table, line) ? 'comment' : 'names';
}

/** Words that fill every column could be a first record, however sure the model is, unless some are plainly units. */
function doubtOfUnits({ profile, head }: TableSoFar, line: Line): Doubt | undefined {
  const couldBeRecord =
    line.filled >= profile.span &&
    head?.names.length === 1 &&
    !line.cells.some(isUnit) &&
    !line.kinds.includes('code') &&
    (profile.isBare || head.names[0].filled >= profile.span);
  return couldBeRecord ? doubtAt(line, 'units', 'record') : undefined;
}

/** Words of a table's width, right between two of its records, could always be one more. */
function doubtOfSplit(table: Table, line: Line, gap: readonly Line[], next: Line | undefined): Doubt | undefined {
  const { isBare, section, span } = table.profile;
  if (section || gap.length > 0 || !fit.fits(table, line)) return undefined;
  return isBare || (line.filled === span && fit.isRecordLike(table, next))
    ? doubtAt(line, 'new-table', 'same-table')
    : undefined;
}

/** A line that says too little to tell by itself whether the table goes on. */
function isQuiet(table: TableSoFar, line: Line): boolean {
  const { profile, shape, head } = table;
  if (line.isBlank) return !fit.isEmptyRecord(table, line);
  if (fit.isComment(table, line)) return true;
  if (shape.recordTypes) return line.span <= 1 && !isTag(line.first);
  if (profile.span <= 1 || line.record.isBroken) return false;
  if (line.span <= 1 || isRule(line)) return true;
  // Under the names, one cell away from the left edge may be a unit.
  if (head?.records.length === 0) return false;
  if (profile.section) return false;
  return line.filled === 1 || fit.isSplitSentence(table, line) || fit.isRemarkAmongValues(table, line);
}

/** No gap bridges a section mark. In a plain file, one that fits and has records below is a value in brackets. */
function cutsTable({ reader }: Tools, table: Table, line: Line, above: Line | undefined): boolean {
  if (!isSectionMark(line)) return false;
  const mayBeRecord = table.profile.isBare && fit.fits(table, line) && !above?.isBlank;
  return !(mayBeRecord && (table.profile.span <= 1 || fit.isRecordLike(table, reader.after(line))));
}

function ask(tools: Tools, table: TableSoFar, line: Line, place: Place, allowed: readonly Role[]): Verdict {
  const { reader, judge, sheet } = tools;
  const { profile, shape, head } = table;
  const mayDiffer = !fit.fits(table, line) && delimitersIn(line).some((one) => one !== line.dialect.delimiter);
  const rival = mayDiffer ? inOwnDialect(reader, line, undefined, false) : line;
  const own = rival.span > line.span ? rival : line;
  const below = lookBelow(reader, own);
  const following = (own === line ? below : lookBelow(reader, line)).split.slice(0, 6);

  noteLine(sheet, own, below);
  sheet.about('the line in the table').flag('has another delimiter', own !== line);
  sheet.flag('fits', fit.fits(table, line));
  sheet.flag('has another tag', profile.tag !== undefined && line.first !== profile.tag);
  sheet.flag('starts as the names do', line.first === (head?.names[0]?.first ?? profile.firstName));
  sheet.difference('more fields than expected', shape.width && line.count - shape.width.expected);
  notePlace(tools, place);
  noteColumns(sheet.about('the table'), profile);
  sheet.flag('plain file', profile.isBare);
  sheet.flag('long labels', profile.hasLongLabels);
  sheet.flag('ragged', shape.width?.ragged);
  sheet.count('rows of names', head?.names.length ?? 1);
  sheet.count('records', head ? Math.min(8, head.records.length) : 8);
  sheet.share('fitting lines below', following.filter((other) => fit.fits(table, other)).length, following.length);
  sheet.share('records below', following.filter((other) => fit.isRecordLike(table, other)).length, following.length);
  sheet.flag(
    'all lines have its width',
    line.count === profile.count && following.every(({ count }) => count === line.count),
  );
  sheet.flag('has values', profile.columns.some(holdsValues));
  const previous = head && (head.records.at(-1) ?? head.names.at(-1));
  noteNeighbours(sheet.about('the row above and the line'), previous, line);
  const topic = head?.records.length === 0 ? 'head' : 'body';
  if (topic === 'head') {
    noteOutline(sheet.about('the row above'), previous && outlineOf(previous));
    noteCells(sheet, previous);
    noteNeighbours(sheet.about('the row above and the first below'), previous, following[0]);
  } else {
    noteAgainst(sheet.about('the line against the table'), line, profile);
    noteAgainst(sheet.about('the first below against the table'), following[0], profile);
    noteAgainst(sheet.about('the second below against the table'), following[1], profile);
  }
  return verdictOf(judge, { topic, line, allowed, sheet });
}

function notePlace({ sheet }: Tools, { gap, goesOn }: Place): void {
  const texts = gap.filter(({ isBlank }) => !isBlank);
  const last = texts.at(-1);
  sheet.about('the gap').level('the table goes on below', goesOn === undefined ? 1 : goesOn ? 2 : 0);
  sheet.count('blank lines', gap.length - texts.length);
  sheet.count('blank lines first', last ? gap.indexOf(texts[0]) : gap.length);
  sheet.count('blank lines last', last ? gap.length - 1 - gap.indexOf(last) : gap.length);
  sheet.count('lines of text', texts.length);
  sheet.count('lines without padding', texts.filter(({ count }) => count === 1).length);
  sheet.count('notes', texts.filter(({ text }) => isNoteText(text)).length);
  sheet.count('rules', texts.filter(isRule).length);
  noteOutline(sheet.about('the last text in the gap'), last && outlineOf(last));
}
