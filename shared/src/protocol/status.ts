/** Client to server, with a text document and a position. The result is a `Status`, or null. */
export const STATUS_REQUEST = 'blox/status';

export interface Status {
  readonly descriptor: { readonly uri: string; readonly isBroken: boolean } | null;
  readonly blockCount: number;
  readonly hasTable: boolean;
  /** The file is one table and nothing else. */
  readonly isPlainTable: boolean;
  readonly block: { readonly name: string; readonly delimiter: string; readonly isTable: boolean } | null;
  /** `position` counts from 1. */
  readonly column: { readonly name: string; readonly position: number; readonly count: number } | null;
}
