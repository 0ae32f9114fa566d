import { CancellationToken } from 'vscode-languageserver';
import { BlockWidths } from '#engine/alignment/block-widths';
import type { DocumentBlock, DocumentRow } from '#engine/document/rows';
import type { OpenDocument } from '../workspace/open-document';
import { Pace } from '../workspace/pace';
import { rowsOf } from '../workspace/rows';

/** One long note must not push the other columns off the screen. */
const WIDEST_COLUMN = 60;
/** A block up to this size is measured again after every edit. */
const SMALL_BLOCK = 2 ** 16;
/** A larger one keeps its widths until it has grown or shrunk by more than typing would explain. */
const TYPING = 2 ** 10;
const SLICE = 2 ** 14;

interface Measured {
  /** The block's dialect, columns and types. */
  readonly signature: string;
  size: number;
  readonly widths: Promise<BlockWidths>;
}

const largeBlocks = new WeakMap<OpenDocument, Map<number, Measured>>();

/** A row's fields as they stand in the text. The first takes along a prefix, such as the `#` before names. */
export function textsOf({ model }: OpenDocument, row: DocumentRow): string[] {
  const text = model.text.slice(row.start, row.end);
  return row.fields.map(({ start, end }, at) => text.slice(at === 0 ? 0 : start - row.start, end - row.start));
}

/**
 * The widths of a whole block, so that they do not depend on what is on screen. Those of a large block may be from
 * before the latest keystrokes: `widen` them by the rows that are shown.
 */
export function widthsOf(
  document: OpenDocument,
  block: DocumentBlock,
  widthOf: (text: string) => number,
): BlockWidths | Promise<BlockWidths> {
  const size = block.end - block.start;
  const widths = new BlockWidths(block.block, WIDEST_COLUMN, widthOf);
  if (size <= SMALL_BLOCK) {
    for (const row of rowsOf(document, block)) widths.add(row, textsOf(document, row));
    return widths;
  }
  const known = largeBlocks.get(document) ?? new Map<number, Measured>();
  largeBlocks.set(document, known);
  const signature = JSON.stringify([block.block.shape.dialect, block.block.columns, document.model.descriptor]);
  const earlier = known.get(block.index);
  if (earlier?.signature === signature && Math.abs(earlier.size - size) <= TYPING) {
    earlier.size = size;
    return earlier.widths;
  }
  const pace = new Pace(CancellationToken.None, () => known.get(block.index) !== measured);
  const measured: Measured = { signature, size, widths: measure(document, block, widths, pace) };
  known.set(block.index, measured);
  return measured.widths;
}

/** It outlives the request that started it, and goes on through edits, or typing would keep it from ever finishing. */
async function measure(
  document: OpenDocument,
  { index, start }: DocumentBlock,
  widths: BlockWidths,
  pace: Pace,
): Promise<BlockWidths> {
  for (let from = start; ;) {
    const current = document.model.blocks()[index] as DocumentBlock | undefined;
    if (!current || from > current.end) return widths;
    const slice = { start: from, end: from + SLICE };
    from = slice.end + 1;
    for (const row of rowsOf(document, current, slice)) {
      widths.add(row, textsOf(document, row));
      from = Math.max(from, row.next);
    }
    if (pace.isDue) await pace.pause();
  }
}
