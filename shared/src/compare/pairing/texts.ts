import { escapeRegExp } from '../../syntax/characters';
import { DEFAULT_DIALECT, type Dialect } from '../../syntax/dialect';
import { Fields } from '../../syntax/fields';
import { Input } from '../../syntax/input';
import { resolveLimits } from '../../syntax/limits';
import { Scanner } from '../../syntax/scanner';
import { NONE } from '../hash';
import { fold } from '../input/normalise';
import type { Side, TextLine } from '../input/side';
import type { CompareOptions } from '../types';
import { pairBest } from './assign';
import { Pairing, sharedGroups, type Pair } from './pairing';

/** A line that changed, came or went. `owner` holds the places of its blocks, and is absent outside any block. */
export interface TextChange extends Pair<TextLine> {
  readonly owner: number | undefined;
}

interface Entry {
  readonly line: TextLine;
  /** The place on the left of the pair of blocks that holds it. */
  readonly owner: number | undefined;
  readonly content: string;
}

/** A spreadsheet's hint at the delimiter is part of the dialect. */
const DELIMITER_HINT = /^"?sep=.?"?[,;\t|]*$/i;

/** Compares titles, header lines, comments and notes. Those of a block that only one side has go with that block. */
export function changedTexts(left: Side, right: Side, blocks: Pairing, options: CompareOptions): TextChange[] {
  const read = contentReader(left, right, options);
  const entries = (side: Side, ownerOf: (index: number) => number): Entry[] =>
    [undefined, ...side.blocks.filter(({ index }) => ownerOf(index) !== NONE)].flatMap((block) =>
      (block ?? side).texts
        .filter(({ isData, text }) => isData || !(options.ignoreText || DELIMITER_HINT.test(text)))
        .map((line) => ({ line, owner: block && ownerOf(block.index), content: read(line, side) }))
        .filter(({ content }) => content !== ''),
    );
  const lefts = entries(left, (index) => (blocks.toRight[index] === NONE ? NONE : index));
  const rights = entries(right, (index) => blocks.toLeft[index]);
  const pairing = Pairing.empty(lefts.length, rights.length);
  type Label = (entry: Entry) => unknown;
  const groupsBy = (leftLabel: Label, rightLabel = leftLabel): ReturnType<typeof sharedGroups> =>
    sharedGroups(
      pairing.unpaired(),
      (at) => leftLabel(lefts[at]),
      (at) => rightLabel(rights[at]),
    );
  const anywhere: Label = ({ content }) => content;
  const outside: Label = ({ content, owner }) => (owner === undefined ? content : undefined);
  // A line between two blocks may be taken into one of them on just one side.
  for (const [leftLabel, rightLabel] of [[inItsBlock], [outside, anywhere], [anywhere, outside]]) {
    for (const group of groupsBy(leftLabel, rightLabel)) pairing.joinInOrder(...group);
  }
  for (const group of groupsBy(({ owner }) => owner ?? NONE)) {
    pairBest(pairing, group, (one, other) => likeness(lefts[one], rights[other]));
  }
  const changes: TextChange[] = [];
  pairing.forEachInOrder((leftAt, rightAt) => {
    const [one, other] = [lefts[leftAt], rights[rightAt]] as (Entry | undefined)[];
    if (one?.content !== other?.content)
      changes.push({ left: one?.line, right: other?.line, owner: (one ?? other)?.owner });
  });
  return changes;
}

function inItsBlock({ owner, content }: Entry): string {
  return `${owner} ${content}`;
}

/** Any two lines of a block make a pair, which is one difference in place of two. Alike ones go first. */
function likeness({ content: one, line }: Entry, { content: other, line: otherLine }: Entry): number {
  const shorter = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return 0.1 + Number(line.kind === otherLine.kind) + (start + end) / Math.max(one.length, other.length);
}

/** Gives a line without what a change of dialect does to it: quotes, padding, its delimiters and a comment's mark. */
function contentReader(left: Side, right: Side, options: CompareOptions): (line: TextLine, side: Side) => string {
  const delimiters = new Set([...left.blocks, ...right.blocks].map(({ block }) => block.shape.dialect.delimiter));
  // Prose keeps its commas when the delimiter becomes a semicolon, and fields do not, so both must be alike.
  const anyDelimiter = new RegExp([...delimiters].map(escapeRegExp).join('|') || ',', 'g');
  const input = new Input(resolveLimits());
  const fields = new Fields();
  return ({ kind, text, blocksBefore, isData }, { blocks }) => {
    if (isData) return text;
    const dialect: Dialect = blocks.at(Math.max(0, blocksBefore - 1))?.block.shape.dialect ?? DEFAULT_DIALECT;
    const mark = kind === 'comment' && dialect.comment && text.startsWith(dialect.comment) ? dialect.comment : '';
    input.setWindow(text.slice(mark.length), 0, true);
    new Scanner(input, { ...dialect, recordDelimiter: null, trim: false }).scan(0, fields);
    const parts = fields.values().flatMap((value) => value.split(anyDelimiter));
    while (parts.at(-1)?.trim() === '') parts.pop();
    return parts.map((part) => fold(part, options)).join('\n');
  };
}
