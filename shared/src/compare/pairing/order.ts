import { countUpTo } from '../../document/text-store';
import { NONE } from '../hash';
import { sharedGroups, type Pairing } from './pairing';

const MOST_EDITS = 2000;
const MOST_STEPS = 2 ** 26;

export function keepsOrder({ toRight }: Pairing): boolean {
  let last = NONE;
  for (const right of toRight) {
    if (right === NONE) continue;
    if (right < last) return false;
    last = right;
  }
  return true;
}

/** The fewest left places whose moving explains the order: all that are not in a longest rising run of partners. */
export function findMoved(pairing: Pairing): Set<number> {
  const moved = new Set<number>();
  if (keepsOrder(pairing)) return moved;
  const { toRight } = pairing;
  const runEnds: number[] = [];
  const previous = new Int32Array(toRight.length);
  toRight.forEach((right, left) => {
    if (right === NONE) return;
    const length = countUpTo(runEnds.length, (at) => toRight[runEnds[at]] < right);
    previous[left] = length === 0 ? NONE : runEnds[length - 1];
    runEnds[length] = left;
  });
  for (let left = toRight.length - 1, staying = runEnds[runEnds.length - 1]; left >= 0; left--) {
    if (left === staying) staying = previous[left];
    else if (toRight[left] !== NONE) moved.add(left);
  }
  return moved;
}

/**
 * Exchanges the partners of identical left items such that the fewest have moved.
 * @param twins For each left place, a number that it shares with exactly those that are identical to it.
 */
export function untangle(pairing: Pairing, twins: Int32Array): void {
  const { toRight, toLeft } = pairing;
  const rights = [...toLeft.keys()].filter((right) => toLeft[right] !== NONE);
  const wanted = toLeft.map((left) => (left === NONE ? NONE : twins[left]));
  const isWanted = new Set(wanted);
  const lefts = [...toRight.keys()].filter((left) => isWanted.has(twins[left]));
  if (new Set(lefts.map((left) => twins[left])).size === lefts.length) return;
  const common = commonSubsequence(
    lefts.map((left) => twins[left]),
    rights.map((right) => wanted[right]),
  );
  if (!common) return;
  toRight.fill(NONE);
  toLeft.fill(NONE);
  for (const [left, right] of common) pairing.join(lefts[left], rights[right]);
  const groups = sharedGroups(
    pairing.unpaired([lefts, rights]),
    (left) => twins[left],
    (right) => wanted[right],
  );
  for (const group of groups) pairing.joinInOrder(...group);
}

/** The places of a longest common subsequence, by Myers' method. It gives up on lists that are far apart. */
function commonSubsequence(left: readonly number[], right: readonly number[]): [number, number][] | undefined {
  // `rounds[edits][deletions]` is how far into `left` one gets with that many edits, of which so many are deletions.
  const rounds: Int32Array[] = [];
  const arrivesByDeletion = (edits: number, deletions: number): boolean =>
    deletions === edits || (deletions > 0 && rounds[edits - 1][deletions - 1] >= rounds[edits - 1][deletions]);
  const arrival = (edits: number, deletions: number): number => {
    if (edits === 0) return 0;
    return arrivesByDeletion(edits, deletions) ? rounds[edits - 1][deletions - 1] + 1 : rounds[edits - 1][deletions];
  };
  const trace = (lastEdits: number, lastDeletions: number): [number, number][] => {
    const pairs: [number, number][] = [];
    for (let edits = lastEdits, deletions = lastDeletions; edits >= 0; edits--) {
      const shift = edits - 2 * deletions;
      for (let at = arrival(edits, deletions); at < rounds[edits][deletions]; at++) pairs.push([at, at + shift]);
      if (edits > 0 && arrivesByDeletion(edits, deletions)) deletions--;
    }
    return pairs;
  };
  for (let edits = 0, steps = 0; edits <= MOST_EDITS && steps < MOST_STEPS; edits++) {
    rounds.push(new Int32Array(edits + 1));
    for (let deletions = 0; deletions <= edits; deletions++) {
      const shift = edits - 2 * deletions;
      let at = arrival(edits, deletions);
      for (; at < left.length && left[at] === right[at + shift]; at++) steps++;
      rounds[edits][deletions] = at;
      if (at >= left.length && at + shift >= right.length) return trace(edits, deletions);
    }
  }
  return undefined;
}
