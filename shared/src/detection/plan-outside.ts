// Plans the lines from outside any block up to the start of the next one, and those of a key/value block.
import { declaredDelimiter } from '../layout/delimiter';
import type { Cursor, Plan } from '../layout/layout';
import { openBlock } from '../layout/open-block';
import { SAMPLE_SIZE } from '../layout/peek';
import type { RowKind } from '../model/row';
import { closest, shifted, type Doubt } from './doubts';
import { aboveAfter, judgeStart, type Start } from './judge-start';
import type { Line } from './lines';
import { planTable, type Lead } from './plan-table';
import { rowsOf, type JudgedLine } from './rows';
import { refineDialect } from './signals/dialect';
import { commentMark, hasKeyMark } from './signals/text';
import type { Above, DetectedState, Tools } from './state';
import { findTitle, isTitlePair, nameIn } from './title';

/** How many lines are searched for a block's start at once, and how many of them may be its title and header. */
const LONGEST_LEAD = 64;
const LONGEST_HEADER = 12;
/** How many lines without a value may stand between two keys of one block. */
const MOST_NOTES_AMONG_KEYS = 4;

const startsTable = ({ role }: Start): boolean => role === 'names' || role === 'record';

export function planOutside(tools: Tools, cursor: Cursor, state: DetectedState): Plan<DetectedState> {
  const { reader } = tools;
  const plain = reader.dialect(state.delimiter ?? ',');
  let line = reader.at(cursor.position, plain);
  if (!line) return { rows: [{ kind: 'text' }], state: { ...state, doubt: undefined } };
  const declared = cursor.line === 1 ? declaredDelimiter(line.text) : undefined;
  if (declared)
    return {
      rows: [{ kind: 'comment' }],
      state: { ...state, delimiter: declared },
      reason: 'it declares the delimiter',
    };

  const lead: { start: Start; above: Above }[] = [];
  let { above } = state;
  let found: Start | undefined;
  while (line && !found && lead.length < LONGEST_LEAD && line.record.start - cursor.position <= SAMPLE_SIZE) {
    let start = judgeStart(tools, line, above, state);
    const isAlone = above.sort !== 'key-value' || above.blanks > 0;
    const mayBeTitle = start.role === 'key-value' ? isAlone : start.role === 'names' && /^[>@]/.test(line.text);
    if (mayBeTitle && isTitlePair(start.line) && headsTable(tools, start, above, state)) {
      start = { ...start, role: 'note' };
    }
    if (startsTable(start) || start.role === 'key-value') found = start;
    else lead.push({ start, above: (above = aboveAfter(above, start)) });
    line = reader.at(start.line.record.next, plain);
  }
  // The last lines are looked at again, because they may be the title of a block that starts further down.
  if (!found && lead.length === LONGEST_LEAD) lead.length -= LONGEST_HEADER;
  const starts = lead.map(({ start }) => start);
  const end = (found?.line ?? starts[starts.length - 1].line).record.next;
  const handed = shifted(state.doubt, cursor.position);
  const isLater = handed !== undefined && handed.start >= end;
  const doubt = closest(isLater ? undefined : handed, ...starts.map((start) => start.doubt));
  if (!found) {
    const rows = rowsOf(
      starts.map((start) => looseLine(start, 'text')),
      doubt,
      reader.input.base,
    );
    return {
      rows,
      state: { ...state, above: lead[lead.length - 1].above, doubt: isLater ? shifted(handed, -end) : undefined },
    };
  }
  const titled = splitAtTitle(tools, starts, found, state.above, doubt);
  return startsTable(found) ? planTable(tools, titled, found, state) : planKeys(tools, titled, found, above, state);
}

function headsTable(tools: Tools, start: Start, above: Above, state: DetectedState): boolean {
  const next = tools.reader.after(start.line);
  return (
    next !== undefined && judgeStart(tools, next, aboveAfter(above, { ...start, role: 'note' }), state).role === 'names'
  );
}

function splitAtTitle(
  { reader }: Tools,
  starts: readonly Start[],
  found: Start,
  above: Above,
  doubt: Doubt | undefined,
): Lead {
  // A title is read without the padding and qualifiers of the dialect that its block was saved in.
  const lines = starts.map(({ line }) => {
    const other = line.isBlank ? line : reader.again(line, reader.dialect(found.line.dialect.delimiter));
    return other.filled === 1 && other.record.next === line.record.next ? other : line;
  });
  const followsBlock = above.blanks === 0 && (above.sort === 'table' || above.sort === 'key-value');
  const title = findTitle(lines, followsBlock, !above.hasBlock);
  if (title < 0)
    return { outside: starts.map((start) => looseLine(start, 'text')), inside: [], name: undefined, doubt };
  return {
    outside: starts.slice(0, title).map((start) => looseLine(start, 'text')),
    inside: starts
      .slice(title)
      .map((start, at) =>
        at === 0
          ? { line: start.line, kind: 'title', reason: 'the title of the block below' }
          : looseLine(start, 'header'),
      ),
    name: nameIn(lines[title]),
    doubt,
  };
}

function looseLine({ line, reason }: Start, otherwise: RowKind): JudgedLine {
  if (line.isBlank) return { line, kind: 'blank' };
  return commentMark(line) === undefined ? { line, kind: otherwise, reason } : { line, kind: 'comment' };
}

function planKeys(
  { reader }: Tools,
  lead: Lead,
  start: Start,
  above: Above,
  state: DetectedState,
): Plan<DetectedState> {
  const { base } = reader.input;
  const line = reader.again(
    start.line,
    refineDialect(reader, reader.again(start.line, reader.dialect(start.line.dialect.delimiter))),
  );
  const { dialect } = line;
  const quotesMayBeText =
    dialect.delimiter === '\t' && reader.given.qualifier === undefined && line.record.qualified === 0;
  const { block } = openBlock({
    entry: { name: lead.name, kind: 'properties' },
    dialect,
    quotesMayBeText,
    names: [],
    sample: [],
    base,
  });
  const doubt = closest(lead.doubt, start.doubt);
  const outside = rowsOf(lead.outside, doubt, base);
  return {
    opens: block,
    opensAt: outside.length,
    rows: [...outside, ...rowsOf([...lead.inside, { line, kind: 'record', reason: start.reason }], doubt, base)],
    state: { ...state, above: aboveAfter(above, start), open: { shape: block.shape }, doubt: undefined },
  };
}

/** Key/value lines go on up to the last one of their paragraph. Without a plan, the block ends. */
export function planMoreKeys(tools: Tools, first: Line, state: DetectedState): Plan<DetectedState> | undefined {
  const lines: JudgedLine[] = [];
  let { above } = state;
  for (
    let line: Line | undefined = first;
    line && lines.length <= MOST_NOTES_AMONG_KEYS;
    line = tools.reader.after(line)
  ) {
    const isSure =
      above.outline?.hasKeyMark === true && hasKeyMark(line) && line.span > 1 && line.span <= above.outline.span;
    const start: Start = isSure
      ? { line, role: 'key-value', reason: 'a key that ends in a colon' }
      : judgeStart(tools, line, above, state);
    if (start.role !== 'key-value' && start.role !== 'note' && start.role !== 'comment') return undefined;
    lines.push({ line, kind: /^(?:# |\/\/)/.test(line.text) ? 'comment' : 'record', reason: start.reason });
    above = aboveAfter(above, start);
    if (
      start.role === 'key-value' &&
      (line.count > 1 || hasKeyMark(start.line) || start.line.dialect.delimiter !== ',')
    ) {
      return { rows: rowsOf(lines, start.doubt, tools.reader.input.base), state: { ...state, above } };
    }
  }
  return undefined;
}
