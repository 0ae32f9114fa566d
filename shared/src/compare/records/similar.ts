import { forEachSharedHash, HashIndex, mix } from '../hash';
import { acceptBest, MOST_TRIED_PAIRS, pairBest, type Gain, type Offer } from '../pairing/assign';
import type { Group, Pairing } from '../pairing/pairing';
import type { Grid, Grids } from './grid';

const SAMPLE_ROWS = 1024;
const MOST_TRIED_CELLS = 2 ** 24;
/** In a large group: the most partners that a record is tried with in one view, and the most that it keeps. */
const NEIGHBOURS = 4;
const MOST_OFFERS = 8;

/** What it takes for two records to be one that changed. */
export type Demand = 'same key' | 'no key' | 'other key';

/** Pairs records by how alike they are. */
export class Similarity {
  /** For each column, roughly the bits of evidence in two records agreeing on it. */
  private readonly weights: number[];

  constructor(private readonly grids: Grids) {
    const [left, right] = [grids.left, grids.right].map(countDistinct);
    this.weights = left.map((count, column) => 0.1 + Math.log2(Math.max(1, count, right[column])));
  }

  /**
   * A small group tries all its pairs. A large one is looked at through views, each a choice of columns, and only
   * records that agree in a view are tried: first those that differ in one column, then those that differ in more.
   */
  pair(pairing: Pairing, group: Group, demand: Demand): void {
    const gain: Gain = (left, right) => this.gain(left, right, demand);
    const { width } = this.grids;
    for (const views of [allButOne, mixedViews, mixedViews]) {
      const rest = pairing.unpaired(group);
      const pairs = rest[0].length * rest[1].length;
      if (pairs <= Math.min(MOST_TRIED_PAIRS, MOST_TRIED_CELLS / width)) return pairBest(pairing, rest, gain);
      const offers = this.findOffers(rest, views(this.weights), gain);
      if (views === mixedViews && offers.every((found) => found.length === 0)) return;
      acceptBest(pairing, rest, offers);
    }
  }

  private findOffers([lefts, rights]: Group, views: readonly number[][], gain: Gain): Offer[][] {
    const offers = lefts.map((): Offer[] => []);
    const grain = 10 * this.grids.tolerance;
    for (const view of views) {
      const [own, other] = [this.grids.left.project(lefts, view, grain), this.grids.right.project(rights, view, grain)];
      forEachSharedHash(own, other, (leftPlaces, rightPlaces) => {
        leftPlaces.forEach((left, rank) => {
          // Each starts at its own rank, or a crowd would all ask for the same few partners.
          const start = Math.floor((rank * rightPlaces.length) / leftPlaces.length);
          for (let step = 0; step < Math.min(NEIGHBOURS, rightPlaces.length); step++) {
            const right = rightPlaces[(start + step) % rightPlaces.length];
            const offered = gain(lefts[left], rights[right]);
            if (offered > 0) keepBest(offers[left], { right, gain: offered });
          }
        });
      });
    }
    return offers;
  }

  private gain(left: number, right: number, demand: Demand): number {
    const { grids, weights } = this;
    const { width } = grids;
    let [changed, changedWeight, agreed, agreedWeight] = [0, 0, 0, 0];
    for (let column = 0; column < width; column++) {
      if (!grids.seemsEqual(left, right, column)) {
        changed++;
        changedWeight += weights[column];
      } else if (grids.left.hashes[left * width + column] !== 0) {
        agreed++;
        agreedWeight += weights[column];
      }
    }
    const evidence = agreedWeight / (agreedWeight + changedWeight || 1);
    if (demand === 'same key') return width + 1 - changed + evidence / 100;
    // Up to two changed cells are no more differences than a removed and an added record.
    const isSmallChange = changed === 1 ? width > 1 : changed === 2 && agreed >= 2;
    if (evidence < 0.499 && !(isSmallChange && demand === 'no key')) return 0;
    return Math.max(0, Math.floor(width / 2) + 1 - changed) + 0.01 + evidence / 100;
  }
}

function keepBest(offers: Offer[], offer: Offer): void {
  if (offers.some(({ right }) => right === offer.right)) return;
  if (offers.push(offer) <= MOST_OFFERS) return;
  offers.sort((one, other) => other.gain - one.gain).pop();
}

/** Rows spread evenly over the grid. */
export function sampleRows(size: number): Int32Array {
  const count = Math.min(size, SAMPLE_ROWS);
  return new Int32Array(count).map((_, at) => Math.floor((at * size) / count));
}

function countDistinct(grid: Grid): number[] {
  const rows = sampleRows(grid.size);
  return Array.from({ length: grid.width }, (_, column) => new HashIndex(grid.project(rows, [column])).distinct);
}

/** A wide table leaves out several columns at a time, which finds the same pairs with fewer views. */
function allButOne(weights: readonly number[]): number[][] {
  const count = weights.length > 1 ? Math.min(weights.length, 16) : 0;
  return Array.from({ length: count }, (_, out) => [...weights.keys()].filter((column) => column % count !== out));
}

/** The most telling columns one by one, and arbitrary choices that are just enough to tell many records apart. */
function mixedViews(weights: readonly number[]): number[][] {
  const columns = [...weights.keys()];
  const single = columns.toSorted((one, other) => weights[other] - weights[one]).slice(0, 8);
  const enough = Math.min(16, weights.reduce((sum, weight) => sum + weight, 0) * 0.6);
  const mixed = Array.from({ length: 24 }, (_, seed) => {
    const view: number[] = [];
    let weight = 0;
    for (const column of columns.toSorted((one, other) => mix(seed, one) - mix(seed, other))) {
      if (weight >= enough) break;
      view.push(column);
      weight += weights[column];
    }
    return view.sort((one, other) => one - other);
  });
  return [...new Map([...single.map((column) => [column]), ...mixed].map((view) => [view.join(), view])).values()];
}
