// Brings the entries of an existing descriptor in line with a corrected layout, and leaves all else in its text alone.
import { DescriptorDraft } from '../descriptor/draft';
import { readDescriptor } from '../descriptor/read';
import { BlockDocument } from '../document/block-document';
import { BloxError } from '../messages/errors';
import type { BlockEntry, Descriptor } from '../model/descriptor';
import { Anchors } from './anchors';
import { dialectBeyond, entriesByPatterns, entryByNumbers } from './describe';
import type { Sketch } from './sketch';

/** The keys that say where a block is and how it begins. All others, such as `columns`, are the user's and stay. */
const LAYOUT_KEYS = [
  'starts',
  'ends',
  'headerSize',
  'kind',
  'hasColumnNames',
  'columnNameRows',
  'columnNamesPrefix',
  'ragged',
  'textLines',
] as const;

/**
 * Tries the least change first: the entries of the changed blocks, then also their neighbours', then all.
 * @param before The blocks as they are. Those of `after` that are not among them have changed.
 */
export function rewriteEntries(
  document: BlockDocument,
  source: string,
  before: readonly Sketch[],
  after: readonly Sketch[],
  fits: (result: BlockDocument) => boolean,
): string | undefined {
  const text = document.text.slice();
  const byPatterns = entriesByPatterns(
    document,
    after,
    new Anchors(
      document,
      after.map(({ place }) => place),
    ),
  );
  const byNumbers = after.map((sketch) => entryByNumbers(document, sketch));
  const isChanged = (sketch: Sketch | undefined): boolean => sketch !== undefined && !before.includes(sketch);
  const hasNewFollower = (at: number): boolean => before[before.indexOf(after[at]) + 1] !== after[at + 1];
  const scopes = [
    (at: number): boolean => isChanged(after[at]),
    (at: number): boolean => isChanged(after[at]) || hasNewFollower(at) || isChanged(after[at - 1]),
    (): boolean => true,
  ];
  for (const entries of [byPatterns, byNumbers]) {
    for (const isRewritten of scopes) {
      const rewritten = withEntries(
        document,
        source,
        before,
        after,
        entries.map((entry, at) => (isRewritten(at) ? entry : undefined)),
      );
      if (fits(new BlockDocument(text, validDescriptor(rewritten)))) return rewritten;
    }
  }
  return undefined;
}

/** @param entries For each of `after`, its new entry, unless it keeps the one that it has. */
function withEntries(
  { descriptor }: BlockDocument,
  source: string,
  before: readonly Sketch[],
  after: readonly Sketch[],
  entries: readonly (BlockEntry | undefined)[],
): string {
  const draft = new DescriptorDraft(source);
  const kept = new Set(after.filter((_, at) => !entries[at]).map(({ entryIndex }) => entryIndex));
  const additions: { before: number; entry: BlockEntry }[] = [];
  let next = 0;
  after.forEach(({ entryIndex }, at) => {
    const entry = entries[at];
    const old = descriptor.blocks?.[entryIndex ?? -1];
    const dialect = dialectBeyond(entry?.dialect, descriptor.dialect);
    if (entry && entryIndex !== undefined && !kept.has(entryIndex)) {
      updateEntry(draft, entryIndex, entry, dialect);
      if (before.filter((other) => other.entryIndex === entryIndex).length > 1)
        draft.remove(['blocks', entryIndex, 'repeat']);
      kept.add(entryIndex);
    } else if (entry) {
      // The first entry that matches a line wins, so a block that leaves a shared entry goes before it.
      additions.push({
        before: old?.repeat ? (entryIndex ?? 0) : next,
        entry: { ...entry, dialect, key: old?.key, columns: old?.columns },
      });
    }
    next = Math.max(next, (entryIndex ?? -1) + 1);
  });
  const freed = new Set(before.map(({ entryIndex }) => entryIndex).filter((index) => !kept.has(index)));
  for (let index = descriptor.blocks?.length ?? 0; index >= 0; index--) {
    if (freed.has(index)) draft.remove(['blocks', index]);
    for (const { entry } of additions.filter((one) => one.before === index).reverse())
      draft.insert(['blocks'], index, entry);
  }
  return draft.text;
}

function updateEntry(draft: DescriptorDraft, index: number, entry: BlockEntry, dialect: BlockEntry['dialect']): void {
  const path = ['blocks', index];
  for (const key of LAYOUT_KEYS) {
    if (entry[key] === undefined) draft.remove([...path, key]);
    else if (JSON.stringify(draft.get([...path, key])) !== JSON.stringify(entry[key]))
      draft.set([...path, key], entry[key]);
  }
  if (entry.name !== undefined && draft.get([...path, 'name']) === undefined) draft.set([...path, 'name'], entry.name);
  for (const [key, value] of Object.entries(dialect ?? {})) {
    if (draft.get([...path, 'dialect', key]) === undefined) draft.set([...path, 'dialect', key], value);
  }
}

export function validDescriptor(source: string): Descriptor {
  const { descriptor, problems } = readDescriptor(source);
  if (!descriptor) throw refusal(`The descriptor would not be valid. Line ${problems[0].line}: ${problems[0].message}`);
  return descriptor;
}

export function refusal(message: string): BloxError {
  return new BloxError('descriptor', message);
}
