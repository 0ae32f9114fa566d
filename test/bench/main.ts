// `npm run bench` runs all parts; `npm run bench -- reading editing` only those.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { cpus } from 'node:os';

const PARTS = [
  'reading',
  'editing',
  'table-edits',
  'table-view',
  'compare',
  'command',
  'peers',
  'query',
  'limits',
  'workbench',
];

const words = process.argv.slice(2);
if (words[0] === '--part') void createRequire(__filename)(`./${words[1]}.ts`).run();
else {
  const unknown = words.find((part) => !PARTS.includes(part));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${PARTS.join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const part of words.length > 0 ? words : PARTS) {
    console.log(`\n${part}`);
    // In a process of its own, because the heap that one part leaves behind would slow the next.
    execFileSync(process.execPath, [...process.execArgv, __filename, '--part', part], { stdio: 'inherit' });
  }
}
