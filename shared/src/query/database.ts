// Puts typed tables into SQLite. Names enter a statement only in quotes, and values only as parameters.
import type { Database } from 'node-sqlite3-wasm';
import { BloxError } from '../messages/errors';
import { figure } from '../messages/figures';
import { quote } from '../messages/quote';
import type { ColumnType } from '../model/descriptor';
import type { SqlValue } from './column-types';
import { quoteName } from './sql-text';
import type { TypedTable } from './typed-table';

/** Dates are `TEXT`, since the affinity of `DATE` would make a number of the bound in `day < '2025'`. */
const SQL_TYPES: Record<ColumnType, string> = {
  string: 'TEXT',
  integer: 'INTEGER',
  number: 'REAL',
  boolean: 'BOOLEAN',
  date: 'TEXT',
  datetime: 'TEXT',
};

const MOST_COLUMNS = 2000;
/** One statement for many rows saves most of the time that calls into WebAssembly take. */
const VALUES_PER_INSERT = 512;
const SETTINGS =
  'PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN EXCLUSIVE; COMMIT';

/** Loads the engine. The result opens a database that needs no journal: `:memory:`, or a temporary file. */
export async function loadSqlite(): Promise<(path: string) => Database> {
  const { default: sqlite } = await import('node-sqlite3-wasm');
  return (path) => {
    const database = new sqlite.Database(path);
    database.exec(SETTINGS);
    return database;
  };
}

export function createTable(database: Database, { name, columns }: Pick<TypedTable, 'name' | 'columns'>): void {
  if (columns.length > MOST_COLUMNS) {
    const sizes = `${figure(columns.length)} columns, and SQLite takes ${figure(MOST_COLUMNS)}`;
    throw new BloxError(
      'option',
      `Table ${quote(name)} has ${sizes}. Name the ones that you need, or export to Parquet.`,
    );
  }
  const declared = columns.map(({ name: column, type }) => `${quoteName(column)} ${SQL_TYPES[type]}`);
  database.exec(`CREATE TABLE ${quoteName(name)} (${declared.join(', ')})`);
}

export function fillTable(database: Database, table: TypedTable): void {
  const width = table.columns.length;
  const rows = Math.ceil(VALUES_PER_INSERT / width);
  const row = `(${Array<string>(width).fill('?').join()})`;
  const insert = (count: number): string =>
    `INSERT INTO ${quoteName(table.name)} VALUES ${Array<string>(count).fill(row).join()}`;
  const statement = database.prepare(insert(rows));
  const pending = Array<SqlValue>(rows * width).fill(null);
  let size = 0;
  database.exec('BEGIN');
  for (const { length, values } of table.batches()) {
    for (let at = 0; at < length; at++) {
      for (let column = 0; column < width; column++) pending[size++] = values[column][at];
      if (size < pending.length) continue;
      statement.run(pending);
      size = 0;
    }
  }
  statement.finalize();
  if (size > 0) database.run(insert(size / width), pending.slice(0, size));
  database.exec('COMMIT');
}
