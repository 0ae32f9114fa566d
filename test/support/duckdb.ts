import { DuckDBInstance } from '@duckdb/node-api';

/** Runs statements in a new DuckDB that downloads nothing, and gives the last one's names, types and rows. */
export async function duck(sql) {
  const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
  const connection = await instance.connect();
  try {
    const result = await connection.runAndReadAll(sql);
    const plain = (value) => (typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value);
    const rows = result.getRowsJS().map((row) => row.map(plain));
    return { columns: result.columnNames(), types: result.columnTypes().map(String), rows };
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}
