// A mapping's entry for several columns stands for one entry for each.
import { BloxError } from '../messages/errors';
import { quote } from '../messages/quote';
import { findColumn } from '../model/columns';
import type { ColumnMapping } from './mapping-types';

export interface GroupMember extends ColumnMapping {
  /** The last step of its path, which may hold a dot. */
  readonly memberKey: string;
}

/** @param names Those of the block's columns, with an empty one for each that has none. */
export function membersOf(group: ColumnMapping, names: readonly string[]): GroupMember[] {
  const { columns, byName, path, ...rules } = group;
  return indexesOf(group, names).map((index, at) => {
    const name = (Array.isArray(columns) ? columns[at] : names[index]) || undefined;
    const memberKey = byName ? (name ?? `column${index + 1}`) : String(at);
    return { ...rules, name, index: index < 0 ? undefined : index + 1, path: `${path}.${at}`, memberKey };
  });
}

function indexesOf({ columns, path = '' }: ColumnMapping, names: readonly string[]): number[] {
  const all = names.map((_, at) => at);
  if (columns instanceof RegExp) return all.filter((at) => names[at].search(columns) >= 0);
  if (!columns || !('from' in columns)) return (columns ?? []).map((name) => findColumn(names, name));
  const [from, to] = [columns.from, columns.to ?? names.length].map((end) => {
    const index = typeof end === 'number' ? end - 1 : findColumn(names, end);
    if (index < 0)
      throw new BloxError(
        'mapping',
        `The range of ${quote(path)} ends at a column ${quote(String(end))}, but there is none.`,
      );
    return index;
  });
  return all.slice(from, to + 1);
}
