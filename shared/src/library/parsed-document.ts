import type { Problem } from '../messages/problem';
import type { BlockExtent } from '../model/block';
import type { Descriptor } from '../model/descriptor';
import type { BlockChoice } from './options';
import type { BlockRecord } from './record';
import type { BlockInfo } from './types';
import type { BlockToWrite } from './write/options';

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

/** A line to add. Without `position` it goes to the end, and without `lineEnd` it gets that of the text. */
export type NewLine = Pick<ParsedLine, 'text'> & Partial<ParsedLine>;

/** A list of what was read, to which what is to be written may be added. That stays as it was given. */
export interface ListTaking<Read, Added> extends Array<Read> {
  push(...items: (Read | Added)[]): number;
  unshift(...items: (Read | Added)[]): number;
  splice(start: number, deleteCount?: number, ...items: (Read | Added)[]): Read[];
}

export interface ParsedBlock extends BlockInfo, BlockExtent {
  columns: string[];
  records: ListTaking<BlockRecord, readonly unknown[] | object>;
  /** Its other lines, in order. */
  lines: ListTaking<ParsedLine, NewLine>;
}

export interface ParsedDocument {
  blocks: ParsedBlock[];
  /** The lines in no block, in order. */
  lines: ListTaking<ParsedLine, NewLine>;
  /** In the order of the text. */
  readonly problems: Problem[];
  /** Whether the text starts with a byte-order mark. */
  bom: boolean;
  /** What it was read with. It has no `blocks` where the layout was detected. */
  readonly descriptor: Descriptor;
  /** Absent where a string was read. */
  readonly encoding?: string;
}

/** What `parse` and `load` give. */
export interface ReadDocument extends ParsedDocument {
  blocks: ListTaking<ParsedBlock, BlockToWrite>;
  /** The first block of this name, or the one at this index. It throws a `BloxError` that lists the names. */
  block(nameOrIndex: BlockChoice): ParsedBlock;
}
