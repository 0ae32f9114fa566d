import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { blox, folderWith } from '../support/command';
import { duck } from '../support/duckdb';
import { namedBlocks } from '../support/named-blocks';

const FILES = {
  'in/a.csv': 'Sales\nitem,day,amount\ntea,2025-01-05,1.10\njam,2025-01-06,2.20\n',
  'in/b.csv': 'Sales\nitem,day,amount\ntea,2025-02-05,4.40\nfig,2025-02-07,0.15\n',
};
const SUMS = 'select item, sum(amount) as total from Sales group by 1';

describe('blox query', () => {
  it('reads folders, globs and standard input, and writes CSV into a pipe', () => {
    const folder = folderWith(FILES);
    const expected = { status: 0, stdout: 'item,total\nfig,0.15\njam,2.2\ntea,5.5\n', stderr: '' };
    assert.deepEqual(blox(folder, ['query', SUMS, 'in']), expected);
    assert.deepEqual(blox(folder, ['query', `-- Saved earlier\n${SUMS};`, 'in/*.csv']), expected);
    assert.deepEqual(blox(folder, ['query', SUMS, '-', 'in/b.csv'], { input: FILES['in/a.csv'] }), expected);
  });

  it('gives no answer where a file is missing, and never writes over an input', () => {
    const folder = folderWith(FILES);
    for (const rest of [['in', 'gone.csv'], ['in', '-o', 'in/a.csv'], []]) {
      const { status, stdout, stderr } = blox(folder, ['query', SUMS, ...rest]);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /^blox: (gone\.csv|in.a\.csv: This is the input|Name the files)/);
    }
    assert.equal(readFileSync(join(folder, 'in/a.csv'), 'utf8'), FILES['in/a.csv']);
  });

  it('reports the problems of just the blocks that it reads', () => {
    const folder = folderWith({
      'f.csv': 'a,b\n1,2\n\nc,d\n1,2\n3,4,5\n',
      'f.blox.json': namedBlocks('good', 'bad'),
    });
    assert.deepEqual(blox(folder, ['query', 'select a from good', 'f.csv']), {
      status: 0,
      stdout: 'a\n1\n',
      stderr: '',
    });
    const { status, stderr } = blox(folder, ['query', 'select c from bad', 'f.csv']);
    assert.equal(status, 1);
    assert.match(stderr, /^f\.csv:6:.*\[column-count\]\n$/);
  });

  it('writes a typed result', async () => {
    const folder = folderWith(FILES);
    assert.equal(
      blox(folder, [
        'query',
        'select item, min(day) as first, count(*) as n, sum(amount) from Sales group by 1',
        'in',
        '-o',
        'r.parquet',
      ]).status,
      0,
    );
    const { types, rows } = await duck(`from '${join(folder, 'r.parquet')}'`);
    assert.deepEqual(
      [types, rows[2]],
      [
        ['VARCHAR', 'DATE', 'BIGINT', 'DOUBLE'],
        ['tea', new Date('2025-01-05'), 2, 5.5],
      ],
    );
  });

  it('spills more than its heap holds to temporary files, and leaves none', () => {
    const lines = Array.from({ length: 50_000 }, (_, at) => `k${at % 2},${'word '.repeat(200)}x\n`);
    const folder = folderWith({ 'big.csv': `key,text\n${lines.join('')}` });
    const temporary = join(folder, 'temporary');
    mkdirSync(temporary);
    const run = (TMPDIR) =>
      blox(folder, ['query', 'select sum(length(text)) as n from big', 'big.csv'], {
        nodeFlags: ['--max-old-space-size=40'],
        env: { TMPDIR, TEMP: TMPDIR },
      });
    assert.deepEqual(run(temporary), { status: 0, stdout: 'n\n50050000\n', stderr: '' });
    assert.deepEqual(readdirSync(temporary), []);
    assert.match(run(join(folder, 'absent')).stderr, /^blox: .*absent: /);
  });
});
