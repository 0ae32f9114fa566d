import { escapeRegExp } from '../syntax/characters';
import { afterPadding, trimPadding } from '../syntax/fields';
import type { Input } from '../syntax/input';
import type { Shape, Width } from '../model/block';
import type { Guard, SureRecords } from '../layout/layout';

/** Takes a one-line record without problems, which lies at `[start, end)` in `text`. It returns false to end the run. */
export type TakeRecord = (values: string[], line: number, text: string, start: number, end: number) => boolean;

const LETTERS_AND_DIGITS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const NO_MATCH = -1;
/** Beyond this, compiling an expression costs more than it saves. */
const MOST_MATCHED_COLUMNS = 2000;

/**
 * The fast path. It runs over lines that are sure to be records without problems, jumping from delimiter to
 * delimiter, and counts them or cuts their values out. At any other line it stops, and that line goes through the
 * layout and the scanner.
 */
export class PlainRecords {
  /** After a run: the end of its last record, and the start of the line after it. */
  end = 0;
  next = 0;

  private readonly delimiter: string;
  private readonly delimiterCode: number;
  private readonly qualifier: string | null;
  private readonly width: number;
  /** The empty fields that each record ends with. */
  private readonly padding: string;
  private readonly anchorColumn: number;
  private readonly guard: GuardTest;
  private readonly anchor: GuardTest | undefined;
  /** The next delimiter, if any. A search that overshoots its line serves the next one. */
  private delimiterAt = 0;
  private expression: RegExp | undefined;

  /** Undefined for a block that has no such lines. */
  static of(input: Input, shape: Shape, sure: SureRecords | undefined): PlainRecords | undefined {
    const { dialect, width } = shape;
    const isSimple = dialect.delimiter.length === 1 && dialect.escape === 'doubled' && dialect.recordDelimiter === null;
    if (!sure || !width || shape.recordTypes || !isSimple || width.usual > input.limits.columns) return undefined;
    return width.usual > (sure.anchor?.column ?? 0) ? new PlainRecords(input, shape, width, sure) : undefined;
  }

  private constructor(
    private readonly input: Input,
    private readonly shape: Shape,
    { usual, expected }: Width,
    sure: SureRecords,
  ) {
    this.delimiter = shape.dialect.delimiter;
    this.delimiterCode = this.delimiter.charCodeAt(0);
    this.qualifier = shape.dialect.qualifier;
    this.width = usual;
    this.padding = this.delimiter.repeat(Math.max(0, usual - expected));
    this.anchorColumn = sure.anchor?.column ?? 0;
    this.guard = new GuardTest(sure);
    this.anchor = sure.anchor && new GuardTest(sure.anchor);
  }

  /**
   * Returns the number of plain records from `position` on. The last is the one that reaches `until`.
   * @param take Gets the values of each. Without it, none is cut out.
   * @param allowsStrays Nobody hears problems, so a qualifier inside a bare value need not be looked for.
   */
  run(position: number, until: number, firstLine: number, take: TakeRecord | undefined, allowsStrays: boolean): number {
    const { input, guard, qualifier, delimiter, width, padding } = this;
    const { text, limits } = input;
    const { trim, unicodeEscapes } = this.shape.dialect;
    let returnAt = input.finder('\r').next(position);
    // Where lines end in a lone CR, a search for the next LF would run through the whole window each time.
    if ((take && unicodeEscapes) || returnAt < input.finder('\n').next(position) - 1) return 0;
    const longest = Math.min(limits.fieldSize, limits.recordSize);
    let qualifierAt = qualifier === null ? text.length : input.finder(qualifier).next(position);
    if (!take && qualifierAt < input.finder('\n').next(position)) return this.countQualified(position, until, longest);
    this.delimiterAt = input.finder(delimiter).next(position);
    let line = firstLine;
    let start = position;
    let lastEnd = 0;

    while (start < until) {
      const lineFeed = text.indexOf('\n', start);
      let end = lineFeed;
      if (returnAt < lineFeed) {
        if (returnAt !== --end) break;
        returnAt = indexOrEnd(text, '\r', lineFeed);
      }
      if (end < start || end - start > longest || !guard.holdsAt(text, start)) break;
      const values = take && new Array<string>(width);
      if (qualifierAt < end) {
        if (!values || (width > 1 && (this.delimiterAt < 0 || this.delimiterAt >= end))) break;
        if (width === 1 && this.matchLine(text, start) === NO_MATCH) break;
        if (!this.anchorHolds(text, this.cutQualified(text, start, end, values, allowsStrays ? end : qualifierAt)))
          break;
        qualifierAt = indexOrEnd(text, qualifier as string, lineFeed);
      } else {
        if (this.delimiterAt < start && this.delimiterAt >= 0) this.delimiterAt = text.indexOf(delimiter, start);
        const anchorStart = values ? this.cutBare(text, start, end, values) : this.countBare(text, start, end);
        if (!this.anchorHolds(text, anchorStart)) break;
        if (values && trim) for (let field = 0; field < width; field++) values[field] = trimPadding(values[field]);
      }
      if (padding !== '' && !text.endsWith(padding, end)) break;
      const recordStart = start;
      lastEnd = end;
      start = lineFeed + 1;
      line++;
      if (values && !take(values, line - 1, text, recordStart, end)) break;
    }
    this.end = lastEnd;
    this.next = start;
    return line - firstLine;
  }

  private anchorHolds(text: string, anchorStart: number): boolean {
    return anchorStart !== NO_MATCH && (!this.anchor || this.anchor.holdsAt(text, anchorStart));
  }

  /** Where there are qualifiers, one expression for the line is quicker than a search for each of them. */
  private countQualified(position: number, until: number, longest: number): number {
    const { text } = this.input;
    let count = 0;
    let start = position;
    for (; start < until; count++) {
      const next = this.matchLine(text, start);
      if (next === NO_MATCH || next - start > longest) break;
      start = next;
    }
    this.next = start;
    this.end = start - (text.endsWith('\r\n', start) ? 2 : 1);
    return count;
  }

  /** Where the line after a plain record starts. */
  private matchLine(text: string, start: number): number {
    if (this.width > MOST_MATCHED_COLUMNS) return NO_MATCH;
    const expression = (this.expression ??= this.makeExpression());
    expression.lastIndex = start;
    return expression.test(text) ? expression.lastIndex : NO_MATCH;
  }

  private makeExpression(): RegExp {
    const delimiter = escapeRegExp(this.delimiter);
    const mark = escapeRegExp(this.qualifier ?? '');
    const inner = `[^${mark}\\r\\n]*`;
    const spaces = this.shape.dialect.trim ? `[${' \t'.replace(this.delimiter, '')}]*` : '';
    // The bound on doubled qualifiers bounds the expression's stack.
    const field = `(?:${spaces}${mark}${inner}(?:${mark}${mark}${inner}){0,99}${mark}${spaces}|[^${delimiter}${mark}\\r\\n]*)`;
    const fields = Array.from({ length: this.width }, (_, at) => {
      const guard = at === this.anchorColumn ? (this.anchor?.source ?? '') : '';
      return at < this.width - this.padding.length ? guard + field : guard;
    });
    return new RegExp(`${this.guard.source}${fields.join(delimiter)}\\r?\\n`, 'y');
  }

  // Each of the next three returns where the anchor field starts, if the line has just the right fields.

  private countBare(text: string, start: number, end: number): number {
    const { delimiter, width, anchorColumn } = this;
    let anchorStart = start;
    let to = this.delimiterAt;
    for (let field = 1; field < width; field++) {
      if (to < 0 || to >= end) return NO_MATCH;
      if (field === anchorColumn) anchorStart = to + 1;
      to = text.indexOf(delimiter, to + 1);
    }
    this.delimiterAt = to;
    return to >= 0 && to < end ? NO_MATCH : anchorStart;
  }

  private cutBare(text: string, start: number, end: number, values: string[]): number {
    const { delimiter, width, anchorColumn } = this;
    let anchorStart = start;
    let from = start;
    let to = this.delimiterAt;
    for (let field = 1; field < width; field++) {
      if (to < 0 || to >= end) return NO_MATCH;
      values[field - 1] = text.slice(from, to);
      from = to + 1;
      if (field === anchorColumn) anchorStart = from;
      to = text.indexOf(delimiter, from);
    }
    values[width - 1] = text.slice(from, end);
    this.delimiterAt = to;
    return to >= 0 && to < end ? NO_MATCH : anchorStart;
  }

  /** @param firstMark The line's first qualifier, or `end` where a bare value may hold one. */
  private cutQualified(text: string, start: number, end: number, values: string[], firstMark: number): number {
    const { delimiter, delimiterCode, width, anchorColumn } = this;
    const qualifier = this.qualifier as string;
    const qualifierCode = qualifier.charCodeAt(0);
    const { trim } = this.shape.dialect;
    let anchorStart = start;
    let to = start - 1;
    let mark = firstMark;
    for (let field = 0; field < width; field++) {
      let from = to + 1;
      if (from > end) return NO_MATCH;
      if (field === anchorColumn) anchorStart = from;
      if (trim) from = afterPadding(text, from, delimiterCode);
      if (text.charCodeAt(from) === qualifierCode) {
        let value = '';
        for (;;) {
          to = text.indexOf(qualifier, ++from) + 1;
          if (to === 0 || to > end) return NO_MATCH;
          if (text.charCodeAt(to) !== qualifierCode) break;
          value += text.slice(from, to);
          from = to;
        }
        values[field] = value === '' ? text.slice(from, to - 1) : value + text.slice(from, to - 1);
        if (trim) to = afterPadding(text, to, delimiterCode);
        if (to < end && text.charCodeAt(to) !== delimiterCode) return NO_MATCH;
      } else {
        to = width > 1 ? text.indexOf(delimiter, from) : end;
        if (to < 0 || to > end) to = end;
        if (mark < from) mark = indexOrEnd(text, qualifier, from);
        if (mark < to) return NO_MATCH;
        values[field] = trim ? trimPadding(text.slice(from, to)) : text.slice(from, to);
      }
    }
    return to === end ? anchorStart : NO_MATCH;
  }
}

function indexOrEnd(text: string, needle: string, from: number): number {
  const found = text.indexOf(needle, from);
  return found < 0 ? text.length : found;
}

/** Settles a guard by its first character where it can, because entering an expression costs as much as two fields. */
class GuardTest {
  readonly source: string;
  private readonly sure = new Uint8Array(128);
  private readonly expression: RegExp;

  constructor(guard: Guard) {
    this.source = guard.guard;
    this.expression = new RegExp(guard.guard, 'y');
    for (const character of LETTERS_AND_DIGITS) this.sure[character.charCodeAt(0)] = Number(guard.holdsFor(character));
  }

  holdsAt(text: string, position: number): boolean {
    const code = text.charCodeAt(position);
    if (code < 128 && this.sure[code] === 1) return true;
    this.expression.lastIndex = position;
    return this.expression.test(text);
  }
}
