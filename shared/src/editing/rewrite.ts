import { readDescriptor } from '../descriptor/read';
import { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import type { Dialect } from '../syntax/dialect';
import { applyChanges, offsetShifter, type TextChange } from '../document/changes';
import { DescriptorDraft } from '../descriptor/draft';
import { followBoundaries, type ChangedBlocks } from './follow-boundaries';
import { findMisreading, findMiswriting } from './misreading';
import { Refusal, UnsteadyLayout } from './refusal';
import { dialectOf, type AnyRowChange } from './written-rows';

/** Editors take far longer over very many small changes than over one large one. */
const MOST_SEPARATE_CHANGES = 1000;

/** A file to edit. */
export interface Source {
  readonly document: BlockDocument;
  /** The text that the document's descriptor was read from, if it has one. */
  readonly descriptorText?: string;
  /** The changed rows must have the values meant for them, but the blocks need not be found again. */
  readonly ignoresLayout?: boolean;
}

/** An edit as it is planned, before it is known to read back. */
export interface Rewrite extends ChangedBlocks {
  readonly changes: readonly AnyRowChange[];
  /** How the blocks are written afterwards, where that differs. */
  readonly dialect?: Partial<Pick<Dialect, 'delimiter' | 'trim'>>;
  /** Brings the descriptor's columns up to date. */
  readonly describe?: (draft: DescriptorDraft) => void;
  /** The field that the cursor goes to. */
  readonly focus?: { readonly row: DocumentRow; readonly field: number };
}

export interface EditResult {
  readonly changes: readonly TextChange[];
  /** The descriptor's new text, where it has to change too. */
  readonly descriptorText?: string;
  /** Counted from 0, in the new text. */
  readonly cursor?: { readonly line: number; readonly character: number };
  /** What the user should know about it. */
  readonly notice?: string;
}

/** The sentences that are there, as one notice. */
export function joinNotices(...notices: (string | false | undefined)[]): string | undefined {
  return notices.filter(Boolean).join(' ') || undefined;
}

/**
 * Every edit ends here. The descriptor follows the text, and both are read again: the edit is given out only
 * if each changed row then has the values meant for it, and all other rows and blocks read as they did.
 */
export function settle(source: Source, rewrite: Rewrite): EditResult {
  const { document } = source;
  const { changes, focus } = rewrite;
  let text: string | undefined;
  let misreading = '';
  for (const descriptorText of descriptorsToTry(source, rewrite)) {
    const isRedescribed = descriptorText !== source.descriptorText;
    if (changes.length === 0 && !isRedescribed) return { changes };
    const reading = descriptorText === undefined ? undefined : readDescriptor(descriptorText);
    if (reading && !reading.descriptor) throw new Refusal('The descriptor cannot be made to fit this edit.');
    text ??= applyChanges(document.text.slice(), changes);
    const after = BlockDocument.withoutRules(text, reading?.descriptor ?? document.descriptor);
    const found = source.ignoresLayout
      ? findMiswriting(document, changes, rewrite.dialect)
      : findMisreading(document, after, rewrite.blocks, changes);
    misreading = found ?? '';
    if (misreading) continue;
    const row = focus && after.cellAt(offsetShifter(changes)(focus.row.start))?.row;
    const field = focus && (row?.fields[focus.field] ?? row?.fields.at(-1));
    return {
      changes: changes.length > MOST_SEPARATE_CHANGES ? [asOne(changes, document.text.length, text)] : changes,
      ...(isRedescribed && { descriptorText }),
      ...(field && { cursor: after.text.positionAt(field.start) }),
    };
  }
  const line = followBoundaries(document, new DescriptorDraft(source.descriptorText ?? '{}'), rewrite);
  throw new UnsteadyLayout(
    line === undefined
      ? misreading
      : `the descriptor finds a block by the text of line ${line}, and its pattern cannot follow this edit`,
    rewrite.blocks.map(({ index }) => index),
    !document.descriptor.blocks?.length,
  );
}

function asOne(changes: readonly TextChange[], oldLength: number, newText: string): TextChange {
  const [{ start }, { end }] = [changes[0], changes[changes.length - 1]];
  return { start, end, text: newText.slice(start, newText.length - (oldLength - end)) };
}

/** Makes the first of several edits that is not refused. If all are, it is the first refusal that counts. */
export function firstAccepted(first: () => EditResult, ...others: (() => EditResult)[]): EditResult {
  let refusal: Refusal | undefined;
  for (const attempt of [first, ...others]) {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

/** First the descriptor that says no more than it did. Then one that names what was detected so far. */
function* descriptorsToTry({ document, descriptorText }: Source, rewrite: Rewrite): Generator<string | undefined> {
  if (descriptorText === undefined) return yield undefined;
  const draft = new DescriptorDraft(descriptorText);
  rewrite.describe?.(draft);
  followBoundaries(document, draft, rewrite);
  for (const block of rewrite.blocks) declareDialect(draft, block, rewrite.dialect ?? {}, false);
  const modest = draft.text;
  yield modest;
  for (const block of rewrite.blocks) {
    const { delimiter, trim } = { ...dialectOf(block), ...rewrite.dialect };
    declareDialect(draft, block, trim ? { delimiter, trim } : { delimiter }, true);
  }
  if (draft.text !== modest) yield draft.text;
}

function declareDialect(
  draft: DescriptorDraft,
  { block: { entryIndex } }: DocumentBlock,
  dialect: Partial<Dialect>,
  evenIfDetected: boolean,
): void {
  const entryCount = (draft.get(['blocks']) as unknown[] | undefined)?.length ?? 0;
  for (const [key, value] of Object.entries(dialect)) {
    const shared = ['dialect', key];
    const own = entryCount > 0 && entryIndex !== undefined ? ['blocks', entryIndex, ...shared] : shared;
    const declared = draft.get(own) ?? draft.get(shared);
    // An entry's delimiter can be detected, but its padding cannot.
    const isDetected = declared === undefined && (key === 'delimiter' || entryCount === 0);
    if (declared === value || (isDetected && !evenIfDetected)) continue;
    const isSharedByNoOther = entryCount === 1 && declared !== undefined && draft.get(own) === undefined;
    draft.set(isSharedByNoOther ? shared : own, value);
  }
}
