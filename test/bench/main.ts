// `npm run bench` runs all parts; `npm run bench -- reading editing` only those.
import { createRequire } from 'node:module';
import { cpus } from 'node:os';

const PARTS = ['reading', 'editing', 'compare', 'command', 'limits', 'workbench'];

async function main() {
  const wanted = process.argv.slice(2);
  const unknown = wanted.find((part) => !PARTS.includes(part));
  if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${PARTS.join(', ')}.`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const part of wanted.length > 0 ? wanted : PARTS) {
    console.log(`\n${part}`);
    await createRequire(__filename)(`./${part}.ts`).run();
  }
}

void main();
