import assert from 'node:assert/strict';
import { useServer } from '../support/lsp-client';
import { numbered, table, titled } from '../support/navigation';

const REPORT = 'A title wider than any column\nitem,count\n東京,4\n🍎,1250\n\nB\nid;role\nseven;cook\n';
const descriptor = { blocks: [titled('A title wider than any column'), titled('B')] };

function withGaps(text, gaps) {
  const lines = text.split('\n');
  for (const [line, character, cells] of gaps.toReversed()) {
    lines[line] = lines[line].slice(0, character) + '·'.repeat(cells) + lines[line].slice(character);
  }
  return lines;
}

describe('alignment on screen', () => {
  const other = useServer();
  const client = useServer({ initializationOptions: { isExtension: true } });
  const align = ({ textDocument }, first = 0, last = 99) =>
    client.request('blox/alignment', { textDocument, lines: [{ first, last }] });

  it('gives each block its own widths, with numbers on the right', async () => {
    const { gaps, boxes } = await align(await client.open(REPORT, { descriptor }));
    assert.deepEqual(withGaps(REPORT, gaps), [
      ...['A title wider than any column', 'item,·count', '東京,·····4', '🍎,····1250', ''],
      ...['B', 'id;····role', 'seven;·cook', ''],
    ]);
    assert.deepEqual(boxes, [
      [2, 0, 2, 4, true],
      [3, 0, 2, 2, false],
    ]);
  });

  it('ends a box where a field or its line ends', async () => {
    const descriptor = table({ dialect: { delimiter: '、' } });
    const { boxes } = await align(await client.open('a、b\n東、"京\n都"\n', { descriptor }), 1, 2);
    assert.deepEqual(
      boxes.map(([line, start, end]) => `${line}:${start}-${end}`),
      ['0:1-2', '1:0-1', '1:1-2', '1:3-4', '2:0-1'],
    );
  });

  it('gives each tab one cell', async () => {
    const text = 'a\tb\tc\nabcde\tbb\tc\n';
    const { gaps, boxes } = await align(await client.open(text, { descriptor: table() }));
    assert.deepEqual(withGaps(text, gaps), ['a\t·····b\t··c', 'abcde\t·bb\t·c', '']);
    assert.deepEqual(
      boxes.map(([line, start, end, cells]) => [text.split('\n')[line].slice(start, end), cells]),
      Array(4).fill(['\t', 1]),
    );
  });

  it('is offered to other editors as inlay hints', async () => {
    assert.deepEqual([other.capabilities.inlayHintProvider, client.capabilities.inlayHintProvider], [true, false]);
    const { textDocument } = await other.open(REPORT, { descriptor });
    const range = { start: { line: 2, character: 0 }, end: { line: 7, character: 0 } };
    const hints = await other.request('textDocument/inlayHint', { textDocument, range });
    const gaps = hints.map(({ position, label }) => [position.line, position.character, label.length]);
    assert.deepEqual(withGaps(REPORT, gaps).slice(1, 7), [
      'item,count',
      '東京,····4',
      '🍎··,·1250',
      '',
      'B',
      'id···;role',
    ]);
  });

  describe('in a large block', () => {
    const text = `name,z\n${numbered(40_000, (at) => (at === 23_456 ? 'the widest of all,z' : 'a,z'))}`;
    const gapAfterName = async (file, line) => (await align(file, line, line + 2)).gaps[0];

    it('has the same widths wherever one looks, and aligns the pinned names', async () => {
      const file = await client.open(text, { descriptor: table() });
      for (const line of [1, 23_456, 39_000]) assert.deepEqual(await gapAfterName(file, line), [0, 5, 14]);
      assert.equal((await align(file, 39_000, 39_002)).gaps.length, 4);
    });

    it('widens as one types, and measures again after a large edit', async () => {
      const file = await client.open(text, { descriptor: table() });
      await gapAfterName(file, 1);
      await client.edit(file.uri, [9, 0], 'x'.repeat(19));
      assert.deepEqual(await gapAfterName(file, 8), [0, 5, 17]);
      assert.deepEqual(await gapAfterName(file, 30_000), [0, 5, 17]);
      await client.edit(file.uri, [1, 0, 1000, 0], '');
      assert.deepEqual(await gapAfterName(file, 1), [0, 5, 14]);
    });
  });
});
