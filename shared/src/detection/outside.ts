// Plans the lines from outside any block up to the start of the next one.
import type { Shape } from '../model/block';
import { declaredDelimiter } from '../layout/delimiter';
import type { Cursor, Plan, PlannedRow } from '../layout/layout';
import { openBlock } from '../layout/open-block';
import { peekRecord } from '../layout/peek';
import type { RowKind } from '../model/row';
import type { Line, LineReader } from './lines';
import { countQualified } from './signals/dialect';
import { isRagged } from './signals/ragged';
import { sectionOf, type SectionTags } from './signals/tags';
import { commentMark, isSectionMark, titleText } from './signals/text';
import { profileTable, type TableProfile } from './table';
import { findTitle } from './title';
import { weighWholeFile } from './weigh/whole-file';
import { weighStart } from './weigh/start';
import type { Start } from './weigh/evidence';

export interface DetectedState {
  /** No block has started yet. */
  readonly isFirst?: boolean;
  /** The line above is the last of a block. */
  readonly followsBlock?: boolean;
  /** From a `sep=` line. */
  readonly delimiter?: string;
  readonly tags?: SectionTags;
  /** Key/value blocks have no profile. */
  readonly open?: { readonly shape: Shape; readonly profile: TableProfile | undefined };
}

/** How many lines are searched for a block's start at once, and how many of them may be its title and header. */
const LONGEST_LEAD = 64;
const LONGEST_HEADER = 12;

export function planOutside(reader: LineReader, cursor: Cursor, state: DetectedState): Plan<DetectedState> {
  const { delimiter, tags, isFirst = false } = state;
  const top = reader.at(cursor.position, reader.dialect(delimiter ?? ','));
  if (!top) return { rows: [{ kind: 'text' }], state };
  const declared = cursor.line === 1 ? declaredDelimiter(top.text) : undefined;
  if (declared)
    return {
      rows: [{ kind: 'comment' }],
      state: { ...state, delimiter: declared },
      reason: 'it declares the delimiter',
    };

  let start: Start | undefined;
  let lead = reader.run(top, LONGEST_LEAD, (line, above) => {
    const nearest = above.findLast(({ isBlank }) => !isBlank);
    start = weighStart(reader, line, {
      isFirst,
      isUnderMark: nearest !== undefined && isSectionMark(nearest),
      delimiter,
      tags,
    });
    return start === undefined;
  });
  const whole = isFirst ? weighWholeFile(reader, lead, start, delimiter) : undefined;
  if (whole) [start, lead] = [whole, lead.filter((line) => line.record.start < whole.first.record.start)];
  if (start)
    return planStart(
      reader,
      lead.map((line) => asOneCell(reader, line, start?.first.dialect.delimiter)),
      start,
      state,
    );
  // The last lines are looked at again, because they may be the title of a block that starts further down.
  const settled = lead.length === LONGEST_LEAD ? lead.slice(0, -LONGEST_HEADER) : lead;
  return {
    rows: settled.flatMap((line) => rowsOf(line, looseKind(line, 'text'))),
    state: { ...state, followsBlock: false },
  };
}

/** A row for each line of a text that is not parsed, or one for a record. */
export function rowsOf({ record }: Line, kind: RowKind): PlannedRow[] {
  return new Array<PlannedRow>(kind === 'record' ? 1 : record.breaks + 1).fill({ kind });
}

function planStart(reader: LineReader, lead: readonly Line[], start: Start, state: DetectedState): Plan<DetectedState> {
  const { input } = reader;
  const { kind, first, records, skip, recordTypes } = start;
  const title =
    start.tags && lead.length === 0 ? -1 : findTitle(lead, state.followsBlock ?? false, state.isFirst ?? false);
  const names = start.names.map(({ record }) =>
    skip ? peekRecord(input, first.dialect, record.start + skip) : record,
  );
  const section = start.tags && { ...start.tags, name: sectionOf(first, start.tags) };
  const width = Math.max(0, ...names.map(({ span }) => span));
  // The records of a section without names have nothing to be held against.
  const ragged = isRagged(width, records) || (section !== undefined && names.length === 0);
  const { block, findings, findingsRow } = openBlock({
    entry: { name: section?.name || (title < 0 ? undefined : titleText(lead[title])), kind, recordTypes, ragged },
    dialect: first.dialect,
    quotesMayBeText:
      first.dialect.delimiter === '\t' &&
      reader.given.qualifier === undefined &&
      countQualified([first, ...records]) === 0,
    names,
    sample: records.map(({ record }) => record),
    base: input.base,
  });
  const isBare = state.isFirst === true && lead.every(({ isBlank }) => isBlank) && first.span >= first.count - 1;
  const profile =
    kind === 'table'
      ? profileTable(
          Math.max(block.columns.length, recordTypes ? 2 : 0),
          records,
          section,
          isBare,
          start.names[0]?.first,
        )
      : undefined;
  const outside = lead.slice(0, title < 0 ? undefined : title).flatMap((line) => rowsOf(line, looseKind(line, 'text')));
  const inside =
    title < 0
      ? []
      : lead.slice(title).flatMap((line, at) => rowsOf(line, at === 0 ? 'title' : looseKind(line, 'header')));
  const head = names.map((_, at): PlannedRow => ({
    kind: 'names',
    skip,
    findings: at === findingsRow ? findings : undefined,
  }));
  return {
    opens: block,
    opensAt: outside.length,
    rows: [
      ...outside,
      ...inside,
      ...(head.length > 0 ? head : [{ kind: 'record' as const }]).map((row, at) =>
        at === 0 ? { ...row, reason: start.reason } : row,
      ),
    ],
    state: { delimiter: state.delimiter, tags: start.tags ?? state.tags, open: { shape: block.shape, profile } },
  };
}

function looseKind(line: Line, otherwise: RowKind): RowKind {
  return line.isBlank ? 'blank' : commentMark(line) === undefined ? otherwise : 'comment';
}

/** The same line without the padding and qualifiers of the dialect that it was saved in, where that leaves one cell. */
function asOneCell(reader: LineReader, line: Line, delimiter: string | undefined): Line {
  const other = delimiter === undefined ? undefined : reader.at(line.record.start, reader.dialect(delimiter));
  return other?.filled === 1 && other.record.next === line.record.next ? other : line;
}
