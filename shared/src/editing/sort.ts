import { Pattern } from '../syntax/pattern';
import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import { TotalRows } from '../values/totals';
import { brokenValue, isContinuation, isSecondHalf, isStrayText } from './broken-values';
import { columnOrder, compareText, valueIn, type ColumnOrder, type DateOrder } from './column-order';
import { padRows } from './padding';
import { firstAccepted, joinNotices, settle, type EditResult, type Source } from './rewrite';
import { hasColumnsOf, tableColumnAt } from './target';
import { checkSound, dialectOf, meaningOf, writtenFields, type RowChange } from './written-rows';

/** A record where it stands now. */
interface Sorted extends RowChange {
  readonly value: string;
  readonly rank: number | undefined;
  /** The rows that carry it on, and move with it. */
  readonly tail: RowChange[];
}

/**
 * Sorts records by the column at `offset`, and keeps the order of equal ones. Values that are not of the column's
 * type come after the others, and empty ones last. Comments and empty lines keep their places.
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
  const { rank, untie, doubt } = columnOrder(document, target, dateOrder);
  const isBoundary = boundaryTest(document, block);
  const totals = totalsOf(document, block);
  // A group's heading, or a record of another type, owns the records below it: none may cross it.
  const groups: Sorted[][] = [[]];
  let above: DocumentRow | undefined;
  let firstTail: number | undefined;
  for (const row of document.rowsOf(block)) {
    const [previous, group] = [above, groups[groups.length - 1]];
    above = row;
    if (row.kind === 'comment' || row.kind === 'blank') continue;
    const { start, end, fields } = row;
    const text = document.text.slice(start, end);
    if (isStrayText(row, previous, text)) throw brokenValue(row);
    if (row.kind === 'record' && hasColumnsOf(target, row) && !isBoundary(row) && !totals.has(row.line)) {
      const meaning = meaningOf(checkSound(row).fields, dialectOf(block));
      const value = valueIn(row, target);
      const goesOn = group.length > 0 && (fields.length < target.columns.length || fields[0].value === '');
      if (goesOn && (isSecondHalf(row, previous) || isContinuation(row, previous))) {
        group[group.length - 1].tail.push({ start, end, text, meaning });
        firstTail ??= row.line;
      } else group.push({ start, end, text, meaning, value, rank: value ? rank?.(value) : undefined, tail: [] });
    } else if (group.length > 0) groups.push([]);
  }
  const sign = direction === 'ascending' ? 1 : -1;
  const rowsOf = (records: Sorted[]): RowChange[] =>
    firstTail ? records.flatMap((record) => [record, ...record.tail]) : records;
  const moves = groups.flatMap((records) => {
    const places = rowsOf(records);
    return rowsOf(
      records.toSorted((left, right) => classOf(left) - classOf(right) || sign * compareValues(left, right, untie)),
    )
      .map((record, at) => ({ record, place: places[at] }))
      .filter(({ record, place }) => record.text !== place.text);
  });
  const [firstTotal] = totals;
  const finish = (changes: RowChange[]): EditResult => ({
    ...settle(source, { blocks: [block], changes }),
    notice: joinNotices(
      doubt,
      totals.size === 1 &&
        `The totals on line ${firstTotal} stay ${groups.at(-1)?.length ? 'in their place' : 'last'}.`,
      totals.size > 1 && `The ${totals.size} total rows stay in their places, from line ${firstTotal} on.`,
      firstTail !== undefined && `Lines that carry on the record above them, as line ${firstTail} does, move with it.`,
    ),
  });
  const changes = moves.map(({ record, place }) => ({
    start: place.start,
    end: place.end,
    text: record.text,
    meaning: record.meaning,
  }));
  if (!dialectOf(block).trim || !block.block.shape.detected) return finish(changes);
  // Padding is detected in the first records, and those that come first now may not show it.
  const repadded = (): EditResult => {
    const origins = new Map(moves.map(({ record, place }) => [place.start, record.start]));
    const rows = new Map([...document.rowsOf(block)].map((row) => [row.start, row]));
    const plan = (row: DocumentRow): DocumentRow => rows.get(origins.get(row.start) ?? row.start) ?? row;
    return finish(padRows(document, block, true, (row) => writtenFields(document, plan(row))));
  };
  return firstAccepted(() => finish(changes), repadded);
}

function classOf({ value, rank }: Sorted): number {
  return rank !== undefined ? 0 : value !== '' ? 1 : 2;
}

function compareValues(left: Sorted, right: Sorted, untie: ColumnOrder['untie']): number {
  if (left.rank === undefined || right.rank === undefined) return compareText(left.value, right.value);
  return left.rank - right.rank || (untie?.(left.value, right.value) ?? 0);
}

/** The lines of the records that sum up others. */
function totalsOf(document: BlockDocument, block: DocumentBlock): Set<number> {
  const lines = new Set<number>();
  if (block.block.recordTypes) return lines;
  const totals = new TotalRows<number>((line) => lines.delete(line));
  for (const { values, line } of document.records(block)) {
    lines.add(line);
    totals.add(values, line, line);
  }
  return lines;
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
