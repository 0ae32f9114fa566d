import { Pattern } from '../syntax/pattern';
import type { BlockEntry, Boundary, Descriptor } from '../model/descriptor';
import { DESCRIPTOR_VERSION } from '../descriptor/validate';
import { BlockDocument } from '../document/block-document';
import { mostFrequent } from '../layout/peek';
import type { DialectOptions } from '../syntax/dialect';
import { Anchors, isByNumber, type Place } from './anchors';
import { lineText, outlineOf } from './outline';
import { literal } from './patterns';
import { sketchBlock, type Sketch } from './sketch';

export interface Description {
  readonly descriptor: Descriptor;
  /** What the user should know about it. */
  readonly warning?: string;
}

export const BY_NUMBER_WARNING =
  'Some blocks are found by line number, because no pattern tells their edges apart. They will not fit a file of another length.';

/** The shortest descriptor under which a document has the blocks that were detected in it. */
export function describeBlocks(document: BlockDocument): Description {
  const wanted = outlineOf(document).join('\n');
  const sketches = document.blocks().map((block) => sketchBlock(document, block));
  return describeSketches(document, sketches, (result) => outlineOf(result).join('\n') === wanted);
}

/** The shortest descriptor for these blocks under which the document reads so that it `fits`. */
export function describeSketches(
  document: BlockDocument,
  sketches: readonly Sketch[],
  fits: (result: BlockDocument) => boolean,
): Description {
  const anchors = new Anchors(
    document,
    sketches.map(({ place }) => place),
  );
  const byPatterns = entriesByPatterns(document, sketches, anchors);
  const attempts = [
    ...asSections(document, sketches),
    mergeRepeats(byPatterns, anchors),
    byPatterns,
    sketches.map((sketch) => entryByNumbers(document, sketch)),
  ];
  const text = document.text.slice();
  const descriptors = attempts.map((blocks) => assemble(blocks, document.descriptor));
  const descriptor = descriptors.find((candidate) => fits(new BlockDocument(text, candidate)));
  if (!descriptor) {
    return {
      descriptor: descriptors[0],
      warning: 'The descriptor reads this file a little differently than detection did. Check its blocks.',
    };
  }
  return { descriptor, warning: usesNumbers(descriptor) ? BY_NUMBER_WARNING : undefined };
}

export function usesNumbers({ blocks = [] }: Descriptor): boolean {
  return blocks.some(({ starts, ends }) => isByNumber(starts) || isByNumber(ends));
}

export function entriesByPatterns(
  document: BlockDocument,
  sketches: readonly Sketch[],
  anchors: Anchors,
): BlockEntry[] {
  const starts = sketches.map(({ place }) => anchors.startOf(place));
  return sketches.map((sketch, at) =>
    entryOf(document, sketch, starts[at], anchors.endOf(sketch.place, sketch.hasBlankLines, starts[at + 1])),
  );
}

function entryOf(
  document: BlockDocument,
  { place, entry }: Sketch,
  starts: Boundary | undefined,
  ends: Boundary | undefined,
): BlockEntry {
  const source = starts?.after?.pattern;
  const isNamedByGroup =
    source !== undefined && new Pattern(source).name(lineText(document, place.start)) !== undefined;
  return { name: isNamedByGroup ? undefined : place.name, starts, ends, ...entry };
}

export function entryByNumbers(document: BlockDocument, sketch: Sketch): BlockEntry {
  const { start, last, hasTitle } = sketch.place;
  return entryOf(document, sketch, { [hasTitle ? 'after' : 'with']: { line: start } }, { after: { line: last } });
}

/** Where every block starts with its own name and one word for "names", a single entry also fits sections yet unseen. */
function asSections(document: BlockDocument, sketches: readonly Sketch[]): BlockEntry[][] {
  if (sketches.length < 2) return [];
  const [{ place, entry }] = sketches;
  const fieldsOf = ({ start }: Place): string[] => lineText(document, start).split(place.delimiter, 2);
  const role = fieldsOf(place)[1];
  if (!sketches.every((sketch) => fieldsOf(sketch.place).join('\n') === `${sketch.place.name}\n${role}`)) return [];
  const delimiter = literal(place.delimiter);
  const starts = { with: { pattern: `(?<name>[^${delimiter}]+)${delimiter}${literal(role)}${delimiter}.*` } };
  return [[{ starts, repeat: true, ...entry, ragged: sketches.some((sketch) => sketch.entry.ragged) || undefined }]];
}

/** Blocks that are described alike become one entry. The last of a file needs no end, which is no difference. */
function mergeRepeats(entries: readonly BlockEntry[], anchors: Anchors): BlockEntry[] {
  const groups = new Map<string, BlockEntry[]>();
  for (const entry of entries) {
    const key = JSON.stringify({ ...entry, ends: undefined });
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(entry);
  }
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    const pattern = (first.starts?.with ?? first.starts?.after)?.pattern;
    const endAlike = group.slice(0, -1).every(({ ends }) => JSON.stringify(ends) === JSON.stringify(first.ends));
    const repeats =
      group.length > 1 && endAlike && pattern !== undefined && anchors.linesMatching(pattern).length === group.length;
    return repeats ? [{ ...first, repeat: true }] : group;
  });
}

/** The delimiter that most blocks have is said once. */
function assemble(entries: readonly BlockEntry[], given: Descriptor): Descriptor {
  const usual = mostFrequent(entries.map(({ dialect }) => dialect?.delimiter)).value;
  const shared: DialectOptions = { ...given.dialect, delimiter: usual };
  const blocks = entries.map((entry) => ({ ...entry, dialect: dialectBeyond(entry.dialect, shared) }));
  const dialect = usual === undefined ? given.dialect : shared;
  const limits = Object.keys(given.limits ?? {}).length > 0 ? given.limits : undefined;
  return JSON.parse(JSON.stringify({ version: DESCRIPTOR_VERSION, encoding: given.encoding, limits, dialect, blocks }));
}

/** The keys of `own` that differ from `shared`, if any does. */
export function dialectBeyond(
  own: DialectOptions | undefined,
  shared: DialectOptions | undefined,
): DialectOptions | undefined {
  const differing = Object.entries(own ?? {}).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(shared?.[key as keyof DialectOptions]),
  );
  return differing.length > 0 ? Object.fromEntries(differing) : undefined;
}
