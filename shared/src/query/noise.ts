import type { TypedTable } from './typed-table';

/** A number with more decimals than this is a measurement or a ratio, not an amount. */
const MOST_DECIMALS = 9;

/**
 * Takes the noise of binary fractions out of results. Where amounts cancel out, it is far larger than the last digit
 * of the result, so its size is worked out from the numbers that went in.
 */
export class Noise {
  private scale = 1;
  private magnitude = 0;

  /** The same table, whose numbers are noted as they pass. */
  watch(table: TypedTable): TypedTable {
    const note = (value: unknown): void => {
      if (typeof value !== 'number') return;
      this.magnitude += Math.abs(value);
      while (this.scale <= 10 ** MOST_DECIMALS && Math.round(value * this.scale) / this.scale !== value)
        this.scale *= 10;
    };
    function* batches(): ReturnType<TypedTable['batches']> {
      for (const batch of table.batches()) {
        table.columns.forEach(({ type }, at) => type === 'number' && batch.values[at].forEach(note));
        yield batch;
      }
    }
    return { ...table, batches };
  }

  /** @param isSummed Whether the query adds values up. If not, the value may be one from a file, with all its digits. */
  remove(value: number, isSummed: boolean): number {
    if (Number.isInteger(value)) return value;
    const areAmounts = this.scale <= 10 ** MOST_DECIMALS;
    if (!areAmounts && !isSummed) return value;
    const amount = Math.round(value * this.scale) / this.scale;
    const bound = Math.min(this.magnitude * Number.EPSILON, 0.001 / this.scale);
    return areAmounts && Math.abs(value - amount) <= bound ? amount + 0 : Number(value.toPrecision(15));
  }
}
