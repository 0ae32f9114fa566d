/** It differs from run to run, so that no file can be made whose values all collide. No result depends on it. */
const SEED = (Math.random() * 2 ** 32) | 0;

/**
 * Counts texts, in the order in which they first occur. Where most texts differ, a `Map` takes twice as long,
 * because it looks at many of its keys to learn that one is absent.
 */
export class TextCounts {
  readonly texts: string[] = [];
  readonly counts: number[] = [];
  private readonly hashes: number[] = [];
  /**
   * An open-addressed table, at most half full. A slot has a byte of its text's hash, which is never 0, and the text's
   * place. Most searches for an absent text read only the bytes, and those fit the processor's cache.
   */
  private tags = new Uint8Array(16);
  private places = new Int32Array(16);
  private missedHash = 0;

  /** Counts one more use of `text`, and returns its place. A text that was never added gives -1. */
  countAgain(text: string): number {
    const hash = hashOf(text);
    const { tags, places } = this;
    const mask = tags.length - 1;
    const tag = tagOf(hash);
    for (let slot = hash & mask; tags[slot] !== 0; slot = (slot + 1) & mask) {
      if (tags[slot] !== tag || this.texts[places[slot]] !== text) continue;
      this.counts[places[slot]]++;
      return places[slot];
    }
    this.missedHash = hash;
    return -1;
  }

  /** Adds the text that `countAgain` has just missed, or a copy of it. */
  addMissed(text: string): void {
    this.counts.push(1);
    this.hashes.push(this.missedHash);
    const size = this.texts.push(text);
    if (2 * size <= this.tags.length) return this.enter(size - 1);
    this.tags = new Uint8Array(4 * this.tags.length);
    this.places = new Int32Array(this.tags.length);
    for (let place = 0; place < size; place++) this.enter(place);
  }

  /** The first of equals wins. Most values of a large column occur once, and need no sorting. */
  mostFrequent(top: number): { value: string; count: number }[] {
    const candidates: { value: string; count: number }[] = [];
    this.counts.forEach((count, place) => {
      if (count > 1 || candidates.length < top) candidates.push({ value: this.texts[place], count });
    });
    return candidates.sort((left, right) => right.count - left.count).slice(0, top);
  }

  private enter(place: number): void {
    const { tags } = this;
    const hash = this.hashes[place];
    let slot = hash & (tags.length - 1);
    while (tags[slot] !== 0) slot = (slot + 1) & (tags.length - 1);
    tags[slot] = tagOf(hash);
    this.places[slot] = place;
  }
}

function hashOf(text: string): number {
  const { length } = text;
  let hash = SEED ^ length;
  for (let at = 0; at < length; at += 2) {
    const pair = text.charCodeAt(at) | (at + 1 < length ? text.charCodeAt(at + 1) << 16 : 0);
    hash = Math.imul(hash ^ pair, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 16);
}

function tagOf(hash: number): number {
  return hash >>> 24 || 1;
}
