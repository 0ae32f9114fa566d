import type { BlockMatch } from './comparison';
import { NONE } from './hash';
import type { Side } from './input/side';
import type { Pair } from './pairing/pairing';

/** An arbitrary order of files that depends on their content alone. */
export function goesFirst(one: Side, other: Side): boolean {
  const [outline, otherOutline] = [one, other].map(({ blocks, texts }) =>
    JSON.stringify([
      texts,
      blocks.map(({ name, line, first, end, texts: own, block }) => [
        name,
        line,
        end - first,
        own,
        block.columns,
        block.shape.key,
      ]),
    ]),
  );
  if (outline !== otherOutline) return outline < otherOutline;
  for (const { index, first, end } of one.blocks) {
    for (let record = first, partner = other.blocks[index].first; record < end; record++, partner++) {
      const count = Math.max(one.store.fieldCount(record), other.store.fieldCount(partner));
      if (one.store.isWrittenLike(record, other.store, partner)) continue;
      for (let field = 0; field < count; field++) {
        const [value, otherValue] = [one.store.value(record, field), other.store.value(partner, field)];
        if (value !== otherValue) return value < otherValue;
      }
    }
  }
  return false;
}

export function swapSides<Item>(pair: Pair<Item>): void {
  [pair.left, pair.right] = [pair.right, pair.left];
}

export function mirrorBlock(block: BlockMatch): void {
  swapSides(block);
  block.texts.forEach(swapSides);
  block.records = block.records.mirrored;
  for (const table of block.tables) {
    swapSides(table);
    table.columns.forEach(swapSides);
    table.changes.forEach(swapSides);
  }
}

/** Sorts pairs by their place on the right. What only the left has comes after the pair that precedes it there. */
export function sortInReadingOrder<Item>(pairs: Pair<Item>[], placeOf: (item: Item) => number): void {
  const place = (item: Item | undefined): number => (item === undefined ? NONE : placeOf(item));
  const ranks = new Map<Pair<Item>, number>();
  let anchor = NONE;
  for (const pair of pairs.sort((one, other) => place(one.left) - place(other.left))) {
    if (pair.left !== undefined && pair.right !== undefined) anchor = place(pair.right);
    ranks.set(pair, pair.right === undefined ? anchor + 0.5 : place(pair.right));
  }
  pairs.sort((one, other) => (ranks.get(one) ?? 0) - (ranks.get(other) ?? 0));
}

export function sortBlock({ left, right, texts, tables, records }: BlockMatch): void {
  if (!left || !right) return;
  sortInReadingOrder(texts, ({ line }) => line);
  // The changes do not hold the records that stayed as they were, so the anchors come from the whole pairing.
  let anchor = NONE;
  const anchors = records.toRight.map((partner) => (partner === NONE ? anchor : (anchor = partner)));
  const rank = (change: Pair<number>): number =>
    change.right === undefined ? anchors[(change.left ?? 0) - left.first] + 0.5 : change.right - right.first;
  for (const { columns, changes } of tables) {
    sortInReadingOrder(columns, (field) => field);
    changes.sort((one, other) => rank(one) - rank(other) || (one.left ?? 0) - (other.left ?? 0));
    for (const { cells } of changes) cells.sort((one, other) => (one.right ?? 0) - (other.right ?? 0));
  }
}
