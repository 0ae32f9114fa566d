// The .vsix, and the VS Code servers and browsers, that the screen tests of one run share.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(__dirname, '..', '..');
const running = new Set();
let scratch;
let vsix;

/** A new folder, which is removed when the run ends. */
function newFolder() {
  if (!scratch) {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), 'blox-screen-')));
    process.once('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  }
  return mkdtempSync(join(scratch, 'w'));
}

/** The path of the .vsix, which is made from dist/ once for a run. */
export function packagedExtension() {
  if (!vsix) {
    const path = join(newFolder(), 'blox.vsix');
    execFileSync(process.execPath, [join(ROOT, 'client/dev/package.mjs'), path], { stdio: 'pipe' });
    vsix = path;
  }
  return vsix;
}

/** The processes that a server has started, itself included. */
export function processesOf(server) {
  return execFileSync('ps', ['-A', '-ww', '-o', 'pid=,pgid=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => /(\d+)\s+(\d+)\s+(.*)/.exec(line))
    .filter((match) => Number(match?.[2]) === server.pid)
    .map(([, pid, , command]) => ({ pid: Number(pid), command }));
}

async function start(kind, { extensions, ...options }) {
  const { installExtensions } = await import('../../client/dev/code-server.mjs');
  const { startWorkbench } = await import('./browser.mjs');
  const home = newFolder();
  const [profile, folder] = [join(home, 'profile'), join(home, 'exports')];
  installExtensions(profile, [packagedExtension(), ...extensions], options.version);
  const workbench = { kind, profile, folder, ...(await startWorkbench({ profile, ...options })) };
  running.add(workbench);
  return workbench;
}

async function stop(workbench) {
  running.delete(workbench);
  await workbench.stop();
}

/** A workbench that nobody else uses until it is given back: an idle one of the same kind, or a new one. */
export async function borrowWorkbench({ version = 'current', asksForTrust = false, extensions = [] }) {
  const options = { version, asksForTrust, extensions };
  const kind = JSON.stringify(options);
  const workbench = [...running].find((one) => one.kind === kind && !one.isBusy) ?? (await start(kind, options));
  return Object.assign(workbench, { isBusy: true });
}

/** Ends what the closed window had started, and removes its files and all that the server kept of it. */
export async function giveBack(workbench) {
  if (!isInMocha) return stop(workbench);
  // The server would keep them for hours, in case the window came back.
  for (const { pid, command } of processesOf(workbench.server)) {
    if (!/--type=(extensionHost|fileWatcher)|--clientProcessId/.test(command)) continue;
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
  for (const path of [workbench.folder, join(workbench.profile, 'data', 'User')]) {
    rmSync(path, { recursive: true, force: true, maxRetries: 5 });
  }
  workbench.isBusy = false;
}

const isInMocha = typeof after === 'function';
if (isInMocha) after('stop VS Code', () => Promise.all([...running].map(stop)));
