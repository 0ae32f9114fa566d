// Runs each screen test file in a VS Code of its own. Any argument is a part of the names of the files to run.
// A notification or a slow frame can take a click or a key, so a file that fails gets one more try, and is named.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../client/dev/system.mjs';

const wanted = process.argv.slice(2);
const files = readdirSync(join(ROOT, 'test', 'screen')).filter(
  (name) => name.endsWith('.test.ts') && (wanted.length === 0 || wanted.some((part) => name.includes(part))),
);
const passes = (name) => {
  const args = ['node_modules/mocha/bin/mocha.js', '--timeout', '180000', '--exit', `test/screen/${name}`];
  return spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }).status === 0;
};

const failedOnce = files.filter((name) => !passes(name));
if (failedOnce.length > 0) console.log(`Trying again: ${failedOnce.join(', ')}`);
const failedTwice = failedOnce.filter((name) => !passes(name));
if (failedTwice.length > 0) console.log(`Failed twice: ${failedTwice.join(', ')}`);
process.exitCode = failedTwice.length > 0 || files.length === 0 ? 1 : 0;
