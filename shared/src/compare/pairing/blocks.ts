import { hashText, mix } from '../hash';
import { fold } from '../input/normalise';
import type { SideBlock } from '../input/side';
import type { CompareOptions } from '../types';
import { pairBest } from './assign';
import { isOneToOne, Pairing, sharedGroups } from './pairing';
import { bagHash, remembered, Sketch, valueHasher } from './sketch';

interface Profile {
  readonly names: Sketch;
  readonly values: Sketch;
  readonly texts: Sketch;
  /** Equal for blocks that differ in order at most. */
  readonly fingerprint: string;
}

/** Pairs blocks by name, and those with a repeated, changed or absent name by their columns and content. */
export function pairBlocks(
  lefts: readonly SideBlock[],
  rights: readonly SideBlock[],
  options: CompareOptions,
): Pairing {
  const pairing = Pairing.empty(lefts.length, rights.length);
  const [leftProfile, rightProfile] = [lefts, rights].map((blocks) => remembered((at) => profile(blocks[at], options)));
  const [leftName, rightName] = [lefts, rights].map((blocks) => (at: number) => {
    const { name } = blocks[at].block;
    return name === undefined ? undefined : fold(name, options);
  });
  const likeness = (left: number, right: number): { names: number; values: number; total: number } => {
    const [own, other] = [leftProfile(left), rightProfile(right)];
    const names = own.names.overlap(other.names);
    const values = own.values.isEmpty && other.values.isEmpty ? names : own.values.overlap(other.values);
    return { names, values, total: names + 2 * values + own.texts.overlap(other.texts) / 2 };
  };
  const clues = [leftProfile, rightProfile].map((of) => (at: number) => of(at).values.hashes);
  const pairIdentical = (group = pairing.unpaired()): void => {
    const [leftPrint, rightPrint] = [leftProfile, rightProfile].map((of) => (at: number) => of(at).fingerprint);
    for (const twins of sharedGroups(group, leftPrint, rightPrint)) pairing.joinInOrder(...twins);
  };

  for (const group of sharedGroups(pairing.unpaired(), leftName, rightName)) {
    if (!isOneToOne(group)) {
      pairIdentical(group);
      pairBest(pairing, pairing.unpaired(group), (left, right) => likeness(left, right).total, clues);
    }
    pairing.joinInOrder(...pairing.unpaired(group));
  }
  const isAlone = lefts.length === 1 && rights.length === 1;
  if (isAlone && namesOf(lefts[0], options).overlap(namesOf(rights[0], options)) > 0) pairing.join(0, 0);
  pairIdentical();
  const gain = (left: number, right: number): number => {
    const { names, values, total } = likeness(left, right);
    if (isAlone || values >= 0.5) return total;
    // Two names that differ speak against a pair, so equal columns alone do not make one.
    const areNamed = leftName(left) !== undefined && rightName(right) !== undefined;
    return names >= 0.5 && (!areNamed || values >= 0.2) ? total : 0;
  };
  pairBest(pairing, pairing.unpaired(), gain, clues);
  return pairing;
}

/** The keys of a key/value block are to it what column names are to a table. */
function namesOf({ block, store, first, end }: SideBlock, options: CompareOptions): Sketch {
  const sketch = new Sketch();
  const add = (name: string): void => sketch.add(hashText(fold(name, options)) || 1);
  if (block.kind === 'properties') for (let record = first; record < end; record++) add(store.value(record, 0));
  else if (block.columns.length === 0) add('');
  else for (const { name } of block.columns) add(name);
  return sketch;
}

function profile(owner: SideBlock, options: CompareOptions): Profile {
  const [values, texts] = [new Sketch(), new Sketch()];
  const hashValues = valueHasher(owner, options);
  const hashAll = (items: string[]): Int32Array => Int32Array.from(items, (item) => hashText(fold(item, options)));
  const names = hashAll(owner.block.columns.map(({ name }) => name));
  // Only the words, since the delimiters and quotes around them never count.
  const words = hashAll(owner.texts.map(({ text }) => text.replace(/[^\p{L}\p{N}]+/gu, '')));
  let content = 0;
  for (let record = owner.first; record < owner.end; record++) {
    const hashes = hashValues(record);
    for (let field = 0; field < hashes.length; field++) values.add(hashes[field]);
    content = (content + mix(2, bagHash(hashes))) | 0;
  }
  for (const hash of words) texts.add(hash);
  const fingerprint = [owner.block.kind, bagHash(names), content, options.ignoreText ? 0 : bagHash(words)].join();
  return { names: namesOf(owner, options), values, texts, fingerprint };
}
