import type { Span } from '../document/rows';
import type { Position } from '../document/text-store';
import type { InDocument, TextRange } from './places';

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
