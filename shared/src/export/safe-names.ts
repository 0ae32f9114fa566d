/** Names that Windows keeps for devices. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)$/i;
const MOST_CHARACTERS = 50;

/** Turns block names into file names that stay in their folder, are valid on every system, and differ even in case. */
export class SafeNames {
  private readonly uses = new Map<string, number>();

  take(name: string): string {
    const words = name.normalize('NFC').match(/[\p{L}\p{N}\p{M}_]+/gu) ?? ['block'];
    const short = [...words.join('-')].slice(0, MOST_CHARACTERS).join('').replace(/-$/, '');
    const stem = RESERVED.test(short) ? `${short}_` : short;
    const key = stem.toLowerCase();
    let taken = stem;
    while (this.uses.has(taken.toLowerCase())) {
      this.uses.set(key, (this.uses.get(key) ?? 1) + 1);
      taken = `${stem}-${this.uses.get(key)}`;
    }
    this.uses.set(taken.toLowerCase(), 1);
    return taken;
  }
}
