import { isOneToOne, sharedGroups, type Group, type Pairing } from '../pairing/pairing';
import type { Grids } from './grid';
import { inferKey } from './infer-key';
import { Similarity } from './similar';

/**
 * Pairs the records that have no equal partner: by the given key, else by an inferred one, else by similarity.
 * Returns the key that it inferred, if any.
 */
export function pairChanged(grids: Grids, pairing: Pairing, key: readonly number[] | undefined): number[] | undefined {
  const changed = pairing.unpaired();
  if (changed[0].length === 0 || changed[1].length === 0) return undefined;
  const similarity = new Similarity(grids);
  const pairAll = (group: Group): void => {
    if (!isOneToOne(group)) similarity.pair(pairing, group, 'same key');
    pairing.joinInOrder(...pairing.unpaired(group));
  };
  if (key) {
    const [leftKey, rightKey] = keyReaders(grids, key);
    for (const group of sharedGroups(changed, leftKey, rightKey)) pairAll(group);
    const keyless: Group = [changed[0].filter((row) => !leftKey(row)), changed[1].filter((row) => !rightKey(row))];
    similarity.pair(pairing, keyless, 'no key');
    return undefined;
  }

  const inferred = inferKey(grids, changed);
  if (!inferred) {
    similarity.pair(pairing, changed, 'no key');
    return undefined;
  }
  // An inferred key is a guess. Records that share little but the key wait until better partners have had their turn.
  const groups = sharedGroups(changed, ...keyReaders(grids, inferred));
  for (const group of groups) {
    if (!isOneToOne(group) || 2 * grids.countChanges(group[0][0], group[1][0]) <= grids.width) pairAll(group);
  }
  similarity.pair(pairing, pairing.unpaired(changed), 'other key');
  for (const group of groups) pairing.joinInOrder(...pairing.unpaired(group));
  return inferred;
}

type KeyReader = (row: number) => string | undefined;

/** A record whose key fields are all empty has no key. */
function keyReaders({ left, right }: Grids, key: readonly number[]): [KeyReader, KeyReader] {
  const [leftKey, rightKey] = [left, right].map((grid): KeyReader => (row) => {
    const texts = key.map((column) => grid.text(row, column));
    if (texts.every((text) => text === '')) return undefined;
    return texts.length === 1 ? texts[0] : JSON.stringify(texts);
  });
  return [leftKey, rightKey];
}
