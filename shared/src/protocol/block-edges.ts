import type { InDocument, LineRange } from './places';

/** The result lists those of the given lines on which a block starts. It is empty for a file of one block. */
export const BLOCK_EDGES_REQUEST = 'blox/blockEdges';

export interface BlockEdgesParams extends InDocument {
  readonly lines: readonly LineRange[];
}
