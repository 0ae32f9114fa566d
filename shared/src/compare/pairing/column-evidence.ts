import { forEachSharedHash, hashText, mix } from '../hash';
import { normaliser } from '../input/normalise';
import type { Table } from '../input/table';
import type { CompareOptions } from '../types';
import { bagHash, remembered, Sketch, valueHasher } from './sketch';

const MOST_LINKS = 256;
const MOST_CLUES = 2 ** 14;

/** What their content says about two columns. */
export interface Likeness {
  /** In the records that are known to belong together: where both hold the same, and where they do not. */
  readonly agreed: number;
  readonly disagreed: number;
  /** The share of values that they have in common, in whatever records. */
  readonly overlap: number;
  /** The same, counting a value only where the rest of its record is alike too. */
  readonly overlapInContext: number;
  readonly areEmpty: boolean;
}

interface Survey {
  readonly values: Sketch[];
  readonly valuesInContext: Sketch[];
  /** Hashes that may identify a record, and the record that each is from. */
  readonly clues: number[];
  readonly records: number[];
}

/**
 * Compares columns by content before the records are paired. That needs some pairs of records, which are found
 * without knowing the columns: a clue that occurs just once on each side links two records.
 * @param known The fields of the columns that are already paired, on each side.
 */
export function columnEvidence(
  tables: readonly [Table, Table],
  known: readonly [number[], number[]],
  options: CompareOptions,
): (left: number, right: number) => Likeness {
  const cells = Math.max(...tables.map(({ records, columns }) => records.length * (columns.length + 2)));
  // Both sides keep the same part of all hashes, so that a kept clue finds its counterpart.
  const sampling = 2 ** Math.max(0, Math.ceil(Math.log2(cells / MOST_CLUES))) - 1;
  const [left, right] = tables.map((table, side) => survey(table, known[side], sampling, options));
  const links = findLinks(left, right);
  const [leftLinked, rightLinked] = tables.map((table, side) =>
    remembered((field) => {
      const normalise = normaliser(table.column(field).entry, options) ?? String;
      return Int32Array.from(links, (link) => hashText(normalise(table.value(link[side], field))));
    }),
  );
  return (leftField, rightField) => {
    const [own, other] = [leftLinked(leftField), rightLinked(rightField)];
    let [agreed, disagreed] = [0, 0];
    for (let at = 0; at < own.length; at++) {
      if (own[at] !== other[at]) disagreed++;
      else if (own[at] !== 0) agreed++;
    }
    return {
      agreed,
      disagreed,
      overlap: left.values[leftField].overlap(right.values[rightField]),
      overlapInContext: left.valuesInContext[leftField].overlap(right.valuesInContext[rightField]),
      areEmpty: left.values[leftField].isEmpty && right.values[rightField].isEmpty,
    };
  };
}

function survey(table: Table, known: readonly number[], sampling: number, options: CompareOptions): Survey {
  const sketches = (): Sketch[] => table.columns.map(() => new Sketch());
  const found: Survey = { values: sketches(), valuesInContext: sketches(), clues: [], records: [] };
  const hashValues = valueHasher(table.owner, options);
  const addClue = (clue: number, record: number): void => {
    if ((clue >>> 8) & sampling) return;
    found.clues.push(clue);
    found.records.push(record);
  };
  for (const record of table.records) {
    const hashes = hashValues(record);
    const whole = bagHash(hashes);
    const context = known.reduce((hash, field) => mix(hash, hashes[field] ?? 0), 3);
    addClue(mix(4, whole), record);
    if (known.length > 0) addClue(context, record);
    for (let field = 0; field < Math.min(hashes.length, table.columns.length); field++) {
      if (hashes[field] === 0) continue;
      addClue(mix(5, hashes[field]), record);
      found.values[field].add(hashes[field]);
      found.valuesInContext[field].add(mix(known.length > 0 ? context : whole, hashes[field]));
    }
  }
  return found;
}

/** Where clues point from one record to several, the link with the most clues wins. */
function findLinks(left: Survey, right: Survey): [number, number][] {
  const votes = new Map<string, { link: [number, number]; count: number }>();
  forEachSharedHash(Int32Array.from(left.clues), Int32Array.from(right.clues), (lefts, rights) => {
    if (lefts.length > 1 || rights.length > 1) return;
    const link: [number, number] = [left.records[lefts[0]], right.records[rights[0]]];
    votes.set(link.join(), { link, count: (votes.get(link.join())?.count ?? 0) + 1 });
  });
  const [leftTaken, rightTaken] = [new Set<number>(), new Set<number>()];
  const links: [number, number][] = [];
  for (const { link } of [...votes.values()].sort((one, other) => other.count - one.count)) {
    if (leftTaken.has(link[0]) || rightTaken.has(link[1])) continue;
    leftTaken.add(link[0]);
    rightTaken.add(link[1]);
    if (links.push(link) === MOST_LINKS) break;
  }
  return links;
}
