import { CR, LF } from '../syntax/characters';
import type { Input } from '../syntax/input';
import type { Shape } from './block';
import type { SureRecords } from './layout';

/** Takes a one-line record without problems, which lies at `[start, end)` in `text`. It returns false to end the run. */
export type TakeRecord = (values: string[], line: number, text: string, start: number, end: number) => boolean;

/**
 * A shortcut for those who read every value: it cuts them straight out of lines that are sure to be records without
 * problems. At any other line it stops, and that line goes through the scanner.
 */
export class PlainRecords {
  /** After a run: the end of its last record, and the start of the line after it. */
  end = 0;
  next = 0;

  private readonly delimiter: string;
  private readonly qualifier: string | null;
  private readonly guard: RegExp;
  /** For an anchor that is not in the first column. The other kind is part of `guard`. */
  private readonly anchor: RegExp | undefined;
  private readonly anchorColumn: number;
  private anchorStart = 0;

  static of(input: Input, shape: Shape, sure: SureRecords | undefined): PlainRecords | undefined {
    const { dialect, width } = shape;
    const hasRules = shape.checked.length > 0 || shape.key.length > 0 || shape.recordTypes !== undefined;
    const isSimple = dialect.delimiter.length === 1 && dialect.escape === 'doubled' && dialect.recordDelimiter === null;
    if (!sure || !width || hasRules || !isSimple || dialect.trim || dialect.unicodeEscapes) return undefined;
    const fits = width.usual === width.expected && width.usual <= input.limits.columns;
    return fits && (sure.anchor?.column ?? 0) < width.usual
      ? new PlainRecords(input, shape, width.usual, sure)
      : undefined;
  }

  private constructor(
    private readonly input: Input,
    { dialect }: Shape,
    private readonly width: number,
    { guard, anchor }: SureRecords,
  ) {
    this.delimiter = dialect.delimiter;
    this.qualifier = dialect.qualifier;
    this.anchorColumn = anchor?.column ?? 0;
    this.guard = new RegExp(anchor?.column === 0 ? guard + anchor.guard : guard, 'y');
    this.anchor = anchor && anchor.column > 0 ? new RegExp(anchor.guard, 'y') : undefined;
  }

  /** Gives `take` the plain records from `position` on, and returns their number. */
  run(position: number, firstLine: number, take: TakeRecord): number {
    const { input, guard, anchor, delimiter, qualifier, width, anchorColumn } = this;
    const { text } = input;
    const longest = Math.min(input.limits.fieldSize, input.limits.recordSize);
    const [lineFeeds, returns, delimiters] = [input.finder('\n'), input.finder('\r'), input.finder(delimiter)];
    const qualifiers = qualifier === null ? undefined : input.finder(qualifier);
    let nextReturn = -1;
    let nextQualifier = qualifiers ? -1 : text.length;
    let nextDelimiter = -1;
    let count = 0;
    for (let start = position; ;) {
      if (nextReturn < start) nextReturn = returns.next(start);
      if (nextQualifier < start) nextQualifier = qualifiers?.next(start) ?? 0;
      const end = Math.min(nextReturn, lineFeeds.next(start));
      // A CR at the end of the window may be half of a CRLF.
      if (end + (end === nextReturn ? 1 : 0) >= text.length || end - start > longest) return count;
      guard.lastIndex = start;
      if (!guard.test(text)) return count;
      const values = new Array<string>(width);
      if (nextQualifier < end) {
        if (!this.splitQualified(values, start, end)) return count;
      } else {
        if (nextDelimiter < start) nextDelimiter = delimiters.next(start);
        let from = start;
        for (let field = 0; field < width - 1; field++) {
          if (nextDelimiter < 0 || nextDelimiter >= end) return count;
          values[field] = text.substring(from, nextDelimiter);
          from = nextDelimiter + 1;
          if (field + 1 === anchorColumn) this.anchorStart = from;
          nextDelimiter = text.indexOf(delimiter, from);
        }
        if (nextDelimiter >= 0 && nextDelimiter < end) return count;
        values[width - 1] = text.substring(from, end);
      }
      if (anchor) {
        anchor.lastIndex = this.anchorStart;
        if (!anchor.test(text)) return count;
      }
      this.end = end;
      this.next = text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? end + 2 : end + 1;
      if (!take(values, firstLine + count++, text, start, end)) return count;
      start = this.next;
    }
  }

  /** Returns whether the line has just as many fields as `values`, each bare or properly qualified. */
  private splitQualified(values: string[], start: number, end: number): boolean {
    const { text } = this.input;
    const qualifier = this.qualifier ?? '';
    const [qualifierCode, delimiterCode] = [qualifier.charCodeAt(0), this.delimiter.charCodeAt(0)];
    let at = start;
    for (let field = 0; field < values.length; field++) {
      if (field > 0 && (at >= end || text.charCodeAt(at++) !== delimiterCode)) return false;
      if (field === this.anchorColumn) this.anchorStart = at;
      const from = at;
      if (text.charCodeAt(at) === qualifierCode) {
        const first = (at = text.indexOf(qualifier, at + 1));
        while (at >= 0 && at < end && text.charCodeAt(at + 1) === qualifierCode) at = text.indexOf(qualifier, at + 2);
        if (at < 0 || at >= end) return false;
        const value = text.substring(from + 1, at);
        values[field] = at++ === first ? value : value.split(qualifier + qualifier).join(qualifier);
      } else {
        // The bare fields between qualified ones are mostly short, and a search costs more than a few steps.
        for (let code; at < end && (code = text.charCodeAt(at)) !== delimiterCode; at++) {
          if (code === qualifierCode) return false;
        }
        values[field] = text.substring(from, at);
      }
    }
    return at === end;
  }
}
