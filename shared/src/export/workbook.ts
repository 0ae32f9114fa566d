import type { Cell } from 'write-excel-file/node';
import { displayWidth } from '../alignment/display-width';
import { BloxError } from '../messages/errors';
import { figure } from '../messages/figures';
import { quote } from '../messages/quote';
import type { ColumnType } from '../model/descriptor';
import type { SqlValue } from '../query/column-types';
import { rowsOf } from '../query/result-table';
import { AS_WRITTEN, type TypedTable } from '../query/typed-table';
import { timeOf } from './time';

const MOST_RECORDS = 2 ** 20 - 1;
const MOST_COLUMNS = 2 ** 14;
const LONGEST_TEXT = 2 ** 15 - 1;
const LONGEST_NAME = 31;
/** The library builds the whole workbook in memory. */
const MOST_CELLS = 5_000_000;
/** Spreadsheets have no dates before 1900, and disagree about its first two months. */
const FIRST_DATE = '1900-03-01';
/** What XML cannot hold or would change, and what would be taken for an escape of it. */
const UNWRITABLE = /[^\P{Cc}\t\n]|[\ufdd0-\ufdef\ufffd-\uffff]|_(?=x[\da-f]{4}_)/giu;

export async function writeWorkbook(tables: readonly TypedTable[], write: (bytes: Uint8Array) => void): Promise<void> {
  let cells = 0;
  for (const { name, rowCount, columns } of tables) {
    refuseAbove(MOST_RECORDS, rowCount, `Block ${quote(name)} has`, 'records', 'a sheet');
    refuseAbove(MOST_COLUMNS, columns.length, `Block ${quote(name)} has`, 'columns', 'a sheet');
    cells += rowCount * columns.length;
  }
  refuseAbove(MOST_CELLS, cells, 'The blocks have', 'cells', 'a workbook from Blox');
  const { default: writeXlsxFile } = await import('write-excel-file/node');
  const taken = new Set(['history']);
  const sheets = tables.map((table) => ({
    sheet: sheetName(table.name, taken),
    stickyRowsCount: 1,
    ...sheetOf(table),
  }));
  write(await writeXlsxFile(sheets).toBuffer());
}

function sheetOf(table: TypedTable): { data: Cell[][]; columns: { width: number }[] } {
  const text = (value: string): { type: StringConstructor; value: string; format: string } => {
    refuseAbove(
      LONGEST_TEXT,
      value.length,
      `Row ${data.length + 1} of block ${quote(table.name)} has a value of`,
      'characters',
      'a cell',
    );
    const escaped = value.replace(
      UNWRITABLE,
      (one) => `_x${one.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    );
    // With this format it stays text even when someone edits the cell.
    return { type: String, value: escaped, format: '@' };
  };
  const data: Cell[][] = [];
  data.push(table.columns.map(({ name }) => ({ ...text(name), fontWeight: 'bold' })));
  const widths = table.columns.map(({ name }) => displayWidth(name));
  for (const row of rowsOf(table)) {
    if (data.length < 200)
      row.forEach((value, at) => (widths[at] = Math.max(widths[at], displayWidth(String(value ?? '')))));
    data.push(row.map((value, at) => cellOf(value, table.columns[at].type, text)));
  }
  return { data, columns: widths.map((width) => ({ width: Math.min(width, 60) + 3 })) };
}

function cellOf(value: SqlValue, type: ColumnType, text: (value: string) => Cell): Cell {
  if (value === null) return null;
  if (type === 'string' || typeof value === 'bigint') return text(String(value));
  if (typeof value === 'number') {
    if (type === 'boolean') return value === 1;
    // A spreadsheet keeps 15 digits, and shows 12 or more with an exponent unless it is told otherwise.
    if (!Number.isFinite(value) || (type === 'integer' && Math.abs(value) >= 1e15)) return text(String(value));
    return type === 'integer' ? { type: Number, value, format: '0' } : value;
  }
  if (value.startsWith(AS_WRITTEN)) return text(value.slice(AS_WRITTEN.length));
  if (value < FIRST_DATE) return text(value);
  return { type: Date, value: new Date(timeOf(value)), format: type === 'date' ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss' };
}

function sheetName(wanted: string, taken: Set<string>): string {
  const legal = wanted.replace(/[[\]\\/:*?\p{Cc}\s]+/gu, ' ');
  for (let count = 1; ; count++) {
    const suffix = count > 1 ? ` (${count})` : '';
    const stem = legal
      .replace(/^[' ]+/, '')
      .slice(0, LONGEST_NAME - suffix.length)
      .replace(/[' \ud800-\udbff]+$/, '');
    const name = (stem || 'Block') + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

function refuseAbove(most: number, count: number, subject: string, unit: string, holder: string): void {
  if (count <= most) return;
  const sizes = `${subject} ${figure(count)} ${unit}, and ${holder} holds ${figure(most)}.`;
  throw new BloxError('unwritable', `${sizes} Export to Parquet or SQLite instead.`);
}
