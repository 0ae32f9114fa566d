import { NONE } from '../hash';
import type { Group, Pairing } from './pairing';

/** How good a pair would be. 0 forbids it. */
export type Gain = (left: number, right: number) => number;

/** Hashes of some of what an item on one side holds. */
export type Clues = (place: number) => readonly number[];

/** A possible partner, by its place in the group's right list. */
export interface Offer {
  readonly right: number;
  readonly gain: number;
}

/** The number of pairs up to which trying all of them is quick. */
export const MOST_TRIED_PAIRS = 2 ** 18;
const MOST_HOLDERS = 4;
const SEARCH_STEPS = 2 ** 26;

/**
 * Pairs a group for the greatest total gain. In a huge group, each is only tried with those near its own place, and
 * with those that share a rare clue with it.
 */
export function pairBest(pairing: Pairing, group: Group, gain: Gain, clues?: readonly Clues[]): void {
  const [lefts, rights] = group;
  const reach = Math.max(4, Math.ceil(MOST_TRIED_PAIRS / lefts.length));
  const holders = new Map<number, number[]>();
  for (let right = 0; clues && reach < rights.length && right < rights.length; right++) {
    for (const clue of clues[1](rights[right])) if (!holders.get(clue)?.push(right)) holders.set(clue, [right]);
  }
  const offers = lefts.map((left, at) => {
    const middle = Math.floor((at * rights.length) / lefts.length);
    const sharing = clues?.[0](left).map((clue) => holders.get(clue) ?? []) ?? [];
    const tried = new Set(sharing.filter(({ length }) => length <= MOST_HOLDERS).flat());
    for (let right = Math.max(0, middle - reach); right < Math.min(rights.length, middle + reach + 1); right++)
      tried.add(right);
    return [...tried].map((right) => ({ right, gain: gain(left, rights[right]) })).filter((offer) => offer.gain > 0);
  });
  acceptBest(pairing, group, offers);
}

/** Takes the offers, one list for each left, that give the greatest total. Of equal ones, those that keep the order. */
export function acceptBest(pairing: Pairing, [lefts, rights]: Group, offers: readonly (readonly Offer[])[]): void {
  const size = pairing.toRight.length + pairing.toLeft.length;
  const tieBreak = (left: number, right: number): number => 1e-5 * ((lefts[left] - rights[right]) / size) ** 2;
  const assignment = new Assignment(offers, rights.length, tieBreak);
  const steps = Math.max(500, SEARCH_STEPS / lefts.length);
  for (let left = 0; left < lefts.length; left++) if (offers[left].length > 0) assignment.add(left, steps);
  assignment.owners.forEach((left, right) => left !== NONE && pairing.join(lefts[left], rights[right]));
}

/** The Hungarian method on sparse offers: each newcomer finds the cheapest chain of others that make way for it. */
class Assignment {
  readonly owners: Int32Array;
  private readonly owned: Int32Array;
  private readonly profits: Float64Array;
  private readonly prices: Float64Array;

  constructor(
    private readonly offers: readonly (readonly Offer[])[],
    rightCount: number,
    private readonly tieBreak: (left: number, right: number) => number,
  ) {
    this.owners = new Int32Array(rightCount).fill(NONE);
    this.owned = new Int32Array(offers.length).fill(NONE);
    this.profits = new Float64Array(offers.length);
    this.prices = new Float64Array(rightCount);
  }

  /** After `steps` it settles for the best chain so far, which keeps the total time linear. */
  add(newcomer: number, steps: number): void {
    const { owners, profits, prices } = this;
    const reached = new Map<number, { cost: number; from: number }>();
    const settled = new Map<number, number>();
    // A chain ends with a left that takes a free right, or that goes without.
    let best = { cost: 0, left: newcomer, right: NONE };
    for (let left = newcomer, cost = 0; ;) {
      if (cost + profits[left] < best.cost) best = { cost: cost + profits[left], left, right: NONE };
      for (const { right, gain } of this.offers[left]) {
        const total = cost + profits[left] + prices[right] - gain + this.tieBreak(left, right);
        if (total >= best.cost || settled.has(right)) continue;
        if (owners[right] === NONE) best = { cost: total, left, right };
        else if (total < (reached.get(right)?.cost ?? Infinity)) reached.set(right, { cost: total, from: left });
      }
      let nearest = NONE;
      cost = best.cost;
      for (const [right, way] of reached)
        if (way.cost < cost && !settled.has(right)) [nearest, cost] = [right, way.cost];
      steps -= this.offers[left].length + reached.size;
      if (nearest === NONE || steps < 0) break;
      settled.set(nearest, cost);
      left = owners[nearest];
    }
    profits[newcomer] = -best.cost;
    for (const [right, cost] of settled) {
      prices[right] += best.cost - cost;
      profits[owners[right]] -= best.cost - cost;
    }
    for (let { left, right } = best; ;) {
      const released = this.owned[left];
      this.owned[left] = right;
      if (right !== NONE) owners[right] = left;
      if (left === newcomer) break;
      [left, right] = [reached.get(released)?.from ?? newcomer, released];
    }
  }
}
