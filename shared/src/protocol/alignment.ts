import type { InDocument, LineRange, TextRange } from './places';

/** The result is an `Alignment` of the given lines and of their blocks' names, or null. */
export const ALIGNMENT_REQUEST = 'blox/alignment';

export interface AlignmentParams extends InDocument {
  readonly lines: readonly LineRange[];
  readonly tabSize: number;
}

export interface Alignment {
  /** Room to leave before a character. */
  readonly gaps: readonly (readonly [line: number, character: number, cells: number])[];
  /** Runs of characters that count as two cells each, whatever their font makes of them. */
  readonly wideRuns: readonly TextRange[];
  /** The lines of column names, which may be pinned. */
  readonly nameLines: readonly number[];
}
