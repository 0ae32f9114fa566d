import type { RecordTypesEntry } from '../../model/descriptor';
import type { Line, LineReader } from '../lines';
import type { SectionTags } from '../signals/tags';

/** What is known from above a line. */
export interface Surroundings {
  /** No block has come before. */
  readonly isFirst: boolean;
  /** A section mark stands right above. */
  readonly isUnderMark: boolean;
  /** From a `sep=` line. */
  readonly delimiter: string | undefined;
  /** From an earlier section. */
  readonly tags: SectionTags | undefined;
}

/** What the rules for a block's start look at. */
export interface StartEvidence extends Omit<Surroundings, 'delimiter'> {
  readonly reader: LineReader;
  readonly first: Line;
  /** The lines from `first` to the next blank line or mark. */
  readonly paragraph: readonly Line[];
  /** What would be the records below `first`. */
  readonly below: readonly Line[];
  /** As far as can be seen, the paragraph is all that the file holds. */
  readonly isWholeFile: boolean;
}

/** The verdict that a block starts. */
export interface Start {
  readonly kind: 'table' | 'properties';
  readonly reason: string;
  /** The block's first line, read in the block's dialect. */
  readonly first: Line;
  /** Rows of names, starting with `first`, and a sample of the records. */
  readonly names: readonly Line[];
  readonly records: readonly Line[];
  /** Characters before the first name. */
  readonly skip?: number;
  readonly tags?: SectionTags;
  readonly recordTypes?: RecordTypesEntry;
}

export function table(reason: string, first: Line, names: readonly Line[], records: readonly Line[]): Start {
  return { kind: 'table', reason, first, names, records };
}

export function properties(reason: string, first: Line): Start {
  return { kind: 'properties', reason, first, names: [], records: [] };
}
