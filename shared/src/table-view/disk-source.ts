import { countUpTo } from '../document/text-store';
import { pickRecords } from '../document/pick';
import { Machine, type Checkpoint, type Sink } from '../machine/machine';
import { takingPlainRecords, valuesOfRow, type RecordValues } from '../machine/record-values';
import type { Finding } from '../messages/problem';
import { blockName, type Block } from '../model/block';
import type { Descriptor } from '../model/descriptor';
import { toProblem } from '../problems/reporter';
import { stepWidening } from '../document/stepping';
import { Input } from '../syntax/input';
import { resolveLimits } from '../syntax/limits';
import { DiskText, type Bytes } from './disk-text';
import type { Severities } from './document-source';
import { describeBlock, type Pacing, type Sheet, type TableSource } from './source';
import type { CellAddress, CellProblem } from './types';

const STRETCH_SIZE = 2 ** 15;

/** A place from which the machine can go on. */
interface Mark {
  readonly offset: number;
  readonly line: number;
  readonly atLineStart: boolean;
  readonly checkpoint: Checkpoint;
  /** The last block that has started, or -1, and how many of its records lie before this place. */
  readonly block: number;
  readonly records: number;
}

type DiskRecord = RecordValues & { readonly findings?: readonly Finding[] };
type GrowingSheet = Omit<Sheet, 'recordCount'> & { recordCount: number };

/** A file of any size. Its index has a mark for each stretch of text, and records are read again from the nearest. */
export class DiskSource implements TableSource {
  private readonly text: DiskText;
  private readonly input: Input;
  private readonly machine: Machine;
  private readonly marks: Mark[];
  private readonly found: GrowingSheet[] = [];
  private isComplete = false;

  /** @param stretchSize A multiple of 4. Tests make it tiny, so that a small file has many seams. */
  constructor(
    bytes: Bytes,
    descriptor: Descriptor,
    readonly revision: string,
    private readonly severities: Severities = {},
    private readonly stretchSize = STRETCH_SIZE,
  ) {
    this.text = new DiskText(bytes, descriptor.encoding, stretchSize);
    this.input = new Input(resolveLimits(descriptor.limits));
    this.machine = new Machine(this.input, descriptor);
    const checkpoint = this.machine.checkpoint() as Checkpoint;
    this.marks = [{ offset: 0, line: 1, atLineStart: true, checkpoint, block: -1, records: 0 }];
    this.grow();
  }

  get progress(): number | undefined {
    return this.isComplete ? undefined : this.text.progress;
  }

  sheets(): readonly Sheet[] {
    return this.found;
  }

  /** Indexes one more stretch. It returns false once there is none. */
  grow(): boolean {
    if (this.isComplete) return false;
    const { machine, found } = this;
    const mark = this.marks[this.marks.length - 1];
    const count = (records: number): void => void (found[found.length - 1].recordCount += records);
    const sink: Sink = {
      blockStart: (block) => found.push(this.sheetFor(block, found.length)),
      blockEnd: () => undefined,
      row: ({ kind }) => kind === 'record' && count(1),
      plainRecords: count,
    };
    const until = mark.offset + this.stretchSize;
    this.restart(mark);
    machine.fastPath = { until, allowsStrays: true };
    let checkpoint: Checkpoint | undefined;
    while (!checkpoint && this.step(sink)) if (machine.offset >= until) checkpoint = machine.checkpoint();
    this.isComplete = !checkpoint;
    const { offset, line, atLineStart } = machine;
    const [block, records] = [found.length - 1, found.at(-1)?.recordCount ?? 0];
    this.marks.push({ offset, line, atLineStart, checkpoint: checkpoint ?? mark.checkpoint, block, records });
    return true;
  }

  async locate(line: number, _character: number, pace: Pacing): Promise<CellAddress> {
    const { marks, found } = this;
    while (marks[marks.length - 1].line <= line + 1 && this.grow()) if (pace.isDue) await pace.pause();
    const mark = marks[Math.max(0, countUpTo(marks.length, (at) => marks[at].line <= line) - 1)];
    let address = { sheet: Math.max(0, mark.block), record: Math.max(0, mark.records - 1), column: 0 };
    for (let sheet = address.sheet, record = mark.records; sheet < found.length; sheet++, record = 0) {
      for (const { line: own } of found[sheet].records(record)) {
        if (own > line + 1) return address;
        address = { sheet, record: record++, column: 0 };
      }
    }
    return address;
  }

  private sheetFor(block: Block, index: number): GrowingSheet {
    const name = blockName(block, index);
    const records = (first: number): Generator<DiskRecord> => this.records(block, index, first);
    const worded = (finding: Finding): CellProblem[] => {
      const nowhere = { line: 0, column: 0 };
      const { code, message, severity: usual } = toProblem(finding, block, name, nowhere, nowhere);
      const severity = this.severities[code] ?? usual;
      return severity === 'off' ? [] : [{ column: finding.field, severity, message }];
    };
    const problems = (indexes: readonly number[]): Map<number, CellProblem[]> => {
      const picked = pickRecords(
        indexes.filter((at) => at >= 0),
        records,
      );
      return new Map(Array.from(picked, ([at, { findings = [] }]) => [at, findings.flatMap(worded)]));
    };
    return { ...describeBlock(block, name), recordCount: 0, records, problems };
  }

  private *records(block: Block, index: number, first: number): Generator<DiskRecord> {
    const { marks, machine } = this;
    const isBefore = (mark: Mark): boolean => mark.block < index || (mark.block === index && mark.records <= first);
    for (let at = countUpTo(marks.length, (one) => isBefore(marks[one])) - 1; marks[at].block <= index; at++) {
      if (at + 1 === marks.length && !this.grow()) return;
      const records: DiskRecord[] = [];
      let current = marks[at].block;
      let unwanted = first - (current === index ? marks[at].records : 0);
      const take = (record: DiskRecord): void => {
        if (current === index && unwanted-- <= 0) records.push(record);
      };
      const sink: Sink = {
        blockStart: () => void current++,
        blockEnd: () => undefined,
        row: (row) => row.kind === 'record' && take({ ...valuesOfRow(row), findings: row.findings }),
      };
      const until = marks[at + 1].offset;
      const takePlain = takingPlainRecords(block, take);
      this.restart(marks[at]);
      machine.fastPath = takePlain && { take: takePlain, until };
      while (machine.offset < until && current <= index && this.step(sink));
      yield* records;
    }
  }

  private restart({ checkpoint, offset, line, atLineStart }: Mark): void {
    this.machine.restart(checkpoint, offset, line, atLineStart ? offset : offset - 1);
    this.load(this.stretchSize + 256);
  }

  private step(sink: Sink): boolean {
    return stepWidening(this.machine, this.input, sink, this.widen);
  }

  private readonly widen = (ahead: number): void => this.load(2 * ahead + this.stretchSize);

  private load(size: number): void {
    const { text, isFinal } = this.text.window(this.machine.offset, size);
    this.input.setWindow(text, this.machine.offset, isFinal);
  }
}
