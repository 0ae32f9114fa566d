import type { Table } from './catalog';
import { typedName } from './sql-text';
import { typedTable } from './typed-table';

/** A query to start from: a sum for each group where the table has text and numbers, or else its first records. */
export function exampleFor(table: Table | undefined): string {
  if (!table) return "SELECT 'This file has no table' AS note;";
  const { columns } = typedTable(table, () => undefined);
  const from = `FROM ${typedName(table.name)}`;
  const group = columns.find(({ type }) => type === 'string');
  const amount = columns.find(({ type }) => type === 'number');
  if (!group || !amount || table.parts[0].block.kind === 'properties')
    return `SELECT *, _file, _line\n${from}\nLIMIT 1000;`;
  const [key, sum] = [group, amount].map(({ name }) => typedName(name));
  return `SELECT ${key},\n  count(*) AS records,\n  sum(${sum}) AS total\n${from}\nGROUP BY 1\nORDER BY 3 DESC;`;
}
