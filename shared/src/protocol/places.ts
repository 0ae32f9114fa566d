// Places in requests from the extension to the server. Lines and characters count from 0.
import type { Position } from '../document/text-store';

export type { Span } from '../document/rows';

export interface TextRange {
  readonly start: Position;
  readonly end: Position;
}

/** Both ends are included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

export interface InDocument {
  readonly textDocument: { readonly uri: string };
}
