// Changes to a descriptor that let an edit through which detection, or the descriptor as it is, would misread.
import { readDescriptor } from '../descriptor/read';
import type { Boundary } from '../model/descriptor';
import { BlockDocument } from '../document/block-document';
import { applyChanges } from '../document/changes';
import { DescriptorDraft } from '../descriptor/draft';
import { unlessRefused } from './refusal';
import { joinNotices, type EditResult, type Source } from './rewrite';
import { Anchors, isByNumber } from '../descriptor-writer/anchors';
import { draftDescriptor } from '../descriptor-writer/draft';
import { lineText, outlineOf } from '../descriptor-writer/outline';
import { literal } from '../descriptor-writer/patterns';
import { placeOf } from '../descriptor-writer/sketch';

const NUMBERS_NOTICE =
  'No pattern tells the edges of the block apart, so the descriptor now has line numbers for them. They will not fit a file of another length.';

/**
 * Plans an edit under a descriptor that is changed no more than it must be. It gains the detected blocks if it has
 * none. Where that is not enough, the `edited` blocks, and then their neighbours too, get entries of their own with
 * boundaries chosen anew. Undefined where nothing helps.
 */
export function planAdapting(
  source: Source,
  edited: readonly number[],
  plan: (source: Source) => EditResult,
): EditResult | undefined {
  const text = source.document.text.slice();
  const outline = outlineOf(source.document).join('\n');
  const planUnder = (descriptorText: string): EditResult | undefined => {
    const document = readWith(text, descriptorText);
    if (!document || outlineOf(document).join('\n') !== outline) return undefined;
    const result = unlessRefused(() => plan({ document, descriptorText }));
    return result && { ...result, descriptorText: result.descriptorText ?? descriptorText };
  };
  const described = draftDescriptor(text, undefined, source.descriptorText).text;
  const modest = source.document.descriptor.blocks?.length ? undefined : planUnder(described);
  const document = readWith(text, described);
  if (modest || !document) return modest;

  const widened = edited.flatMap((index) => [index - 1, index, index + 1]);
  for (const chosen of [edited, widened]) {
    const indexes = [...new Set(chosen)].filter((index) => document.blocks()[index]);
    const result = planUnder(pin(document, described, indexes));
    if (result) return loosen(document, result, indexes);
  }
  return undefined;
}

function readWith(text: string, descriptorText: string): BlockDocument | undefined {
  const { descriptor } = readDescriptor(descriptorText);
  return descriptor && new BlockDocument(text, descriptor);
}

/** Gives each block an entry of its own that finds it by line numbers, which follow any edit. */
function pin(document: BlockDocument, descriptorText: string, indexes: readonly number[]): string {
  const draft = new DescriptorDraft(descriptorText);
  const blocks = document.blocks();
  const entryOf = (index: number): number => blocks[index].block.entryIndex ?? 0;
  const lineAt = (offset: number): number => document.text.positionAt(offset).line + 1;
  const sharers = new Map<number, number>();
  for (const { index } of blocks) sharers.set(entryOf(index), (sharers.get(entryOf(index)) ?? 0) + 1);
  const copies = new Map<number, number>();
  // From the last entry to the first, so that a new one moves none that is still to come.
  for (const index of indexes.toSorted((left, right) => entryOf(right) - entryOf(left) || left - right)) {
    const { block, start, end, titleStart } = blocks[index];
    const [original, copied] = [entryOf(index), copies.get(entryOf(index)) ?? 0];
    const path = ['blocks', original + copied];
    if (copied + 1 < (sharers.get(original) ?? 0)) {
      // Of two entries that start on a line, the first takes it.
      draft.insert(['blocks'], original + copied, {
        ...(draft.get(path) as object),
        repeat: undefined,
        optional: true,
      });
      copies.set(original, copied + 1);
    }
    // A name that came from a pattern's group would go with the pattern.
    if (block.name !== undefined) draft.set([...path, 'name'], block.name);
    draft.set([...path, 'starts'], { [titleStart === undefined ? 'with' : 'after']: { line: lineAt(start) } });
    draft.set([...path, 'ends'], { after: { line: lineAt(end) } });
  }
  return draft.text;
}

/** Replaces the line numbers by the boundaries that there were before, or else by patterns of the edited text. */
function loosen(before: BlockDocument, result: EditResult, indexes: readonly number[]): EditResult {
  const text = applyChanges(before.text.slice(), result.changes);
  let descriptorText = result.descriptorText ?? '';
  const after = readWith(text, descriptorText);
  if (!after) return result;
  const readingOf = (document: BlockDocument | undefined): string | undefined =>
    document && JSON.stringify([outlineOf(document), document.blocks().map(({ block }) => block.entryIndex)]);
  const wanted = readingOf(after);
  const places = after.blocks().map((block) => placeOf(after, block));
  const anchors = new Anchors(after, places);
  let hasNewNumbers = false;
  for (const index of indexes) {
    const { entryIndex = 0 } = before.blocks()[index].block;
    const old = before.descriptor.blocks?.[entryIndex] ?? {};
    const wasShared = before.blocks().some((other) => other.index !== index && other.block.entryIndex === entryIndex);
    const replace = (side: 'starts' | 'ends', ...fresh: (() => Boundary | undefined)[]): void => {
      if (isByNumber(old[side])) return;
      const path = ['blocks', after.blocks()[index].block.entryIndex ?? 0, side];
      // A shared start would also take another of the like blocks, in a file that lacks this one.
      const kept = (): Boundary | undefined => old[side];
      for (const choose of wasShared && side === 'starts' ? [...fresh, kept] : [kept, ...fresh]) {
        const [boundary, draft] = [choose(), new DescriptorDraft(descriptorText)];
        if (boundary) draft.set(path, boundary);
        else draft.remove(path);
        if (isByNumber(boundary) || readingOf(readWith(text, draft.text)) !== wanted) continue;
        descriptorText = draft.text;
        return;
      }
      hasNewNumbers = true;
    };
    const place = places[index];
    const spelt = { [place.hasTitle ? 'after' : 'with']: { pattern: literal(lineText(after, place.start)) } };
    replace(
      'starts',
      () => anchors.startOf(place),
      () => spelt,
    );
    replace('ends', ...[false, true].map((hasBlankLines) => () => anchors.endOf(place, hasBlankLines, undefined)));
  }
  const notice = joinNotices(result.notice, hasNewNumbers && NUMBERS_NOTICE);
  return { ...result, descriptorText, notice };
}
