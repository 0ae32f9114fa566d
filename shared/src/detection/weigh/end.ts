// The reasons for which a block ends before a line that has something to say. The first that applies counts.
import type { Line, LineReader } from '../lines';
import { linesBelow, sureRecords } from '../sample';
import { isText, isValue } from '../signals/cells';
import { contrast, countChangedColumns, holdsValues } from '../signals/columns';
import { countStrangers, fits, isRecordLike, isTrailer } from '../signals/fit';
import { hasDistinctLabels, isAxis, isLabelRow, standsOutAsNames } from '../signals/names';
import { isTag, roleOf, sectionOf } from '../signals/tags';
import { hasKeyMark, isNoteText, isRule, isSectionMark } from '../signals/text';
import type { Table } from '../table';
import type { Start } from './evidence';

/** The block that would start at a line, if the open one ended before it. */
export type StartAt = (line: Line) => Start | undefined;

export interface OpenTable extends Table {
  readonly reader: LineReader;
  readonly startAt: StartAt;
}

interface Evidence {
  readonly table: OpenTable;
  readonly line: Line;
  readonly following: Line | undefined;
  /** The quiet lines between the last record and `line`. */
  readonly gap: readonly Line[];
  readonly isAfterBlank: boolean;
  /** The gap holds a line of text that is set off from the records, by a blank line or by having no padding. */
  readonly isAfterTitle: boolean;
}

type Rule = readonly [reason: string, applies: (evidence: Evidence) => boolean];

const SECTION_RULES: readonly Rule[] = [['the leading columns start another table', leavesSection]];
const RECORD_TYPE_RULES: readonly Rule[] = [
  ['a line without a tag', ({ line, gap }) => gap.length > 0 && !isTag(line.first)],
];
const LIST_RULES: readonly Rule[] = [
  ['a block of several columns starts', widensList],
  ['text after a list of values', ({ table, line, isAfterBlank }) => isAfterBlank && countStrangers(table, line) > 0],
];
const TABLE_RULES: readonly Rule[] = [
  ['a row of names that is set apart', namesSetApart],
  ['a row of names with records of its own', namesTouching],
  ['a key with a colon', startsKeys],
  ['a pair whose key is of another sort than the first column', endsWithPair],
  ['what follows the blank line is unlike the records', (evidence) => evidence.isAfterBlank && !resumes(evidence)],
  ['a trailer with a tag of its own', ({ table, line, following }) => isTrailer(table, line, following)],
];

export function reasonToEnd(table: OpenTable, line: Line, gap: readonly Line[]): string | undefined {
  const { profile, shape, reader } = table;
  const isAfterBlank = gap.some(({ isBlank }) => isBlank);
  const isAfterTitle = gap.some((quiet) => isText(quiet.kinds[0]) && (isAfterBlank || quiet.count === 1));
  const evidence = { table, line, following: reader.after(line), gap, isAfterBlank, isAfterTitle };
  const rules = profile.section
    ? SECTION_RULES
    : shape.recordTypes
      ? RECORD_TYPE_RULES
      : profile.span <= 1
        ? LIST_RULES
        : TABLE_RULES;
  return rules.find(([, applies]) => applies(evidence))?.[0];
}

/** Key/value lines go on up to a blank line, a mark, or a table with its title. */
export function reasonToEndProperties(reader: LineReader, line: Line, startAt: StartAt): string | undefined {
  if (line.isBlank || isSectionMark(line) || isRule(line)) return 'the paragraph ends';
  if (hasKeyMark(line)) return undefined;
  const isKeyWithoutValue = line.span <= 1 && line.count > 1 && isText(line.kinds[0]);
  if (!isKeyWithoutValue && interruptsProperties(startAt(line))) return 'a table starts';
  const next = line.span <= 1 ? reader.after(line) : undefined;
  const below = next && startAt(next);
  return below?.names.length && interruptsProperties(below) ? 'the title of a table' : undefined;
}

/** Any pair of words can pass for the names of two columns, so a narrow table must show more. */
function interruptsProperties(start: Start | undefined): boolean {
  if (start?.kind !== 'table') return false;
  const { first, names, records, recordTypes, tags } = start;
  if (recordTypes || tags) return true;
  if (records.length > 0 && !records.slice(0, 3).some(({ count }) => Math.abs(count - first.count) <= 1)) return false;
  const isOddOneOut = records.filter(({ count }) => count === first.count).length <= records.length / 2;
  if (names.length === 0 && isOddOneOut && !isValue(first.kinds[0])) return false;
  if (first.span > 2 && names.length > 0) return records.length > 0 || first.filled > 3;
  const touches = names.length === 0 || records[0]?.record.start === names[names.length - 1].record.next;
  const hasNoKeys = records.every(({ kinds }) => isValue(kinds[0]) || kinds[0] === 'code');
  return records.length >= 2 && touches && (first.span > 3 || hasNoKeys);
}

function leavesSection({ table: { profile }, line, following }: Evidence): boolean {
  const { section } = profile;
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

function widensList({ table, line, following, isAfterBlank }: Evidence): boolean {
  const start = table.startAt(line.span <= 1 && isAfterBlank && following ? following : line);
  if (!start || start.first.span <= 1) return false;
  const { first, records } = start;
  if (isAfterBlank) return records.length > 0 || hasKeyMark(first);
  return records.length >= 2 && records.every(({ count }) => count === first.count) && standsOutAsNames(first, records);
}

/** After a blank line or a title, it takes little for labels to be the names of another table. */
function namesSetApart({ table, line, isAfterBlank, isAfterTitle }: Evidence): boolean {
  if (!isAfterBlank && !isAfterTitle) return false;
  if (line.first === table.profile.firstName && isLabelRow(line)) return true;
  const { labels, values } = contrast(line, table.profile.columns);
  if (!isLabelRow(line) && labels <= values && isText(line.kinds[0]) && !isAfterTitle) return false;
  if (isAfterBlank && isAfterTitle && isLabelRow(line)) return true;
  const below = sureRecords(linesBelow(table.reader, line));
  const standsOut = standsOutAsNames(line, below);
  if (!isLabelRow(line)) {
    const isMatrix = line.filled > 2 && line.cells[1] !== '' && isAxis(line, below);
    return isAfterTitle
      ? standsOut || isMatrix
      : standsOut && line.first !== '' && labels >= 2 && values === 0 && !isValue(line.kinds[0]);
  }
  // A unit or subheading in the middle of a table leaves the first column empty, and repeats itself.
  if (line.first === '' && !isAfterTitle && fits(table, line) && !hasDistinctLabels(line)) return false;
  if (standsOut || (isAfterBlank && labels > 0)) return true;
  const hasOwnWidth = below.length > 0 && below.every(({ count, span }) => count === line.count && span <= line.span);
  return hasOwnWidth && (!fits(table, line) || line.span > table.profile.span);
}

/** Right below a record, a line of labels is one odd record unless the lines below it are on its side. */
function namesTouching({ table, line }: Evidence): boolean {
  if (line.record.isBroken || !isLabelRow(line)) return false;
  const { columns } = table.profile;
  const below = sureRecords(linesBelow(table.reader, line));
  const standsOut = standsOutAsNames(line, below);
  if (!fits(table, line)) {
    const sharing = below.slice(0, 3).filter((other) => !fits(table, other) && Math.abs(other.count - line.count) <= 1);
    if (sharing.length <= Math.min(below.length, 3) / 2) return false;
    return standsOut || (below.length >= 2 && below.every(({ count }) => count === line.count));
  }
  // A long table has the odd record of nothing but text, so at the same width the evidence must be complete.
  const isTidy = hasDistinctLabels(line) && !line.cells.includes('', 1) && !line.cells.some((cell) => cell.length > 50);
  if (!standsOut || !isTidy || line.kinds.some((kind, at) => kind !== 'word' && holdsValues(columns[at]))) return false;
  const { labels } = contrast(line, columns);
  const labelsAllValues = labels === columns.filter(holdsValues).length && labels >= (holdsValues(columns[0]) ? 2 : 3);
  const changesColumns = below.length >= 2 && countChangedColumns(below, columns) > (labels > 0 ? 0 : 1);
  const changesSpan = labels >= 2 && line.span !== table.profile.span && below.every(({ span }) => span === line.span);
  return (line.first !== '' && labelsAllValues) || changesColumns || changesSpan;
}

function startsKeys({ table, line, following, isAfterBlank }: Evidence): boolean {
  const isAmongRecords = !isAfterBlank && isRecordLike(table, following) && !hasKeyMark(following as Line);
  const headsNames = following !== undefined && isLabelRow(following) && following.span > line.span;
  return (
    hasKeyMark(line) &&
    line.span < table.profile.span &&
    !isAmongRecords &&
    (isAfterBlank || line.span <= 2 || headsNames)
  );
}

function endsWithPair({ table, line, following }: Evidence): boolean {
  const isPair = line.span === 2 && line.kinds[0] === 'word' && !line.record.isBroken && !fits(table, line);
  return isPair && table.profile.columns[0] === 'date' && !isRecordLike(table, following);
}

/** Whether the first line after a blank one is one more record. */
function resumes({ table, line, following, gap }: Evidence): boolean {
  const { columns, span } = table.profile;
  const hasValueColumns = columns.some(holdsValues);
  const { values } = contrast(line, columns);
  const strangers = countStrangers(table, line);
  const isAmongRecords = isRecordLike(table, following);
  if (!fits(table, line)) {
    const isHalfAsWide = line.count <= span / 2 && isText(line.kinds[0]);
    const isAlike = hasValueColumns && values > 0 && strangers === 0 && !isHalfAsWide;
    return (isAlike || isAmongRecords) && following?.count !== line.count;
  }
  const isAfterNote = gap.some((quiet) => isNoteText(quiet.first));
  if (!hasValueColumns) return line.span === span || !line.cells.some(isNoteText);
  if (values === 0)
    return strangers === 0 ? !line.cells.some(isNoteText) || isAmongRecords : isAmongRecords && !isAfterNote;
  const isPaddedPair = line.span <= 2 && span > 3 && gap.some(({ isBlank }) => !isBlank);
  return values >= strangers && (!isPaddedPair || (isAmongRecords && (following as Line).span > 2));
}
