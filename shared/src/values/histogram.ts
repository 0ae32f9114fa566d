/** How many values lie from `from` up to, but not including, `to`. */
export interface HistogramBin<Value = number> {
  readonly from: Value;
  readonly to: Value;
  readonly count: number;
}

const MOST_FINE_BINS = 500;
/** Nine digits below the first value, which keeps the bin numbers exact. */
const FIRST_DIGITS = 9;
const MOST_BIN_NUMBER = 10 ** (FIRST_DIGITS + 2);

/**
 * Counts numbers in one pass without knowing their range. It keeps fine bins whose width is a power of ten,
 * so that bins with round edges can be made of them exactly.
 */
export class Histogram {
  private counts = new Map<number, { count: number }>();
  private exponent = -300;
  private width = 1e-300;

  add(value: number): void {
    if (Math.abs(value) > this.width * MOST_BIN_NUMBER)
      this.widen(Math.floor(Math.log10(Math.abs(value))) - FIRST_DIGITS);
    // The nudge keeps 0.3 out of the bin that ends at 0.3.
    const scaled = value / this.width;
    const bin = Math.floor(scaled + Math.abs(scaled) * 1e-15);
    const known = this.counts.get(bin);
    if (known) return void known.count++;
    this.counts.set(bin, { count: 1 });
    while (this.counts.size > MOST_FINE_BINS) this.widen(this.exponent + 1);
  }

  /** At most `most` bins of one round width, which is at least `leastWidth`. */
  bins(most: number, leastWidth = 0): HistogramBin[] {
    if (this.counts.size === 0) return [];
    const [low, high] = [Math.min(...this.counts.keys()), Math.max(...this.counts.keys())];
    const least = low === high && leastWidth === 0 ? Math.abs(low) * 0.01 || 1 / this.width : leastWidth / this.width;
    for (let step = 0; ; step++) {
      const size = [1, 2, 5][step % 3] * 10 ** Math.floor(step / 3);
      const first = Math.floor(low / size);
      const length = Math.floor(high / size) - first + 1;
      // Values on both sides of zero need two bins, however wide.
      if (length > Math.max(most, 2) || size < least * 0.999) continue;
      const counts = new Array<number>(length).fill(0);
      for (const [bin, { count }] of this.counts) counts[Math.floor(bin / size) - first] += count;
      const edge = (at: number): number => Number(((first + at) * size * this.width).toPrecision(14));
      return counts.map((count, at) => ({ from: edge(at), to: edge(at + 1), count }));
    }
  }

  private widen(exponent: number): void {
    const factor = Math.min(10 ** (exponent - this.exponent), Number.MAX_VALUE);
    const counts = new Map<number, { count: number }>();
    for (const [bin, { count }] of this.counts) {
      const wide = Math.floor(bin / factor);
      counts.set(wide, { count: (counts.get(wide)?.count ?? 0) + count });
    }
    this.counts = counts;
    this.exponent = exponent;
    this.width = Number(`1e${exponent}`);
  }
}
