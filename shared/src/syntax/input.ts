import { CR, LF, fillerStart, isFiller, isLineBreak } from './characters';
import type { Limits } from './limits';

/** Thrown inside the engine when a decision needs text beyond the window. The driver widens it and tries again. */
export const NEED_MORE = Symbol('need more text');

/** What a driver that holds the whole text knows about the part beyond the window. Offsets are absolute. */
export interface Outlook {
  readonly length: number;
  indexOf(character: string, from: number): number;
}

/** Remembers the next occurrence of a string, so that a rare one is searched for once and not on every line. */
export class Finder {
  private from = 0;
  private at = -1;

  constructor(
    private text: string,
    private readonly needle: string,
  ) {}

  /** The first occurrence at or after `position`, or the length of the text. */
  next(position: number): number {
    if (position > this.at) {
      const found = this.text.indexOf(this.needle, position);
      this.at = found < 0 ? this.text.length : found;
      this.from = position;
    } else if (position < this.from) {
      // After a look-ahead: only the stretch before the known one needs a search.
      const found = this.text.slice(position, this.from + this.needle.length - 1).indexOf(this.needle);
      if (found >= 0) this.at = position + found;
      this.from = position;
    }
    return this.at;
  }

  reset(text: string): void {
    this.text = text;
    this.from = 0;
    this.at = -1;
  }
}

/**
 * A window on the text. Positions are relative to the window; `base` makes them absolute.
 * No answer depends on where the window ends: a question that it cannot settle throws `NEED_MORE`.
 */
export class Input {
  text = '';
  base = 0;
  /** Whether the window ends where the text does. */
  final = false;
  /** Changes whenever the window does. */
  windowNumber = 0;
  /** The absolute offset up to which answers have depended on the text. Meeting its end counts as one past it. */
  reach = 0;

  private readonly finders = new Map<string, Finder>();
  private readonly lineFeeds = this.finder('\n');
  private readonly returns = this.finder('\r');

  constructor(
    readonly limits: Limits,
    readonly outlook?: Outlook,
  ) {}

  setWindow(text: string, base: number, final: boolean): void {
    this.text = text;
    this.base = base;
    this.final = final;
    this.windowNumber++;
    for (const finder of this.finders.values()) finder.reset(text);
  }

  finder(needle: string): Finder {
    let finder = this.finders.get(needle);
    if (!finder) this.finders.set(needle, (finder = new Finder(this.text, needle)));
    return finder;
  }

  /** Declares that an answer depends on the character at `position`, or on there being none. */
  need(position: number): void {
    if (position >= this.text.length && !this.final) throw NEED_MORE;
    this.touch(position);
  }

  touch(position: number): void {
    if (this.base + position >= this.reach) this.reach = this.base + position + 1;
  }

  atEnd(position: number): boolean {
    this.need(position);
    return position >= this.text.length;
  }

  startsWith(prefix: string, position: number): boolean {
    this.need(position + prefix.length - 1);
    return this.text.startsWith(prefix, position);
  }

  /** Where the line at `position` ends. A line over the limit is cut one past it. */
  lineEnd(position: number): number {
    return this.cut(position, Math.min(this.lineFeeds.next(position), this.returns.next(position)));
  }

  /** Where a record without qualified fields would end. */
  recordEnd(position: number, recordDelimiter: string | null): number {
    if (recordDelimiter === null) return this.lineEnd(position);
    const { text } = this;
    let end = this.cut(position, this.finder(recordDelimiter).next(position));
    // The line end that closes a file is no part of its last field.
    const isLast = end === text.length || this.isFillerAt(end);
    if (isLast && end > position && isLineBreak(text.charCodeAt(end - 1))) end--;
    return end > position && text.charCodeAt(end) === LF && text.charCodeAt(end - 1) === CR ? end - 1 : end;
  }

  /** The position after the line end at `end`, if there is one. */
  afterLineEnd(end: number): number {
    this.need(end);
    const code = this.text.charCodeAt(end);
    if (code !== CR) return code === LF ? end + 1 : end;
    this.need(end + 1);
    return this.text.charCodeAt(end + 1) === LF ? end + 2 : end + 1;
  }

  /** The position after the record delimiter at `end`. A line end right after a given character belongs to it. */
  afterRecordEnd(end: number, recordDelimiter: string | null): number {
    const isGiven = this.text[end] === recordDelimiter && !isLineBreak(this.text.charCodeAt(end));
    return this.afterLineEnd(isGiven ? end + 1 : end);
  }

  nextLine(position: number): number {
    return this.afterLineEnd(this.lineEnd(position));
  }

  /** Where a comment or blank row ends: with its line, or earlier with the record delimiter. */
  rowEnd(position: number, recordDelimiter: string | null): number {
    const end = this.recordEnd(position, recordDelimiter);
    return Math.min(end, this.lineFeeds.next(position), this.returns.next(position));
  }

  nextRow(position: number, recordDelimiter: string | null): number {
    return this.afterRecordEnd(this.rowEnd(position, recordDelimiter), recordDelimiter);
  }

  /** Whether only filler is left of the text, which is then a row of its own. */
  isFillerAt(position: number): boolean {
    const { text } = this;
    if (!isFiller(text.charCodeAt(position))) return false;
    return this.lineEnd(position) === text.length && fillerStart(text, position) === position;
  }

  private cut(position: number, end: number): number {
    const kept = end - position > this.limits.recordSize ? position + this.limits.recordSize + 1 : end;
    this.need(kept);
    if (kept < this.text.length) return kept;
    const contentEnd = fillerStart(this.text, position);
    return contentEnd > position ? contentEnd : kept;
  }
}
