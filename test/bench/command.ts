// The command: its start, and its memory and time on large files.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blocks, table } from './data';
import { median, ms, race, report } from './measure';

const BLOX = join(__dirname, '../../dist/blox.js');
const STATEMENT = join(__dirname, '../../examples/bank-statement.csv');
const PROBE = join(__dirname, '../support/probe.cjs');

function node(args, env = {}) {
  // Without this process's environment: extra certificates, for one, double the start of a bare Node.
  const { status } = spawnSync(process.execPath, args, { stdio: 'ignore', env });
  if (status !== 0) throw new Error(`node ${args.join(' ')} ended with ${status}`);
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'blox-bench-'));
  try {
    const small = join(folder, 'small.csv');
    const titled = join(folder, 'titled.csv');
    writeFileSync(small, table(4000));
    writeFileSync(titled, blocks(3, 4000));
    const check = (path) => () => node([BLOX, 'check', path]);
    const sides = {
      'a small table': check(small),
      'three titled blocks': check(titled),
      'a descriptor with patterns': check(STATEMENT),
    };
    const start = await race({ bare: () => node(['-e', '0']), ...sides }, 41);
    for (const name of Object.keys(sides)) {
      const detail = `${ms(start[name])} and ${ms(start.bare)}`;
      report(
        `blox check on ${name} / node -e 0`,
        start[name] / start.bare,
        name === 'a small table' ? { most: 2 } : {},
        detail,
      );
    }

    const piece = table(10e6, { qualified: true });
    const [medium, large] = [10, 100].map((pieces) => {
      const path = join(folder, `${pieces}.csv`);
      writeFileSync(path, piece);
      for (let count = 1; count < pieces; count++) appendFileSync(path, piece.slice(piece.indexOf('\n') + 1));
      return path;
    });
    const BLOX_PROBE = join(folder, 'probe');
    for (const [name, ...flags] of [['check'], ['export', '--to', 'csv']]) {
      const peaks = { medium: [], large: [] };
      const side = (key, path) => () => {
        node(['--require', PROBE, BLOX, name, path, ...flags], { BLOX_PROBE });
        peaks[key].push(Number(readFileSync(BLOX_PROBE, 'utf8')) / 1e6);
      };
      const times = await race({ medium: side('medium', medium), large: side('large', large) }, 3);
      const [low, high] = [median(peaks.medium), median(peaks.large)];
      report(
        `blox ${name}, peak memory: 1 GB / 100 MB`,
        high / low,
        { most: 1.25 },
        `${high.toFixed(0)} and ${low.toFixed(0)} MB`,
      );
      report(
        `blox ${name}, time: 1 GB / 100 MB`,
        times.large / times.medium,
        { most: 11 },
        `${ms(times.large)} and ${ms(times.medium)}`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
