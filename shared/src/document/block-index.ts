import { blockName } from '../layout/block';
import type { DocumentBlock } from './rows';
import type { Segment } from './segment';

export interface BlockIndex {
  readonly blocks: readonly DocumentBlock[];
  /** For each segment: the blocks that start before it, and the records that the last of them has before it. */
  readonly before: readonly { readonly blocks: number; readonly records: number }[];
}

type Growing = { -readonly [Key in keyof DocumentBlock]: DocumentBlock[Key] };

/** Joins the segments' runs into whole blocks. It reads no text. */
export function indexBlocks(segments: readonly Segment[]): BlockIndex {
  const blocks: Growing[] = [];
  const before = segments.map(({ start, origin, runs }) => {
    const counts = { blocks: blocks.length, records: blocks.at(-1)?.recordCount ?? 0 };
    const shift = start - origin;
    for (const run of runs) {
      if (run.opens) {
        blocks.push({
          block: run.opens,
          index: blocks.length,
          name: blockName(run.opens, blocks.length),
          start: run.start + shift,
          end: run.start + shift,
          titleStart: run.titleStart < 0 ? undefined : run.titleStart + shift,
          names: run.namesStart < 0 ? undefined : { start: run.namesStart + shift, end: run.namesEnd + shift },
          records: undefined,
          recordCount: 0,
        });
      }
      if (!run.inBlock) continue;
      const block = blocks[blocks.length - 1];
      if (run.end >= 0) block.end = run.end + shift;
      if (run.records === 0) continue;
      block.records = { start: block.records?.start ?? run.recordsStart + shift, end: run.recordsEnd + shift };
      block.recordCount += run.records;
    }
    return counts;
  });
  return { blocks, before };
}
