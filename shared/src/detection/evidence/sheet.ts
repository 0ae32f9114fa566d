/** Each feature is a whole number below this. */
export const FEATURE_LEVELS = 32;
const TOP = FEATURE_LEVELS - 1;
const MOST_FEATURES = 512;

/**
 * The named features of one question, as the model reads them. Whoever fills it writes the same features in the same
 * order for every line, so that a feature is known by its place.
 */
export class Sheet {
  readonly values = new Uint8Array(MOST_FEATURES);
  size = 0;
  /** The fit sets it to learn the features' names. */
  names: string[] | undefined;
  private subject = '';
  private start: { readonly key: object; readonly size: number } | undefined;

  /** A line that ends one block is asked about again as the start of the next. Then its first features are kept. */
  startWith(key: object, fill: () => void): void {
    if (this.start?.key !== key) {
      this.size = 0;
      if (this.names) this.names = [];
      fill();
      this.start = { key, size: this.size };
    }
    this.size = this.start.size;
    if (this.names) this.names.length = this.size;
  }

  /** Says what the next features are about. */
  about(subject: string): this {
    this.subject = subject;
    return this;
  }

  flag(name: string, holds: boolean | undefined): void {
    this.level(name, holds ? 1 : 0);
  }

  /** A share of nothing has a level of its own, below all others. */
  share(name: string, part: number, whole: number): void {
    this.level(name, whole > 0 ? 1 + Math.round((20 * Math.min(part, whole)) / whole) : 0);
  }

  /** Exact up to 12, and ever coarser above. */
  count(name: string, count: number): void {
    this.level(name, count <= 12 ? count : Math.round(12 + 3 * Math.log2(count / 12)));
  }

  difference(name: string, difference: number | undefined): void {
    const size = Math.abs(difference ?? 0);
    const steps = size <= 6 ? size : Math.min(14, Math.round(6 + 2 * Math.log2(size / 6)));
    this.level(name, difference === undefined ? 0 : 16 + Math.sign(difference) * steps);
  }

  level(name: string, level: number): void {
    this.names?.push(`${this.subject}: ${name}`);
    this.values[this.size++] = level < 0 ? 0 : level > TOP ? TOP : level;
  }
}
