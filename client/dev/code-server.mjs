// Real VS Code without a download: the npm package code-server holds its workbench and extension host.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, findProgram, installSystemPackages, run } from './system.mjs';

/** VS Code 1.100.3, the oldest that the extension supports. */
const VERSION = '4.100.3';
const HOME = join(ROOT, '.vscode-test', 'code-server');
const ENTRY = join(HOME, 'node_modules/code-server/out/node/entry.js');

function install() {
  const stamp = join(HOME, `installed-${VERSION}`);
  if (existsSync(stamp)) return;
  console.log(`Installing code-server ${VERSION} into ${HOME}`);
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, 'package.json'), '{ "private": true }\n');
  const vscode = join(HOME, 'node_modules/code-server/lib/vscode');
  // Settings that `npm run` passes down would point these installs at the project.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name)),
  );
  const npm = (cwd, ...args) => run('npm', args, { cwd, env: { ...env, npm_config_build_from_source: 'true' } });
  npm(HOME, 'install', `code-server@${VERSION}`, '--ignore-scripts');
  npm(HOME, 'rebuild', 'argon2');
  npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
  npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  npm(join(vscode, 'extensions'), 'install', '--omit=dev', '--ignore-scripts');
  linkRipgrep(join(vscode, 'node_modules/@vscode/ripgrep/bin'));
  writeFileSync(stamp, '');
}

/** File search needs ripgrep, which VS Code's own package would download. All else works without it. */
function linkRipgrep(folder) {
  if (!findProgram('rg') && process.getuid?.() === 0) installSystemPackages('ripgrep');
  if (!findProgram('rg') || existsSync(join(folder, 'rg'))) return;
  mkdirSync(folder, { recursive: true });
  symlinkSync(findProgram('rg'), join(folder, 'rg'));
}

const environment = () => ({
  ...process.env,
  EXTENSIONS_GALLERY: '{}',
  PORT: undefined,
  PASSWORD: undefined,
  VSCODE_IPC_HOOK_CLI: undefined,
});

/** `password` guards the terminal that code-server offers to whoever connects. */
function profileArguments(profile, password) {
  mkdirSync(profile, { recursive: true });
  const config = join(profile, 'config.yaml');
  writeFileSync(config, `auth: password\npassword: "${password}"\n`, { mode: 0o600 });
  return [
    '--config',
    config,
    '--user-data-dir',
    join(profile, 'data'),
    '--extensions-dir',
    join(profile, 'extensions'),
  ];
}

export function installExtension(profile, vsix) {
  install();
  run(process.execPath, [ENTRY, ...profileArguments(profile, 'unused'), '--install-extension', vsix, '--force'], {
    env: environment(),
    stdio: 'pipe',
  });
}

/** Starts code-server on a free loopback port. */
export async function startCodeServer({ profile, password, settings = {}, asksForTrust = false }) {
  install();
  const user = join(profile, 'data', 'User');
  mkdirSync(user, { recursive: true });
  if (!existsSync(join(user, 'settings.json'))) {
    writeFileSync(join(user, 'settings.json'), JSON.stringify({ 'workbench.startupEditor': 'none', ...settings }));
  }
  const flags = ['--bind-addr', '127.0.0.1:0', '--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  if (!asksForTrust) flags.push('--disable-workspace-trust');
  // In a group of its own, so that stopping it also stops its extension hosts.
  const child = spawn(process.execPath, [ENTRY, ...profileArguments(profile, password), ...flags], {
    env: environment(),
    detached: true,
  });
  const exited = new Promise((resolve) => child.on('exit', resolve));
  const kill = () => {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      child.kill();
    }
  };
  process.once('exit', kill);
  let log = '';
  const host = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        log = (log + data).slice(-20_000);
        const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log);
        if (address) resolve(address[1]);
      });
    }
    void exited.then(() => reject(new Error(`code-server stopped:\n${log}`)));
  });
  return {
    host,
    exited,
    pid: child.pid,
    /** `payload` holds paths by VS Code's option names, such as `extensionDevelopmentPath`. */
    address(folder, payload = {}) {
      const pairs = Object.entries(payload).map(([name, path]) => [name, `vscode-remote://${host}${path}`]);
      return `http://${host}/?${new URLSearchParams({ folder, ...(pairs.length > 0 && { payload: JSON.stringify(pairs) }) })}`;
    },
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}
