import { filledTo, writtenFields } from '../written-rows';
import type { Faulty, Fix } from './fix';

export const padRecord: Fix = {
  titleForAll: 'Pad all short records in this block',
  mends(faulty) {
    const { document, row, finding } = faulty;
    const [expected, actual] = [Number(finding.expected), Number(finding.actual)];
    if (finding.code !== 'column-count' || actual === expected) return [];
    const fields = writtenFields(document, row);
    if (finding.detail === 'names') {
      // The records agree with each other, so they are all short.
      const title = `Pad all records in this block to ${actual} fields`;
      return actual > expected ? [{ title, fields, others: (others) => filledTo(others, actual) }] : [];
    }
    if (actual > expected) return [];
    const count = Math.max(expected, usualWidth(faulty));
    return [{ title: `Pad the record with ${emptyFields(count - actual)}`, fields: filledTo(fields, count) }];
  },
};

export const dropEmptyFields: Fix = {
  titleForAll: 'Drop all empty surplus fields in this block',
  mends({ document, row, finding }) {
    if (!isLongRecord({ finding })) return [];
    const fields = writtenFields(document, row);
    const count = Number(finding.expected);
    if (fields.slice(count).some(({ value }) => value !== '')) return [];
    return [{ title: `Drop ${emptyFields(fields.length - count)} at the end`, fields: fields.slice(0, count) }];
  },
};

export function isLongRecord({ finding }: Pick<Faulty, 'finding'>): boolean {
  const { code, detail, actual, expected } = finding;
  return code === 'column-count' && detail !== 'names' && Number(actual) > Number(expected);
}

/** The number of fields that the block's records have with a spreadsheet's padding, or 0 where they differ. */
export function usualWidth({ block }: Faulty): number {
  return block.block.shape.width?.usual ?? 0;
}

function emptyFields(count: number): string {
  return count === 1 ? 'an empty field' : `${count} empty fields`;
}
