import type { TypedTable } from '../query/typed-table';
import { writeParquet } from './parquet';
import { writeSqlite } from './sqlite';
import { writeWorkbook } from './workbook';

export const TYPED_FORMATS = ['xlsx', 'parquet', 'sqlite'] as const;
export type TypedFormat = (typeof TYPED_FORMATS)[number];

export function isTypedFormat(format: string): format is TypedFormat {
  return (TYPED_FORMATS as readonly string[]).includes(format);
}

/**
 * Writes one file. Its library is loaded on the first call.
 * @param tables Just one for Parquet.
 * @param write Takes the bytes in order. They are valid only during the call.
 */
export function writeTables(
  format: TypedFormat,
  tables: readonly TypedTable[],
  write: (bytes: Uint8Array) => void,
): Promise<void> {
  if (format === 'parquet') return writeParquet(tables[0], write);
  return (format === 'xlsx' ? writeWorkbook : writeSqlite)(tables, write);
}
