import type { RecordValues } from '../machine/record-values';
import type { ColumnType } from '../model/descriptor';
import type { Sheet, TableSource } from './source';

export interface MemoryTable {
  readonly name: string;
  /** Without a type, it is inferred from the values. Dates are ISO 8601 text. */
  readonly columns: readonly { readonly name: string; readonly type?: ColumnType }[];
  readonly rows: readonly (readonly (string | number | bigint | boolean | null)[])[];
}

/** A row's number, counted from 1, stands in for its line. */
export function memorySource(tables: readonly MemoryTable[], revision: string): TableSource {
  const sheets = tables.map(({ name, columns, rows }): Sheet => ({
    name,
    kind: 'table',
    columns: columns.map((column) => ({ name: column.name, notes: [], entry: column.type && { type: column.type } })),
    recordCount: rows.length,
    *records(first): Generator<RecordValues> {
      for (let at = first; at < rows.length; at++) {
        const values = rows[at].map((value) => (value === null ? null : String(value)));
        yield { values, line: at + 1, recordType: undefined };
      }
    },
  }));
  return { revision, sheets: () => sheets, locate: async (line) => ({ sheet: 0, record: line, column: 0 }) };
}
