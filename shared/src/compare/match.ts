import type { KeyColumns, CompareOptions } from './types';
import { columnNames } from '../model/block';
import { BloxError } from '../messages/errors';
import { quote } from '../messages/quote';
import type { BlockMatch, Comparison } from './comparison';
import { NONE } from './hash';
import { reconcile } from './input/reconcile';
import type { Side } from './input/side';
import { matchBlock } from './match-block';
import { isKeyList, type Choices } from './match-columns';
import { goesFirst, mirrorBlock, sortBlock, sortInReadingOrder, swapSides } from './orientation';
import { pairBlocks } from './pairing/blocks';
import { findMoved, keepsOrder } from './pairing/order';
import { Pairing } from './pairing/pairing';
import { changedTexts, type TextChange } from './pairing/texts';
import { hasDifferences } from './report/changes';

/** Finds what goes with what. It throws a `BloxError` for a key that no block has. */
export function matchSides(left: Side, right: Side, options: CompareOptions): Comparison {
  const matcher = new Matcher(left, right, options);
  const blocks = matcher.blockPairs().map((pair) => matcher.matchPair(pair, true));
  const texts = matcher.textsOf(undefined);
  matcher.checkKeys();
  if (matcher.choices.isMirrored) {
    blocks.forEach(mirrorBlock);
    texts.forEach(swapSides);
  }
  blocks.forEach(sortBlock);
  sortInReadingOrder(blocks, ({ index }) => index);
  sortInReadingOrder(texts, ({ line }) => line);
  const unknownColumns = (options.ignoreColumns ?? []).filter((name) => !matcher.choices.usedIgnores.has(name));
  return { left, right, options, blocks, texts, isReordered: !keepsOrder(matcher.pairing), unknownColumns };
}

/** Stops at the first difference, and does not work out what it is. */
export function areSidesEqual(left: Side, right: Side, options: CompareOptions): boolean {
  if (left.blocks.length !== right.blocks.length) return false;
  const matcher = new Matcher(left, right, options);
  if (matcher.textsOf(undefined).length > 0) return false;
  if (matcher.blockPairs().some((pair) => hasDifferences(matcher.matchPair(pair, false), options))) return false;
  matcher.checkKeys();
  return true;
}

/** It always takes two files in the same order, so that swapping them mirrors the result even where there are ties. */
class Matcher {
  readonly choices: Choices;
  readonly pairing: Pairing;
  private readonly left: Side;
  private readonly right: Side;
  private readonly moved: Set<number>;
  private readonly texts = new Map<number | undefined, TextChange[]>();

  constructor(left: Side, right: Side, options: CompareOptions) {
    const isMirrored = goesFirst(right, left);
    [this.left, this.right] = isMirrored ? [right, left] : [left, right];
    this.choices = { options, isMirrored, usedKeys: new Set(), usedIgnores: new Set() };
    this.pairing = pairBlocks(this.left.blocks, this.right.blocks, options);
    this.moved = options.blockOrder ? findMoved(this.pairing) : new Set();
    for (const change of changedTexts(this.left, this.right, this.pairing, options)) {
      if (!this.texts.get(change.owner)?.push(change)) this.texts.set(change.owner, [change]);
    }
  }

  blockPairs(): [number, number][] {
    const pairs: [number, number][] = [];
    this.pairing.forEachInOrder((left, right) => pairs.push([left, right]));
    return pairs;
  }

  textsOf(owner: number | undefined): TextChange[] {
    return this.texts.get(owner) ?? [];
  }

  matchPair([leftAt, rightAt]: [number, number], pairsChanged: boolean): BlockMatch {
    const found = [this.left.blocks[leftAt], this.right.blocks[rightAt]] as const;
    const isPair = leftAt !== NONE && rightAt !== NONE;
    const [left, right] = isPair ? reconcile(...found) : found;
    const content = isPair
      ? matchBlock(left, right, this.choices, pairsChanged)
      : { tables: [], records: Pairing.empty(0, 0) };
    return { left, right, isMoved: this.moved.has(leftAt), texts: this.textsOf(leftAt), ...content };
  }

  checkKeys(): void {
    // An empty file, as Git gives for one that was added or deleted, has no columns to find a key in.
    if (this.left.blocks.length === 0 || this.right.blocks.length === 0) return;
    const { key = [] } = this.choices.options;
    const wanted: [string | undefined, KeyColumns][] = isKeyList(key) ? [[undefined, key]] : Object.entries(key);
    for (const [name, columns] of wanted) {
      if (columns.length === 0 || this.choices.usedKeys.has(columns)) continue;
      const blocks = [...this.left.blocks, ...this.right.blocks].filter((block) => (name ?? block.name) === block.name);
      const known = [...new Set(blocks.flatMap(({ block }) => columnNames(block)))].filter(Boolean);
      const owner = name === undefined ? 'No block has' : `There is no block ${quote(name)} that has`;
      const listed = `${known.slice(0, 20).map(quote).join(', ')}${known.length > 20 ? ', …' : ''}`;
      const hint = known.length > 0 ? ` The columns are ${listed}.` : '';
      throw new BloxError(
        'option',
        `${owner} the key ${columns.map(String).map(quote).join(' and ')} in both files.${hint}`,
      );
    }
  }
}
