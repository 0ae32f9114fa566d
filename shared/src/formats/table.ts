import type { Column } from '../model/block';
import type { Dialect } from '../syntax/dialect';

export type Values = readonly (string | null)[];

/** What a format needs to know about a block. A `Block` of the engine will do. */
export interface Table {
  readonly columns: readonly Column[];
  readonly recordTypes?: { readonly types: ReadonlyMap<string, { readonly columns: readonly Column[] }> };
}

/** Writes one table, a record at a time. Each call returns the next stretch of text. */
export interface TableRenderer {
  start(): string;
  record(values: Values, recordType?: string): string;
  /** The fast path: a record's text in `dialect` as it is to be written, or undefined where `record` must write it. */
  copier?(dialect: Dialect): ((raw: string) => string | undefined) | undefined;
  end(): string;
}

export function hasNames(columns: readonly Column[]): boolean {
  return columns.some(({ name }) => name !== '');
}

/** The number of values without the empty ones that a spreadsheet has added after the last column. */
export function lengthWithoutPadding(values: Values, columnCount: number): number {
  let length = values.length;
  while (length > columnCount && !values[length - 1]) length--;
  return length;
}

export function columnsOfType({ columns, recordTypes }: Table, recordType: string | undefined): readonly Column[] {
  return (recordType === undefined ? undefined : recordTypes?.types.get(recordType)?.columns) ?? columns;
}
