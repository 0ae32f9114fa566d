import { Pattern } from '../syntax/pattern';
import type { JsonPath } from '../descriptor/schema-check';
import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock } from '../document/rows';
import { countUpTo } from '../document/text-store';
import { countLineBreaks, escapeRegExp } from '../syntax/characters';
import { applyChanges, type TextChange } from '../document/changes';
import type { DescriptorDraft } from '../descriptor/draft';

/** Rewordings of a pattern that may match a line of `block` once it is edited, the best first. */
export type Rephrase = (pattern: string, block: DocumentBlock) => string[];

export interface ChangedBlocks {
  readonly blocks: readonly DocumentBlock[];
  readonly changes: readonly TextChange[];
  readonly rephrase?: Rephrase;
}

/**
 * Keeps the descriptor's `starts` and `ends` on the lines that they are on now.
 * Returns the number of the first line that its pattern, as it was, would stop matching.
 */
export function followBoundaries(
  document: BlockDocument,
  draft: DescriptorDraft,
  rewrite: ChangedBlocks,
): number | undefined {
  if (!document.descriptor.blocks?.length) return undefined;
  let unmatched: number | undefined;
  followLineNumbers(document, draft, rewrite.changes);
  const blocks = document.blocks();
  const pathOf = (index: number, ...boundary: string[]): JsonPath => {
    return ['blocks', blocks[index]?.block.entryIndex ?? -1, ...boundary, 'pattern'];
  };
  for (const block of rewrite.blocks) {
    const { index } = block;
    const follow = (offset: number, paths: JsonPath[]): void => {
      for (const path of paths) {
        const line = followPattern(document, draft, rewrite, block, offset, path);
        unmatched ??= line;
      }
    };
    follow(block.start, [pathOf(index, 'starts', 'with'), pathOf(index - 1, 'ends', 'with')]);
    follow(block.end, [pathOf(index, 'ends', 'after'), pathOf(index + 1, 'starts', 'after')]);
  }
  return unmatched;
}

/** An edit changes the number of lines where it removes or adds a field of several. */
function followLineNumbers(document: BlockDocument, draft: DescriptorDraft, changes: readonly TextChange[]): void {
  const { text, descriptor } = document;
  for (const [index, entry] of (descriptor.blocks ?? []).entries()) {
    for (const side of ['starts', 'ends'] as const) {
      const where = entry[side]?.with ? 'with' : 'after';
      const line = entry[side]?.[where]?.line;
      if (line === undefined) continue;
      const boundary = text.lineStart(where === 'with' ? line - 1 : line);
      let moved = line;
      for (const { start, end, text: written } of changes) {
        if (end <= boundary) moved += countLineBreaks(written) - countLineBreaks(text.slice(start, end));
      }
      draft.set(['blocks', index, side, where, 'line'], moved);
    }
  }
}

/** Rewords the pattern at `path` if it matches the row at `offset` now and would not afterwards, and then returns its line. */
function followPattern(
  document: BlockDocument,
  draft: DescriptorDraft,
  { changes, rephrase }: ChangedBlocks,
  block: DocumentBlock,
  offset: number,
  path: JsonPath,
): number | undefined {
  const source = path[1] === -1 ? undefined : draft.get(path);
  const row = document.cellAt(offset)?.row;
  if (typeof source !== 'string' || !row) return undefined;
  const change = changes[countUpTo(changes.length, (at) => changes[at].start < row.start)] as TextChange | undefined;
  if (!change || change.start > row.end) return undefined;
  const [line, newLine] = [[], [change]].map((some) => applyChanges(document.text, some, row).split(/[\r\n]/, 1)[0]);
  if (!matches(source, line) || matches(source, newLine)) return undefined;
  // Names are the same in the next export, so they can be spelt out. A record's values are not.
  const spelt = row.kind === 'names' ? [literally(newLine) + (source.endsWith('.*') ? '.*' : '')] : [];
  const fitting = [...(rephrase?.(source, block) ?? []), ...spelt].find((candidate) => matches(candidate, newLine));
  if (fitting === undefined) return row.line;
  const servesOthers = document.blocks().filter((other) => other.block.entryIndex === path[1]).length > 1;
  const either = `${source}|${fitting}`;
  draft.set(path, servesOthers && !matches(fitting, line) && matches(either, line) ? either : fitting);
  return row.line;
}

/** The rewordings of `pattern` in which one occurrence of `old`, or every one, has become `text`. */
export function replacingText(pattern: string, old: string, text: string): string[] {
  return [...new Set([escapeRegExp(old), literally(old), old])].flatMap((spelling) => {
    const parts = old === '' ? [pattern] : pattern.split(spelling);
    const replacing = (isReplaced: (at: number) => boolean): string =>
      parts.reduce((whole, part, at) => whole + (isReplaced(at) ? literally(text) : spelling) + part);
    return [...parts.slice(1).map((_, one) => replacing((at) => at === one + 1)), replacing(() => true)];
  });
}

/** `pattern` with other expressions for the delimiter, outside character classes and inside them. */
export function replacingDelimiter(pattern: string, delimiter: string, outside: string, inside?: string): string {
  const spellings = [escapeRegExp(delimiter), literally(delimiter)].map(escapeRegExp).join('|');
  const inClass = new RegExp(`(${spellings}|${escapeRegExp(delimiter)})|\\\\.`, 'g');
  const tokens = new RegExp(String.raw`\{\d*,\d*\}|\(\?:|(\[(?:\\.|[^\]\\])*\])|(${spellings})|\\.`, 'g');
  return pattern.replace(tokens, (token, characters?: string, found?: string) => {
    if (found) return outside;
    return characters ? characters.replace(inClass, (kept, own?: string) => (own ? (inside ?? kept) : kept)) : token;
  });
}

/** An expression for `text` with no more backslashes than it needs. */
export function literally(text: string): string {
  return escapeRegExp(text).replaceAll('\\-', '-').replaceAll('\t', '\\t');
}

function matches(source: string, line: string): boolean {
  try {
    return new Pattern(source).matches(line);
  } catch {
    return false;
  }
}
