// Requests from the extension to the server, for what standard LSP has no words for. Lines and characters count from 0.
import type { Span } from '../document/rows';
import type { Position } from '../document/text-store';
import type { Problem, Severity } from '../problems/types';

export interface TextRange {
  readonly start: Position;
  readonly end: Position;
}

/** Both ends are included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

interface InDocument {
  readonly textDocument: { readonly uri: string };
}

/** With a text document and a position. The result lists the `ColumnPlace`s of the block there, or of the nearest. */
export const COLUMNS_REQUEST = 'blox/columns';

export interface ColumnPlace {
  /** Empty where it has none. */
  readonly name: string;
  /** Its field in the record at the position, or the end of that record where it is short. */
  readonly range: TextRange;
  readonly value: string;
}

/** The result has, for each position, the range of the value in the field beside it, or null where there is none. */
export const ADJACENT_FIELDS_REQUEST = 'blox/adjacentFields';

export interface AdjacentFieldsParams extends InDocument {
  readonly positions: readonly Position[];
  readonly direction: 'next' | 'previous';
}

/** The result is the `FieldStopsResult`, or null where the file is left alone. */
export const FIELD_STOPS_REQUEST = 'blox/fieldStops';

export interface FieldStopsParams extends InDocument {
  readonly positions: readonly Position[];
  /** How many fields to list on each side. */
  readonly reach: number;
}

export interface FieldStopsResult {
  /** That of the text which the offsets are for. */
  readonly version: number;
  readonly cursors: readonly FieldStops[];
}

/** The values around a position, the nearest first. */
export interface FieldStops {
  readonly before: readonly Span[];
  readonly own?: Span;
  readonly after: readonly Span[];
}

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

/** With `{ uri, workDoneToken }`. It reads the saved file as a stream, and the result is a `DiskCheck`. */
export const CHECK_FROM_DISK_REQUEST = 'blox/checkFromDisk';

export interface DiskCheck {
  /** The first of them, up to the limit in the settings. */
  readonly problems: readonly Problem[];
  readonly counts: Readonly<Record<Severity, number>>;
  readonly blocks: number;
  readonly records: number;
}
