import type { Span } from './rows';
import { countUpTo } from './text-store';

/** Replaces a stretch of a text. In a list, changes are in order and do not overlap. */
export interface TextChange extends Span {
  readonly text: string;
}

/** A text that is read in parts: a string, or a document's text. */
export interface Sliceable {
  readonly length: number;
  slice(from: number, to: number): string;
}

/** What `within` holds after the changes, which all lie inside it. */
export function applyChanges(
  text: Sliceable,
  changes: readonly TextChange[],
  within: Span = { start: 0, end: text.length },
): string {
  const pieces: string[] = [];
  let at = within.start;
  for (const change of changes) {
    pieces.push(text.slice(at, change.start), change.text);
    at = change.end;
  }
  pieces.push(text.slice(at, within.end));
  return pieces.join('');
}

/** Leaves out what a change would write again at either end, so that cursors there stay where they are. */
export function narrow(text: Sliceable, change: TextChange): TextChange {
  const [before, after] = [text.slice(change.start, change.end), change.text];
  const most = Math.min(before.length, after.length);
  let head = 0;
  while (head < most && before[head] === after[head]) head++;
  // No position of an editor lies inside a surrogate pair or a CRLF.
  if (/[\ud800-\udbff\r]/.test(before.charAt(head - 1))) head--;
  let tail = 0;
  while (tail < most - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (/[\udc00-\udfff\n]/.test(before.charAt(before.length - tail))) tail--;
  return { start: change.start + head, end: change.end - tail, text: after.slice(head, after.length - tail) };
}

/** Makes a function from an offset that is inside no change to the same place after the changes. */
export function offsetShifter(changes: readonly TextChange[]): (offset: number) => number {
  const shifts = new Float64Array(changes.length + 1);
  changes.forEach(({ start, end, text }, at) => (shifts[at + 1] = shifts[at] + text.length - (end - start)));
  return (offset) => offset + shifts[countUpTo(changes.length, (at) => changes[at].start < offset)];
}
