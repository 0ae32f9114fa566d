import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blox, folderWith } from '../support/command';

const REPORT = 'Stock\nsku,count\nA1,4\n\nStaff\nid;role\n1;cook\n';
const blocksOf = (folder, name) => JSON.parse(blox(folder, `blocks ${name} --json`).stdout);

describe('blox init', () => {
  it("writes a descriptor with the same blocks, which covers next month's file", () => {
    const folder = folderWith({ 'r-2025-03.csv': REPORT, 'r-2025-04.csv': REPORT.replace('A1,4', 'A1,4\nA2,5') });
    const detected = blocksOf(folder, 'r-2025-03.csv');
    assert.equal(blox(folder, 'init r-2025-03.csv').stderr, 'Wrote r-2025-03.blox.json for 2 blocks.\n');
    assert.deepEqual(blocksOf(folder, 'r-2025-03.csv').blocks, detected.blocks);
    const next = blocksOf(folder, 'r-2025-04.csv');
    assert.match(next.descriptor, /r-2025-03\.blox\.json$/);
    assert.deepEqual(
      next.blocks.map(({ records }) => records),
      [2, 1],
    );
  });

  it('writes limits only where some were given', () => {
    const limitsOf = (flags) =>
      JSON.parse(blox(folderWith({ 'r.csv': REPORT }), `init r.csv -o -${flags}`).stdout).limits;
    assert.deepEqual([limitsOf(''), limitsOf(' --limit columns=9')], [undefined, { columns: 9 }]);
  });

  it('replaces a descriptor only when it is forced to, even a broken one', () => {
    const folder = folderWith({ 'r.csv': REPORT, 'r.blox.json': '{ mine' });
    const refused = blox(folder, 'init r.csv');
    assert.deepEqual([refused.status, readFileSync(join(folder, 'r.blox.json'), 'utf8')], [2, '{ mine']);
    assert.match(refused.stderr, /exists already.*--force/);
    assert.equal(blox(folder, 'init r.csv --force').status, 0);
    assert.equal(blocksOf(folder, 'r.csv').blocks.length, 2);
  });

  it('prints the descriptor of standard input, and says where there is no table', () => {
    assert.equal(JSON.parse(blox(folderWith(), 'init -', { input: REPORT }).stdout).blocks.length, 2);
    assert.match(blox(folderWith(), 'init -', { input: '\n' }).stderr, /No table was found/);
  });
});
