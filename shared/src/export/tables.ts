// Which tables an export of a file holds, in each format.
import { BloxError } from '../messages/errors';
import type { Catalog, Report, Table } from '../query/catalog';
import type { Part } from '../query/part';
import { typedTable, type TypedTable } from '../query/typed-table';
import type { TypedFormat } from './formats';

export interface ExportChoices {
  /** Whether blocks of one name become one table in every format. */
  readonly unites?: boolean;
  /** Whether each block gets a file of its own in every format. */
  readonly isApart?: boolean;
  /** The names of the columns to take from a table, or nothing to pass it over. By default, all. */
  columns?(table: Table): readonly string[] | undefined;
}

/** A database has the tables of a query. The other formats have one for each block and record type. */
export function tablesToExport(
  catalog: Catalog,
  format: TypedFormat,
  report: Report,
  choices: ExportChoices = {},
): TypedTable[] {
  const read = new Set(catalog.parts.filter(({ columns }) => columns.size > 0));
  const named = catalog.tables.map((table) => ({ ...table, parts: table.parts.filter((part) => read.has(part)) }));
  const apart = [...read].map((part): Table => ({ name: part.name, parts: [part] }));
  const united = named.filter(({ name, parts, isAlias }) => !isAlias && parts.some((part) => part.name === name));
  const tables = (choices.isApart ? apart : format === 'sqlite' ? named : choices.unites ? united : apart).filter(
    ({ parts }) => parts.length > 0,
  );
  const keepsAll = format === 'xlsx';
  const done = new Map<Part, { table: Table; typed: TypedTable }>();
  const exported = new Set<Table>();
  const result = tables.flatMap((table): TypedTable[] => {
    const { name, parts } = table;
    const earlier = done.get(parts[0]);
    if (earlier?.table.parts.length === parts.length && parts.every((part, at) => earlier.table.parts[at] === part)) {
      return [{ ...earlier.typed, name }];
    }
    const columns = choices.columns?.(table);
    if (choices.columns && !columns) return [];
    const typed = typedTable(table, table.isAlias ? () => undefined : report, {
      columns,
      keepsAll,
      replacesNul: format === 'sqlite',
    });
    done.set(parts[0], { table, typed });
    exported.add(table);
    return [typed];
  });
  if (result.length === 0) throw new BloxError('option', 'There is no table to export.');
  if (!keepsAll) catalog.reportTotals([...exported]);
  return result;
}
