import { withLineFeeds } from './normalise';
import type { SideBlock } from './side';

/**
 * Detection may take the first line of a block for column names in one file and for a record in the other, for
 * instance after key/value lines were sorted. Then both are read without names, so that the guess is no difference.
 */
export function reconcile(left: SideBlock, right: SideBlock): [SideBlock, SideBlock] {
  return [readLike(left, right), readLike(right, left)];
}

function readLike(own: SideBlock, other: SideBlock): SideBlock {
  const { block } = other;
  if (own.block.kind === 'properties' || block.hasColumnNames) return own;
  const isAlike = own.block.hasColumnNames ? holdsNamesAsRecord(other, own) : block.kind === 'properties';
  return isAlike
    ? {
        ...own,
        block: { ...block, shape: { ...block.shape, dialect: own.block.shape.dialect } },
        first: own.firstNames,
      }
    : own;
}

function holdsNamesAsRecord({ block, store, first, end }: SideBlock, named: SideBlock): boolean {
  // A key/value line is known by its key, whatever has become of its value.
  const count = block.kind === 'properties' ? 1 : named.store.fieldCount(named.firstNames);
  const names = Array.from({ length: count }, (_, field) => named.store.value(named.firstNames, field));
  for (let record = first; record < end; record++) {
    if (names.every((name, field) => withLineFeeds(store.value(record, field)) === withLineFeeds(name))) return true;
  }
  return false;
}
