import type { Problem } from '../messages/problem';
import type { BlockExtent } from '../model/block';
import type { Descriptor } from '../model/descriptor';
import type { BlockRecord } from './record';
import type { BlockInfo } from './types';

/** A line that is no record. */
export interface TextLine {
  readonly kind: 'title' | 'header' | 'names' | 'comment' | 'blank' | 'text';
  /** As it is written, with any comment prefix. */
  text: string;
  readonly line: number;
  readonly lineEnd: string;
}

export interface ParsedLine extends TextLine {
  /** How many of its block's records come before it; for a line in no block, how many blocks. */
  readonly position: number;
}

export interface ParsedBlock extends BlockInfo, BlockExtent {
  columns: string[];
  records: BlockRecord[];
  /** Its other lines, in order. */
  lines: ParsedLine[];
}

export interface ParsedDocument {
  blocks: ParsedBlock[];
  /** The lines in no block, in order. */
  lines: ParsedLine[];
  /** In the order of the text. */
  readonly problems: Problem[];
  /** Whether the text starts with a byte-order mark. */
  bom: boolean;
  /** What it was read with. It has no `blocks` where the layout was detected. */
  readonly descriptor: Descriptor;
  /** Absent where a string was read. */
  readonly encoding?: string;
}
