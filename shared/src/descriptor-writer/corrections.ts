// What a user says of a layout that is wrong, as changes to the text of its descriptor.
import { readDescriptor } from '../descriptor/read';
import type { BlockEntry, Descriptor } from '../model/descriptor';
import { BlockDocument } from '../document/block-document';
import type { DocumentBlock } from '../document/rows';
import { DescriptorDraft } from '../descriptor/draft';
import { BloxError } from '../messages/errors';
import { Anchors, type Place } from './anchors';
import { dialectBeyond, entryByNumbers, entryOf } from './describe';
import { lineText, linesOf } from './outline';
import { placeOf, sketchBlock, type Sketch } from './sketch';

/** Lines count from 1. */
export type Correction =
  | { readonly kind: 'block'; readonly firstLine: number; readonly lastLine: number }
  | { readonly kind: 'names'; readonly line: number }
  | { readonly kind: 'delimiter'; readonly line: number; readonly delimiter: string };

/** The keys that say where a block is and how it begins. All others, such as `columns`, are the user's and stay. */
const LAYOUT_KEYS = [
  'starts',
  'ends',
  'headerSize',
  'kind',
  'hasColumnNames',
  'columnNameRows',
  'columnNamesPrefix',
] as const;

/** Returns the new text of a valid descriptor that has `blocks`. It throws where the correction cannot be made. */
export function correctLayout(text: string, descriptorSource: string, correction: Correction): string {
  const document = new BlockDocument(text, validDescriptor(descriptorSource));
  if (correction.kind === 'delimiter') {
    const entryIndex = blockOnLine(document, correction.line)?.block.entryIndex;
    if (entryIndex === undefined)
      throw refusal(`Line ${correction.line} is in no block. Select its lines and use "Make Selection a Block" first.`);
    const draft = new DescriptorDraft(descriptorSource);
    const isOnlyEntry =
      document.descriptor.blocks?.length === 1 && draft.get(['blocks', 0, 'dialect', 'delimiter']) === undefined;
    draft.set([...(isOnlyEntry ? [] : ['blocks', entryIndex]), 'dialect', 'delimiter'], correction.delimiter);
    validDescriptor(draft.text);
    return draft.text;
  }
  const sketch =
    correction.kind === 'block'
      ? sketchSelection(document, correction.firstLine, correction.lastLine)
      : sketchFromNames(document, correction.line);
  for (const byNumbers of [false, true]) {
    const source = placeBlock(document, descriptorSource, sketch, byNumbers);
    const result = new BlockDocument(text, validDescriptor(source));
    const { first, last } = sketch.place;
    if (result.blocks().some((block) => linesOf(result, block).first === first && linesOf(result, block).last === last))
      return source;
  }
  throw refusal(
    `Lines ${sketch.place.start} to ${sketch.place.last} cannot be made a block beside the descriptor's other entries. Edit the descriptor itself.`,
  );
}

function blockOnLine(document: BlockDocument, line: number): DocumentBlock | undefined {
  return document.blockAt(Math.max(document.text.lineStart(line - 1), document.text.slice(0, 1) === '\uFEFF' ? 1 : 0));
}

/** The selected lines as one block: what detection makes of them alone if that is one, else a table with names. */
function sketchSelection(document: BlockDocument, firstLine: number, lastLine: number, forced?: BlockEntry): Sketch {
  const { text, descriptor } = document;
  const selected = text.slice(text.lineStart(firstLine - 1), text.lineEnd(lastLine - 1));
  const alone = new BlockDocument(selected, {
    blocks: forced && [forced],
    dialect: { ...descriptor.dialect, delimiter: undefined },
  });
  const [found] = alone.blocks();
  if (!found && (forced || selected.trim() === ''))
    throw refusal('There is nothing on these lines to make a block of.');
  const isWhole = found && selected.slice(0, found.start).trim() === '' && /^[\s,;|]*$/.test(selected.slice(found.end));
  if (!forced && !isWhole) return sketchSelection(document, firstLine, lastLine, { hasColumnNames: true });
  const sketch = sketchBlock(alone, found);
  const { start, first, last } = sketch.place;
  return {
    ...sketch,
    place: { ...sketch.place, start: start + firstLine - 1, first: first + firstLine - 1, last: last + firstLine - 1 },
  };
}

/** A block from `line` to the end of the block that it is in or touches. Its title stays, unless the line splits a table. */
function sketchFromNames(document: BlockDocument, line: number): Sketch {
  let last = line;
  while (
    last < document.text.lineCount &&
    /[^\s,;|"]/.test(lineText(document, last + 1)) &&
    !blockOnLine(document, last)
  )
    last++;
  const around = blockOnLine(document, last);
  const old = around && placeOf(document, around);
  const sketch = sketchSelection(document, line, Math.max(last, old?.last ?? 0), { hasColumnNames: true });
  if (sketch.place.first !== line) throw refusal(`Line ${line} is empty.`);
  if (!old?.hasTitle || old.start >= line || splitsBlock(old, line)) return sketch;
  const place = { ...sketch.place, start: old.start, hasTitle: true, name: old.name };
  return { ...sketch, place, entry: { ...sketch.entry, headerSize: line - old.start - 1 || undefined } };
}

/** One line above the new names was only mistaken for them. More than one is a block of its own. */
function splitsBlock(place: Place, line: number): boolean {
  return line - place.first >= 2;
}

/** Writes the entry for `sketch`, and makes room for it among the entries whose blocks it overlaps. */
function placeBlock(document: BlockDocument, source: string, sketch: Sketch, byNumbers: boolean): string {
  const { place } = sketch;
  const blocks = document
    .blocks()
    .map((found) => ({ place: placeOf(document, found), entryIndex: found.block.entryIndex ?? 0 }));
  const overlapped = blocks.filter((other) => other.place.start <= place.last && other.place.last >= place.start);
  const above = overlapped.find((other) => other.place.start < place.start && splitsBlock(other.place, place.start));
  const kept = blocks.filter((other) => !overlapped.includes(other) || other === above);
  const shortened = above && { ...above.place, last: place.start - 1 };
  const places = [...kept.map((other) => (other === above && shortened ? shortened : other.place)), place].sort(
    (one, other) => one.start - other.start,
  );
  const anchors = new Anchors(document, places);
  const starts = anchors.startOf(place);
  const entry = byNumbers
    ? entryByNumbers(document, sketch)
    : entryOf(document, sketch, starts, anchors.endOf(place, sketch.hasBlankLines, undefined));

  const draft = new DescriptorDraft(source);
  const isShared = (entryIndex: number): boolean =>
    kept.some((other) => other !== above && other.entryIndex === entryIndex);
  const startTest = entry.starts?.with ?? entry.starts?.after;
  if (above && startTest && draft.get(['blocks', above.entryIndex, 'ends']) !== undefined) {
    // Without an end it stops where the new block starts. A block that shares the entry must keep its own end.
    if (isShared(above.entryIndex))
      throw refusal('These lines are inside a block that repeats. Edit its entry in the descriptor.');
    draft.remove(['blocks', above.entryIndex, 'ends']);
  }
  const freed = [...new Set(overlapped.map(({ entryIndex }) => entryIndex))].filter(
    (at) => at !== above?.entryIndex && !isShared(at),
  );
  const reused = freed.pop();
  const dialect = dialectBeyond(entry.dialect, document.descriptor.dialect);
  if (reused !== undefined) updateEntry(draft, reused, entry, dialect);
  for (const at of freed.sort((one, other) => other - one)) draft.remove(['blocks', at]);
  if (reused === undefined) {
    const next = blocks.find((other) => other !== above && other.place.last >= place.start);
    draft.insert(['blocks'], next?.entryIndex ?? Infinity, { ...entry, dialect });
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

function validDescriptor(source: string): Descriptor {
  const { descriptor, problems } = readDescriptor(source);
  if (!descriptor) throw refusal(`The descriptor would not be valid. Line ${problems[0].line}: ${problems[0].message}`);
  return descriptor;
}

function refusal(message: string): BloxError {
  return new BloxError('descriptor', message);
}
