// Reads a table's names and first records, which settle what its later lines are held against.
import type { Plan } from '../layout/layout';
import { openBlock } from '../layout/open-block';
import { SAMPLE_RECORDS, SAMPLE_SIZE, peekRecord } from '../layout/peek';
import { weighWidth } from '../layout/width';
import { closest, shifted, type Doubt } from './doubts';
import { NO_OUTLINE } from './evidence/traits';
import { judgeRow, type TableSoFar } from './judge-row';
import type { Start } from './judge-start';
import type { Line } from './lines';
import { rowsOf, type JudgedLine } from './rows';
import { isText, isValue } from './signals/cells';
import { countQualified, refineDialect } from './signals/dialect';
import { commentBeforeNames, isLabelRow } from './signals/names';
import { profileTable, type TableProfile } from './signals/profile';
import { isRagged } from './signals/ragged';
import { roleOf, sectionOf } from './signals/tags';
import type { DetectedState, Tools } from './state';

const LONGEST_HEAD = 100;

/** What stands between the last block and the next. */
export interface Lead {
  readonly outside: readonly JudgedLine[];
  /** The title, and the lines below it. */
  readonly inside: readonly JudgedLine[];
  readonly name: string | undefined;
  readonly doubt: Doubt | undefined;
}

interface Head {
  readonly lines: JudgedLine[];
  readonly names: Line[];
  readonly records: Line[];
  doubt?: Doubt;
  ending?: string;
}

export function planTable(tools: Tools, lead: Lead, start: Start, state: DetectedState): Plan<DetectedState> {
  const { reader } = tools;
  const { input } = reader;
  const { recordTypes, tags } = start;
  const first = reader.again(
    start.line,
    refineDialect(reader, reader.again(start.line, reader.dialect(start.line.dialect.delimiter))),
  );
  const section = tags && { ...tags, name: sectionOf(first, tags) };
  const isAtTop = !state.above.hasBlock && [...lead.outside, ...lead.inside].every(({ kind }) => kind === 'blank');
  const isBare =
    isAtTop && state.above.sort === 'nothing' && first.filled >= Math.min(first.count - 1, first.cells.length);
  const head = readHead(tools, { ...start, line: first }, section, isBare);
  const records = head.records.filter((line) => !section || roleOf(line, section) === section.recordRole);

  const skip = start.role === 'names' ? commentBeforeNames(first, records, isAtTop) : undefined;
  const names = head.names.map(({ record }, at) =>
    skip && at === 0 ? peekRecord(input, first.dialect, record.start + skip) : record,
  );
  // The records of a section without names have nothing to be held against.
  const ragged =
    isRagged(Math.max(0, ...names.map(({ span }) => span)), records) || (section !== undefined && names.length === 0);
  const { block, findings, findingsRow } = openBlock({
    entry: { name: section?.name || lead.name, kind: 'table', recordTypes, ragged },
    dialect: first.dialect,
    quotesMayBeText:
      first.dialect.delimiter === '\t' &&
      reader.given.qualifier === undefined &&
      countQualified([first, ...records]) === 0,
    names,
    sample: records.map(({ record }) => record),
    base: input.base,
  });
  const span = Math.max(block.columns.length, recordTypes ? 2 : 0);
  const profile = profileTable(span, records, section, isBare, head.names[0]?.first);

  const last = head.lines[head.lines.length - 1].line;
  const later = head.doubt && head.doubt.start >= last.record.next ? head.doubt : undefined;
  const mayBeKeys = couldBeKeys(start, head);
  const doubt = mayBeKeys ? start.doubt : closest(lead.doubt, start.doubt, later ? undefined : head.doubt);
  const lines = head.lines.map((judged, at): JudgedLine => {
    if (judged.kind === 'record') return mayBeKeys ? { ...judged, hasAnyWidth: true } : judged;
    if (judged.kind !== 'names') return judged;
    const own =
      judged.line === head.names[findingsRow]
        ? findings.filter(({ code }) => !mayBeKeys || code !== 'column-count')
        : undefined;
    return { ...judged, skip: at === 0 ? skip : undefined, findings: own };
  });
  const outside = rowsOf(lead.outside, doubt, input.base);
  const outline = { ...NO_OUTLINE, count: profile.count, span, filled: span };
  return {
    opens: block,
    opensAt: outside.length,
    rows: [...outside, ...rowsOf([...lead.inside, ...lines], doubt, input.base)],
    state: {
      above: { sort: 'table', run: 1, outline, blanks: 0, hasBlock: true, tableSpan: span },
      delimiter: state.delimiter,
      tags: tags ?? state.tags,
      open: { shape: block.shape, profile, ending: head.ending },
      doubt: shifted(later, -last.record.next),
    },
  };
}

/** Then the doubt stands in for the column counts. One odd line among alike records is a fault all the same. */
function couldBeKeys({ doubt, line }: Start, { ending, records }: Head): boolean {
  if (doubt?.rival !== 'key-value' || ending === undefined || line.span > 4) return false;
  if (![line, ...records].every(({ kinds }) => isText(kinds[0]))) return false;
  const even = records.filter(({ count, kinds }) => count === line.count && isValue(kinds[1]));
  return even.length < 3 || even.length < records.length - 1;
}

function readHead(tools: Tools, start: Start, section: TableProfile['section'], isBare: boolean): Head {
  const { line: first, reason } = start;
  const head: Head = { lines: [], names: [], records: [] };
  const add = (judged: JudgedLine): void => {
    head.lines.push(judged);
    if (judged.kind === 'names') head.names.push(judged.line);
    else if (judged.kind === 'record') head.records.push(judged.line);
  };
  add({ line: first, kind: start.role === 'names' ? 'names' : 'record', reason });
  while (head.records.length < SAMPLE_RECORDS && head.lines.length < LONGEST_HEAD && head.ending === undefined) {
    const above = head.lines[head.lines.length - 1].line;
    if (head.records.length > 0 && above.record.next - first.record.start > SAMPLE_SIZE) break;
    const line = tools.reader.after(above);
    if (!line) {
      head.ending = 'no more records follow';
    } else if (
      !section &&
      (above === head.records.at(-1) ? isAlike(above, line, head) : isFirstRecord(tools, start, head, line))
    ) {
      add({ line, kind: 'record' });
    } else {
      const step = judgeRow(tools, tableSoFar(start, head, section, isBare), line);
      step.lines.forEach(add);
      head.doubt = closest(head.doubt, step.doubt);
      head.ending = step.ending;
    }
  }
  return head;
}

/** It has the width of the record above, and the same sorts of cell in the same columns. */
function isAlike(above: Line, line: Line, { names, records }: Head): boolean {
  if (
    line.count !== above.count ||
    line.span !== above.span ||
    line.isBlank ||
    /^\W/.test(line.first) !== /^\W/.test(above.first)
  )
    return false;
  const hasValues = line.kinds.some(isValue);
  const areSame = line.kinds.every((kind, at) => kind === above.kinds[at] || (isText(kind) && isText(above.kinds[at])));
  return (
    areSame &&
    (hasValues
      ? line.span > 2 || records.length > 2 || isValue(line.kinds[0])
      : records.length > 2 && line.first !== names[0]?.first)
  );
}

/** Right under one row of labels, it has numbers. That is enough in a plain file, and else the next line must be like it. */
function isFirstRecord({ reader }: Tools, { line: names, isPlain }: Start, head: Head, line: Line): boolean {
  if (head.lines.length > 1 || line.first === '' || line.count !== names.count) return false;
  if (!line.kinds.includes('number') && !line.kinds.includes('date')) return false;
  const next = reader.after(line);
  return (
    isPlain === true ||
    (isLabelRow(names) && names.filled >= line.filled && next !== undefined && isAlike(line, next, head))
  );
}

function tableSoFar(
  { line, recordTypes }: Start,
  head: Head,
  section: TableProfile['section'],
  isBare: boolean,
): TableSoFar {
  const { names, records } = head;
  const peeked = (lines: readonly Line[]): Line['record'][] => lines.map(({ record }) => record);
  const span = Math.max(
    recordTypes ? 2 : 0,
    ...names.map((row) => row.span),
    ...records.slice(0, names.length > 0 ? 1 : 5).map((row) => row.span),
  );
  return {
    shape: {
      dialect: line.dialect,
      width: recordTypes ? undefined : weighWidth(peeked(names), peeked(records), false).width,
      recordTypes: recordTypes && { column: 0, types: new Map() },
    },
    profile: profileTable(span, records, section, isBare, names[0]?.first),
    head,
  };
}
