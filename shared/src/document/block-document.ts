import type { Descriptor } from '../model/descriptor';
import type { Sink } from '../machine/machine';
import type { TakeRecord } from '../machine/plain-records';
import { takingPlainRecords, valuesOfRow, type RecordValues } from '../machine/record-values';
import { indexBlocks, type BlockIndex } from './block-index';
import { listProblems, type ProblemList, type ProblemQuery } from './document-problems';
import { PlainRow } from './plain-row';
import { keepRow, type DocumentBlock, type DocumentRow, type Span } from './rows';
import { SegmentList } from './segment-list';
import { TextStore, countUpTo } from './text-store';

const SEGMENT_SIZE = 2 ** 13;

/** What is at an offset. `field` is the place in `row.fields`, or -1 where the row has none. */
export interface Cell {
  readonly row: DocumentRow;
  readonly field: number;
}

/** An open file: its text, and its blocks and problems. An edit is cheap, and the next question rescans near it. */
export class BlockDocument {
  /** For reading only: edits go through `edit`. */
  readonly text: Omit<TextStore, 'replace'>;
  private readonly store: TextStore;
  private segments: SegmentList;
  private index: BlockIndex | undefined;

  /**
   * @param segmentSize Tests make it tiny, so that a small text has many seams.
   * @param ignoresRules Scans much sooner, but may miss problems with values and keys.
   */
  constructor(
    text: string,
    private currentDescriptor: Descriptor = {},
    private readonly segmentSize = SEGMENT_SIZE,
    private readonly ignoresRules = false,
  ) {
    this.text = this.store = new TextStore(text, 2 * segmentSize);
    this.segments = new SegmentList(this.store, currentDescriptor, segmentSize, ignoresRules);
  }

  /** For work that asks for no problems with values and keys. */
  static withoutRules(text: string, descriptor: Descriptor): BlockDocument {
    return new BlockDocument(text, descriptor, SEGMENT_SIZE, true);
  }

  get descriptor(): Descriptor {
    return this.currentDescriptor;
  }

  /** Characters scanned so far to keep the model current. */
  get scanned(): number {
    return this.segments.scanned;
  }

  /** The descriptor must be valid. An empty one stands for detection. */
  setDescriptor(descriptor: Descriptor): void {
    this.currentDescriptor = descriptor;
    this.segments = new SegmentList(this.store, descriptor, this.segmentSize, this.ignoresRules);
    this.index = undefined;
  }

  /** Replaces `[start, end)` by `text`. */
  edit(start: number, end: number, text: string): void {
    this.store.replace(start, end, text);
    this.segments.edited(start, end, text.length);
    this.index = undefined;
  }

  /** A copy to try an edit on. Making it reads no text. It does not look for duplicate keys. */
  fork(): BlockDocument {
    const copy = new BlockDocument('', this.currentDescriptor, this.segmentSize);
    copy.store.copyFrom(this.store);
    copy.segments.copyFrom(this.segments);
    return copy;
  }

  /** The stretches of this text that an edited `fork` of it has had to scan again. */
  rescannedBy(fork: BlockDocument): Span[] {
    const kept = new Set(fork.segments.all().map(({ runs }) => runs));
    return this.segments
      .all()
      .filter(({ runs }) => !kept.has(runs))
      .map(({ start, length }) => ({ start, end: start + length }));
  }

  problems(query: ProblemQuery = {}): ProblemList {
    return listProblems(this.store, this.segments, query);
  }

  blocks(): readonly DocumentBlock[] {
    return this.blockIndex().blocks;
  }

  /** The block whose extent holds `offset`, ends included. */
  blockAt(offset: number): DocumentBlock | undefined {
    const blocks = this.blocks();
    const block = blocks[countUpTo(blocks.length, (at) => blocks[at].start <= offset) - 1] as DocumentBlock | undefined;
    return block && offset <= block.end ? block : undefined;
  }

  /**
   * The rows that hold any offset from `from` to `to`, both included. Do not go on with it after an edit.
   * @param isQuick Gives a `PlainRow` for most records of a long block.
   */
  *rows(from = 0, to = this.store.length, isQuick = false): Generator<DocumentRow> {
    const { blocks, blocksBefore, recordsBefore } = this.blockIndex();
    const segments = this.segments.all();
    const first = this.segments.indexAt(Math.min(from, this.store.length - 1));
    for (let at = first; at < segments.length && segments[at].start <= to; at++) {
      const rows: DocumentRow[] = [];
      let opened = blocksBefore[at];
      let records = recordsBefore[at];
      let offset = segments[at].start;
      const sink: Sink = {
        blockStart: () => {
          opened++;
          records = 0;
        },
        blockEnd: () => undefined,
        row: (row) => {
          const isWanted = row.base + row.next > from || row.base + row.end === from;
          if (isWanted) rows.push(keepRow(row, row.block && blocks[opened - 1], row.block ? records : 0));
          if (row.kind === 'record') records++;
          offset = row.base + row.next;
        },
      };
      const take: TakeRecord = (values, line, text, start, end) => {
        const next = offset + end - start + (text[end] === '\r' ? 2 : 1);
        const row = new PlainRow(text.slice(start, end), values, offset, next, line, blocks[opened - 1], records++);
        if (next > from) rows.push(row);
        offset = next;
        return true;
      };
      this.segments.replay(segments[at], sink, to, isQuick ? take : undefined);
      yield* rows;
    }
  }

  /** The rows of `block` that touch `within`. Without that: all of them, with the blank ones at its end. */
  *rowsOf(block: DocumentBlock, within?: Span, isQuick = false): Generator<DocumentRow> {
    const from = Math.max(block.start, within?.start ?? 0);
    const to = within ? Math.min(block.end, within.end) : this.store.length;
    if (from > to) return;
    for (const row of this.rows(from, to, isQuick)) {
      if (row.block?.index === block.index) yield row;
      else if (row.start > block.start) return;
    }
  }

  /** As `rowsOf`, but with a `PlainRow` for most records of a long block. */
  quickRowsOf(block: DocumentBlock): Generator<DocumentRow> {
    return this.rowsOf(block, undefined, true);
  }

  /**
   * The values of the records of `block`, from the one at index `first` on. It is much quicker than `rowsOf`, which
   * also gives places. Do not go on with it after an edit.
   */
  *records(block: DocumentBlock, first = 0): Generator<RecordValues> {
    if (!block.records) return;
    const { start, end } = block.records;
    const { recordsBefore } = this.blockIndex();
    const segments = this.segments.all();
    const { from, to, passed } = this.segmentsOf(block.records, first);
    let unwanted = first - (passed > 0 ? recordsBefore[from + passed] : 0);
    const firstLine = this.store.positionAt(start).line + 1;
    for (let at = from + passed; at <= to; at++) {
      const records: RecordValues[] = [];
      const take = (record: RecordValues): void => {
        if (record.line >= firstLine && unwanted-- <= 0) records.push(record);
      };
      const sink: Sink = {
        blockStart: () => undefined,
        blockEnd: () => undefined,
        row: (row) => {
          if (row.kind === 'record' && row.base + row.next > start) take(valuesOfRow(row));
        },
      };
      this.segments.replay(segments[at], sink, end, takingPlainRecords(block.block, take));
      yield* records;
    }
  }

  /** The records of `block` with their places, from the one at index `first` on. */
  *recordRows(block: DocumentBlock, first: number): Generator<DocumentRow> {
    if (!block.records) return;
    const { from, passed } = this.segmentsOf(block.records, first);
    const start = Math.max(block.records.start, this.segments.all()[from + passed].start);
    for (const row of this.rows(start, block.records.end)) {
      if (row.kind === 'record' && row.block?.index === block.index && row.recordIndex >= first) yield row;
    }
  }

  /** The rows of `block` that are no records, from its names on. Plain records are passed on the fast path. */
  *otherRowsOf(block: DocumentBlock): Generator<DocumentRow> {
    const { start } = block.names ?? block.records ?? block;
    const segments = this.segments.all();
    for (let at = this.segments.indexAt(start); at < segments.length && segments[at].start <= block.end; at++) {
      const rows: DocumentRow[] = [];
      const keep: Sink['row'] = (row) => {
        if (row.kind !== 'record' && row.kind !== 'blank' && row.base + row.start >= start)
          rows.push(keepRow(row, block, 0));
      };
      this.segments.replay(segments[at], { blockStart() {}, blockEnd() {}, row: keep }, block.end, 'skip');
      yield* rows;
    }
  }

  /** An offset on a delimiter belongs to the field before it, as a cursor at the end of that field does. */
  cellAt(offset: number): Cell | undefined {
    const row = [...this.rows(offset, offset)].at(-1);
    if (!row) return undefined;
    const { fields } = row;
    return {
      row,
      field: Math.min(
        fields.length - 1,
        countUpTo(fields.length, (at) => fields[at].end < offset),
      ),
    };
  }

  /** The first and last segment of a block's records, and how many of them lie before the record at index `first`. */
  private segmentsOf({ start, end }: Span, first: number): { from: number; to: number; passed: number } {
    const { recordsBefore } = this.blockIndex();
    const [from, to] = [this.segments.indexAt(start), this.segments.indexAt(end)];
    return { from, to, passed: countUpTo(to - from, (at) => recordsBefore[from + at + 1] <= first) };
  }

  private blockIndex(): BlockIndex {
    return (this.index ??= indexBlocks(this.segments.all()));
  }
}
