import type { ColumnEntry } from './descriptor';
import type { Column, RecordShape } from './block';

interface NamesRow {
  readonly values: readonly string[];
}

/** Of several rows of names, the one that tells the most columns apart, or else the fullest. The others hold groups or units. */
export function mainNamesRow(rows: readonly NamesRow[]): number {
  const merits = rows.map(({ values }) => {
    const names = values.map((value) => value.trim()).filter(Boolean);
    return new Set(names).size + names.length / (values.length + 1);
  });
  return merits.indexOf(Math.max(...merits));
}

/** Turns rows of names into `count` columns. A group's label tells apart the columns that repeat a name. */
export function nameColumns(rows: readonly NamesRow[], count: number): Column[] {
  if (rows.length <= 1)
    return new Array<null>(count).fill(null).map((_, at) => ({ name: rows[0]?.values[at] ?? '', notes: [] }));
  const main = mainNamesRow(rows);
  const cells = rows.map((row, level) => {
    let group = '';
    return Array.from({ length: count }, (_, at) => {
      const cell = row.values[at]?.trim() ?? '';
      // A spreadsheet writes a merged cell once, above the first column that it spans.
      group = cell || (level < main && at > 1 && rows[main].values[at]?.trim() ? group : '');
      return group;
    });
  });
  const columns = cells[main].map((own, at) => {
    const others = cells
      .filter((_, level) => level !== main)
      .map((row) => row[at])
      .filter(Boolean);
    const isKeyColumn = at === 0 && others.length > 1 && cells.slice(0, main).every((row) => !row[0]);
    if (!own && isKeyColumn) return { name: '', notes: others };
    return own ? { name: own, notes: others } : { name: others[0] ?? '', notes: others.slice(1) };
  });
  const uses = new Map<string, number>();
  for (const { name } of columns) uses.set(name, (uses.get(name) ?? 0) + 1);
  return columns.map((column, at) => {
    if (uses.get(column.name) === 1) return column;
    const parts = cells.map((row) => row[at]).filter(Boolean);
    return { name: parts.join(' '), notes: [] };
  });
}

/** The place of the column called `name`. Case and spaces are forgiven where nothing matches exactly. */
export function findColumn(names: readonly string[], name: string): number {
  const exact = names.indexOf(name);
  const loose = (text: string): string => text.replace(/\s+/g, '').toLowerCase();
  const wanted = loose(name);
  return exact >= 0 ? exact : names.findIndex((candidate) => loose(candidate) === wanted);
}

/**
 * Gives each entry of a descriptor's `columns` its column. Where the text has no names, an entry without `index`
 * takes the column after the previous entry's.
 */
export function bindColumns(
  found: readonly Column[],
  entries: readonly ColumnEntry[],
  hasNames: boolean,
): { columns: Column[]; unbound: ColumnEntry[] } {
  const columns = [...found];
  const names = found.map((column) => column.name);
  const unbound: ColumnEntry[] = [];
  let at = -1;
  for (const entry of entries) {
    at = entry.index !== undefined ? entry.index - 1 : hasNames ? findColumn(names, entry.name ?? '') : at + 1;
    if (hasNames && !columns[at]) {
      unbound.push(entry);
      continue;
    }
    while (columns.length <= at) columns.push({ name: '', notes: [] });
    const isRenamed = entry.name !== undefined && (!hasNames || entry.index !== undefined);
    columns[at] = { ...columns[at], name: isRenamed ? entry.name : columns[at].name, entry };
  }
  return { columns, unbound };
}

export function checkedColumns(columns: readonly Column[]): RecordShape['checked'] {
  return columns.flatMap(({ entry }, index) => {
    if (!entry || entry.ignore) return [];
    const hasRule = (entry.type ?? 'string') !== 'string' || entry.required;
    return hasRule || (entry.values ?? entry.pattern ?? entry.min ?? entry.max) !== undefined ? [{ index, entry }] : [];
  });
}
