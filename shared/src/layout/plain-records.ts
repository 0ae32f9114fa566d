import { CR, LF, escapeRegExp } from '../syntax/characters';
import type { Dialect } from '../syntax/dialect';
import type { Input } from '../syntax/input';
import type { Shape } from './block';
import type { SureRecords } from './layout';

/** Takes a one-line record without problems, which lies at `[start, end)` in `text`. It returns false to end the run. */
export type TakeRecord = (values: string[], line: number, text: string, start: number, end: number) => boolean;

/** Beyond this, compiling the expression for qualified fields costs more than it saves. */
const MOST_CAPTURED_COLUMNS = 1000;

/**
 * A shortcut for those who read every value: it cuts them straight out of lines that are sure to be records without
 * problems. At any other line it stops, and that line goes through the scanner.
 */
export class PlainRecords {
  /** After a run: the end of its last record, and the start of the line after it. */
  end = 0;
  next = 0;

  private readonly anchorColumn: number;
  private readonly guard: RegExp;
  /** For an anchor that is not in the first column. The other kind is part of `guard`. */
  private readonly anchor: RegExp | undefined;
  private lines: LineMatcher | undefined;

  static of(input: Input, shape: Shape, sure: SureRecords | undefined): PlainRecords | undefined {
    const { dialect, width } = shape;
    const hasRules = shape.checked.length > 0 || shape.key.length > 0 || shape.recordTypes !== undefined;
    const isSimple = dialect.delimiter.length === 1 && dialect.escape === 'doubled' && dialect.recordDelimiter === null;
    if (!sure || !width || hasRules || !isSimple || dialect.trim || dialect.unicodeEscapes) return undefined;
    const { usual, expected } = width;
    const fits = usual === expected && usual <= input.limits.columns && usual > (sure.anchor?.column ?? 0);
    return fits ? new PlainRecords(input, dialect, usual, sure) : undefined;
  }

  private constructor(
    private readonly input: Input,
    private readonly dialect: Dialect,
    private readonly width: number,
    private readonly sure: SureRecords,
  ) {
    const { guard, anchor } = sure;
    this.anchorColumn = anchor?.column ?? 0;
    this.guard = new RegExp(anchor?.column === 0 ? guard + anchor.guard : guard, 'y');
    this.anchor = anchor && anchor.column > 0 ? new RegExp(anchor.guard, 'y') : undefined;
  }

  /** Gives `take` the plain records from `position` on, and returns their number. */
  run(position: number, firstLine: number, take: TakeRecord): number {
    const { input, dialect } = this;
    const lineFeed = input.finder('\n').next(position);
    const nextReturn = input.finder('\r').next(position);
    const qualifier = dialect.qualifier === null ? input.text.length : input.finder(dialect.qualifier).next(position);
    const isBare = lineFeed < qualifier && nextReturn >= lineFeed - 1;
    if (!isBare) return this.width > MOST_CAPTURED_COLUMNS ? 0 : this.runQualified(position, firstLine, take);
    const isCrlf = nextReturn < lineFeed;
    return this.runBare(position, isCrlf ? qualifier : Math.min(qualifier, nextReturn), isCrlf, firstLine, take);
  }

  /** Jumps from delimiter to delimiter. Up to `stop` there is no qualifier, nor a CR unless `isCrlf`. */
  private runBare(position: number, stop: number, isCrlf: boolean, firstLine: number, take: TakeRecord): number {
    const { input, guard, anchor, anchorColumn, width, longest } = this;
    const { text } = input;
    const { delimiter } = this.dialect;
    const endLength = isCrlf ? 2 : 1;
    let count = 0;
    // Each line's last search finds the first delimiter of the next.
    let to = input.finder(delimiter).next(position);
    for (let start = position; ; start = this.next) {
      const end = text.indexOf('\n', start) + 1 - endLength;
      if (end < start || end >= stop || end - start > longest) return count;
      guard.lastIndex = start;
      if (!guard.test(text) || (isCrlf && text.indexOf('\r', start) !== end)) return count;
      const values = new Array<string>(width);
      let from = start;
      for (let field = 1; field < width; field++) {
        if (to < 0 || to >= end) return count;
        values[field - 1] = text.substring(from, to);
        from = to + 1;
        if (field === anchorColumn && anchor) anchor.lastIndex = from;
        to = text.indexOf(delimiter, from);
      }
      if ((to >= 0 && to < end) || (anchor && !anchor.test(text))) return count;
      values[width - 1] = text.substring(from, end);
      this.end = end;
      this.next = end + endLength;
      if (!take(values, firstLine + count++, text, start, end)) return count;
    }
  }

  /** Matches a line at a time. A value that holds a qualifier is left to the scanner. */
  private runQualified(position: number, firstLine: number, take: TakeRecord): number {
    const { longest } = this;
    const { text } = this.input;
    const lines = (this.lines ??= new LineMatcher(this.dialect, this.width, this.sure));
    let count = 0;
    for (let start = position; ; start = this.next) {
      const match = lines.match(text, start);
      if (!match) return count;
      const next = start + match[0].length;
      const isCrlf = next - 2 >= start && text.charCodeAt(next - 2) === CR && text.charCodeAt(next - 1) === LF;
      const end = next - (isCrlf ? 2 : 1);
      if (end - start > longest) return count;
      this.end = end;
      this.next = next;
      if (!take(match.slice(1), firstLine + count++, text, start, end)) return count;
    }
  }

  private get longest(): number {
    return Math.min(this.input.limits.fieldSize, this.input.limits.recordSize);
  }
}

const BARE = 1;
const QUALIFIED = 2;
/** After learning from this many lines, it takes every column to have both forms. */
const MOST_LESSONS = 8;

/**
 * Matches a record's line, with one group for each value; the guards of a layout have none. Most files qualify whole
 * columns, and an expression that knows which is the quickest, so it learns that from the lines that it meets.
 */
class LineMatcher {
  private readonly general: RegExp;
  private learnt: RegExp | undefined;
  private readonly forms: number[];
  private lessons = 0;

  constructor(
    private readonly dialect: Dialect,
    width: number,
    private readonly sure: SureRecords,
  ) {
    this.forms = new Array<number>(width).fill(0);
    this.general = this.expression(this.forms.map(() => BARE | QUALIFIED));
  }

  match(text: string, start: number): RegExpExecArray | null {
    const { learnt, general } = this;
    if (learnt) learnt.lastIndex = start;
    const quick = learnt?.exec(text);
    if (quick || learnt === general) return quick ?? null;
    general.lastIndex = start;
    const match = general.exec(text);
    if (match) this.learn(match);
    return match;
  }

  private learn([line, ...values]: RegExpExecArray): void {
    let at = 0;
    values.forEach((value, column) => {
      const isQualified = line[at] === this.dialect.qualifier;
      this.forms[column] |= isQualified ? QUALIFIED : BARE;
      at += value.length + (isQualified ? 3 : 1);
    });
    this.learnt = ++this.lessons > MOST_LESSONS ? this.general : this.expression(this.forms);
  }

  private expression(forms: readonly number[]): RegExp {
    const { guard, anchor } = this.sure;
    const delimiter = escapeRegExp(this.dialect.delimiter);
    const mark = escapeRegExp(this.dialect.qualifier ?? '');
    const [bare, inner] = [`[^${delimiter}${mark}\\r\\n]*`, `[^${mark}\\r\\n]*`];
    const either = `${mark}?((?<=${mark})${inner}(?=${mark})|(?<!${mark})${bare}(?!${mark}))${mark}?`;
    const fields = forms.map((form, column) => {
      const field = form === BARE || !mark ? `(${bare})` : form === QUALIFIED ? `${mark}(${inner})${mark}` : either;
      return column === anchor?.column ? anchor.guard + field : field;
    });
    // A lone CR at the end of the window may be half of a CRLF.
    return new RegExp(`${guard}${fields.join(delimiter)}(?:\\n|\\r\\n|\\r(?=[^\\n]))`, 'y');
  }
}
