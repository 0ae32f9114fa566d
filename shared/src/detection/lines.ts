import { isEmptyLine } from '../syntax/characters';
import { COMMON_DELIMITERS, resolveDialect, type Dialect, type DialectOptions } from '../syntax/dialect';
import type { Input } from '../syntax/input';
import { SAMPLE_SIZE, peekRecord, type Peeked } from '../layout/peek';
import { cellKind, cellPattern, type CellKind } from './signals/cells';

/** Signals look at this many cells and characters of a line. */
const MOST_CELLS = 120;
const MOST_TEXT = 2000;
const MOST_REMEMBERED = 200;

/** A line, or a record of several lines, as the signals see it in one dialect. */
export class Line {
  /** The start of its text. */
  readonly text: string;
  /** The number of fields, and the number up to the last that is not empty. */
  readonly count: number;
  readonly span: number;
  /** The values up to `span`, without white space around them. */
  readonly cells: readonly string[];
  /** The number of cells that are not empty. */
  readonly filled: number;
  readonly isBlank: boolean;
  private knownKinds: readonly CellKind[] | undefined;
  private knownPatterns: readonly number[] | undefined;

  constructor(
    readonly record: Peeked,
    readonly dialect: Dialect,
    window: string,
  ) {
    const { start, end, values, span } = record;
    this.text = window.slice(start, Math.min(end, start + MOST_TEXT));
    this.count = values.length;
    this.span = span;
    this.cells = values.slice(0, Math.min(span, MOST_CELLS)).map((value) => value.trim());
    this.filled = this.cells.reduce((sum, cell) => sum + (cell === '' ? 0 : 1), 0);
    this.isBlank =
      (span === 0 && !record.isBroken) || isEmptyLine(window, start, end, COMMON_DELIMITERS, dialect.qualifier);
  }

  get kinds(): readonly CellKind[] {
    return (this.knownKinds ??= this.cells.map(cellKind));
  }

  get patterns(): readonly number[] {
    return (this.knownPatterns ??= this.cells.map(cellPattern));
  }

  /** The first cell, which is a line's key or label. */
  get first(): string {
    return this.cells[0] ?? '';
  }
}

/** Reads lines ahead of the machine. Neighbouring decisions look at the same lines, so it remembers the latest. */
export class LineReader {
  private readonly dialects = new Map<string, Dialect>();
  private readonly remembered = new Map<Dialect, Map<number, { line: Line | undefined; reach: number }>>();
  private size = 0;
  private windowNumber = -1;

  /** @param given What the user has fixed. It overrides whatever is detected. */
  constructor(
    readonly input: Input,
    readonly given: DialectOptions,
  ) {}

  /** One object for equal options, so that what was read with it is found again. */
  dialect(delimiter: string, options?: DialectOptions): Dialect {
    const key =
      options && Object.keys(options).length > 0
        ? `${delimiter}\n${options.qualifier}\n${options.escape}\n${options.trim}`
        : delimiter;
    let dialect = this.dialects.get(key);
    if (!dialect) {
      dialect = resolveDialect({ ...options, delimiter }, this.given);
      const text = JSON.stringify(dialect);
      dialect = [...this.dialects.values()].find((known) => JSON.stringify(known) === text) ?? dialect;
      this.dialects.set(key, dialect);
    }
    return dialect;
  }

  /** Call it before each decision, and never during one: lines are told apart by identity. */
  forgetOldLines(): void {
    if (this.windowNumber === this.input.windowNumber && this.size <= MOST_REMEMBERED) return;
    this.remembered.clear();
    this.size = 0;
    this.windowNumber = this.input.windowNumber;
  }

  /** Undefined at the end of the text, and at a line over the limit. */
  at(position: number, dialect: Dialect): Line | undefined {
    const { input } = this;
    let lines = this.remembered.get(dialect);
    if (!lines) this.remembered.set(dialect, (lines = new Map()));
    let known = lines.get(position);
    const reach = input.reach;
    try {
      if (!known) {
        input.reach = 0;
        const isReadable = !input.atEnd(position) && input.lineEnd(position) - position <= input.limits.recordSize;
        const line = isReadable ? new Line(peekRecord(input, dialect, position), dialect, input.text) : undefined;
        lines.set(position, (known = { line, reach: input.reach }));
        this.size += 1 + ((line?.count ?? 0) >> 6);
      }
    } finally {
      // A remembered answer depends on the text just as much as a fresh one.
      input.reach = Math.max(reach, known?.reach ?? 0);
    }
    return known.line;
  }

  /** The same line in another dialect. */
  again(line: Line, dialect: Dialect): Line {
    return (dialect !== line.dialect && this.at(line.record.start, dialect)) || line;
  }

  after(line: Line): Line | undefined {
    return this.at(line.record.next, line.dialect);
  }

  /** `first` and the lines after it while they pass `test`: at most `most`, and of a bounded size. */
  run(
    first: Line | undefined,
    most: number,
    test: (line: Line, before: readonly Line[]) => boolean = () => true,
  ): Line[] {
    const lines: Line[] = [];
    for (let line = first; line && test(line, lines); line = this.after(line)) {
      lines.push(line);
      if (lines.length >= most || line.record.next - lines[0].record.start > SAMPLE_SIZE) break;
    }
    return lines;
  }
}
