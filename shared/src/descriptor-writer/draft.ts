import { readDescriptor } from '../descriptor/read';
import { BlockDocument } from '../document/block-document';
import { DescriptorDraft } from '../descriptor/draft';
import { BloxError } from '../messages/errors';
import { correctLayout, type Correction } from './corrections';
import { describeBlocks, dialectBeyond } from './describe';
import { descriptorText } from './descriptor-text';

export interface DraftedDescriptor {
  readonly text: string;
  readonly warning?: string;
}

/**
 * The text that a file's descriptor should have: the existing one, with the detected blocks if it has none,
 * and then with the user's correction.
 */
export function draftDescriptor(
  csv: string,
  fileName: string | undefined,
  existing: string | undefined,
  correction?: Correction,
): DraftedDescriptor {
  const { descriptor: given, problems } = readDescriptor(existing ?? '{}');
  if (!given)
    throw new BloxError('descriptor', `Mend the descriptor first. Line ${problems[0].line}: ${problems[0].message}`);
  let drafted: DraftedDescriptor = { text: existing ?? '' };
  if (!given.blocks?.length) {
    const { descriptor, warning } = describeBlocks(new BlockDocument(csv, given));
    const draft = new DescriptorDraft(existing ?? descriptorText(descriptor, fileName));
    for (const entry of existing === undefined ? [] : (descriptor.blocks ?? [])) {
      draft.insert(['blocks'], Infinity, {
        ...entry,
        dialect: dialectBeyond({ ...descriptor.dialect, ...entry.dialect }, given.dialect),
      });
    }
    drafted = { text: draft.text, warning };
  }
  return correction ? { text: correctLayout(csv, drafted.text, correction) } : drafted;
}
