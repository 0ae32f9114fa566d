import { Pattern } from '../syntax/pattern';
import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import type { RecordValues } from '../machine/record-values';
import { TotalRows } from '../values/totals';
import { brokenValue, isContinuation, isSecondHalf, isStrayText } from './broken-values';
import { columnOrder, sortedPlaces, valueIn, type DateOrder } from './column-order';
import { padRows } from './padding';
import { firstAccepted, joinNotices, settle, type EditResult, type Source } from './rewrite';
import { hasColumnsOf, tableColumnAt } from './target';
import { checkSound, dialectOf, isQuick, meaningOf, textOf, writtenFields, type AnyRowChange } from './written-rows';

/** A record where it stands now. */
interface Sorted extends AnyRowChange {
  readonly value: string;
  /** The rows that carry it on, and move with it. */
  tail: AnyRowChange[] | undefined;
}

const MOVED = { moved: true } as const;

/**
 * Sorts records by the column at `offset`. Comments and empty lines keep their places.
 */
export function sortRecords(
  source: Source,
  offset: number,
  direction: 'ascending' | 'descending',
  dateOrder?: DateOrder,
): EditResult {
  const { document } = source;
  const target = tableColumnAt(document, offset);
  const { block } = target;
  const totals = new Set<number>();
  const order = columnOrder(document, target, dateOrder, undefined, findingTotals(document, block, totals));
  const isBoundary = boundaryTest(document, block);
  // A group's heading, or a record of another type, owns the records below it: none may cross it.
  const groups: Sorted[][] = [[]];
  let above: DocumentRow | undefined;
  let firstTail: number | undefined;
  for (const row of document.quickRowsOf(block)) {
    const [previous, group] = [above, groups[groups.length - 1]];
    above = row;
    if (row.kind === 'comment' || row.kind === 'blank') continue;
    const { start, end } = row;
    const text = textOf(document, row);
    if (isStrayText(row, previous, text)) throw brokenValue(row);
    const isPlain = isQuick(row) && row.values[0] !== '';
    if (row.kind === 'record' && (isPlain || hasColumnsOf(target, row)) && !isBoundary(row) && !totals.has(row.line)) {
      const meaning = isPlain ? MOVED : meaningOf(checkSound(row).fields, dialectOf(block));
      const value = isPlain ? (row.values[target.index]?.trim() ?? '') : valueIn(row, target);
      const goesOn =
        !isPlain && group.length > 0 && (row.fields.length < target.columns.length || row.fields[0].value === '');
      if (goesOn && (isSecondHalf(row, previous) || isContinuation(row, previous))) {
        (group[group.length - 1].tail ??= []).push({ start, end, text, meaning });
        firstTail ??= row.line;
      } else group.push({ start, end, text, meaning, value, tail: undefined });
    } else if (group.length > 0) groups.push([]);
  }
  const sign = direction === 'ascending' ? 1 : -1;
  const rowsOf = (records: Sorted[]): AnyRowChange[] =>
    firstTail ? records.flatMap((record) => [record, ...(record.tail ?? [])]) : records;
  const changes: AnyRowChange[] = [];
  /** Where the text of each change stands now. */
  const origins: number[] = [];
  for (const records of groups) {
    const places = rowsOf(records);
    const values = records.map(({ value }) => value);
    const sorted = sortedPlaces(values, order, sign).map((at) => records[at]);
    rowsOf(sorted).forEach(({ start, text, meaning }, at) => {
      if (text === places[at].text) return;
      changes.push({ start: places[at].start, end: places[at].end, text, meaning });
      origins.push(start);
    });
  }
  const [firstTotal] = totals;
  const finish = (changes: AnyRowChange[]): EditResult => ({
    ...settle(source, { blocks: [block], changes }),
    notice: joinNotices(
      order.doubt,
      totals.size === 1 &&
        `The totals on line ${firstTotal} stay ${groups.at(-1)?.length ? 'in their place' : 'last'}.`,
      totals.size > 1 && `The ${totals.size} total rows stay in their places, from line ${firstTotal} on.`,
      firstTail !== undefined && `Lines that carry on the record above them, as line ${firstTail} does, move with it.`,
    ),
  });
  if (!dialectOf(block).trim || !block.block.shape.detected) return finish(changes);
  // Padding is detected in the first records, and those that come first now may not show it.
  const repadded = (): EditResult => {
    const moves = new Map(changes.map(({ start }, at) => [start, origins[at]]));
    const rows = new Map([...document.rowsOf(block)].map((row) => [row.start, row]));
    const plan = (row: DocumentRow): DocumentRow => rows.get(moves.get(row.start) ?? row.start) ?? row;
    return finish(padRows(document, block, true, (row) => writtenFields(document, plan(row))));
  };
  return firstAccepted(() => finish(changes), repadded);
}

/** The block's records. Once they have all been taken, `lines` has those of the ones that sum up others. */
function* findingTotals(document: BlockDocument, block: DocumentBlock, lines: Set<number>): Generator<RecordValues> {
  const totals = block.block.recordTypes ? undefined : new TotalRows<number>((line) => lines.delete(line));
  for (const record of document.records(block)) {
    if (totals) lines.add(record.line);
    totals?.add(record.values, record.line, record.line);
    yield record;
  }
}

/** Tells the records that the descriptor finds the block by, such as a last one that it ends after. */
function boundaryTest(document: BlockDocument, block: DocumentBlock): (row: DocumentRow) => boolean {
  const { starts, ends } = document.descriptor.blocks?.[block.block.entryIndex ?? -1] ?? {};
  const [first, last] = [starts?.with, ends?.after].map((test) => test?.pattern && new Pattern(test.pattern));
  const lineOf = (row: DocumentRow): string => document.text.slice(row.start, document.text.lineEnd(row.line - 1));
  // A start pattern that the second record matches too describes all records, and not the first alone.
  const second = first && document.cellAt(document.cellAt(block.start)?.row.next ?? 0)?.row;
  const pinsFirst = first && second && !first.matches(lineOf(second));
  return (row) =>
    Boolean(row.start === block.start ? pinsFirst : last && row.end === block.end && last.matches(lineOf(row)));
}
