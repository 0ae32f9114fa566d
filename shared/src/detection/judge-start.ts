// The role of a line outside any table.
import { SAMPLE_RECORDS } from '../layout/peek';
import type { RecordTypesEntry } from '../model/descriptor';
import { doubtAtStart, type Doubt } from './doubts';
import { lookBelow, paragraphOf, type Below } from './evidence/below';
import { noteLine } from './evidence/line';
import type { Sheet } from './evidence/sheet';
import { noteOutline, outlineOf } from './evidence/traits';
import type { Line, LineReader } from './lines';
import { ROLES, verdictOf, type Role } from './model/question';
import { inOwnDialect } from './own-dialect';
import { reasonFor } from './reasons';
import { isValue } from './signals/cells';
import { hasDistinctLabels, isLabelRow } from './signals/names';
import { startsList, startsRectangle } from './signals/plain-file';
import { headsNumbers } from './signals/properties';
import { findRecordTypes } from './signals/record-types';
import { findSectionTags, isTag, roleOf, type SectionTags } from './signals/tags';
import {
  commentMark,
  hasKeyMark,
  isNoteText,
  isRule,
  isSectionMark,
  isSentence,
  isSpacedLikeProse,
  hasValues,
} from './signals/text';
import type { Above, DetectedState, Tools } from './state';

const SORTS: readonly Above['sort'][] = ['nothing', 'comment', 'note', 'rule', 'mark', 'table', 'key-value'];

/** `names` and `record` start a table. */
export interface Start {
  /** In its own dialect. */
  readonly line: Line;
  readonly role: 'blank' | 'comment' | 'mark' | 'rule' | (typeof ROLES.start)[number];
  readonly reason?: string;
  readonly doubt?: Doubt;
  /** It starts the file, and the lines below have its width, as in a plain CSV file. */
  readonly isPlain?: boolean;
  readonly tags?: SectionTags;
  readonly recordTypes?: RecordTypesEntry;
}

export function judgeStart({ reader, judge, sheet }: Tools, given: Line, above: Above, state: DetectedState): Start {
  if (given.isBlank) {
    const isKept =
      !given.dialect.skipEmptyRecords && !above.hasBlock && above.sort === 'nothing' && given.text.trim() !== '';
    return isKept
      ? { line: inOwnDialect(reader, given, state.delimiter, true), role: 'record', reason: 'empty records are kept' }
      : { line: given, role: 'blank' };
  }
  if (isSectionMark(given)) return { line: given, role: 'mark', reason: 'a section mark' };
  if (isRule(given)) return { line: given, role: 'rule', reason: 'a rule' };
  if (isAmongComments(reader, given)) return { line: given, role: 'comment' };
  const isAtTop = above.sort === 'nothing' || (above.sort === 'comment' && !above.hasBlock);
  const line = inOwnDialect(reader, given, state.delimiter, isAtTop);
  if (line.isBlank) return { line, role: 'blank' };
  const only =
    above.sort === 'nothing' && line.count === 1 && startsList(reader, line)
      ? undefined
      : onlyRole(reader, line, above);
  if (only) return { line, role: only, reason: reasonFor({ role: only, chance: 1 }, line, {}) };

  const below = lookBelow(reader, line);
  const isKnown = state.tags && [state.tags.namesRole, state.tags.recordRole].includes(roleOf(line, state.tags));
  const tags = isKnown ? state.tags : sectionTagsAt(line, below.lines);
  if (tags) return settled(line, roleOf(line, tags) === tags.namesRole ? 'names' : 'record', { tags });
  const recordTypes = recordTypesAt(reader, line);
  const holdsNames = (one: Line): boolean => one.filled > 2 && isLabelRow(one);
  if (recordTypes && ![line, ...below.split].some(holdsNames)) return settled(line, 'record', { recordTypes });
  const isPlain =
    above.sort === 'nothing' && !recordTypes && (startsRectangle(reader, line) || startsList(reader, line));
  const plainRole = isPlain && plainFirstRole(line, below);
  if (plainRole) return { line, role: plainRole, isPlain, reason: 'the first line of a file that is one table' };
  if ((above.sort !== 'key-value' || above.blanks > 0) && headsNumbers(paragraphOf(line, below.lines)))
    return settled(line, 'names', {});

  noteLine(sheet, line, below);
  sheet
    .about('the structure')
    .flag(
      'a tagged section starts below',
      below.lines.length > 0 && sectionTagsAt(below.lines[0], below.lines.slice(1)) !== undefined,
    );
  sheet.flag('starts record types', recordTypes !== undefined);
  sheet.flag('starts a rectangular file', isPlain);
  noteAbove(sheet, above, line);
  const allowed: readonly Role[] = isPlain ? ['names', 'record'] : ROLES.start;
  const verdict = verdictOf(judge, { topic: 'start', line, allowed, sheet });
  const role = verdict.role as Start['role'];
  const structure = role === 'record' ? { recordTypes } : {};
  // Where nothing speaks against it, a plain file starts with its names.
  const doubt = isPlain && role === 'names' ? undefined : doubtAtStart(line, verdict);
  return { line, role, doubt, isPlain, reason: reasonFor(verdict, line, structure), ...structure };
}

/** The role of a line that cannot head a table: it is prose, or nothing below it could be its records. */
function onlyRole(reader: LineReader, line: Line, above: Above): 'note' | 'key-value' | undefined {
  if (isSentence(line)) return 'note';
  const isKey = line.span === 2 && hasKeyMark(line);
  const isPhrase = !isKey && line.span === 2 && above.sort === 'nothing' && isSpacedLikeProse(line) && !hasValues(line);
  if (isPhrase && reader.after(line)?.isBlank) return 'note';
  if (!isKey && (line.count > 1 || isValue(line.kinds[0]))) return undefined;
  const next = reader.after(line);
  if (isKey) return !next || next.isBlank || hasKeyMark(next) ? 'key-value' : undefined;
  return !next || next.isBlank || next.span > 1 || isNoteText(line.text) ? 'note' : undefined;
}

function settled(line: Line, role: 'names' | 'record', structure: Pick<Start, 'tags' | 'recordTypes'>): Start {
  return { line, role, reason: reasonFor({ role, chance: 1 }, line, structure), ...structure };
}

/** Different labels are names, and numbers are a record. Anything between is for the model to weigh. */
function plainFirstRole(line: Line, { split }: Below): 'names' | 'record' | undefined {
  if (line.kinds.every((kind) => kind === 'number')) return 'record';
  const isLikeIt = ({ patterns }: Line): boolean => line.patterns.every((pattern, at) => pattern === patterns[at]);
  if (line.kinds.includes('number') && line.count > 2 && split.length > 1 && split.every(isLikeIt)) return 'record';
  if (line.count === 1) return isValue(line.kinds[0]) ? 'record' : 'names';
  return isLabelRow(line) && hasDistinctLabels(line) ? 'names' : undefined;
}

/** What is above the line after `start`. */
export function aboveAfter(above: Above, { line, role }: Start): Above {
  if (role === 'blank') return { ...above, blanks: Math.min(3, above.blanks + 1) };
  const isComment = role === 'note' && commentMark(line) !== undefined;
  const sort = isComment ? 'comment' : role === 'names' || role === 'record' ? 'table' : role;
  const run = sort === above.sort && above.blanks === 0 ? Math.min(4, above.run + 1) : 1;
  const hasBlock = above.hasBlock || sort === 'key-value';
  return { sort, run, outline: outlineOf(line), blanks: 0, hasBlock, tableSpan: above.tableSpan };
}

function noteAbove(sheet: Sheet, above: Above, line: Line): void {
  const { outline } = above;
  noteOutline(sheet.about('the line above'), outline);
  sheet.level('role', SORTS.indexOf(above.sort));
  sheet.flag('is a key with its value', above.sort === 'key-value' && above.blanks === 0);
  sheet.flag('is a table', above.sort === 'table');
  sheet.flag('is a section mark', above.sort === 'mark');
  sheet.count('lines of its role', above.run);
  sheet.count('blank lines below it', above.blanks);
  sheet.flag('a block came before', above.hasBlock);
  sheet.difference('fewer fields', outline && line.count - outline.count);
  sheet.difference('fewer fields in use', outline && line.span - outline.span);
  sheet.difference('fewer columns in the last table', above.tableSpan > 0 ? line.span - above.tableSpan : undefined);
}

/** Only the last of several comments can hold names. Data that starts with `#` has no space after it. */
function isAmongComments(reader: LineReader, line: Line): boolean {
  const mark = commentMark(line);
  if (mark === undefined || mark === line.dialect.comment) return mark !== undefined;
  return !/^[#!]\w{1,8}[,;\t|]/.test(line.text) && reader.after(line)?.text.startsWith(mark) === true;
}

function sectionTagsAt(line: Line, lines: readonly Line[]): SectionTags | undefined {
  if (line.span < 3 || !lines.slice(0, 2).some(({ cells }) => cells[0] === line.cells[0] || cells[1] === line.cells[1]))
    return undefined;
  return findSectionTags(paragraphOf(line, lines));
}

function recordTypesAt(reader: LineReader, first: Line): RecordTypesEntry | undefined {
  if (!isTag(first.first)) return undefined;
  const isSkipped = (line: Line): boolean => line.isBlank || commentMark(line) !== undefined;
  const lines = reader.run(first, SAMPLE_RECORDS + 4, (line) => isSkipped(line) || isTag(line.first));
  return findRecordTypes(lines.filter((line) => !isSkipped(line)));
}
