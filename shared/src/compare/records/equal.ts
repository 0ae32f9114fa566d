import { HashIndex, mix, NONE } from '../hash';
import { Pairing, sharedGroups, type Group } from '../pairing/pairing';
import { isWithin, type Grid, type Grids } from './grid';

/** How many records with a close number are tried, where their other numbers may still be far off. */
const MOST_TRIED_NEIGHBOURS = 64;

/** Pairs the records that count as equal. A record that is there three times needs three partners. */
export function pairEqual(grids: Grids): Pairing {
  const pairing = Pairing.empty(grids.left.size, grids.right.size);
  pairIdentical(grids, pairing);
  if (grids.tolerance === 0) return pairing;
  pairWithinTolerance(grids, pairing);
  const [lefts, rights] = pairing.unpaired();
  if (lefts.length === 0 || rights.length === 0) return pairing;
  // Taking identical records first can break a chain: 1.0 and 1.1 are within 0.1 of 1.1 and 1.2.
  const chained = Pairing.empty(grids.left.size, grids.right.size);
  pairWithinTolerance(grids, chained);
  pairIdenticalByText(grids, chained, chained.unpaired());
  return chained.unpaired()[0].length < lefts.length ? chained : pairing;
}

/** For each row, the first row that is identical to it. */
export function findTwins(grid: Grid): Int32Array {
  const index = new HashIndex(grid.rowHashes);
  return grid.rowHashes.map((hash, row) => {
    const first = index.first(hash);
    return first === row || grid.isWrittenLike(row, grid, first) || grid.hasSameTexts(row, grid, first) ? first : row;
  });
}

function pairIdentical(grids: Grids, pairing: Pairing): void {
  const [own, other] = [grids.left.rowHashes, grids.right.rowHashes];
  // Pairing both ends first tells which of several identical records is the one that changed.
  let [start, leftEnd, rightEnd] = [0, own.length, other.length];
  for (; start < Math.min(leftEnd, rightEnd) && own[start] === other[start]; start++) pairing.join(start, start);
  while (start < Math.min(leftEnd, rightEnd) && own[leftEnd - 1] === other[rightEnd - 1]) {
    pairing.join(--leftEnd, --rightEnd);
  }
  const index = new HashIndex(other.subarray(start, rightEnd));
  for (let left = start; left < leftEnd; left++) {
    const right = index.take(own[left]);
    if (right !== NONE) pairing.join(left, start + right);
  }
  const sure = grids.surelyIdentical(pairing.toRight);
  const collided = new Set<number>();
  for (let left = 0; left < own.length; left++) {
    const right = pairing.toRight[left];
    if (right === NONE || sure[left] === 1 || grids.areIdentical(left, right)) continue;
    pairing.toRight[left] = pairing.toLeft[right] = NONE;
    collided.add(own[left]);
  }
  if (collided.size === 0) return;
  const [lefts, rights] = pairing.unpaired();
  const doubtful: Group = [
    lefts.filter((row) => collided.has(own[row])),
    rights.filter((row) => collided.has(other[row])),
  ];
  pairIdenticalByText(grids, pairing, doubtful);
}

function pairIdenticalByText(grids: Grids, pairing: Pairing, group: Group): void {
  const [leftText, rightText] = [grids.left, grids.right].map(
    (grid) => (row: number) =>
      JSON.stringify(Array.from({ length: grid.width }, (_, column) => grid.text(row, column))),
  );
  for (const twins of sharedGroups(group, leftText, rightText)) pairing.joinInOrder(...twins);
}

/** Among the records whose texts are alike, sorts by the column whose numbers vary most and walks both sides. */
function pairWithinTolerance(grids: Grids, pairing: Pairing): void {
  const { left, right, width, tolerance } = grids;
  const [leftTexts, rightTexts] = [left, right].map(({ hashes, numbers }) => (row: number) => {
    let hash = 0;
    for (let cell = row * width; cell < (row + 1) * width; cell++) {
      hash = mix(hash, Number.isNaN(numbers?.[cell]) ? hashes[cell] : 1);
    }
    return hash;
  });
  for (const [lefts, rights] of sharedGroups(pairing.unpaired(), leftTexts, rightTexts)) {
    const pivot = lefts.length > 1 ? mostVaried(left, lefts, tolerance) : 0;
    const [leftNumber, rightNumber] = [left, right].map((grid) => (row: number) => numberAt(grid, row, pivot));
    lefts.sort((one, other) => leftNumber(one) - leftNumber(other));
    rights.sort((one, other) => rightNumber(one) - rightNumber(other));
    let first = 0;
    for (const row of lefts) {
      const isNear = (at: number): boolean => isWithin(leftNumber(row), rightNumber(rights[at]), tolerance);
      while (first < rights.length && rightNumber(rights[first]) < leftNumber(row) && !isNear(first)) first++;
      for (let at = first; at < Math.min(rights.length, first + MOST_TRIED_NEIGHBOURS) && isNear(at); at++) {
        if (grids.countChanges(row, rights[at]) > 0 || grids.changedColumns(row, rights[at]).length > 0) continue;
        pairing.join(row, rights[at]);
        // The ones that were passed over move up, so that all from `first` on are free and still sorted.
        rights.copyWithin(first + 1, first++, at);
        break;
      }
    }
  }
}

function numberAt({ numbers, width }: Grid, row: number, column: number): number {
  return numbers?.[row * width + column] || 0;
}

function mostVaried(grid: Grid, rows: readonly number[], tolerance: number): number {
  const sample = rows.filter((_, at) => at % Math.ceil(rows.length / 1000) === 0);
  const variety = Array.from(
    { length: grid.width },
    (_, column) => new Set(sample.map((row) => Math.round(numberAt(grid, row, column) / tolerance))).size,
  );
  return variety.indexOf(variety.reduce((most, count) => Math.max(most, count), 0));
}
