import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BlockDocument } from '#engine/document/block-document';
import { recordListener } from '#engine/machine/record-values';
import { RowReader } from '#engine/machine/row-reader';
import { DESCRIPTORS, messyText, seeded } from '../support/arbitraries';

const fromRows = (document, block) =>
  [...document.rowsOf(block)]
    .filter(({ kind }) => kind === 'record')
    .map(({ fields, line, recordType }) => ({
      values: fields.map(({ value, qualified }) =>
        !qualified && block.block.shape.dialect.nullValues.includes(value) ? null : value,
      ),
      line,
      recordType,
    }));

function checkAllWays(text, descriptor, segmentSize, first) {
  const document = new BlockDocument(text, descriptor, segmentSize);
  const streamed = [];
  const listener = recordListener((_, index) => {
    streamed[index] = [];
    return (record) => streamed[index].push(record);
  });
  new RowReader(descriptor, listener).end(text);
  for (const block of document.blocks()) {
    const expected = fromRows(document, block);
    assert.deepEqual(streamed[block.index], expected);
    assert.deepEqual([...document.records(block)], expected);
    assert.deepEqual([...document.records(block, first)], expected.slice(first));
  }
  return streamed;
}

describe('the records of a block', () => {
  it('are the same from an open document and from a stream, on the fast path too', () => {
    const table = (name) => `${name}\nid,note\n${Array.from({ length: 300 }, (_, at) => `${at},"n ${at}"\n`).join('')}`;
    for (const first of [0, 1, 150, 299, 300]) {
      const blocks = checkAllWays(`${table('Stock')}\n${table('Staff')}`, {}, 512, first);
      assert.deepEqual(blocks[1][299], { values: ['299', 'n 299'], line: 605, recordType: undefined });
    }
  });

  it('are those of its rows, for any text', () => {
    const cases = [messyText(), fc.constantFrom(...DESCRIPTORS), fc.integer({ min: 8, max: 200 }), fc.nat(6)];
    fc.assert(
      fc.property(...cases, (...given) => void checkAllWays(...given)),
      seeded(200),
    );
  });
});
