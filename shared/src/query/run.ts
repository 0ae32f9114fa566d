// Runs one query: reads what it mentions, loads that into SQLite, and hands over the rows.
import { randomUUID } from 'node:crypto';
import type { Database } from 'node-sqlite3-wasm';
import { BloxError } from '../messages/errors';
import { quote } from '../messages/quote';
import type { ColumnType } from '../model/descriptor';
import { Catalog, columnNamesOf, problemAt, type Report, type Table, type Wanted } from './catalog';
import type { SqlValue } from './column-types';
import { createTable, fillTable, loadSqlite } from './database';
import { queryFailure } from './failures';
import { Noise } from './noise';
import type { Source } from './source';
import { openNameless } from './spool';
import { SqlText, UniqueNames, fold, quoteName, refusal } from './sql-text';
import { ORIGINS, typedTable, type Origin, type TypedTable } from './typed-table';

export interface Rows {
  /** No two are the same. */
  readonly columns: readonly string[];
  /** For each column, the type of the files' column that has its name, if any. */
  readonly likelyTypes: readonly (ColumnType | undefined)[];
  /** They are worked out as they are taken, and can be taken once. */
  readonly rows: Iterable<SqlValue[]>;
}

/**
 * How the origins are spelled in a table. A result names a column as the query does, and as its table does
 * only where a `*` brought it, so this spelling marks the ones to leave out.
 */
const MARKED: Record<Origin, string> = { _file: '_fIlE', _block: '_bLoCk', _line: '_lInE' };

/** It throws a `BloxError` for a query that is refused or fails. The rows can be taken until `use` has settled. */
export function runQuery<Result>(
  sql: string,
  sources: readonly Source[],
  report: Report,
  use: (rows: Rows) => Result | Promise<Result>,
): Promise<Result> {
  const text = new SqlText(sql);
  const wanted: Wanted = {
    block: (names) => names.some((name) => text.mentions(name)),
    column: (name) => text.takesAllColumns || text.mentions(name),
  };
  return Catalog.read(sources, wanted, report, async (catalog) => {
    const { tables } = catalog;
    const used = tables.filter(({ name }) => text.mentions(name));
    refusePragmas(text, used);
    const open = await loadSqlite();
    const database = catalog.spool.hasSpilled ? openNameless(open) : open(':memory:');
    let finish = (): void => undefined;
    try {
      const typed = used.map((table) => withOrigins(table, text, report));
      for (const table of typed) createTable(database, table);
      const { columns, select } = planResult(database, text);
      const noise = new Noise();
      for (const table of typed) fillTable(database, noise.watch(table));
      catalog.reportTotals(used);
      database.exec('PRAGMA query_only = ON');
      const statement = database.prepare(select);
      finish = () => statement.finalize();
      const types = new Map(typed.flatMap((table) => table.columns.map(({ name, type }) => [fold(name), type])));
      const isSummed = ['sum', 'total', 'avg'].some((name) => text.mentions(name));
      const rows = cleanRows(statement.iterate(), (value) => noise.remove(value, isSummed));
      return await use({ columns, likelyTypes: columns.map((name) => types.get(fold(name))), rows });
    } catch (error) {
      throw queryFailure(error, tables, used);
    } finally {
      try {
        finish();
      } catch {
        // It repeats the failure of the last step, which has been thrown already.
      }
      database.close();
    }
  });
}

/** SQLite also offers its pragmas as tables. */
function refusePragmas(text: SqlText, used: readonly Table[]): void {
  const own = new Set(used.flatMap((table) => [table.name, ...columnNamesOf(table)]).map(fold));
  if ([...text.names].some((name) => name.startsWith('pragma_') && !own.has(name)))
    throw refusal('This one uses a PRAGMA.');
}

/** A file's own column goes before an origin of its name. A table needs one column at least. */
function withOrigins(table: Table, text: SqlText, report: Report): TypedTable {
  const own = columnNamesOf(table, 'kept').map(fold);
  const origins = ORIGINS.filter((name) => !own.includes(name) && text.mentions(name));
  if (own.length + origins.length === 0) origins.push('_line');
  const typed = typedTable(table, report, { origins, replacesNul: true });
  for (const { name, type } of typed.columns) {
    if (type === 'string' && text.summed.has(fold(name))) reportSummedText(table, name, report);
  }
  const columns = typed.columns.map((column, at) =>
    at < own.length ? column : { ...column, name: MARKED[column.name as Origin] },
  );
  return { ...typed, columns };
}

/** SQLite adds up texts without a word, as whatever number each starts with. */
function reportSummedText({ parts }: Table, name: string, report: Report): void {
  for (const part of parts) {
    for (const { lines, texts } of part.batches(false)) {
      const values = texts[part.columns.get(fold(name))?.slot ?? -1] ?? [];
      const at = values.findIndex((value) => Number.isNaN(Number(value)));
      if (at < 0) continue;
      const cause = `Column ${quote(name)} is text, with values such as ${quote(values[at] ?? '')}`;
      const message = `${cause}, so its sum may be wrong. Give it a "type" in the descriptor.`;
      return report(problemAt(part, lines[at], { code: 'invalid-value', severity: 'warning', message }));
    }
  }
}

/** Only a `SELECT` can be a view, so SQLite's own parser has the last word on what is one. */
function planResult(database: Database, text: SqlText): { columns: string[]; select: string } {
  const [checked, view] = [randomUUID(), randomUUID()];
  try {
    database.run(`CREATE TEMP VIEW ${quoteName(checked)} AS ${text.statement}`);
  } catch (error) {
    const [, verb] = /^near "(insert|replace|update|delete)": syntax error/i.exec((error as Error).message) ?? [];
    throw verb ? refusal(`This one has ${verb.toUpperCase()}.`) : error;
  }
  database.run(`CREATE TEMP VIEW ${quoteName(view)} AS SELECT * FROM (${text.statement})`);
  const given = database.all('SELECT name FROM pragma_table_info(?)', view).map(({ name }) => name as string);
  // SQLite tells repeated names apart by a colon and a number.
  const folded = new Set(given.map(fold));
  const plain = given.map((name) =>
    name.replace(/^([^]*):\d+$/, (all, stem: string) => (folded.has(fold(stem)) ? stem : all)),
  );
  const shown = [...plain.keys()].filter((at) => !Object.values(MARKED).includes(plain[at]));
  if (shown.length === 0) throw new BloxError('option', 'The query gives no columns, because its table has none.');
  if (shown.length < plain.length && text.comparesRecords) {
    const conflict = '* cannot be combined with _file, _block or _line where whole records are compared';
    throw new BloxError('option', `${conflict}, as by DISTINCT, UNION or NATURAL. Name the columns.`);
  }
  const names = new UniqueNames();
  return {
    columns: shown.map((at) => names.take(plain[at])),
    select: `SELECT ${shown.map((at) => `${quoteName(given[at])} AS c${at}`).join()} FROM ${quoteName(view)}`,
  };
}

function* cleanRows(rows: Iterable<object>, clean: (value: number) => number): Generator<SqlValue[]> {
  for (const row of rows) {
    yield Object.values(row).map((value: SqlValue | Uint8Array) => {
      if (typeof value === 'number') return clean(value);
      return value instanceof Uint8Array ? Buffer.from(value).toString('hex') : value;
    });
  }
}
