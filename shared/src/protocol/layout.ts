import type { Correction } from '../describe/corrections';

/** Client to server: `[uri, correction?]`. It changes nothing; the result is a `DescriptorProposal`. */
export const DRAFT_DESCRIPTOR_COMMAND = 'blox.draftDescriptor';

export type { Correction };

export interface DescriptorProposal {
  /** Where it belongs. Null for a file that has no folder. */
  readonly uri: string | null;
  /** The text that `text` was made from, or null for a new descriptor. */
  readonly replaces: string | null;
  readonly text: string;
  readonly warning?: string;
}
