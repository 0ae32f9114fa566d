import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withLock } from './lock.mjs';
import { windowsCommand } from './windows-command.mjs';

export const ROOT = resolve(fileURLToPath(new URL('../..', import.meta.url)));
/** Where VS Code and its profiles are kept. */
export const CACHE = join(ROOT, '.vscode-test');

/** Runs a program in the foreground, and throws if it fails. */
export function run(program, args, options = {}) {
  const [file, words, quoting] =
    process.platform === 'win32' ? windowsCommand(findProgram(program) ?? program, args) : [program, args];
  const { status, error, stderr } = spawnSync(file, words, { cwd: ROOT, stdio: 'inherit', ...quoting, ...options });
  if (status === 0) return;
  throw new Error(`"${program} ${args.join(' ')}" failed: ${error?.message ?? `status ${status}`}\n${stderr ?? ''}`);
}

/** The full path of the first of `names` that is on the PATH. */
export function findProgram(...names) {
  const endings = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, '$1'));
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsSync(path));
}

/** Installs Debian packages, and returns false where there is no `apt-get`. */
export function installSystemPackages(...packages) {
  if (!findProgram('apt-get')) return false;
  const [program, ...prefix] = process.getuid?.() === 0 ? ['apt-get'] : ['sudo', 'apt-get'];
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const apt = (...args) => run(program, [...prefix, '-qq', '-o', 'DPkg::Lock::Timeout=600', ...args], { env });
  withLock(join(CACHE, 'apt.lock'), () => {
    apt('update');
    apt('install', '--yes', '--no-install-recommends', ...packages);
  });
  return true;
}
