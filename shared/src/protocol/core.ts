// What the extension and the server tell each other beyond standard LSP. Other editors need none of it.
import type { ProblemCode, Severity } from '../problems/types';

export interface Settings {
  readonly problems?: {
    readonly severity?: Partial<Record<ProblemCode, Severity | 'off'>>;
    readonly limit?: number;
  };
  readonly exclude?: readonly string[];
}

/** All problems are sent again after each key, so their number sets the cost of typing in a file that is full of them. */
export function problemLimit(settings: Settings['problems']): number {
  return Math.max(1, Math.floor(Number(settings?.limit)) || 100);
}

export interface InitializationOptions {
  /** The client is the extension: it answers the requests below and knows our token types. */
  readonly isExtension?: boolean;
  readonly settings?: Settings;
  /** Descriptors that the user chose, by the URI of the file. */
  readonly choices?: Readonly<Record<string, string>>;
}

/** Client to server: `[uri, descriptorUri | null]`. Null goes back to the look-up. */
export const USE_DESCRIPTOR_COMMAND = 'blox.useDescriptor';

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

/** Server to client, with `{ uri }`: another descriptor now applies to this file. */
export const LAYOUT_CHANGED_NOTIFICATION = 'blox/layoutChanged';

/** Server to client, with `{ uri }`, for files that are not on the server's disk. The result is text, or null. */
export const READ_FILE_REQUEST = 'blox/readFile';
/** Likewise. The result is a list of names. */
export const LIST_FOLDER_REQUEST = 'blox/listFolder';
