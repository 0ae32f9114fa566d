// `blox query` as a whole process, beside Miller and DuckDB.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { table } from './data';
import { ms, race, report } from './measure';

const ROOT = join(__dirname, '../..');
const DUCKDB = `require('@duckdb/node-api').DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
  .then((instance) => instance.connect()).then((connection) => connection.runAndReadAll(process.argv[1]))
  .then((result) => console.log(['names', ...result.getRows()].join('\\n')))`;

/** The number of groups and the sum of their sums, which the sides must agree on. */
function answerOf(program, args) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    encoding: 'utf8',
    env: {},
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} ended with ${status}: ${stderr}`);
  const sums = stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split(',')[1]));
  return [sums.length, sums.reduce((all, sum) => all + sum).toPrecision(8)];
}

export async function run() {
  const { findProgram, installSystemPackages } = await import('../../client/dev/system.mjs');
  const miller = findProgram('mlr') ?? (installSystemPackages('miller') && findProgram('mlr'));
  if (!miller) throw new Error('This part needs Miller (mlr) on the PATH.');
  const folder = mkdtempSync(join(tmpdir(), 'blox-bench-'));
  try {
    const [small, large] = ['small.csv', 'large.csv'].map((name) => join(folder, name));
    const text = table(20e6);
    writeFileSync(small, text);
    writeFileSync(large, text);
    for (let count = 1; count < 10; count++) appendFileSync(large, text.slice(text.indexOf('\n') + 1));
    const blox = (path, key) =>
      answerOf(process.execPath, [
        '--max-old-space-size=256',
        'dist/blox.js',
        'query',
        `select ${key}, sum(column2) from block1 group by 1`,
        path,
      ]);

    for (const [shape, key] of [
      ['9 groups', 'column4'],
      ['a group for each record', 'column0'],
    ]) {
      const times = await race(
        {
          blox: () => blox(small, key),
          miller: () => answerOf(miller, ['--csv', 'stats1', '-a', 'sum', '-f', 'column2', '-g', key, small]),
          duckdb: () =>
            answerOf(process.execPath, ['-e', DUCKDB, `select ${key}, sum(column2) from '${small}' group by 1`]),
        },
        5,
      );
      const beside = (peer) => `${ms(times.blox)} and ${ms(times[peer])}`;
      report(`grouped sum of 20 MB, ${shape} / Miller`, times.blox / times.miller, { most: 1.25 }, beside('miller'));
      report(`grouped sum of 20 MB, ${shape} / DuckDB`, times.blox / times.duckdb, {}, beside('duckdb'));
    }
    const times = await race({ small: () => void blox(small, 'column4'), large: () => void blox(large, 'column4') }, 3);
    report(
      'grouped sum under a 256 MB heap: 200 MB / 20 MB',
      times.large / times.small,
      { most: 12 },
      `${ms(times.large)} and ${ms(times.small)}`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
