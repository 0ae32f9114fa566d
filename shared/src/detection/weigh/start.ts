// Weighs the signals for a line outside any table: does a block start here, and of which kind?
// The rules are tried in order, and the first that applies gives the verdict and its reason.
import { SAMPLE_RECORDS, mostFrequent } from '../../layout/peek';
import type { Line, LineReader } from '../lines';
import { linesBelow, sureRecords } from '../sample';
import { isText, isValue } from '../signals/cells';
import { columnKinds, contrast, holdsValues } from '../signals/columns';
import { paragraphDelimiter, refineDialect } from '../signals/dialect';
import { blendsWithRecords, extendsNames, isCaption, isLabelRow, standsOutAsNames } from '../signals/names';
import * as pairs from '../signals/properties';
import { findRecordTypes } from '../signals/record-types';
import { commonTag, findSectionTags, isTag, roleOf, sectionRecords } from '../signals/tags';
import {
  commentMark,
  hasInlineKeys,
  hasKeyMark,
  hasValues,
  isNoteText,
  isRule,
  isSectionMark,
  isSpacedLikeProse,
  wordCount,
} from '../signals/text';
import { properties, table, type Start, type StartEvidence, type Surroundings } from './evidence';

/** `text` says that no block starts here. Undefined leaves the line to the next rule. */
type Verdict = Start | 'text' | undefined;

const MOST_NAME_ROWS = 5;

const RULES: readonly ((evidence: StartEvidence) => Verdict)[] = [
  namesInComment,
  taggedSection,
  typedRecords,
  indentedText,
  prose,
  markedKeys,
  lineAboveNames,
  unevenLines,
  keysAndValues,
  loneLine,
  recordsWithoutNames,
  namesAndRecords,
];

export function weighStart(reader: LineReader, line: Line, around: Surroundings): Start | undefined {
  if (line.isBlank || isSectionMark(line) || isRule(line) || isAmongComments(reader, line)) return undefined;
  if (around.delimiter === undefined && isSentence(line)) return undefined;
  const delimiter = reader.given.delimiter ?? around.delimiter ?? paragraphDelimiter(reader, line, false);
  const split = reader.at(line.record.start, reader.dialect(delimiter));
  if (!split || split.span <= 1) return split && listOfValues(reader, split, around.isUnderMark);
  return weighSplitLine(reader, split, around);
}

/** The verdict for a line that has several fields in its dialect. */
export function weighSplitLine(reader: LineReader, split: Line, around: Surroundings): Start | undefined {
  const first = reader.at(split.record.start, refineDialect(reader, split));
  if (!first || first.span <= 1) return undefined;
  const paragraph = reader.run(first, SAMPLE_RECORDS + 4, (line) => !line.isBlank && !isSectionMark(line));
  const isLast = (): boolean =>
    paragraph.length > SAMPLE_RECORDS ||
    reader.run(reader.after(paragraph[paragraph.length - 1]), 8).every(({ isBlank }) => isBlank);
  const isWholeFile = around.isFirst && !around.isUnderMark && isLast();
  const { isFirst, isUnderMark, tags } = around;
  const evidence = {
    isFirst,
    isUnderMark,
    tags,
    reader,
    first,
    paragraph,
    below: linesBelow(reader, first),
    isWholeFile,
  };
  for (const rule of RULES) {
    const verdict = rule(evidence);
    if (verdict) return verdict === 'text' ? undefined : verdict;
  }
  return undefined;
}

/** Only the last of several comments can hold names. Data that starts with `#` has no space after it. */
function isAmongComments(reader: LineReader, line: Line): boolean {
  const mark = commentMark(line);
  if (mark === undefined || mark === line.dialect.comment) return mark !== undefined;
  return !/^#\w{1,8}[,;\t|]/.test(line.text) && reader.after(line)?.text.startsWith(mark) === true;
}

/** Plain prose is turned down before any dialect is tried on it, because a file may be full of it. */
function isSentence(line: Line): boolean {
  return !/[;\t|"]/.test(line.text) && isSpacedLikeProse(line) && !hasKeyMark(line) && line.cells.some(isNoteText);
}

function listOfValues(reader: LineReader, first: Line, isUnderMark: boolean): Start | undefined {
  if (commentMark(first) !== undefined || hasKeyMark(first)) return undefined;
  const lines = reader.run(
    first,
    SAMPLE_RECORDS,
    (line) => line === first || (line.span === 1 && isValue(line.kinds[0])),
  );
  const names = isValue(first.kinds[0]) ? [] : [first];
  if (lines.length < names.length + (isUnderMark ? 1 : 2)) return undefined;
  const leadsIntoTable = lines.length < 4 && (reader.after(lines[lines.length - 1])?.span ?? 0) > 1;
  return leadsIntoTable ? undefined : table('one column of values', first, names, lines.slice(names.length));
}

function namesInComment({ first, paragraph, below }: StartEvidence): Verdict {
  const mark = commentMark(first);
  if (mark === undefined) return undefined;
  const [next, ...rest] = below;
  if (!next || next !== paragraph[1] || standsOutAsNames(next, rest)) return 'text';
  const usual = mostFrequent(below.map(({ count }) => count)).value;
  if (next.text.startsWith(mark)) return below.length > 1 && usual === first.count ? undefined : 'text';
  const slack = isSpacedLikeProse(first) ? 0 : 1;
  if (below.slice(0, 3).every(({ count }) => Math.abs(count - first.count) > slack)) return 'text';
  if (!(hasValues(next) ? standsOutAsNames(first, below) : first.filled >= 3 && isLabelRow(first))) return 'text';
  // Where every name starts with the mark, it is part of them.
  const skip = first.cells[1].startsWith(mark) ? undefined : /^(?:#+|\/\/) */.exec(first.text)?.[0].length;
  return { ...table('a comment that has a label for each column below it', first, [first], below), skip };
}

function taggedSection({ first, paragraph, tags: known }: StartEvidence): Verdict {
  const isKnown = known && [known.namesRole, known.recordRole].includes(roleOf(first, known));
  const tags = isKnown ? known : findSectionTags(paragraph);
  if (!tags) return undefined;
  const names = roleOf(first, tags) === tags.namesRole ? [first] : [];
  const records = sectionRecords(first, paragraph.slice(names.length), tags).filter(
    (line) => roleOf(line, tags) === tags.recordRole,
  );
  return { ...table('the leading columns give each row its section and role', first, names, records), tags };
}

function typedRecords({ reader, first, paragraph }: StartEvidence): Verdict {
  if (!isTag(first.first)) return undefined;
  const isSkipped = (line: Line): boolean => line.isBlank || commentMark(line) !== undefined;
  const lines = reader
    .run(first, SAMPLE_RECORDS + 4, (line) => isSkipped(line) || isTag(line.first))
    .filter((line) => !isSkipped(line));
  const recordTypes = findRecordTypes(lines);
  if (!recordTypes || findSectionTags(paragraph.slice(1))) return undefined;
  return { ...table('the width of each record goes with the tag in its first field', first, [], lines), recordTypes };
}

/** One cell away from the left edge labels a group of columns if their names follow, and is else just indented. */
function indentedText({ first, paragraph, below }: StartEvidence): Verdict {
  if (first.filled > 1) return undefined;
  const [next] = below;
  const headsColumns = below.length >= 2 && first.count >= next.span && below.some(({ filled }) => filled > 1);
  return headsColumns && (next.first === '' || (first.span === 2 && next.span === 2 && paragraph.length > 1))
    ? undefined
    : 'text';
}

function prose({ first, paragraph, below, isFirst, isWholeFile }: StartEvidence): Verdict {
  if (hasInlineKeys(first)) return 'text';
  const isRemark = ({ span, cells }: Line): boolean => span <= 2 && isNoteText(cells[span - 1]);
  const areRemarks =
    isRemark(first) && (first.cells[1].length > 24 || below.length <= 2) && paragraph.slice(0, 2).every(isRemark);
  const areFootnotes = !isFirst && first.span === 2 && first.first.length <= 2 && wordCount(first.cells[1]) >= 8;
  if ((areRemarks || areFootnotes) && !isWholeFile && !hasKeyMark(first)) return 'text';
  if (!isSpacedLikeProse(first) || hasKeyMark(first)) return undefined;
  const [next, ...rest] = below;
  if (!next || first.cells.some(isNoteText)) return 'text';
  const sharesStyle = isSpacedLikeProse(next) || next.dialect.trim;
  if (!sharesStyle && standsOutAsNames(next, rest)) return 'text';
  const sharesWidth = below.slice(0, 2).some(({ count }) => count === first.count);
  return sharesWidth || (sharesStyle && hasValues(next)) ? undefined : 'text';
}

function markedKeys({ first, below }: StartEvidence): Verdict {
  if (!hasKeyMark(first)) return undefined;
  const headsRecords =
    below[0]?.count === first.count && !hasValues(first) && contrast(first, columnKinds(below)).labels > 0;
  const isNames =
    headsRecords && (first.filled > 3 || (below.length > 1 && below.every(({ kinds }) => isValue(kinds[0]))));
  return isNames ? undefined : properties('a key that ends in a colon', first);
}

/** The next line makes better names than this one does. */
function lineAboveNames({ reader, first, paragraph, below }: StartEvidence): Verdict {
  const next = paragraph.slice(1, 3).find((line) => line.span > 1);
  if (!next || next !== below[0] || first.first === '' || (!isLabelRow(next) && next.filled < 3)) return undefined;
  const verdict =
    first.span <= 2 && first.cells.some((cell) => cell.length > 50)
      ? 'text'
      : properties('a line of its own above a row of names', first);
  if (findSectionTags(paragraph.slice(1))) return verdict;
  if (!isLabelRow(next) && next.kinds.includes('number')) return undefined;
  const rest = sureRecords(linesBelow(reader, next));
  const standsOut = standsOutAsNames(next, rest);
  const headsRest = rest.length > 0 && mostFrequent(rest.map(({ count }) => count)).value === next.count;
  const isGroupRow = next.first === '' && first.span > 2;
  const hasOtherWidth = standsOut && next.count !== first.count && (headsRest || first.span <= 2) && !isGroupRow;
  const isShortRecord =
    first.kinds.includes('number') && first.filled === first.span && isLabelRow(next) && next.filled > first.filled;
  const holdsData =
    standsOut &&
    next.span > 2 &&
    next.first !== '' &&
    hasValues(first) &&
    (isShortRecord || !standsOutAsNames(first, rest));
  const isTitle = headsRest && (standsOut || isLabelRow(next)) && isCaption(first, next);
  return hasOtherWidth || holdsData || isTitle ? verdict : undefined;
}

/** Labelled lines that agree on no width, or one with values that is plainly not of the records below it. */
function unevenLines({ first, paragraph, below }: StartEvidence): Verdict {
  if (!isText(first.kinds[0]) || below.length < 2) return undefined;
  const usual = mostFrequent(below.map(({ count }) => count));
  if (usual.value === first.count || !hasValues(first) || first.kinds[1] === 'year') return undefined;
  const top = paragraph.slice(0, 4);
  const areUneven =
    top.length === 4 && top.every(({ kinds }) => isText(kinds[0])) && new Set(top.map(({ count }) => count)).size >= 3;
  const isApart = usual.value >= 2 * first.count && holdsValues(columnKinds(below)[0]);
  const isHead = isTag(first.first) && ![undefined, first.first].includes(commonTag(below));
  return areUneven || isApart || isHead ? properties('labelled lines of different widths', first) : undefined;
}

function keysAndValues({ first, paragraph, isWholeFile, isUnderMark }: StartEvidence): Verdict {
  const end = paragraph.findIndex((line) => !pairs.isKeyLine(line));
  const lines = paragraph.slice(0, end < 0 ? undefined : end);
  const rest = end < 0 ? [] : paragraph.slice(end);
  if (lines.filter(({ count }) => count > 1).length < 2) return undefined;
  if (pairs.mostKeysAreMarked(lines)) return properties('most keys end in a colon', first);
  if (pairs.leadUpToTable(rest)) {
    return pairs.keysFormColumn(lines) && lines.length > 2
      ? undefined
      : properties('pairs that lead up to a wider table', first);
  }
  if (pairs.keysFormColumn(lines)) return undefined;
  if (isUnderMark && pairs.keysAreSettings(lines)) return properties('names of settings under a section mark', first);
  if (pairs.valuesFormColumn(lines)) return undefined;
  if (rest.length > 0 && rest.slice(0, 2).some(({ span }) => span <= 2) && isValue(rest[0].kinds[0])) {
    const isSeries = lines.length >= 3 && rest.every(({ kinds }) => isValue(kinds[0]));
    return isSeries ? properties('pairs that lead up to a series of values', first) : undefined;
  }
  if (isWholeFile && !rest.some((line) => line.span > 2 && isLabelRow(line) && line !== rest[0])) return undefined;
  return pairs.valuesAreUnalike(lines) ? properties('different keys with values of different sorts', first) : undefined;
}

function loneLine({ reader, first, paragraph, below, isWholeFile }: StartEvidence): Verdict {
  // A pair is too common for the lines beyond a blank one to be taken lightly as its records.
  const isLonePair =
    paragraph.length === 1 && first.span <= 2 && (below.length < 2 || pairs.arePairsApart(first, below));
  if (isWholeFile || (below.length > 0 && !isLonePair)) return undefined;
  const isLabelled = isLabelRow(first) && !first.cells.some(isNoteText);
  const hasShortRecord =
    paragraph.length > 1 && !isNoteText(paragraph[1].first) && (reader.after(paragraph[1])?.span ?? 0) <= 1;
  if (isLabelled && (first.filled >= 3 || hasShortRecord)) return table('labels without records', first, [first], []);
  return first.first === '' || isNoteText(first.first) ? 'text' : properties('a line of its own', first);
}

function recordsWithoutNames({ first, below }: StartEvidence): Verdict {
  if (!blendsWithRecords(first, sureRecords(below))) return undefined;
  return table('the first line holds values like those below it', first, [], [first, ...below]);
}

function namesAndRecords({ reader, first, below }: StartEvidence): Start {
  const records = sureRecords(below);
  const columns = columnKinds(records);
  const haveLabels = records.filter((record) => record.first !== '').length > 0.4 * records.length;
  const names = reader.run(first, Math.min(MOST_NAME_ROWS, below.length), (line, above) => {
    const upper = above.at(-1);
    return (
      !upper ||
      (line.record.start === below[above.length - 1].record.start && extendsNames(line, upper, columns, haveLabels))
    );
  });
  const reason = standsOutAsNames(first, records)
    ? 'labels above columns of values'
    : 'nothing speaks against the first line being names';
  return table(reason, first, names, below.slice(names.length - 1));
}
