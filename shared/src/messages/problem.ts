export const PROBLEM_CODES = [
  'column-count',
  'unclosed-qualifier',
  'text-after-qualifier',
  'stray-qualifier',
  'duplicate-column',
  'missing-block',
  'missing-column',
  'missing-value',
  'invalid-value',
  'duplicate-key',
  'encoding',
  'limit',
  'layout-doubt',
  'line-left-out',
  'swallowed-records',
] as const;

/** Only the library's `parse` and `check` give `file-name`, for a text that looks like one. */
export type ProblemCode = (typeof PROBLEM_CODES)[number] | 'file-name';
export type Severity = 'error' | 'warning' | 'info';

/**
 * What detection can take a line for. A `layout-doubt` has the one that it chose as `actual`, and its rival as `expected`.
 * `new-table` and `same-table` say that a table starts on the line, or that the table above goes on.
 */
export type Reading = 'record' | 'names' | 'units' | 'note' | 'key-value' | 'new-table' | 'same-table';

/** Lines and columns count from 1, columns in UTF-16 code units. The end is exclusive. */
export interface Problem {
  readonly code: ProblemCode;
  readonly severity: Severity;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly block: string | null;
  readonly message: string;
}

/**
 * A problem before it is worded. It holds no block or column name, so it stays valid when one is edited,
 * and a million of them cost little.
 */
export interface Finding {
  readonly code: (typeof PROBLEM_CODES)[number];
  /** Absolute offsets. */
  readonly start: number;
  readonly end: number;
  /** The field concerned, counted from 0. */
  readonly field?: number;
  readonly expected?: number | string;
  readonly actual?: number | string;
  /** Which case of the code: `names` for a `column-count` on the names, or the name of a limit. */
  readonly detail?: string;
  readonly recordType?: string;
}

export const NO_FINDINGS: readonly Finding[] = [];

/** Of these, only a block's first is a problem. Detection finds them all, so that its state need not remember any. */
export function isOnceInBlock({ code }: Finding): boolean {
  return code === 'layout-doubt' || code === 'line-left-out';
}
