import type { Position } from '../document/text-store';
import type { InDocument, LineRange, TextRange } from './places';

/** The result is a `CursorColumn`, or null where the position is in no table of several columns. */
export const CURSOR_COLUMN_REQUEST = 'blox/cursorColumn';

export interface CursorColumnParams extends InDocument {
  readonly position: Position;
  readonly lines: readonly LineRange[];
}

export interface CursorColumn {
  readonly delimiter: string;
  /** Its fields on the given lines, and its name. */
  readonly fields: readonly TextRange[];
}
