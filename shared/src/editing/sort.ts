import { Pattern } from '../syntax/pattern';
import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import { columnOrder, compareText, valueIn, type DateOrder } from './column-order';
import { padRows } from './padding';
import { firstAccepted, joinNotices, settle, type EditResult, type Source } from './rewrite';
import { hasColumnsOf, tableColumnAt } from './target';
import { checkSound, dialectOf, meaningOf, writtenFields, type RowChange } from './written-rows';

const TOTALS = /^(?:(?:grand )?totals?|sum|summe|gesamt|totale|totaal|合计|合計)[:.]?$/i;

/** A record where it stands now. */
interface Sorted extends RowChange {
  readonly value: string;
  readonly rank: number | undefined;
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
  const { rank, doubt } = columnOrder(document, target, dateOrder);
  const isBoundary = boundaryTest(document, block);
  const totals = totalsOf(document, block);
  // A group's heading, or a record of another type, owns the records below it: none may cross it.
  const groups: Sorted[][] = [[]];
  for (const row of document.rowsOf(block)) {
    if (row.kind === 'comment' || row.kind === 'blank') continue;
    if (row.kind === 'record' && hasColumnsOf(target, row) && !isBoundary(row) && row.start !== totals?.start) {
      const { start, end, fields } = checkSound(row);
      const [text, meaning] = [document.text.slice(start, end), meaningOf(fields, dialectOf(block))];
      const value = valueIn(row, target);
      groups[groups.length - 1].push({ start, end, text, meaning, value, rank: value ? rank?.(value) : undefined });
    } else if (groups[groups.length - 1].length > 0) groups.push([]);
  }
  const sign = direction === 'ascending' ? 1 : -1;
  const moves = groups.flatMap((records) =>
    records
      .toSorted((left, right) => classOf(left) - classOf(right) || sign * compareValues(left, right))
      .map((record, at) => ({ record, place: records[at] }))
      .filter(({ record, place }) => record.text !== place.text),
  );
  const finish = (changes: RowChange[]): EditResult => ({
    ...settle(source, { blocks: [block], changes }),
    notice: joinNotices(doubt, totals && `The totals on line ${totals.line} stay last.`),
  });
  const changes = moves.map(({ record, place }) => ({ ...record, start: place.start, end: place.end }));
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

function compareValues(left: Sorted, right: Sorted): number {
  if (left.rank === undefined || right.rank === undefined) return compareText(left.value, right.value);
  if (left.rank !== right.rank || Math.abs(left.rank) <= Number.MAX_SAFE_INTEGER) return left.rank - right.rank;
  // These have more digits than a number holds.
  return Math.sign(left.rank) * compareText(left.value, right.value);
}

/** The last record, if its first word says that it sums up the others. */
function totalsOf(document: BlockDocument, { records }: DocumentBlock): DocumentRow | undefined {
  const row = records && document.cellAt(records.end)?.row;
  const label = row?.fields.find(({ value }) => value.trim() !== '')?.value.trim();
  return label && TOTALS.test(label) ? row : undefined;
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
