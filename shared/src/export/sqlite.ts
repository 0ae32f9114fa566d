import { createReadStream, openSync } from 'node:fs';
import type { Database } from 'node-sqlite3-wasm';
import { createTable, fillTable, loadSqlite } from '../query/database';
import { openNameless } from '../query/spool';
import { quoteName } from '../query/sql-text';
import type { TypedTable } from '../query/typed-table';

export async function writeSqlite(tables: readonly TypedTable[], write: (bytes: Uint8Array) => void): Promise<void> {
  const open = await loadSqlite();
  const { database, fd } = openNameless((path) => ({ database: open(path), fd: openSync(path, 'r') }));
  const content = createReadStream('', { fd });
  try {
    fill(database, tables);
    for await (const chunk of content as AsyncIterable<Buffer>) write(chunk);
  } finally {
    content.destroy();
    database.close();
  }
}

/** Tables that share their `batches` are one table under several names, and all but the first become views. */
function fill(database: Database, tables: readonly TypedTable[]): void {
  const written = new Map<unknown, string>();
  for (const table of tables) {
    const same = written.get(table.batches);
    if (same === undefined) {
      written.set(table.batches, table.name);
      createTable(database, table);
      fillTable(database, table);
    } else database.exec(`CREATE VIEW ${quoteName(table.name)} AS SELECT * FROM ${quoteName(same)}`);
  }
}
