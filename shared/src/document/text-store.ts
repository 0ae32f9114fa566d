import { CR, LF, forEachLineStart } from '../syntax/characters';
import type { Outlook } from '../syntax/input';

/** Counted from 0, as on the LSP wire. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

interface Chunk {
  readonly text: string;
  readonly breaks: number;
  /** The absolute offset, and the line counted from 0, of its first character. */
  start: number;
  line: number;
  /** Where lines start inside it. Worked out when first asked for. */
  lineStarts?: Uint32Array;
  /** The last character that was searched for and is not in it. */
  lacks?: string;
}

/** An editable text in chunks, so that an edit copies one chunk and not the file. No chunk ends inside a CRLF. */
export class TextStore implements Outlook {
  length = 0;
  lineCount = 1;
  private chunks: Chunk[];
  /** The text in one piece, until it is edited. A part of it needs no copy. */
  private whole: string | undefined;

  constructor(
    text: string,
    private readonly chunkSize: number,
  ) {
    this.chunks = this.split(text);
    this.whole = text;
    this.renumber(0);
  }

  /** Takes over the text of `other`, without copying a character. */
  copyFrom(other: TextStore): void {
    this.chunks = other.chunks.map((chunk) => ({ ...chunk }));
    this.whole = other.whole;
    this.renumber(0);
  }

  slice(from = 0, to = this.length): string {
    if (this.whole !== undefined) return this.whole.slice(Math.max(0, from), Math.max(0, to));
    const pieces: string[] = [];
    for (let at = this.chunkAt(from); at < this.chunks.length && this.chunks[at].start < to; at++) {
      const { text, start } = this.chunks[at];
      pieces.push(text.slice(Math.max(0, from - start), to - start));
    }
    return pieces.join('');
  }

  replace(from: number, to: number, text: string): void {
    // The neighbours on both sides join in, because the edit may bring a CR and an LF together.
    const first = this.chunkAt(from - 1);
    const last = this.chunkAt(to);
    const end = this.chunks[last].start + this.chunks[last].text.length;
    const joined = [this.slice(this.chunks[first].start, from), text, this.slice(to, end)].join('');
    this.whole = undefined;
    this.chunks = replaceItems(this.chunks, first, last + 1, this.split(joined));
    this.renumber(first);
  }

  indexOf(character: string, from: number): number {
    for (let at = this.chunkAt(from); at < this.chunks.length; at++) {
      const chunk = this.chunks[at];
      if (chunk.lacks === character) continue;
      const found = chunk.text.indexOf(character, from - chunk.start);
      if (found >= 0) return chunk.start + found;
      if (from <= chunk.start) chunk.lacks = character;
    }
    return -1;
  }

  /** An offset outside the text is taken as its nearest end. */
  positionAt(offset: number): Position {
    const clamped = Math.max(0, Math.min(offset, this.length));
    const chunk = this.chunks[this.chunkAt(clamped)];
    const starts = lineStartsOf(chunk);
    const line = chunk.line + countUpTo(starts.length, (at) => chunk.start + starts[at] <= clamped);
    return { line, character: clamped - this.lineStart(line) };
  }

  /** A position past the end of its line, or of the text, is taken as that end. */
  offsetAt({ line, character }: Position): number {
    if (line < 0) return 0;
    return Math.min(this.lineStart(line) + Math.max(0, character), this.lineEnd(line));
  }

  lineStart(line: number): number {
    if (line <= 0) return 0;
    if (line >= this.lineCount) return this.length;
    const chunk = this.chunks[countUpTo(this.chunks.length, (at) => this.chunks[at].line < line) - 1];
    return chunk.start + lineStartsOf(chunk)[line - chunk.line - 1];
  }

  /** The offset of the line's break. */
  lineEnd(line: number): number {
    if (line + 1 >= this.lineCount) return this.length;
    const next = this.lineStart(line + 1);
    return next - (next >= 2 && this.slice(next - 2, next) === '\r\n' ? 2 : 1);
  }

  private chunkAt(offset: number): number {
    return Math.max(0, countUpTo(this.chunks.length, (at) => this.chunks[at].start <= offset) - 1);
  }

  private split(text: string): Chunk[] {
    const chunks: Chunk[] = [];
    let from = 0;
    do {
      let to = text.length - from < 2 * this.chunkSize ? text.length : from + this.chunkSize;
      if (text.charCodeAt(to - 1) === CR && text.charCodeAt(to) === LF) to++;
      const piece = text.slice(from, to);
      chunks.push({
        text: piece,
        breaks: countBreaks(piece),
        start: 0,
        line: 0,
        lineStarts: undefined,
        lacks: undefined,
      });
      from = to;
    } while (from < text.length);
    return chunks;
  }

  private renumber(first: number): void {
    const before = this.chunks[first - 1] as Chunk | undefined;
    let start = before ? before.start + before.text.length : 0;
    let line = before ? before.line + before.breaks : 0;
    for (let at = first; at < this.chunks.length; at++) {
      const chunk = this.chunks[at];
      chunk.start = start;
      chunk.line = line;
      start += chunk.text.length;
      line += chunk.breaks;
    }
    this.length = start;
    this.lineCount = line + 1;
  }
}

/** How many of the first indexes below `length` pass a test that, once failed, keeps failing. */
export function countUpTo(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `splice`, for any number of new items. It changes `list` where it can. */
export function replaceItems<Item>(list: Item[], from: number, to: number, items: readonly Item[]): Item[] {
  if (items.length > 1000) return list.slice(0, from).concat(items, list.slice(to));
  list.splice(from, to - from, ...items);
  return list;
}

function countBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1))
    if (text.charCodeAt(at + 1) !== LF) count++;
  return count;
}

function lineStartsOf(chunk: Chunk): Uint32Array {
  if (chunk.lineStarts) return chunk.lineStarts;
  const starts = new Uint32Array(chunk.breaks);
  let count = 0;
  const { text } = chunk;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts[count++] = at + 1;
  if (count < chunk.breaks) {
    // Some line ends in a lone CR.
    count = 0;
    forEachLineStart(text, 0, text.length, (start) => (starts[count++] = start));
  }
  return (chunk.lineStarts = starts);
}
