// Inputs that are made to hurt, each under a heap of 256 MB. None may crash the command or hang it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ms } from './measure';

const INPUTS = {
  'an unclosed field of 100 MB on one line': () => `a,b\n1,"${'x'.repeat(1e8)}`,
  'an unclosed field of 100 MB on many lines': () => `a,b\n1,"x\n${`2,${'x'.repeat(97)}\n`.repeat(1e6)}`,
  'five million columns': () => `${'name,'.repeat(5e6)}\n${'1,'.repeat(5e6)}\n`,
  'a million problems': () => `a,b\n${'1,2\n'.repeat(30)}${'1,2,3\n'.repeat(1e6)}`,
  'a million one-line blocks': () => '[Part]\na,b,c\n'.repeat(1e6),
  'a million key/value paragraphs': () => 'Key:,1\n\n'.repeat(1e6),
  'an unclosed quote on every line': () => `a,b\n${'1,"x\n'.repeat(1e6)}`,
  'a million lines of prose': () => 'This is a line, and it ends here.\n'.repeat(1e6),
};

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'blox-bench-'));
  const path = join(folder, 'input.csv');
  try {
    for (const [name, make] of Object.entries(INPUTS)) {
      writeFileSync(path, make());
      const start = performance.now();
      const args = ['--max-old-space-size=256', join(__dirname, '../../dist/blox.js'), 'check', path];
      const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 120_000 });
      const codes = [...new Set(stdout.match(/\[[a-z-]+\]$/gm))].join(' ');
      const verdict = status === 0 || status === 1 ? 'ok' : 'FAILED';
      console.log(`${name.padEnd(50)}${ms(performance.now() - start).padStart(10)}  ${verdict.padEnd(8)}${codes}`);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
