import type { ColumnEntry } from '../model/descriptor';
import type { Column } from '../model/block';
import { BloxError } from '../messages/errors';
import { quote } from '../messages/quote';

/** Ties the value at `index` to its place in an object. */
export interface Binding<Entry = ColumnEntry> {
  readonly index: number;
  readonly path: readonly string[];
  readonly entry: Entry;
}

const NO_ENTRY: ColumnEntry = {};

/** The key of a column that has no name. */
export function unnamedKey(index: number): string {
  return `column${index + 1}`;
}

/**
 * A place for each column that is not ignored: its `path`, or else its name. A name that is taken gets a
 * number, as in `price_2`, so that no value overwrites another.
 */
export function bindingsOf(columns: readonly Column[]): Binding[] {
  const kept = columns.flatMap(({ name, entry = NO_ENTRY }, index) => (entry.ignore ? [] : { name, entry, index }));
  const paths = kept.flatMap(({ entry }) => entry.path ?? []);
  refuseClashes(paths);
  const taken = new Set(paths.map((path) => path.split('.')[0]));
  const names = new Set(kept.map(({ name }) => name.trim()));
  const uses = new Map<string, number>();
  return kept.map(({ name, entry, index }) => {
    const path = entry.path?.split('.');
    if (path) return { index, entry, path: 'memberKey' in entry ? path.with(-1, String(entry.memberKey)) : path };
    const wanted = entry.name ?? (name.trim() || unnamedKey(index));
    let key = wanted;
    while (taken.has(key) || (key !== wanted && names.has(key))) {
      uses.set(wanted, (uses.get(wanted) ?? 1) + 1);
      key = `${wanted}_${uses.get(wanted)}`;
    }
    taken.add(key);
    return { index, entry, path: [key] };
  });
}

function refuseClashes(paths: readonly string[]): void {
  const sorted = paths.map((path) => `${path}.`).sort();
  const at = sorted.findIndex((path, index) => sorted[index + 1]?.startsWith(path));
  if (at < 0) return;
  const [first, second] = sorted.slice(at, at + 2).map((path) => quote(path.slice(0, -1)));
  throw new BloxError('descriptor', `The paths ${first} and ${second} put two columns in one place.`);
}
