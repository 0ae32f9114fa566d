// `npm run fuzz -- [minutes] [first seed]`. Rounds run in a child process, so that one that hangs can be named.
import { fork } from 'node:child_process';
import { checkCase, makeCase } from './round';

const HANG_TIME = 20_000;

function work() {
  process.on('message', async (seed) => {
    try {
      process.send(await checkCase(makeCase(seed)));
    } catch (error) {
      process.send(error.code === 'ERR_ASSERTION' ? error.message : (error.stack ?? String(error)));
    }
  });
}

async function supervise(minutes, firstSeed) {
  const start = () => fork(__filename, ['--work']);
  let child = start();
  let findings = 0;
  let gridEdits = 0;
  let seed = firstSeed;
  for (const deadline = Date.now() + minutes * 60_000; Date.now() < deadline && findings < 10; seed++) {
    const outcome = await new Promise((resolve) => {
      const timer = setTimeout(() => {
        child.kill('SIGKILL');
        child = start();
        resolve('it hangs, or crashed the process');
      }, HANG_TIME);
      child.once('message', (message) => {
        clearTimeout(timer);
        resolve(message);
      });
      child.send(seed);
    });
    if (typeof outcome === 'number') {
      gridEdits += outcome;
      continue;
    }
    findings++;
    console.log(`Seed ${seed}: ${outcome.split('\n').slice(0, 4).join('\n')}\n${JSON.stringify(makeCase(seed))}\n`);
  }
  child.kill();
  console.log(
    `${seed - firstSeed} rounds from seed ${firstSeed}, ${gridEdits} edits in the grid, ${findings} findings`,
  );
  process.exitCode = findings > 0 ? 1 : 0;
}

if (process.argv[2] === '--work') work();
else void supervise(Number(process.argv[2] ?? 1), Number(process.argv[3] ?? Date.now() % 1e9));
