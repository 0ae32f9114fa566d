import { filledTo, writtenFields } from '../written-rows';
import { emptyFields, isLongRecord, usualWidth, type Fix } from './fix';
import { joinFields, shortenings } from './join-fields';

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
  mends(faulty) {
    const { document, row, finding } = faulty;
    if (!isLongRecord(faulty)) return [];
    const fields = writtenFields(document, row);
    const count = Number(finding.expected);
    if (fields.slice(count).some(({ value }) => value !== '')) return shortenings(faulty, false);
    // If a delimiter inside a value has pushed an empty last field out, dropping that would only hide the fault.
    const isDoubtful = joinFields.mends(faulty).length > 0;
    return [
      { title: `Drop ${emptyFields(fields.length - count)} at the end`, fields: fields.slice(0, count), isDoubtful },
    ];
  },
};
