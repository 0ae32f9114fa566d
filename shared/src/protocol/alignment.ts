import type { InDocument, LineRange } from './places';

/** The result is an `Alignment` of the given lines and of their blocks' names, or null. */
export const ALIGNMENT_REQUEST = 'blox/alignment';

export interface AlignmentParams extends InDocument {
  readonly lines: readonly LineRange[];
}

export interface Alignment {
  /** Room to leave before a character. */
  readonly gaps: readonly (readonly [line: number, character: number, cells: number])[];
  /** Text to draw in so many cells, whatever its font makes of it. In a wide box each character has two. */
  readonly boxes: readonly (readonly [line: number, start: number, end: number, cells: number, isWide: boolean])[];
  /** The lines of column names, which may be pinned. */
  readonly nameLines: readonly number[];
}
