// What the extension and the server tell each other beyond standard LSP. Other editors need none of it.
import type { ProblemCode, Severity } from '../messages/problem';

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

/** Server to client, with `{ uri }`, for files that are not on the server's disk. The result is text, or null. */
export const READ_FILE_REQUEST = 'blox/readFile';
/** Likewise. The result is a list of names. */
export const LIST_FOLDER_REQUEST = 'blox/listFolder';
