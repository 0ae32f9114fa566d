import { hashText, mix } from '../hash';
import { fold } from '../input/normalise';
import type { SideBlock } from '../input/side';
import type { CompareOptions } from '../types';

const SKETCH_SIZE = 64;

/** A sample of a bag of values that does not depend on their order: those with the lowest hashes, and their counts. */
export class Sketch {
  readonly hashes: number[] = [];
  private readonly counts: number[] = [];
  /** Values with a higher hash are not in the sample. */
  private ceiling = Infinity;

  get isEmpty(): boolean {
    return this.hashes.length === 0;
  }

  /** Empty values say nothing about where they belong, and are passed over. */
  add(valueHash: number): void {
    const { hashes, counts } = this;
    const hash = mix(0, valueHash);
    if (valueHash === 0 || hash > this.ceiling) return;
    let at = 0;
    while (at < hashes.length && hashes[at] < hash) at++;
    if (hashes[at] === hash) {
      counts[at]++;
      return;
    }
    hashes.splice(at, 0, hash);
    counts.splice(at, 0, 1);
    if (hashes.length <= SKETCH_SIZE) return;
    hashes.length = counts.length = SKETCH_SIZE;
    this.ceiling = hashes[SKETCH_SIZE - 1];
  }

  /** The share of the larger bag that the other has too, from 0 to 1. */
  overlap(other: Sketch): number {
    const ceiling = Math.min(this.ceiling, other.ceiling);
    let [shared, ownTotal, otherTotal] = [0, 0, 0];
    for (let own = 0, others = 0; ;) {
      const lowest = Math.min(this.hashes[own] ?? Infinity, other.hashes[others] ?? Infinity);
      if (lowest === Infinity || lowest > ceiling) return shared / Math.max(1, ownTotal, otherTotal);
      const ownCount = this.hashes[own] === lowest ? this.counts[own++] : 0;
      const otherCount = other.hashes[others] === lowest ? other.counts[others++] : 0;
      shared += Math.min(ownCount, otherCount);
      ownTotal += ownCount;
      otherTotal += otherCount;
    }
  }
}

/** Hashes a record's values before it is known which columns they belong to. The result is reused. */
export function valueHasher({ store }: SideBlock, options: CompareOptions): (record: number) => Int32Array {
  let fields = new Int32Array();
  let hashes = new Int32Array();
  return (record) => {
    const count = store.fieldCount(record);
    if (count !== fields.length) [fields, hashes] = [new Int32Array(count).map((_, at) => at), new Int32Array(count)];
    if (!options.ignoreCase && !options.ignoreSpace) store.hashFields(record, fields, hashes, 0);
    else for (const field of fields) hashes[field] = hashText(fold(store.value(record, field), options));
    return hashes;
  };
}

/** A hash of values that depends neither on their order nor on empty ones. */
export function bagHash(hashes: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < hashes.length; at++) if (hashes[at] !== 0) sum = (sum + mix(1, hashes[at])) | 0;
  return sum;
}

/** Computes each result when it is first asked for. */
export function remembered<Result>(compute: (place: number) => Result): (place: number) => Result {
  const results: Result[] = [];
  return (place) => (results[place] ??= compute(place));
}
