import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDescriptor } from '#engine/descriptor/read';
import { survey } from '../support/scan';

const read = (name) => readFileSync(join(__dirname, '../../examples', name), 'utf8');
const EXAMPLES = {
  'bank-statement': ['Account', 'Transactions', 'Standing orders'],
  'sample-sheet': ['Header', 'Reads', 'Samples'],
  'broker-statement': ['Statement', 'Positions', 'Trades', 'Dividends'],
  'meter-data': ['Readings'],
};

describe('the examples', () => {
  for (const [name, blocks] of Object.entries(EXAMPLES)) {
    it(`${name} has the same blocks, and no problem, with its descriptor and without`, () => {
      const described = survey(read(`${name}.csv`), readDescriptor(read(`${name}.blox.json`)).descriptor);
      const detected = survey(read(`${name}.csv`));
      const layout = (result) => result.blocks.map(({ kind, lines, records }) => [kind, lines, records]);
      assert.deepEqual(
        described.blocks.map((block) => block.name),
        blocks,
      );
      assert.deepEqual(layout(detected), layout(described));
      assert.deepEqual([described.problems, detected.problems], [[], []]);
    });
  }
});
