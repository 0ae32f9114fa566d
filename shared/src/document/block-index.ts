import { blockName, type Block } from '../model/block';
import type { DocumentBlock } from './rows';
import type { Run, Segment } from './segment';

export interface BlockIndex {
  readonly blocks: readonly DocumentBlock[];
  /** For each segment: the blocks that start before it, and the records that the last of them has before it. */
  readonly blocksBefore: Uint32Array;
  readonly recordsBefore: Uint32Array;
}

type Growing = Omit<DocumentBlock, 'end' | 'records' | 'recordCount'> & {
  end: number;
  records: { start: number; end: number } | undefined;
  recordCount: number;
};

/** Joins the segments' runs into whole blocks. It runs after each edit, so it reads no text and makes no object for a segment. */
export function indexBlocks(segments: readonly Segment[]): BlockIndex {
  const blocks: Growing[] = [];
  const blocksBefore = new Uint32Array(segments.length);
  const recordsBefore = new Uint32Array(segments.length);
  let block: Growing | undefined;
  for (let at = 0; at < segments.length; at++) {
    const { start, origin, runs } = segments[at];
    const shift = start - origin;
    blocksBefore[at] = blocks.length;
    recordsBefore[at] = block ? block.recordCount : 0;
    for (const run of runs) {
      if (run.opens) blocks.push((block = startBlock(run.opens, run, shift, blocks.length)));
      if (!block || !run.inBlock) continue;
      if (run.end >= 0) block.end = run.end + shift;
      if (run.records === 0) continue;
      block.records ??= { start: run.recordsStart + shift, end: 0 };
      block.records.end = run.recordsEnd + shift;
      block.recordCount += run.records;
    }
  }
  return { blocks, blocksBefore, recordsBefore };
}

function startBlock(block: Block, run: Run, shift: number, index: number): Growing {
  return {
    block,
    index,
    name: blockName(block, index),
    start: run.start + shift,
    end: run.start + shift,
    titleStart: run.titleStart < 0 ? undefined : run.titleStart + shift,
    names: run.namesStart < 0 ? undefined : { start: run.namesStart + shift, end: run.namesEnd + shift },
    records: undefined,
    recordCount: 0,
  };
}
