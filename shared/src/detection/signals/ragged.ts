// The signal that short records are a table's habit, and not its faults.
import type { Line } from '../lines';

export function isRagged(width: number, records: readonly Line[]): boolean {
  const short = records.filter((record) => record.count < width && !record.record.isBroken);
  if (short.length < 3) return false;
  const full = records.filter((record) => record.count >= width);
  // Lines that carry on the record above them leave its first field empty.
  const continuations = short.filter((record) => record.first === '');
  if (
    continuations.length >= 3 &&
    continuations.length >= short.length - 1 &&
    full.every((record) => record.first !== '')
  )
    return true;
  // Some writers drop the empty fields at the end of a record. Then none ends in one, and the widths vary or gaps abound.
  const dropsEmptyEnds = records.filter((record) => record.span < record.count).length <= 1;
  const widths = new Set(short.map((record) => record.count));
  const isFarShortAndSparse = short.every((record) => record.count <= width - 3 && record.filled <= record.span - 3);
  return dropsEmptyEnds && short.length >= 0.6 * records.length && (widths.size >= 2 || isFarShortAndSparse);
}
