import type { Descriptor } from '../model/descriptor';
import type { MissingBlock } from '../model/block';
import { Machine, type Checkpoint, type Sink } from '../machine/machine';
import type { TakeRecord } from '../machine/plain-records';
import { stepWidening } from './stepping';
import { Input } from '../syntax/input';
import { resolveLimits } from '../syntax/limits';
import { sameValue } from '../model/same-value';
import { RunCollector, type Segment } from './segment';
import { countUpTo, replaceItems, type TextStore } from './text-store';

/**
 * Keeps the scan of a text current. An edit marks the segments whose look-ahead it touches; `refresh` scans again
 * from each of those until it arrives at an untouched segment in the state that this was scanned in.
 */
export class SegmentList {
  /** Characters scanned to keep the list current, in all. */
  scanned = 0;
  /** How many keys occur more than once, in the same block or not. */
  repeatedKeys = 0;

  private segments: Segment[] = [];
  private readonly input: Input;
  private readonly machine: Machine;
  private readonly initial: Checkpoint;
  private last: Checkpoint;
  private isCurrent = false;
  private countsKeys = true;
  private readonly keyUses = new Map<string, { count: number }>();

  constructor(
    private readonly store: TextStore,
    descriptor: Descriptor,
    private readonly segmentSize: number,
    private readonly ignoresRules: boolean,
  ) {
    this.input = new Input(resolveLimits(descriptor.limits), store);
    this.machine = new Machine(this.input, descriptor);
    this.last = this.initial = this.machine.checkpoint() as Checkpoint;
  }

  /** Takes over the scan of the same text. The counts of keys are those of `other`, so they are left alone. */
  copyFrom(other: SegmentList): void {
    this.segments = other.all().map((segment) => ({ ...segment }));
    this.last = other.last;
    this.countsKeys = false;
  }

  /** Notes that `[from, to)` has been replaced by `length` characters. It scans nothing. */
  edited(from: number, to: number, length: number): void {
    this.isCurrent = false;
    const shift = length - (to - from);
    for (const segment of this.segments) {
      if (segment.start > to) segment.start += shift;
      else if (segment.start > from) Object.assign(segment, { start: from, stale: true });
      else if (segment.start + segment.reach > from) segment.stale = true;
    }
  }

  all(): readonly Segment[] {
    if (!this.isCurrent) this.refresh();
    return this.segments;
  }

  /** The place in `all()` of the segment that holds `offset`. */
  indexAt(offset: number): number {
    const segments = this.all();
    return Math.max(0, countUpTo(segments.length, (at) => segments[at].start <= offset) - 1);
  }

  missingBlocks(): MissingBlock[] {
    this.all();
    return this.machine.missing(this.last.state);
  }

  /** Reports the rows of `segment` again, up to the one that holds `until`. `take` stands in for plain ones. */
  replay(segment: Segment, sink: Sink, until: number, take?: TakeRecord | 'skip'): void {
    this.restart(segment.checkpoint, segment.start);
    this.machine.fastPath = take && {
      take: take === 'skip' ? undefined : take,
      until: Math.min(until + 1, segment.start + segment.length),
      ignoresRules: true,
    };
    while (this.machine.offset < segment.start + segment.length && this.machine.offset <= until && this.step(sink));
  }

  private refresh(): void {
    if (this.segments.length === 0) this.rescanFrom(0);
    for (let at = 0; at < this.segments.length; at++) {
      if (this.segments[at].stale) at = this.rescanFrom(at) - 1;
    }
    this.isCurrent = true;
  }

  /** Replaces the segments from `first` on, as far as needed, and returns the place of the first that is kept. */
  private rescanFrom(first: number): number {
    const { machine, segments } = this;
    const fresh: Segment[] = [];
    let checkpoint = segments[first]?.checkpoint ?? this.initial;
    let kept = first + 1;
    this.restart(checkpoint, segments[first]?.start ?? 0);
    for (;;) {
      while (kept < segments.length && (segments[kept].stale || segments[kept].start <= machine.offset)) kept++;
      const [segment, next] = this.scanSegment(checkpoint, segments[kept]?.start ?? Infinity);
      fresh.push(segment);
      checkpoint = next;
      if (machine.offset >= this.store.length) {
        this.last = next;
        kept = segments.length;
        break;
      }
      if (kept < segments.length && this.arrivesAt(segments[kept], next)) break;
    }
    for (const segment of fresh) this.countKeys(segment, 1);
    for (const segment of segments.slice(first, kept)) this.countKeys(segment, -1);
    this.segments = replaceItems(segments, first, kept, fresh);
    return first + fresh.length;
  }

  private arrivesAt(segment: Segment, checkpoint: Checkpoint): boolean {
    const { machine } = this;
    return (
      segment.start === machine.offset &&
      segment.line === this.boundedLine() &&
      segment.atLineStart === machine.atLineStart &&
      sameValue(segment.checkpoint.state, checkpoint.state)
    );
  }

  /** Scans up to `target` if that is near, so that old and new segments line up again. */
  private scanSegment(checkpoint: Checkpoint, target: number): [Segment, Checkpoint] {
    const { machine, input } = this;
    const { offset: start, atLineStart } = machine;
    const line = this.boundedLine();
    const collector = new RunCollector(checkpoint.block !== undefined);
    input.reach = start;
    const until = target - start < 2 * this.segmentSize ? target : start + this.segmentSize;
    machine.fastPath = { until, ignoresRules: this.ignoresRules };
    let next: Checkpoint | undefined;
    while (!next && this.step(collector)) if (machine.offset >= until) next = machine.checkpoint();
    const { runs } = collector;
    const length = machine.offset - start;
    this.scanned += length;
    const segment: Segment = {
      start,
      origin: start,
      length,
      // What comes right after it counts too, so that text added at its end is never in no segment.
      reach: Math.max(input.reach - start, length + 1),
      checkpoint,
      line,
      atLineStart,
      runs,
      findingCount: runs.reduce((sum, run) => sum + run.findings.length, 0),
      blocksOpened: runs.filter((run) => run.opens).length,
      hasOnce: runs.some((run) => run.once.length > 0),
      stale: false,
    };
    return [segment, next ?? (machine.checkpoint() as Checkpoint)];
  }

  private boundedLine(): number {
    return Math.min(this.machine.line, this.machine.horizon + 1);
  }

  private restart(checkpoint: Checkpoint, offset: number): void {
    const { line, character } = this.store.positionAt(offset);
    const afterMark = offset === 1 && this.store.slice(0, 1) === '\uFEFF';
    this.machine.restart(checkpoint, offset, line + 1, afterMark ? offset : offset - character);
    this.load(2 * this.segmentSize + 256);
  }

  private step(sink: Sink): boolean {
    return stepWidening(this.machine, this.input, sink, this.widen);
  }

  private readonly widen = (ahead: number): void => this.load(Math.max(2 * ahead, 4 * this.segmentSize));

  private load(size: number): void {
    const { offset } = this.machine;
    this.input.setWindow(this.store.slice(offset, offset + size), offset, offset + size >= this.store.length);
  }

  private countKeys(segment: Segment, change: 1 | -1): void {
    if (!this.countsKeys) return;
    for (const run of segment.runs) {
      for (const key of run.keys) {
        key.uses = this.keyUses.get(key.text) ?? { count: 0 };
        key.uses.count += change;
        if (key.uses.count === (change > 0 ? 2 : 1)) this.repeatedKeys += change;
        if (key.uses.count === 0) this.keyUses.delete(key.text);
        else this.keyUses.set(key.text, key.uses);
      }
    }
  }
}
