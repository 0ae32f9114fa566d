// One round of fuzzing: a case made from a seed, and what must hold for any case.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compare, parse, stringify } from '#engine/index';
import { draftDescriptor } from '#engine/descriptor-writer/draft';
import { readDescriptor } from '#engine/descriptor/read';
import { BlockDocument } from '#engine/document/block-document';
import { DESCRIPTORS, PIECES } from '../support/arbitraries';
import { snapshot, stream } from '../support/scan';
import { GRID_KINDS, checkGridEdits, checkTableEdit } from './edits';

const EXAMPLES = join(__dirname, '../../examples');
const examples = (ending) =>
  readdirSync(EXAMPLES)
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => readFileSync(join(EXAMPLES, name), 'utf8'));
const TEXTS = examples('.csv');
const SOURCES = [...examples('.json'), ...DESCRIPTORS.map((descriptor) => JSON.stringify(descriptor))];
const TEXT_PIECES = [
  ...PIECES,
  '\uFEFF',
  '\0',
  '\ud83d',
  '\u2028',
  'sep=;\n',
  '\n'.repeat(70),
  '# c\n'.repeat(70),
  '__proto__',
  ':',
  '-----\n',
  ' , ',
];
const JSON_PIECES = [
  '"',
  '{',
  '}',
  '[',
  ']',
  ',',
  '\\\\',
  '.*',
  '(a+)+b',
  '|',
  '0',
  '9',
  '-1',
  'null',
  '"repeat":true,',
  '"headerSize":2,',
  '"textLines":"#.*",',
];
JSON_PIECES.push(
  '"ends":{"after":{"emptyLine":true}},',
  '"ends":{"with":{"line":3}},',
  '"columnNameRows":3,',
  '"dialect":{"trim":true,"delimiter":" "},',
);

export function makeCase(seed) {
  let state = Math.imul(seed, 2654435761) | 1;
  const random = (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % below;
  };
  const pick = (list) => list[random(list.length)];
  const editOf = (text, pieces) => {
    // Often at the start of a line, or of a JSON object, where an insertion keeps more of the structure.
    const anywhere = random(text.length + 1);
    const start = random(2) ? anywhere : text.indexOf(pieces === JSON_PIECES ? '{' : '\n', anywhere) + 1;
    const copied = random(text.length + 1);
    return [
      start,
      Math.min(text.length, start + pick([0, 0, 0, 1, 5, 40])),
      random(5) ? pick(pieces) : text.slice(copied, copied + random(200)),
    ];
  };
  const apply = (text, [start, end, inserted]) => text.slice(0, start) + inserted + text.slice(end);
  const mutate = (text, pieces, times) =>
    times === 0 ? text : mutate(apply(text, editOf(text, pieces)), pieces, times - 1);

  const text = mutate(random(3) ? pick(TEXTS) + (random(3) ? '' : pick(TEXTS)) : '', TEXT_PIECES, random(25));
  const source = random(2) ? '{}' : mutate(pick(SOURCES), JSON_PIECES, pick([0, 0, 1, 1, 2]));
  const edits = [];
  for (let edited = text, left = random(6); left > 0; left--)
    edited = apply(edited, edits[edits.push(editOf(edited, TEXT_PIECES)) - 1]);
  const size = pick([1, 5, 40, 300]);
  const steps = Array.from({ length: random(4) }, () => ({
    kind: pick(GRID_KINDS),
    ...{ place: random(99), row: random(999), column: random(4), isSorted: random(3) === 0 },
    value: pick(['', 'moss', '007', pick(TEXT_PIECES), pick(TEXT_PIECES) + pick(TEXT_PIECES)]),
  }));
  return { text, source, edits, size, steps, command: { place: random(1e6), edit: random(99) } };
}

/** Returns how many edits were made in the grid. */
export async function checkCase({ text, source, edits, size, steps, command }) {
  const descriptor = readDescriptor(source).descriptor ?? {};
  const whole = stream(text, descriptor, Infinity);
  assert.equal(whole.text, text.replace(/^\uFEFF/, ''), 'lost text');
  assert.deepEqual(stream(text, descriptor, Math.max(size, text.length >> 6)), whole, 'the piece size matters');
  const skipping = stream(text, descriptor, Infinity, true);
  assert.deepEqual(
    [skipping.counts, skipping.problems],
    [whole.counts, whole.problems],
    'skipping plain records matters',
  );

  const document = new BlockDocument(text, descriptor, size);
  let edited = text;
  for (const [at, [start, end, inserted]] of edits.entries()) {
    if (at % 3 !== 1) document.problems();
    document.edit(start, end, inserted);
    edited = edited.slice(0, start) + inserted + edited.slice(end);
  }
  assert.deepEqual(snapshot(document), snapshot(new BlockDocument(edited, descriptor)), 'incremental drift');

  const parsed = parse(text, { descriptor });
  assert.equal(stringify(parsed), text, 'no round trip');
  assert.ok(compare(parsed, parse(text, { descriptor })).equal, 'it differs from itself');
  compare(parsed, parse(edited, { descriptor }));
  if (source === '{}')
    assert.deepEqual(
      readDescriptor(draftDescriptor(text, 'x.csv', undefined).text).problems,
      [],
      'a broken descriptor was written',
    );
  checkTableEdit(text, readDescriptor(source).descriptor, command);
  return checkGridEdits(text, descriptor, size, steps);
}
