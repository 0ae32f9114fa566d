import type { Descriptor } from '../model/descriptor';
import { NO_FINDINGS } from '../messages/problem';
import { checkForm, checkRecord } from '../problems/record-checks';
import { BOM, isLineBreak } from '../syntax/characters';
import { resolveDialect } from '../syntax/dialect';
import type { Input } from '../syntax/input';
import { Scanner } from '../syntax/scanner';
import type { Block, MissingBlock } from '../model/block';
import { DescribedLayout } from '../layout/descriptor-layout';
import { DetectedLayout } from '../detection/detected';
import { RECORD, type Layout, type Plan, type PlannedRow } from '../layout/layout';
import { PlainRecords, type TakeRecord } from './plain-records';
import { Row } from '../model/row';

/** Hears a text from start to end. Its rows, with their line ends, are all of the text but a byte-order mark. */
export interface Sink {
  blockStart(block: Block): void;
  row(row: Row): void;
  blockEnd(): void;
  /**
   * Stands in for `row` on a run of one-line records without problems, while the machine has a `fastPath`.
   * @param end The absolute offset of the end of the last one, before its line end.
   */
  plainRecords?(count: number, firstLine: number, start: number, end: number): void;
}

/** All that the machine needs, beside a position, to go on from between two plans. */
export interface Checkpoint {
  readonly state: unknown;
  readonly block: Block | undefined;
}

/** How runs of plain records are passed. The sink's `plainRecords` counts them. */
export interface FastPath {
  /** Gets the values of each. Without it, none is cut out. */
  readonly take?: TakeRecord;
  /** A run stops with the record that reaches this absolute offset. */
  readonly until?: number;
  /** Nobody hears problems, so a record with a stray qualifier may pass as plain. */
  readonly allowsStrays?: boolean;
  /** Nobody hears of values and keys, so records that have rules on those may pass as plain. */
  readonly ignoresRules?: boolean;
}

/** Setting up the fast path pays only in a block of some length. */
const RECORDS_BEFORE_FAST_PATH = 20;

/** Turns text into rows and blocks, by asking a layout and the scanner. Editor, command and library all run it. */
export class Machine {
  /** The absolute offset and the line of the next row. */
  offset = 0;
  line = 1;
  /** Without it, every record goes through the layout and the scanner, and reaches the sink's `row`. */
  fastPath: FastPath | undefined;

  private readonly row = new Row();
  private state: unknown;
  private block: Block | undefined;
  private lineStart = 0;
  private planned: readonly PlannedRow[] = [];
  private plannedAt = 0;
  private opening: { block: Block; at: number } | undefined;
  private reason: string | undefined;
  private inLongLine = false;
  private recordsInState = 0;
  private plain: { state: unknown; records: PlainRecords | undefined } | undefined;

  constructor(
    private readonly input: Input,
    descriptor: Descriptor,
    private readonly layout = layoutFor(input, descriptor),
  ) {
    this.state = this.layout.initial;
  }

  /** The last line number that the layout cares about. */
  get horizon(): number {
    return this.layout.horizon;
  }

  get atLineStart(): boolean {
    return this.offset === this.lineStart;
  }

  /** Absent while planned rows are still to come. */
  checkpoint(): Checkpoint | undefined {
    if (this.plannedAt < this.planned.length || this.inLongLine) return undefined;
    return { state: this.state, block: this.block };
  }

  restart(checkpoint: Checkpoint, offset: number, line: number, lineStart: number): void {
    this.state = checkpoint.state;
    this.block = checkpoint.block;
    this.offset = offset;
    this.line = line;
    this.lineStart = lineStart;
    this.planned = [];
    this.reason = undefined;
    this.inLongLine = false;
  }

  /** Reports a row or a block's edge, and returns false at the end of the text. `NEED_MORE` leaves all as it was. */
  step(sink: Sink): boolean {
    const { input, row } = this;
    const position = this.offset - input.base;
    if (input.atEnd(position)) {
      this.planned = [];
      this.inLongLine = false;
      return false;
    }
    if (this.offset === 0 && input.text.charCodeAt(0) === BOM) {
      this.offset = this.lineStart = 1;
      return true;
    }
    if (this.plannedAt < this.planned.length) {
      this.reportPlanned(sink, position);
      return true;
    }
    if (!this.inLongLine && input.isFillerAt(position)) {
      row.findings = NO_FINDINGS;
      this.report(sink, 'blank', position, input.text.length, input.text.length, 0);
      return true;
    }
    if (this.fastPath && this.passPlainRecords(sink, position, this.fastPath)) return true;
    if (this.reportLongLine(sink, position)) return true;
    const plan = this.layout.decide(
      { position, line: this.line, atLineStart: this.atLineStart },
      this.state,
      row.fields,
    );
    if (plan !== RECORD) this.adopt(sink, plan);
    else if (this.block) {
      row.findings = checkRecord(row.fields, input.base, this.block.shape);
      this.recordsInState++;
      this.report(sink, 'record', position, row.fields.end, row.fields.next, row.fields.breaks);
    }
    return true;
  }

  /** Closes the open block, and tells which blocks the descriptor wanted and the text lacks. */
  finish(sink: Sink): MissingBlock[] {
    if (this.block) sink.blockEnd();
    this.block = undefined;
    return this.missing(this.state);
  }

  missing(state: unknown): MissingBlock[] {
    return this.layout.missing(state);
  }

  private adopt(sink: Sink, plan: Plan<unknown>): void {
    if (plan.state !== this.state) this.recordsInState = 0;
    this.state = plan.state;
    this.planned = plan.rows;
    this.plannedAt = 0;
    this.reason = plan.reason ?? this.reason;
    if (plan.closes) {
      this.block = undefined;
      sink.blockEnd();
    }
    this.opening = plan.opens && { block: plan.opens, at: plan.opensAt ?? 0 };
  }

  private reportPlanned(sink: Sink, position: number): void {
    if (this.opening?.at === this.plannedAt) {
      this.block = this.opening.block;
      this.opening = undefined;
      sink.blockStart(this.block);
      return;
    }
    const { input, row, block } = this;
    const { kind, skip = 0, findings = NO_FINDINGS, hasAnyWidth, reason } = this.planned[this.plannedAt];
    this.reason = reason ?? this.reason;
    if (this.reportLongLine(sink, position)) {
      this.plannedAt++;
    } else if (block && (kind === 'record' || kind === 'names')) {
      const { fields } = row;
      new Scanner(input, block.shape.dialect).scan(position + skip, fields);
      const own =
        kind === 'record' && !hasAnyWidth
          ? checkRecord(fields, input.base, block.shape)
          : checkForm(fields, input.base);
      row.findings =
        findings.length === 0 ? own : [...findings, ...own].sort((left, right) => left.start - right.start);
      this.plannedAt++;
      if (kind === 'record') this.recordsInState++;
      this.report(sink, kind, position, fields.end, fields.next, fields.breaks);
    } else {
      const recordDelimiter = kind === 'blank' || kind === 'comment' ? this.recordDelimiter : null;
      const end = input.rowEnd(position, recordDelimiter);
      const next = input.afterRecordEnd(end, recordDelimiter);
      row.findings = findings;
      this.plannedAt++;
      this.report(sink, kind, position, end, next, 0);
    }
  }

  /** A line over the limit is passed on as text, in pieces, so that no window has to hold all of it. */
  private reportLongLine(sink: Sink, position: number): boolean {
    const { input, recordDelimiter } = this;
    const expected = input.limits.recordSize;
    if (!this.inLongLine && input.recordEnd(position, recordDelimiter) - position <= expected) return false;
    const end = input.rowEnd(position, recordDelimiter);
    const next = input.afterRecordEnd(end, recordDelimiter);
    const start = this.offset;
    this.row.findings = this.inLongLine
      ? NO_FINDINGS
      : [{ code: 'limit', start, end: start + 1, detail: 'recordSize', expected }];
    this.inLongLine = next === end && end - position > expected;
    this.report(sink, 'text', position, end, next, 0);
    return true;
  }

  private passPlainRecords(sink: Sink, position: number, fastPath: FastPath): boolean {
    const { take, until = Infinity, allowsStrays, ignoresRules } = fastPath;
    const { input, block, state, line, offset } = this;
    const isSettled = this.recordsInState >= RECORDS_BEFORE_FAST_PATH && line > this.layout.horizon;
    if (!block || !isSettled || !this.atLineStart) return false;
    if (!ignoresRules && block.shape.checked.length + block.shape.key.length > 0) return false;
    if (!this.plain || this.plain.state !== state) {
      this.plain = { state, records: PlainRecords.of(input, block.shape, this.layout.sureRecords(state)) };
    }
    const { records } = this.plain;
    const last = Math.min(input.text.length, until - input.base);
    const count = records?.run(position, last, line, take, allowsStrays === true);
    if (!records || !count) return false;
    input.touch(records.next);
    this.offset = this.lineStart = input.base + records.next;
    this.line += count;
    sink.plainRecords?.(count, line, offset, input.base + records.end);
    return true;
  }

  private get recordDelimiter(): string | null {
    return this.block ? this.block.shape.dialect.recordDelimiter : null;
  }

  private report(sink: Sink, kind: Row['kind'], start: number, end: number, next: number, breaks: number): void {
    const { input, row } = this;
    row.kind = kind;
    row.block = this.block;
    row.text = input.text;
    row.base = input.base;
    row.start = start;
    row.end = end;
    row.next = next;
    row.line = this.line;
    row.lastLine = this.line + breaks;
    row.indent = this.offset - this.lineStart;
    row.reason = this.reason;
    this.reason = undefined;
    this.offset = input.base + next;
    this.line += breaks;
    if (next > end && isLineBreak(input.text.charCodeAt(next - 1))) {
      this.line++;
      this.lineStart = this.offset;
    } else if (breaks > 0) {
      this.lineStart =
        input.base + Math.max(input.text.lastIndexOf('\n', end - 1), input.text.lastIndexOf('\r', end - 1)) + 1;
    }
    sink.row(row);
  }
}

function layoutFor(input: Input, descriptor: Descriptor): Layout<unknown> {
  if (descriptor.blocks?.length) return new DescribedLayout(input, descriptor);
  if (resolveDialect(descriptor.dialect).recordDelimiter === null) return new DetectedLayout(input, descriptor);
  // Detection weighs lines. Where records are not lines, the text is one table.
  return new DescribedLayout(input, { ...descriptor, blocks: [{ hasColumnNames: true, optional: true }] });
}
