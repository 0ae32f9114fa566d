import { NONE } from '../hash';

/** Something that both sides have, or only one of them. */
export interface Pair<Item> {
  left: Item | undefined;
  right: Item | undefined;
}

/** Which place on the left goes with which on the right. `NONE` stands for no partner. */
export class Pairing {
  constructor(
    readonly toRight: Int32Array,
    readonly toLeft: Int32Array,
  ) {}

  static empty(leftCount: number, rightCount: number): Pairing {
    return new Pairing(new Int32Array(leftCount).fill(NONE), new Int32Array(rightCount).fill(NONE));
  }

  /** The same pairing seen from the other side. A change to one shows in both. */
  get mirrored(): Pairing {
    return new Pairing(this.toLeft, this.toRight);
  }

  join(left: number, right: number): void {
    this.toRight[left] = right;
    this.toLeft[right] = left;
  }

  /** Pairs the two lists place by place, as far as the shorter one goes. */
  joinInOrder(lefts: readonly number[], rights: readonly number[]): void {
    for (let at = 0; at < Math.min(lefts.length, rights.length); at++) this.join(lefts[at], rights[at]);
  }

  /** The places without a partner, among all or among the given ones. */
  unpaired(among?: Group): Group {
    return [unpairedIn(this.toRight, among?.[0]), unpairedIn(this.toLeft, among?.[1])];
  }

  /**
   * Visits all pairs and single places in the right side's order.
   * What only the left has comes after what precedes it there.
   */
  forEachInOrder(visit: (left: number, right: number) => void): void {
    const { toRight, toLeft } = this;
    const visitRemoved = (from: number): void => {
      for (let left = from; left < toRight.length && toRight[left] === NONE; left++) visit(left, NONE);
    };
    visitRemoved(0);
    for (let right = 0; right < toLeft.length; right++) {
      visit(toLeft[right], right);
      if (toLeft[right] !== NONE) visitRemoved(toLeft[right] + 1);
    }
  }
}

/** Some places on the left, and some on the right. */
export type Group = readonly [number[], number[]];

/** The groups of places that have the same label and occur on both sides. */
export function sharedGroups<Label>(
  [lefts, rights]: Group,
  leftLabel: (left: number) => Label | undefined,
  rightLabel: (right: number) => Label | undefined,
): Group[] {
  if (lefts.length === 0 || rights.length === 0) return [];
  const groups = new Map<Label | undefined, Group>();
  for (const left of lefts) {
    const label = leftLabel(left);
    const group = groups.get(label);
    if (group) group[0].push(left);
    else if (label !== undefined) groups.set(label, [[left], []]);
  }
  for (const right of rights) groups.get(rightLabel(right))?.[1].push(right);
  return [...groups.values()].filter((group) => group[1].length > 0);
}

export function isOneToOne([lefts, rights]: Group): boolean {
  return lefts.length === 1 && rights.length === 1;
}

function unpairedIn(partners: Int32Array, among: readonly number[] | undefined): number[] {
  if (among) return among.filter((place) => partners[place] === NONE);
  const places: number[] = [];
  for (let place = 0; place < partners.length; place++) if (partners[place] === NONE) places.push(place);
  return places;
}
