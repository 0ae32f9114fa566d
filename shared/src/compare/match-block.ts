import { findColumn } from '../model/columns';
import type { BlockMatch, TableMatch } from './comparison';
import { NONE } from './hash';
import type { SideBlock } from './input/side';
import { tablePairs } from './input/table';
import { isCompared, matchColumns, type Choices } from './match-columns';
import { findMoved, keepsOrder, untangle } from './pairing/order';
import { Pairing } from './pairing/pairing';
import { pairChanged } from './records/changed';
import { findTwins, pairEqual } from './records/equal';
import { Grids } from './records/grid';

/** A table while its records are being paired. */
interface Work {
  readonly table: TableMatch;
  readonly grids: Grids;
}

/**
 * Matches the columns and records of two blocks.
 * @param pairsChanged Without it a changed record is one removed and one added, which is enough to tell that it differs.
 */
export function matchBlock(
  left: SideBlock,
  right: SideBlock,
  choices: Choices,
  pairsChanged: boolean,
): Pick<BlockMatch, 'tables' | 'records'> {
  const records = Pairing.empty(left.end - left.first, right.end - right.first);
  // Marks the left records whose partner may not be equal.
  const isDoubtful = new Uint8Array(records.toRight.length);
  const works = tablePairs(left, right, propertyFilter(left, right, choices)).map((pair): Work => {
    const table = matchColumns(pair, choices);
    const compared = table.columns.filter(isCompared);
    const grids = new Grids(pair.left, pair.right, compared, choices.options);
    const key = table.key?.columns.map((column) => compared.findIndex((candidate) => candidate === column));
    grids.makeExact(key ?? []);
    const rows = pairEqual(grids);
    for (const row of rows.unpaired()[0]) isDoubtful[pair.left.records[row] - left.first] = 1;
    const inferred = pairsChanged ? pairChanged(grids, rows, key) : undefined;
    if (inferred) table.key = { source: 'inferred', columns: inferred.map((column) => compared[column]) };
    rows.toRight.forEach((other, own) => {
      if (other !== NONE) records.join(pair.left.records[own] - left.first, pair.right.records[other] - right.first);
    });
    return { table, grids };
  });
  let moved = new Set<number>();
  if (choices.options.rowOrder && !keepsOrder(records)) {
    untangle(records, twinsInBlock(works, 'left', left));
    untangle(records.mirrored, twinsInBlock(works, 'right', right));
    moved = findMoved(records);
    // Partners have changed hands.
    isDoubtful.fill(1);
  }
  const rightRows = new Int32Array(records.toLeft.length);
  for (const { table } of works) table.right.records.forEach((record, row) => (rightRows[record - right.first] = row));
  for (const { table, grids } of works) {
    const compared = table.columns.filter(isCompared);
    table.left.records.forEach((record, row) => {
      const partner = records.toRight[record - left.first];
      if (partner === NONE) table.changes.push({ left: record, right: undefined, isMoved: false, cells: [] });
      if (partner === NONE || !isDoubtful[record - left.first]) return;
      const isMoved = moved.has(record - left.first);
      const cells = grids.changedColumns(row, rightRows[partner]).map((column) => compared[column]);
      if (isMoved || cells.length > 0)
        table.changes.push({ left: record, right: right.first + partner, isMoved, cells });
    });
    for (const record of table.right.records) {
      if (records.toLeft[record - right.first] !== NONE) continue;
      table.changes.push({ left: undefined, right: record, isMoved: false, cells: [] });
    }
  }
  return { tables: works.map(({ table }) => table), records };
}

/** Order counts across record types, so twins are named by their place in the block. */
function twinsInBlock(works: readonly Work[], side: 'left' | 'right', { first, end }: SideBlock): Int32Array {
  const twins = new Int32Array(end - first).map((_, place) => place);
  for (const { table, grids } of works) {
    const { records } = table[side];
    findTwins(grids[side]).forEach((twin, row) => (twins[records[row] - first] = records[twin] - first));
  }
  return twins;
}

/** In a key/value block, a column to ignore is a key to ignore. */
function propertyFilter(left: SideBlock, right: SideBlock, choices: Choices): Parameters<typeof tablePairs>[2] {
  const { ignoreColumns = [] } = choices.options;
  if (ignoreColumns.length === 0 || [left, right].some(({ block }) => block.kind !== 'properties')) return undefined;
  const withoutColon = (key: string): string => key.replace(/:\s*$/, '');
  const ignored = ignoreColumns.map(withoutColon);
  return ({ store }, record) => {
    const at = findColumn(ignored, withoutColon(store.value(record, 0)));
    if (at >= 0) choices.usedIgnores.add(ignoreColumns[at]);
    return at < 0;
  };
}
