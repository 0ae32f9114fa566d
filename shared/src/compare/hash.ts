// Hashes only propose that two things are equal: what is reported always rests on the text itself.
import { CR, LF } from '../syntax/characters';

/** FNV-1a, with any line end taken for LF. Empty text, and only that, gives 0. */
export function hashText(text: string, start = 0, end = text.length): number {
  if (start >= end) return 0;
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) {
    let code = text.charCodeAt(at);
    if (code === CR) {
      code = LF;
      if (at + 1 < end && text.charCodeAt(at + 1) === LF) at++;
    }
    hash = Math.imul(hash ^ code, 0x01000193);
  }
  return hash || 1;
}

/** Adds `value` to a hash, such that order matters and every bit has an effect on all others. */
export function mix(hash: number, value: number): number {
  let mixed = (Math.imul(hash, 0x9e3779b1) + value + 1) | 0;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

export const NONE = -1;

/** The places in a list of well-mixed hashes, chained by hash in ascending order. */
export class HashIndex {
  /** For each place, the next one with the same hash, or `NONE`. */
  readonly next: Int32Array;
  readonly distinct: number = 0;
  /** Pairs of a hash and its first place plus 2, which leaves 0 for a free slot. */
  private readonly slots: Int32Array;

  constructor(hashes: Int32Array) {
    this.next = new Int32Array(hashes.length);
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * hashes.length + 2)));
    for (let at = hashes.length - 1; at >= 0; at--) {
      const slot = this.slotOf(hashes[at]);
      if (this.slots[slot + 1] === 0) this.distinct++;
      this.next[at] = Math.max(NONE, this.slots[slot + 1] - 2);
      this.slots[slot] = hashes[at];
      this.slots[slot + 1] = at + 2;
    }
  }

  first(hash: number): number {
    return Math.max(NONE, this.slots[this.slotOf(hash) + 1] - 2);
  }

  /** Removes and returns the first place with this hash, or `NONE`. */
  take(hash: number): number {
    const slot = this.slotOf(hash) + 1;
    const place = this.slots[slot] - 2;
    if (place < 0) return NONE;
    this.slots[slot] = this.next[place] + 2;
    return place;
  }

  /** `first` and the later places with its hash. */
  chain(first: number): number[] {
    const places: number[] = [];
    for (let at = first; at !== NONE; at = this.next[at]) places.push(at);
    return places;
  }

  private slotOf(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & mask;
    return slot;
  }
}

/** Calls `visit` once for each hash that both lists hold, with its places in each. */
export function forEachSharedHash(
  left: Int32Array,
  right: Int32Array,
  visit: (leftPlaces: number[], rightPlaces: number[]) => void,
): void {
  const rightIndex = new HashIndex(right);
  let leftIndex: HashIndex | undefined;
  for (let at = 0; at < left.length; at++) {
    const partner = rightIndex.first(left[at]);
    if (partner === NONE) continue;
    leftIndex ??= new HashIndex(left);
    if (leftIndex.first(left[at]) === at) visit(leftIndex.chain(at), rightIndex.chain(partner));
  }
}
