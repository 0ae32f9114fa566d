import { resolveDialect, type Dialect } from '../syntax/dialect';
import type { Input } from '../syntax/input';
import type { Block } from '../model/block';
import { detectDelimiter } from './delimiter';
import type { Entry, EntryRules } from './entry-rules';
import type { Cursor, PlannedRow } from './layout';
import { openBlock } from './open-block';
import { SAMPLE_RECORDS, SAMPLE_SIZE, cursorAfter, peekRecord, type Peeked } from './peek';

export interface DescribedStart {
  readonly block: Block;
  /** The title, the header lines, and all up to the last row of names. There is at least one. */
  readonly rows: PlannedRow[];
  /** Set where the block ends after one of `rows`. */
  readonly lastRow: Cursor | undefined;
}

interface Walked {
  readonly row: PlannedRow;
  readonly cursor: Cursor;
  readonly isLast: boolean;
  readonly record: Peeked | undefined;
}

/** Reads the start of a block of `entry`, whose title or first line is at `from`. */
export function readBlockStart(
  input: Input,
  rules: EntryRules,
  entry: Entry,
  candidates: readonly Entry[],
  from: Cursor,
  hasTitle: boolean,
): DescribedStart {
  const { source, starts, ends } = entry;
  const rows: PlannedRow[] = [];
  let cursor = from;
  const takeLine = (kind: PlannedRow['kind']): void => {
    rows.push({ kind });
    cursor = cursorAfter(input, cursor, input.nextLine(cursor.position));
  };
  if (hasTitle) takeLine(rules.lineAt(from, rules.outer).isEmpty() ? 'blank' : 'title');
  for (let left = source.headerSize ?? 0; left > 0 && !input.atEnd(cursor.position); left--) {
    if (rows.length > 0 && ends?.isReached(cursor.line)) break;
    takeLine('header');
  }

  const hasNames =
    source.hasColumnNames ?? (source.columnNameRows !== undefined || source.columnNamesPrefix !== undefined);
  const nameCount = hasNames ? (source.columnNameRows ?? 1) : 0;
  const walk = (dialect: Dialect): Walked[] =>
    walkBlock(input, rules, entry, candidates, cursor, dialect, nameCount, rows.length === 0);
  const recordsOf = (walked: Walked[], kind?: string): Peeked[] =>
    walked.flatMap(({ row, record }) => (record && (kind ?? row.kind) === row.kind ? record : []));
  const delimiter =
    entry.dialect.delimiter ??
    detectDelimiter(entry.dialect, (candidate) =>
      recordsOf(walk(resolveDialect(entry.dialect, { delimiter: candidate }))),
    );
  const dialect = resolveDialect(entry.dialect, { delimiter });
  const walked = walk(dialect);

  const titled = starts?.pattern?.name(rules.lineAt(from, dialect).text());
  const names = recordsOf(walked, 'names');
  const { block, findings, findingsRow } = openBlock({
    entry: { ...source, name: titled ?? source.name },
    entryIndex: entry.index,
    dialect,
    names,
    sample: recordsOf(walked, 'record'),
    base: input.base,
  });
  const throughNames = walked.findLastIndex(({ row }) => row.kind === 'names') + 1;
  const planned = walked.slice(0, rows.length === 0 ? Math.max(throughNames, 1) : throughNames);
  for (const { row, record } of planned)
    rows.push(record && record === names[findingsRow] ? { ...row, findings } : row);
  return { block, rows, lastRow: planned.find(({ isLast }) => isLast)?.cursor };
}

/** The block's rows through its names and a sample of its records, as they read in `dialect`. */
function walkBlock(
  input: Input,
  rules: EntryRules,
  entry: Entry,
  candidates: readonly Entry[],
  from: Cursor,
  dialect: Dialect,
  nameCount: number,
  isFirstLine: boolean,
): Walked[] {
  const walked: Walked[] = [];
  let namesLeft = nameCount;
  let recordsLeft = SAMPLE_RECORDS;
  let sampleStart = { position: from.position, row: 0 };
  for (let cursor = from; recordsLeft > 0 && !input.atEnd(cursor.position);) {
    const { position } = cursor;
    const isFar = position - sampleStart.position > SAMPLE_SIZE || walked.length - sampleStart.row > 5 * SAMPLE_RECORDS;
    if (namesLeft === 0 && isFar) break;
    // The line that starts a block cannot also be the first one outside it.
    const standing = rules.standing(cursor, entry, candidates, dialect);
    if (standing === 'outside' && !(isFirstLine && cursor === from)) break;
    const skip = namesLeft > 0 ? namesPrefixAt(input, position, entry.source.columnNamesPrefix, namesLeft) : undefined;
    const found = skip === undefined ? rules.kindAt(position, dialect, entry) : skip === 0 ? 'comment' : 'record';
    const kind = found === 'record' && namesLeft > 0 ? 'names' : found;
    const record = found === 'record' ? peekRecord(input, dialect, position + (skip ?? 0)) : undefined;
    walked.push({ row: { kind, skip }, cursor, isLast: standing === 'last', record });
    if (standing === 'last') break;
    cursor = cursorAfter(
      input,
      cursor,
      record?.next ?? input.nextRow(position, kind === 'text' ? null : dialect.recordDelimiter),
      record?.breaks,
    );
    if (kind === 'record') recordsLeft--;
    if (kind === 'names' && --namesLeft === 0) sampleStart = { position: cursor.position, row: walked.length };
  }
  return walked;
}

/** For a line with the prefix: the characters before its names, or 0 where it is only a comment above them. */
function namesPrefixAt(
  input: Input,
  position: number,
  prefix: string | undefined,
  namesLeft: number,
): number | undefined {
  if (prefix === undefined || !input.startsWith(prefix, position)) return undefined;
  let ahead = position;
  for (let line = 0; line < namesLeft; line++) ahead = input.nextLine(ahead);
  if (input.startsWith(prefix, ahead)) return 0;
  let skip = prefix.length;
  while (input.text[position + skip] === ' ') skip++;
  return skip;
}
