/** Beyond this, starting again at a checkpoint is quicker than passing over the records between. */
const LONGEST_STEP = 100;

/**
 * The records at `indexes`, in that order, each with its index. Neighbours are read in one go.
 * @param from Gives the records from an index on.
 */
export function* pickRecords<Record>(
  indexes: Iterable<number>,
  from: (first: number) => Iterable<Record>,
): Generator<[number, Record]> {
  let records: Iterator<Record> | undefined;
  let next = 0;
  for (const index of indexes) {
    if (!records || index < next || index > next + LONGEST_STEP) records = from((next = index))[Symbol.iterator]();
    for (; next < index; next++) records.next();
    const step = records.next();
    next++;
    if (!step.done) yield [index, step.value];
  }
}
