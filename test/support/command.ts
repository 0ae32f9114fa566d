import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
export const BLOX = join(ROOT, 'dist/blox.js');

let scratch;

/** A new folder with the given files. An object becomes JSON. It is removed when the tests end. */
export function folderWith(files = {}) {
  if (!scratch) {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'blox-test-')));
    process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** Runs the built command in `cwd`. `line` is split at spaces. */
export function blox(cwd, line, { nodeFlags = [], ...options } = {}) {
  const args = [...nodeFlags, BLOX, ...(Array.isArray(line) ? line : line.split(' '))];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}
