import { forEachSharedHash, HashIndex } from '../hash';
import type { Group } from '../pairing/pairing';
import type { Grid, Grids } from './grid';
import { sampleRows } from './similar';

const IDENTIFIER_WORD = /(?:^|[^a-z])(?:id|key|code|no|nr|number|sku|uuid|guid|isbn|ref)(?:[^a-z]|$)/;
const MEASURE = /^\s*[-+]?\d*[.,]\d+\s*$/;
const MOST_KEY_COLUMNS = 3;
const MOST_CANDIDATES = 24;

interface Candidate {
  readonly columns: number[];
  /** 2 where its name says that it is a key, 1 where its place suggests so, else 0. */
  readonly looks: number;
}

/**
 * The columns that identify a record, as far as the data shows. Being unique is not enough: an amount may be unique
 * and a row number is. So the key is the one that pairs the changed records best.
 * @param changed The records that have no equal partner.
 */
export function inferKey(grids: Grids, changed: Group): number[] | undefined {
  const { left, right } = grids;
  const fewestChanged = Math.min(changed[0].length, changed[1].length);
  const unchanged = left.size - changed[0].length;
  const scored = candidates(grids).map(({ columns, looks }) => {
    let [pairs, agreement] = [0, 0];
    forEachSharedHash(left.project(changed[0], columns), right.project(changed[1], columns), ([own], [other]) => {
      pairs++;
      agreement += grids.width - grids.countChanges(changed[0][own], changed[1][other]);
    });
    const isProven = pairs >= 4 && 2 * pairs >= fewestChanged && columns.length === 1;
    const isPlausible = looks > 0 && 2 * (unchanged + pairs) >= unchanged + fewestChanged;
    return { columns, looks, agreement, isAccepted: isProven || isPlausible };
  });
  const accepted = scored.filter(({ isAccepted }) => isAccepted);
  const most = Math.max(...accepted.map(({ agreement }) => agreement));
  // A few edits to the key itself must not hand its role to some other column.
  const rank = ({ agreement, looks }: (typeof scored)[number]): number => (agreement >= 0.8 * most ? 1 + looks : 0);
  const all = (grid: Grid): Int32Array => new Int32Array(grid.size).map((_, row) => row);
  return accepted
    .sort((one, other) => rank(other) - rank(one) || other.agreement - one.agreement)
    .find(({ columns }) => [left, right].every((grid) => isUnique(grid, all(grid), columns)))?.columns;
}

/** Single columns, and the leading columns together where the first is not enough. */
function candidates({ left, right, width }: Grids): Candidate[] {
  const samples = [left, right].map((grid) => ({ grid, rows: sampleRows(grid.size) }));
  const seemsUnique = (columns: number[]): boolean => samples.every(({ grid, rows }) => isUnique(grid, rows, columns));
  const isMeasure = (column: number): boolean => MEASURE.test(left.text(0, column));
  const found: Candidate[] = [];
  for (let column = 0; column < width && width > 1; column++) {
    const words = left
      .label(column)
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase();
    const looks = IDENTIFIER_WORD.test(words) ? 2 : Number(column === 0 && !isMeasure(column));
    if (seemsUnique([column])) found.push({ columns: [column], looks });
  }
  for (let count = 2; count <= Math.min(MOST_KEY_COLUMNS, width - 1) && found[0]?.columns[0] !== 0; count++) {
    const columns = Array.from({ length: count }, (_, column) => column);
    const hasUniquePart = found.some((candidate) => candidate.columns[0] < count);
    if (!hasUniquePart && !columns.some(isMeasure) && seemsUnique(columns)) found.unshift({ columns, looks: 1 });
  }
  return found.sort((one, other) => other.looks - one.looks).slice(0, MOST_CANDIDATES);
}

/** Real keys have their slips, so a few repeats are allowed. */
function isUnique(grid: Grid, rows: Int32Array, columns: readonly number[]): boolean {
  return new HashIndex(grid.project(rows, columns)).distinct >= 0.95 * rows.length;
}
