import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Does `work` while no other process holds the lock at `path`. A lock whose process has ended is taken over. */
export function withLock(path, work) {
  mkdirSync(dirname(path), { recursive: true });
  for (let tries = 0; !take(path); tries++) {
    if (tries === 0) console.log(`Waiting for the process that holds ${path}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  }
  try {
    return work();
  } finally {
    rmSync(path, { force: true });
  }
}

function take(path) {
  if (create(path)) return true;
  // Removing a dead lock needs a lock too: else the slower of two would remove the new lock of the quicker.
  if (isAbandoned(path) && take(`${path}.removal`)) {
    if (isAbandoned(path)) rmSync(path);
    rmSync(`${path}.removal`);
  }
  return create(path);
}

/** A link appears with its content, so that nobody reads a lock without its owner. */
function create(path) {
  const own = `${path}.${process.pid}`;
  writeFileSync(own, String(process.pid));
  try {
    linkSync(own, path);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  } finally {
    rmSync(own);
  }
}

function isAbandoned(path) {
  try {
    process.kill(Number(readFileSync(path, 'utf8')), 0);
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}
