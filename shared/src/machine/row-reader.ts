import type { Descriptor } from '../model/descriptor';
import { ByteDecoder } from '../decoding/byte-decoder';
import type { Block, BlockExtent } from '../model/block';
import { Feeder } from './feeder';
import type { Sink } from './machine';
import type { TakeRecord } from './plain-records';
import type { Row } from '../model/row';
import { ProblemReporter } from '../problems/reporter';
import type { Finding, Problem, Severity } from '../messages/problem';
import { severityOf } from '../problems/wording';
import { BOM } from '../syntax/characters';
import { BloxError } from '../messages/errors';
import { LineSkipper } from './line-skipper';

export interface RowListener {
  /**
   * Returns whether the block's records are wanted. Where they are not, `row` may miss those without problems.
   * A function stands in for `row` on the plain ones, which is quicker.
   */
  blockStart?(block: Block, index: number, startLine: number): boolean | TakeRecord;
  /** @param recordIndex How many of the block's records come before the row. */
  row?(row: Row, recordIndex: number): void;
  blockEnd?(extent: BlockExtent): void;
  /** It comes before its row. Wording costs more than finding, so `word` is for the problems that will be shown. */
  problem?(severity: Severity, word: () => Problem): void;
}

/** Bytes are decoded in pieces of this size, so that no text has to be longer than a string can be. */
const MOST_BYTES_AT_ONCE = 2 ** 22;

/** Runs the engine over bytes or text that arrive in pieces. Every reader in the library and the command is built on it. */
export class RowReader {
  readonly decoder: ByteDecoder;
  /** Whether the text starts with a byte-order mark. */
  bom = false;

  private readonly feeder: Feeder;
  private readonly reporter = new ProblemReporter();
  private readonly skipper: LineSkipper;
  private input: 'bytes' | 'text' | undefined;
  private hasText = false;
  private hasEnded = false;
  private wantsRecords: boolean | TakeRecord = false;
  private doubtsReported = 0;
  private blockIndex = -1;
  private extent = { firstLine: 0, headerLine: null as number | null, lastLine: 0, recordCount: 0 };
  private startLine = 1;
  private namesMatched = -1;

  constructor(
    descriptor: Descriptor,
    private readonly listener: RowListener,
    skipLines = 0,
  ) {
    this.decoder = new ByteDecoder(descriptor.encoding);
    this.skipper = new LineSkipper(skipLines);
    const sink: Sink = {
      blockStart: (block) => this.blockStart(block),
      row: (row) => this.row(row),
      blockEnd: () => this.blockEnd(),
      plainRecords: (count, firstLine) => this.countRecords(count, firstLine, firstLine + count - 1),
    };
    this.feeder = new Feeder(descriptor, sink);
    this.feeder.machine.line += skipLines;
  }

  /** Absent where the chunks are strings. */
  get encoding(): string | undefined {
    return this.input === 'text' ? undefined : this.decoder.encoding;
  }

  write(chunk: string | Uint8Array): void {
    this.admit(chunk);
    if (typeof chunk === 'string') return this.feeder.write(this.prepare(chunk));
    for (let at = 0; at < chunk.length; at += MOST_BYTES_AT_ONCE) {
      this.feeder.write(this.prepare(this.decoder.write(chunk.subarray(at, at + MOST_BYTES_AT_ONCE))));
    }
  }

  end(chunk?: string | Uint8Array): void {
    if (typeof chunk === 'string') this.admit(chunk);
    else if (chunk !== undefined) this.write(chunk);
    if (this.hasEnded) return;
    this.hasEnded = true;
    const rest = typeof chunk === 'string' ? chunk : this.input === 'bytes' ? this.decoder.end() : '';
    for (const missing of this.feeder.end(this.prepare(rest))) {
      const problem = this.reporter.missingBlock(missing);
      this.listener.problem?.(problem.severity, () => problem);
    }
  }

  /** Makes the row being reported the last. */
  stop(): void {
    this.feeder.stop();
  }

  private admit(chunk: unknown): void {
    const input = typeof chunk === 'string' ? 'text' : 'bytes';
    if (this.hasEnded) throw new BloxError('option', 'The reader has ended, and takes no more input.');
    if (input === 'bytes' && !ArrayBuffer.isView(chunk)) {
      const type = chunk === null ? 'missing' : `of type ${(chunk as object)?.constructor?.name ?? typeof chunk}`;
      throw new BloxError('option', `The input must be a string or a Uint8Array, but it is ${type}.`);
    }
    if ((this.input ??= input) !== input) throw new BloxError('option', 'A reader takes strings or bytes, not both.');
  }

  private prepare(text: string): string {
    if (!this.hasText) this.bom = text.charCodeAt(0) === BOM;
    this.hasText ||= text !== '';
    this.chooseSkipping();
    return this.skipper.pass(text);
  }

  /** A doubt is reported with its row, so no row may be skipped while one waits. */
  private chooseSkipping(): void {
    const { feeder, wantsRecords } = this;
    const isFree = !this.listener.problem || this.doubtsReported === this.decoder.doubts.length;
    const take = typeof wantsRecords === 'function' ? wantsRecords : undefined;
    feeder.machine.fastPath =
      isFree && wantsRecords !== true ? { take, allowsStrays: !this.listener.problem } : undefined;
  }

  private blockStart(block: Block): void {
    this.reporter.blockStart();
    this.startLine = this.feeder.machine.line;
    this.extent = { firstLine: 0, headerLine: null, lastLine: 0, recordCount: 0 };
    this.namesMatched = -1;
    this.wantsRecords = this.listener.blockStart?.(block, ++this.blockIndex, this.startLine) ?? false;
    this.chooseSkipping();
  }

  private row(row: Row): void {
    const { recordCount } = this.extent;
    if (row.kind === 'record') this.countRecords(1, row.line, row.lastLine);
    else if (row.kind === 'names') this.noteNames(row);
    if (this.listener.problem) {
      const findings = this.reporter.findings(row);
      if (findings.length > 0 || this.doubtsReported < this.decoder.doubts.length) this.report(findings, row);
    }
    this.listener.row?.(row, recordCount);
  }

  private countRecords(count: number, firstLine: number, lastLine: number): void {
    const { extent } = this;
    extent.firstLine ||= firstLine;
    extent.lastLine = lastLine;
    extent.recordCount += count;
  }

  /** Of several rows of names, the one that gave the columns most of their names is the names' line. */
  private noteNames({ line, lastLine, fields, block }: Row): void {
    this.countRecords(0, line, lastLine);
    const names = fields.values().map((value) => value.trim());
    const matched = new Set(names.filter((name, at) => name !== '' && block?.columns[at]?.name.includes(name))).size;
    if (matched > this.namesMatched) [this.extent.headerLine, this.namesMatched] = [line, matched];
  }

  private report(found: readonly Finding[], row: Row): void {
    const findings: (Finding & { severity?: Severity })[] = [...found];
    for (const { offset, message, severity } of this.decoder.doubts.slice(this.doubtsReported)) {
      const start = Math.max(offset - this.skipper.skipped, row.base + row.start);
      if (start >= row.base + row.next) break;
      const end = Math.max(start, Math.min(start + 1, row.base + row.end));
      findings.push({ code: 'encoding', start, end, detail: message, severity });
      findings.sort((left, right) => left.start - right.start);
      this.doubtsReported++;
      this.chooseSkipping();
    }
    for (const finding of findings) {
      const severity = finding.severity ?? severityOf(finding, row.block);
      this.listener.problem?.(severity, () => ({ ...this.reporter.problem(finding, row), severity }));
    }
  }

  private blockEnd(): void {
    const { extent, startLine } = this;
    extent.firstLine ||= startLine;
    extent.lastLine ||= startLine;
    const leftOut = this.reporter.blockEnd();
    if (leftOut) this.listener.problem?.(leftOut.severity, () => leftOut);
    this.listener.blockEnd?.(extent);
  }
}
