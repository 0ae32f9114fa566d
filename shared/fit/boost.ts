// Gradient-boosted trees whose leaves hold a score for each role.
import { FEATURE_LEVELS } from '../src/detection/evidence/sheet';
import { LEAF, SCORE_UNIT } from '../src/detection/model/forest';
import { ROLE_COUNT } from '../src/detection/model/question';
import type { Example } from './examples';
import type { Random } from './random';

const TREES = 275;
/** At most 29, so that a branch's length fits a byte. */
const LEAVES = 20;
const RATE = 0.12;
/** The share of the features that one tree may use. */
const FEATURE_SHARE = 0.12;
/** Each tree learns from about this many examples, drawn by how wrong the model still is about them. */
const DRAWN = 6000;
/** Holds back the scores of leaves that rest on little. */
const DAMPING = 10;
/** For each role a slope, and one curvature. */
const SUMS = ROLE_COUNT + 1;

interface Node {
  rows: Int32Array;
  /** For each feature and level, the `SUMS` of the rows that have it. */
  histogram: Float32Array;
  split?: { gain: number; feature: number; level: number };
  branches?: [Node, Node];
  scores?: number[];
}

/** The trees, as `Forest` reads them. */
export function boost(examples: readonly Example[], random: Random, treeCount = TREES): Uint8Array {
  const width = examples[0].features.length;
  const table = new Uint8Array(examples.length * width);
  examples.forEach(({ features }, row) => table.set(features, row * width));
  const scores = new Float32Array(examples.length * ROLE_COUNT);
  const trees: number[] = [];
  const pull = new Pull(examples);
  for (let round = 0; round < treeCount; round++) {
    const rows = pull.draw(scores, random);
    const features = Int32Array.from(
      Array.from({ length: width }, (_, at) => at).filter(() => random.chance(FEATURE_SHARE)),
    );
    const root = growTree({ table, width, features, pull }, rows);
    for (let row = 0; row < examples.length; row++) {
      let node = root;
      while (node.branches && node.split)
        node = node.branches[Number(table[row * width + node.split.feature] > node.split.level)];
      const leaf = node.scores as number[];
      for (let role = 0; role < ROLE_COUNT; role++) scores[row * ROLE_COUNT + role] += leaf[role] * SCORE_UNIT;
    }
    trees.push(...bytesOf(root));
  }
  return Uint8Array.from(trees);
}

/** The slope and curvature of each example's loss: minus the logarithm of the chance of its right roles. */
class Pull {
  readonly sums: Float32Array;
  readonly curvatures: Float32Array;
  private readonly sizes: Float32Array;

  constructor(private readonly examples: readonly Example[]) {
    this.sums = new Float32Array(examples.length * SUMS);
    this.curvatures = new Float32Array(examples.length * ROLE_COUNT);
    this.sizes = new Float32Array(examples.length);
  }

  /** Those that are drawn weigh more in turn, so that the sums stay what they would be with all. */
  draw(scores: Float32Array, random: Random): Int32Array {
    const { examples, sums, curvatures, sizes } = this;
    const odds = new Float64Array(ROLE_COUNT);
    let total = 0;
    for (let row = 0; row < examples.length; row++) {
      const { allowed, right, weight } = examples[row];
      let [all, good, size, curvature] = [0, 0, 0, 0];
      for (let role = 0; role < ROLE_COUNT; role++) {
        odds[role] = allowed & (1 << role) ? Math.exp(scores[row * ROLE_COUNT + role]) : 0;
        all += odds[role];
        if (right & (1 << role)) good += odds[role];
      }
      for (let role = 0; role < ROLE_COUNT; role++) {
        const chance = odds[role] / all;
        const slope = weight * (chance - (right & (1 << role) ? odds[role] / good : 0));
        sums[row * SUMS + role] = slope;
        curvature += curvatures[row * ROLE_COUNT + role] = weight * chance * (1 - chance);
        size += Math.abs(slope);
      }
      sums[row * SUMS + ROLE_COUNT] = curvature / 2;
      total += sizes[row] = size + 1e-3 * weight;
    }
    const drawn: number[] = [];
    for (let row = 0; row < examples.length; row++) {
      const chance = Math.min(0.7, (sizes[row] * DRAWN) / total);
      if (!random.chance(chance)) continue;
      drawn.push(row);
      for (let at = 0; at < SUMS; at++) sums[row * SUMS + at] /= chance;
      for (let role = 0; role < ROLE_COUNT; role++) curvatures[row * ROLE_COUNT + role] /= chance;
    }
    return Int32Array.from(drawn);
  }
}

interface Ground {
  readonly table: Uint8Array;
  readonly width: number;
  readonly features: Int32Array;
  readonly pull: Pull;
}

/** Splits the leaf that gains most, until there are enough. */
function growTree(ground: Ground, rows: Int32Array): Node {
  const { table, width } = ground;
  const nodeOf = (own: Int32Array, histogram: Float32Array): Node => ({
    rows: own,
    histogram,
    split: bestSplit(ground, histogram),
  });
  const root = nodeOf(rows, histogramOf(ground, rows));
  const leaves = [root];
  while (leaves.length < LEAVES) {
    const node = leaves.reduce((best, leaf) => ((leaf.split?.gain ?? 0) > (best.split?.gain ?? 0) ? leaf : best));
    if (!node.split) break;
    const { feature, level } = node.split;
    const parts = [false, true].map((isAbove) =>
      node.rows.filter((row) => table[row * width + feature] > level === isAbove),
    );
    const smaller = Number(parts[1].length < parts[0].length);
    const counted = histogramOf(ground, parts[smaller]);
    for (let at = 0; at < counted.length; at++) node.histogram[at] -= counted[at];
    node.branches = [
      nodeOf(parts[0], smaller ? node.histogram : counted),
      nodeOf(parts[1], smaller ? counted : node.histogram),
    ];
    leaves.splice(leaves.indexOf(node), 1, ...node.branches);
  }
  for (const leaf of leaves) leaf.scores = scoresOf(ground.pull, leaf.rows);
  return root;
}

function histogramOf({ table, width, features, pull: { sums } }: Ground, rows: Int32Array): Float32Array {
  const histogram = new Float32Array(features.length * FEATURE_LEVELS * SUMS);
  for (const row of rows) {
    const from = row * SUMS;
    const [first, second, third, fourth, curvature] = [
      sums[from],
      sums[from + 1],
      sums[from + 2],
      sums[from + 3],
      sums[from + 4],
    ];
    for (let at = 0; at < features.length; at++) {
      const to = (at * FEATURE_LEVELS + table[row * width + features[at]]) * SUMS;
      histogram[to] += first;
      histogram[to + 1] += second;
      histogram[to + 2] += third;
      histogram[to + 3] += fourth;
      histogram[to + 4] += curvature;
    }
  }
  return histogram;
}

function bestSplit({ features }: Ground, histogram: Float32Array): Node['split'] {
  const [all, below] = [new Float64Array(SUMS), new Float64Array(SUMS)];
  for (let at = 0; at < FEATURE_LEVELS * SUMS; at++) all[at % SUMS] += histogram[at];
  const whole = (all[0] ** 2 + all[1] ** 2 + all[2] ** 2 + all[3] ** 2) / (all[ROLE_COUNT] + DAMPING);
  let best: Node['split'];
  for (let at = 0; at < features.length; at++) {
    below.fill(0);
    for (let level = 0; level < FEATURE_LEVELS - 1; level++) {
      const from = (at * FEATURE_LEVELS + level) * SUMS;
      if (histogram[from + ROLE_COUNT] === 0) continue;
      for (let sum = 0; sum < SUMS; sum++) below[sum] += histogram[from + sum];
      const above = all[ROLE_COUNT] - below[ROLE_COUNT];
      if (below[ROLE_COUNT] < 1 || above < 1) continue;
      let gain = -whole;
      for (let role = 0; role < ROLE_COUNT; role++) {
        gain += below[role] ** 2 / (below[ROLE_COUNT] + DAMPING) + (all[role] - below[role]) ** 2 / (above + DAMPING);
      }
      if (gain > (best?.gain ?? 0)) best = { gain, feature: features[at], level };
    }
  }
  return best;
}

function scoresOf({ sums, curvatures }: Pull, rows: Int32Array): number[] {
  return Array.from({ length: ROLE_COUNT }, (_, role) => {
    let [slope, curvature] = [0, DAMPING];
    for (const row of rows) {
      slope += sums[row * SUMS + role];
      curvature += curvatures[row * ROLE_COUNT + role];
    }
    return Math.round((RATE * Math.max(-4, Math.min(4, -slope / curvature))) / SCORE_UNIT);
  });
}

function bytesOf({ branches, split, scores = [] }: Node): number[] {
  if (!branches || !split) return [LEAF, ...scores.map((score) => score & 255)];
  const [first, second] = branches.map(bytesOf);
  return [split.level, split.feature >> 8, split.feature & 255, first.length, ...first, ...second];
}
