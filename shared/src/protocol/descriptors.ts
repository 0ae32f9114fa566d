import type { Correction } from '../descriptor-writer/corrections';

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

/** Server to extension, with a `NewDescriptor`. The result is false where the user names no place for it. */
export const CREATE_DESCRIPTOR_REQUEST = 'blox/createDescriptor';

export interface NewDescriptor extends Pick<DescriptorProposal, 'uri' | 'text'> {
  /** The URI of the file that it describes. */
  readonly file: string;
}

/** Client to server: `[uri, descriptorUri | null]`. Null goes back to the look-up. */
export const USE_DESCRIPTOR_COMMAND = 'blox.useDescriptor';

/** Server to client, with `{ uri }`: another descriptor now applies to this file. */
export const LAYOUT_CHANGED_NOTIFICATION = 'blox/layoutChanged';

/** Client to server: `[uri, correction]`. The server writes the descriptor. It is for editors other than the extension. */
export const CORRECT_LAYOUT_COMMAND = 'blox.correctLayout';

/** The extension's command behind its code actions, with the same arguments. */
export const RUN_CORRECTION_COMMAND = 'blox.runCorrection';
