import { countUpTo } from '#engine/document/text-store';
import { BLOCK_EDGES_REQUEST, type BlockEdgesParams } from '#engine/protocol/block-edges';
import type { Feature } from '../feature';
import { spanOfLines } from '../workspace/rows';

export const blockEdges: Feature = ({ connection, workspace }) => {
  connection.onRequest(BLOCK_EDGES_REQUEST, async ({ textDocument, lines }: BlockEdgesParams): Promise<number[]> => {
    const document = await workspace.get(textDocument.uri);
    const blocks = document?.model.blocks() ?? [];
    if (!document || blocks.length < 2) return [];
    const before = (offset: number): number => countUpTo(blocks.length, (at) => blocks[at].start < offset);
    return lines
      .map((range) => spanOfLines(document, range))
      .flatMap(({ start, end }) => blocks.slice(before(start), before(end + 1)))
      .map(({ start }) => document.model.text.positionAt(start).line);
  });
  return {};
};
