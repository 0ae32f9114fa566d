import type { Shape } from '../model/block';
import type { Outline } from './evidence/traits';
import type { Sheet } from './evidence/sheet';
import type { LineReader } from './lines';
import type { Judge } from './model/question';
import type { Doubt } from './doubts';
import type { TableProfile } from './signals/profile';
import type { SectionTags } from './signals/tags';

/** What every decision works with. */
export interface Tools {
  readonly reader: LineReader;
  readonly judge: Judge;
  readonly sheet: Sheet;
}

/** All that is known of the text above a line outside any table. */
export interface Above {
  /** What the nearest filled line is, and how many of that sort stand together there, up to a few. */
  readonly sort: 'nothing' | 'comment' | 'mark' | 'rule' | 'note' | 'key-value' | 'table';
  readonly run: number;
  readonly outline?: Outline;
  /** Up to a few. */
  readonly blanks: number;
  readonly hasBlock: boolean;
  /** The number of columns of the last table, or 0. */
  readonly tableSpan: number;
}

export interface DetectedState {
  readonly above: Above;
  /** From a `sep=` line. */
  readonly delimiter?: string;
  readonly tags?: SectionTags;
  readonly open?: OpenBlock;
  /** A doubt about the end of the last table, whose line is still to come. Its `start` counts from the cursor. */
  readonly doubt?: Doubt;
}

export interface OpenBlock {
  readonly shape: Shape;
  /** Key/value blocks have none. */
  readonly profile?: TableProfile;
  /** Why it ends at the cursor, where that is known already. */
  readonly ending?: string;
}
