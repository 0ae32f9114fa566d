import assert from 'node:assert/strict';
import { parse, summarise } from '#engine/index';

/** The sum of the last column, and the lines that were left out. */
function sumOf(text, options) {
  const [{ columns, totalRows }] = summarise(parse(text, { hasColumnNames: true }).blocks[0].records, options);
  return [columns.at(-1).sum, totalRows?.lines ?? []];
}

describe('a total row', () => {
  const CASES = {
    'by its label': ['item,n\npen,4\nink,5\nTotal,9\n', 9, [4]],
    'by its label, though it is rounded': ['item,n\npen,4.4\nink,5.4\nSumme:,10\n', 9.8, [4]],
    'by its numbers, in any language': ['item,n\npen,10\nink,20\npad,35\nKokku,65\n', 65, [5]],
    'with decimal commas': ['item;n\npen;1.200,50\nink;20,25\nΣύνολο;1.220,75\n', 1220.75, [4]],
    'without any label': ['day,item,n\n2024-01-01,pen,4\n2024-01-02,ink,5\n,,9\n', 9, [4]],
    'after each group': ['item,n\npen,4\nink,5\nSubtotal,9\npad,1\ncap,2\nSubtotal,3\nTotal,12\n', 12, [4, 7, 8]],
    'is not the third of 1, 2, 3': ['item,n\na,1\nb,2\nc,3\n', 6, []],
    'is not a record of a series that doubles': ['item,n\na,1\nb,1\nc,2\nd,4\ne,8\n', 16, []],
    'is not a firm of that name': ['firm,n\nShell,4\nTotal,7\nEni,5\n', 16, []],
    'is not a record that adds up by chance': ['item,n\npen,10\nink,20\npad,35\ncap,65\nbox,1\n', 131, []],
  };
  for (const [title, [text, ...expected]] of Object.entries(CASES))
    it(title, () => assert.deepEqual(sumOf(text), expected));

  it('is counted on request', () =>
    assert.deepEqual(sumOf('item,n\npen,4\nink,5\nTotal,9\n', { keepTotals: true }), [18, []]));
});
