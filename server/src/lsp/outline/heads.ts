import type { DocumentBlock, DocumentRow, Span } from '#engine/document/rows';
import type { Block } from '#engine/model/block';
import type { OpenDocument } from '../workspace/open-document';
import type { Pace } from '../workspace/pace';

/** How far into a key/value block its keys are read. */
const KEYS_REACH = 4096;
/** Heads that lie closer than this are read in one pass. */
const NEAR = 1024;

/** A `Block` outlives the edits that are not near its start, so only those near an edit are read again. */
const known = new WeakMap<Block, { text: string; start: number; rows: readonly DocumentRow[] }>();

/**
 * For each of a document's first blocks, the rows that hold its column names or keys, or else its first record.
 * Their offsets and fields are current, but their lines may be from before an edit and `block` may be absent.
 */
export async function headRows(
  { model }: OpenDocument,
  blocks: readonly DocumentBlock[],
  pace: Pace,
): Promise<(readonly DocumentRow[])[]> {
  const heads = blocks.map(headOf);
  const textOf = (start: number, rows: readonly DocumentRow[], end: number): string =>
    model.text.slice(start, Math.max(end, rows.at(-1)?.next ?? 0) + 1);
  const found = blocks.map(({ block }, at) => {
    const { start, end } = heads[at];
    const earlier = known.get(block);
    const rows = earlier?.rows.map((row) => moved(row, start - earlier.start));
    return rows && textOf(start, rows, end) === earlier?.text ? rows : undefined;
  });

  for (const [first, last] of passesOver(heads, (at) => found[at] === undefined)) {
    const read = heads.slice(first, last + 1).map((): DocumentRow[] => []);
    for (const row of model.rows(heads[first].start, heads[last].end)) {
      const at = row.block?.index ?? -1;
      const isWanted = at >= first && at <= last && row.start >= heads[at].start && row.start <= heads[at].end;
      if (isWanted && row.fields.length > 0) read[at - first].push(row);
      if (pace.isDue) await pace.pause();
    }
    read.forEach((rows, place) => {
      const { start, end } = heads[first + place];
      found[first + place] = rows;
      const kept = rows.map((row) => ({ ...row, block: undefined }));
      known.set(blocks[first + place].block, { text: textOf(start, rows, end), start, rows: kept });
    });
  }
  return found.map((rows) => rows ?? []);
}

function headOf({ block, names, records, start, end }: DocumentBlock): Span {
  const first = records?.start ?? start;
  if (block.kind === 'properties') return { start: first, end: Math.min(end, first + KEYS_REACH) };
  return names ?? { start: first, end: first };
}

/** The first and last place of each run of heads that are read together. */
function passesOver(heads: readonly Span[], isNeeded: (at: number) => boolean): [number, number][] {
  const passes: [number, number][] = [];
  heads.forEach(({ start }, at) => {
    if (!isNeeded(at)) return;
    const last = passes.at(-1);
    if (last && start - heads[last[1]].end < NEAR) last[1] = at;
    else passes.push([at, at]);
  });
  return passes;
}

function moved(row: DocumentRow, by: number): DocumentRow {
  const shifted = <Kind extends Span>(span: Kind): Kind => ({ ...span, start: span.start + by, end: span.end + by });
  return by === 0 ? row : { ...shifted(row), next: row.next + by, fields: row.fields.map(shifted) };
}
