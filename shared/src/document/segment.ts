import type { Block } from '../model/block';
import type { Checkpoint, Sink } from '../machine/machine';
import type { Row } from '../model/row';
import { keyOf, type RecordKey } from '../problems/keys';
import { isOnceInBlock, type Finding } from '../messages/problem';

/** The rows of one segment that are in the same block, or in none. */
export interface Run {
  /** Set where the block starts here. Otherwise the run goes on with the block before it, if `inBlock`. */
  readonly opens: Block | undefined;
  readonly inBlock: boolean;
  start: number;
  /** The end of the last row that is not blank. All of these are -1 where there is no such row. */
  end: number;
  titleStart: number;
  namesStart: number;
  namesEnd: number;
  recordsStart: number;
  recordsEnd: number;
  records: number;
  readonly findings: Finding[];
  readonly keys: CountedKey[];
  /** The findings of which only a block's first is a problem. */
  readonly once: Finding[];
}

export interface CountedKey extends RecordKey {
  /** Shared by all records of the document that have this key. */
  uses: { count: number };
}

/**
 * What scanning a stretch of text gave. Offsets inside it are those of the time of the scan, when it began at
 * `origin`; so an edit before it changes nothing but `start`.
 */
export interface Segment {
  start: number;
  readonly origin: number;
  readonly length: number;
  /** How far from `start` the scan depended on the text. */
  readonly reach: number;
  readonly checkpoint: Checkpoint;
  /** The first line, or the layout's horizon plus 1 where the number no longer matters. */
  readonly line: number;
  readonly atLineStart: boolean;
  readonly runs: readonly Run[];
  readonly findingCount: number;
  readonly blocksOpened: number;
  readonly hasOnce: boolean;
  /** Set by an edit within its reach. */
  stale: boolean;
}

const UNCOUNTED = { count: 0 };

/** Collects the runs of one segment. */
export class RunCollector implements Sink {
  readonly runs: Run[] = [];
  private current: Run | undefined;

  constructor(private inBlock: boolean) {}

  blockStart(block: Block): void {
    this.inBlock = true;
    this.begin(block);
  }

  blockEnd(): void {
    this.inBlock = false;
    this.current = undefined;
  }

  row(row: Row): void {
    const run = this.current ?? this.begin(undefined);
    const [start, end] = [row.base + row.start, row.base + row.end];
    if (run.start < 0) run.start = start;
    if (row.kind !== 'blank') run.end = end;
    if (row.kind === 'title') run.titleStart = start;
    if (row.kind === 'names') {
      if (run.namesStart < 0) run.namesStart = start;
      run.namesEnd = end;
    }
    if (row.kind === 'record') this.plainRecords(1, row.line, start, end);
    for (const finding of row.findings) (run.inBlock && isOnceInBlock(finding) ? run.once : run.findings).push(finding);
    const key = keyOf(row);
    if (key) run.keys.push({ ...key, uses: UNCOUNTED });
  }

  plainRecords(count: number, _firstLine: number, start: number, end: number): void {
    const run = this.current ?? this.begin(undefined);
    if (run.start < 0) run.start = start;
    if (run.recordsStart < 0) run.recordsStart = start;
    run.end = run.recordsEnd = end;
    run.records += count;
  }

  private begin(opens: Block | undefined): Run {
    this.current = {
      opens,
      inBlock: this.inBlock,
      start: -1,
      end: -1,
      titleStart: -1,
      namesStart: -1,
      namesEnd: -1,
      recordsStart: -1,
      recordsEnd: -1,
      records: 0,
      findings: [],
      keys: [],
      once: [],
    };
    this.runs.push(this.current);
    return this.current;
  }
}
