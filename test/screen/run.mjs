// Runs the screen tests in one process, so that they share VS Code.
// The arguments are parts of the names of the files to run, and then flags for Mocha.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../client/dev/system.mjs';

const words = process.argv.slice(2);
const flagsAt = words.findIndex((word) => word.startsWith('-'));
const flags = flagsAt < 0 ? [] : words.splice(flagsAt);
const files = readdirSync(join(ROOT, 'test', 'screen'))
  .filter((name) => name.endsWith('.test.ts') && (words.length === 0 || words.some((part) => name.includes(part))))
  .map((name) => `test/screen/${name}`);
if (files.length === 0) throw new Error(`No screen test has "${words.join('" or "')}" in its name.`);

// The first hook may have VS Code to install. Each wait has its own, shorter limit.
const args = ['node_modules/mocha/bin/mocha.js', '--timeout', '900000', '--slow', '4000', '--exit', ...flags, ...files];
process.exitCode = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
