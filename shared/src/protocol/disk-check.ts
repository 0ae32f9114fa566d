import type { Problem, Severity } from '../messages/problem';

/** With `{ uri, workDoneToken }`. It reads the saved file as a stream, and the result is a `DiskCheck`. */
export const CHECK_FROM_DISK_REQUEST = 'blox/checkFromDisk';

export interface DiskCheck {
  /** The first of them, up to the limit in the settings. */
  readonly problems: readonly Problem[];
  readonly counts: Readonly<Record<Severity, number>>;
  readonly blocks: number;
  readonly records: number;
}
