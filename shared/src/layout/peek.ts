import { isLineBreak } from '../syntax/characters';
import type { Dialect } from '../syntax/dialect';
import { Fields, QUALIFIED, type Fault } from '../syntax/fields';
import type { Input } from '../syntax/input';
import { Scanner } from '../syntax/scanner';
import type { Cursor } from './layout';

/** How many records, and how many characters, show what a block is like. */
export const SAMPLE_RECORDS = 20;
export const SAMPLE_SIZE = 2 ** 18;

/** A record that was read ahead of the machine. Positions are relative to the window. */
export interface Peeked {
  readonly start: number;
  readonly end: number;
  readonly next: number;
  readonly breaks: number;
  readonly values: readonly string[];
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** The number of fields up to the last one that is not empty. */
  readonly span: number;
  /** The number of qualified fields. */
  readonly qualified: number;
  readonly fault: Fault | undefined;
  readonly isBroken: boolean;
}

export function peekRecord(input: Input, dialect: Dialect, start: number): Peeked {
  const fields = new Fields();
  new Scanner(input, dialect).scan(start, fields);
  const { end, next, breaks, starts, ends, fault, isBroken } = fields;
  const values = fields.values();
  const span = values.findLastIndex((value) => value.trim() !== '') + 1;
  const qualified = fields.flags.reduce((sum, flags) => sum + (flags & QUALIFIED), 0);
  return { start, end, next, breaks, values, starts, ends, span, qualified, fault, isBroken };
}

/** The cursor after a row that starts at `cursor` and has `breaks` line breaks inside it. */
export function cursorAfter(input: Input, cursor: Cursor, next: number, breaks = 0): Cursor {
  const atLineStart = isLineBreak(input.text.charCodeAt(next - 1));
  return { position: next, line: cursor.line + breaks + (atLineStart ? 1 : 0), atLineStart };
}

/** The most frequent of `values`, the earliest on a tie, and how often it occurs. */
export function mostFrequent<Value>(values: readonly Value[]): { value: Value; count: number } {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best = { value: values[0], count: 0 };
  for (const [value, count] of counts) if (count > best.count) best = { value, count };
  return best;
}
