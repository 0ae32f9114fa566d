const HASH_BITS = 21;

/** Turns down most texts that are not in a fixed set. It fits the processor's cache, which a large `Map` does not. */
export class Sieve {
  private readonly bits = new Uint8Array(2 ** HASH_BITS / 8);

  constructor(texts: Iterable<string>) {
    for (const text of texts) {
      const bit = hashOf(text);
      this.bits[bit >> 3] |= 1 << (bit & 7);
    }
  }

  /** False says nothing: the text may or may not be in the set. */
  lacks(text: string): boolean {
    const bit = hashOf(text);
    return (this.bits[bit >> 3] & (1 << (bit & 7))) === 0;
  }
}

function hashOf(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
  return hash >>> (32 - HASH_BITS);
}
