import { BACKSLASH, countLineBreaks, isLineBreak } from './characters';
import type { Dialect } from './dialect';
import { ENCODED, QUALIFIED, isPadding, type Fault, type Fields } from './fields';
import { NEED_MORE, type Finder, type Input } from './input';

const UNCLOSED = -1;
const TOO_FAR = -2;

/** Splits records into fields. It is the only code that knows where a field ends. */
export class Scanner {
  private readonly delimiters: Finder;
  private readonly qualifiers: Finder | undefined;
  private readonly qualifierCode: number;
  private readonly backslash: boolean;
  /** The flags that every field of this dialect has. */
  private readonly baseFlags: number;
  private sawEscape = false;

  constructor(
    private readonly input: Input,
    readonly dialect: Dialect,
  ) {
    this.delimiters = input.finder(dialect.delimiter);
    this.qualifiers = dialect.qualifier === null ? undefined : input.finder(dialect.qualifier);
    this.qualifierCode = dialect.qualifier?.charCodeAt(0) ?? -1;
    this.backslash = dialect.escape === 'backslash';
    this.baseFlags = dialect.trim || dialect.unicodeEscapes || this.backslash ? ENCODED : 0;
  }

  /** Fills `fields` with the record that starts at `start`. */
  scan(start: number, fields: Fields): void {
    const { input, dialect } = this;
    const { starts, ends, flags } = fields;
    const lastColumn = input.limits.columns;
    fields.text = input.text;
    fields.dialect = dialect;
    fields.fault = undefined;
    fields.end = input.recordEnd(start, dialect.recordDelimiter);
    const firstEnd = fields.end;
    let count = 0;
    let qualifier = this.nextQualifier(start);
    for (let position = start; ;) {
      let stop = this.fieldEnd(position, fields.end);
      flags[count] = this.baseFlags;
      if (count === lastColumn) {
        stop = fields.end;
        fields.fault = { ...overLimit('columns', lastColumn, count, position), end: Math.min(position + 1, stop) };
      } else if (qualifier < stop) {
        stop = this.scanWithQualifier(fields, count, start, position, qualifier, stop);
        qualifier = this.nextQualifier(stop);
      }
      starts[count] = position;
      ends[count++] = stop;
      if (stop >= fields.end) break;
      position = stop + dialect.delimiter.length;
    }
    fields.count = count;
    fields.next = input.afterRecordEnd(fields.end, dialect.recordDelimiter);
    const isOneLine = fields.end === firstEnd && dialect.recordDelimiter === null;
    fields.breaks = isOneLine ? 0 : countLineBreaks(input.text, start, fields.end);
    if (fields.end - start > Math.min(input.limits.fieldSize, input.limits.recordSize)) this.checkSizes(fields);
  }

  /** Reads a field that holds a qualifier at `open`. `plainEnd` is where it ends if that qualifier is just text. */
  private scanWithQualifier(
    fields: Fields,
    field: number,
    recordStart: number,
    start: number,
    open: number,
    plainEnd: number,
  ): number {
    const { input, dialect } = this;
    if (open !== start && this.skipPadding(start) !== open) {
      if (!this.isEscaped(open, start)) fields.fault ??= { code: 'stray-qualifier', field, start: open, end: open + 1 };
      return plainEnd;
    }
    const { fieldSize, recordSize } = input.limits;
    const close = this.findClosing(open, Math.min(open + fieldSize + 1, recordStart + recordSize));
    if (close >= 0) {
      const after = this.skipPadding(close + 1);
      const spansLines = close > fields.end;
      if (spansLines ? this.endsField(after) : after >= fields.end || this.isDelimiterAt(after, fields.end)) {
        if (spansLines) fields.end = input.isFillerAt(after) ? after : input.recordEnd(after, dialect.recordDelimiter);
        fields.flags[field] |= this.sawEscape ? QUALIFIED | ENCODED : QUALIFIED;
        return Math.min(after, fields.end);
      }
      if (!spansLines) {
        const stop = this.fieldEnd(after, fields.end);
        setError(fields, { code: 'text-after-qualifier', field, start: after, end: stop });
        return stop;
      }
    }
    if (close === TOO_FAR) setError(fields, overLimit('qualifier', Math.min(fieldSize, recordSize), field, open));
    else setError(fields, { code: 'unclosed-qualifier', field, start: open, end: open + 1 });
    return plainEnd;
  }

  /** The first qualifier after `open` that is not escaped, if it stands at `last` or before. */
  private findClosing(open: number, last: number): number {
    const { input } = this;
    const { text } = input;
    this.sawEscape = false;
    for (let from = open + 1; ;) {
      const found = this.nextQualifier(from);
      if (found > last || found >= text.length) return this.giveUpClosing(found, last);
      input.need(found + 1);
      if (this.backslash ? !this.isEscaped(found, open) : text.charCodeAt(found + 1) !== this.qualifierCode)
        return found;
      this.sawEscape = true;
      from = found + (this.backslash ? 1 : 2);
    }
  }

  private giveUpClosing(searched: number, last: number): number {
    const { input } = this;
    let length = input.text.length;
    if (searched <= last && !input.final) {
      // An editor knows whether any qualifier follows, and need not load megabytes to learn that none does.
      if (!input.outlook) throw NEED_MORE;
      const found = input.outlook.indexOf(this.dialect.qualifier ?? '', input.base + length);
      if (found >= 0 && found - input.base <= last) throw NEED_MORE;
      length = input.outlook.length - input.base;
    }
    input.touch(Math.min(length, last));
    return length > last ? TOO_FAR : UNCLOSED;
  }

  private nextQualifier(position: number): number {
    return this.qualifiers ? this.qualifiers.next(position) : this.input.text.length;
  }

  /** The next delimiter that lies wholly before `end`, or `end`. */
  private fieldEnd(position: number, end: number): number {
    let found = this.delimiters.next(position);
    while (this.backslash && found < end && this.isEscaped(found, position)) found = this.delimiters.next(found + 1);
    return found + this.dialect.delimiter.length <= end ? found : end;
  }

  private isEscaped(position: number, floor: number): boolean {
    if (!this.backslash) return false;
    let first = position;
    while (first > floor && this.input.text.charCodeAt(first - 1) === BACKSLASH) first--;
    return (position - first) % 2 === 1;
  }

  private isDelimiterAt(position: number, end: number): boolean {
    const { delimiter } = this.dialect;
    return position + delimiter.length <= end && this.input.text.startsWith(delimiter, position);
  }

  private endsField(position: number): boolean {
    const { input, dialect } = this;
    input.need(position + dialect.delimiter.length - 1);
    if (position >= input.text.length || input.text.startsWith(dialect.delimiter, position)) return true;
    if (input.isFillerAt(position)) return true;
    if (dialect.recordDelimiter === null) return isLineBreak(input.text.charCodeAt(position));
    return input.recordEnd(position, dialect.recordDelimiter) === position;
  }

  private skipPadding(from: number): number {
    const { input, dialect } = this;
    if (!dialect.trim) return from;
    for (let at = from; ; at++) {
      input.need(at + dialect.delimiter.length - 1);
      const isSkipped = isPadding(input.text.charCodeAt(at)) && input.text[at] !== dialect.recordDelimiter;
      if (!isSkipped || input.text.startsWith(dialect.delimiter, at)) return at;
    }
  }

  private checkSizes(fields: Fields): void {
    const { fieldSize, recordSize } = this.input.limits;
    const { starts, ends } = fields;
    for (let field = 0; field < fields.count; field++) {
      const size = ends[field] - starts[field] - (fields.isQualified(field) ? 2 : 0);
      if (size > fieldSize) setError(fields, overLimit('fieldSize', fieldSize, field, starts[field]));
    }
    if (fields.end - starts[0] > recordSize) setError(fields, overLimit('recordSize', recordSize, 0, starts[0]));
  }
}

function overLimit(detail: string, expected: number, field: number, start: number): Fault {
  return { code: 'limit', field, start, end: start + 1, detail, expected };
}

/** One mistake gives one problem: what follows a record's first error is its consequence. */
function setError(fields: Fields, fault: Fault): void {
  if (!fields.isBroken) fields.fault = fault;
}
