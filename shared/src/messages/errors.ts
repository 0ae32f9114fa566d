import type { Problem } from './problem';

export type BloxErrorCode = 'option' | 'descriptor' | 'file' | 'binary' | 'mapping' | 'unwritable';

/** Work that could not be done. Its message is one line for people. Faults in a text are problems, not errors. */
export class BloxError extends Error {
  override readonly name = 'BloxError';
  /** For `mapping`: all that is wrong with the record. */
  readonly problems: readonly Problem[];

  constructor(
    readonly code: BloxErrorCode,
    message: string,
    details: { cause?: unknown; problems?: readonly Problem[] } = {},
  ) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.problems = details.problems ?? [];
  }
}
