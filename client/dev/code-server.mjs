// Starts VS Code as a server for a browser. `version` is 'current' or 'oldest'.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installVsCode } from './install-vscode.mjs';
import { run } from './system.mjs';

/** Without the last three, current VS Code starts an agent host of its own. */
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'chat.agentHost.enabled': false,
  'telemetry.telemetryLevel': 'off',
};

const environment = () => ({
  ...process.env,
  EXTENSIONS_GALLERY: '{}',
  PORT: undefined,
  PASSWORD: undefined,
  HASHED_PASSWORD: undefined,
  VSCODE_IPC_HOOK_CLI: undefined,
});

/** `password` guards the terminal that code-server offers to whoever connects. */
function profileArguments(profile, password) {
  mkdirSync(profile, { recursive: true });
  const config = join(profile, 'config.yaml');
  // Given the password itself, code-server would run Argon2 for every request, which is most of the time to start.
  const hash = createHash('sha256').update(password).digest('hex');
  writeFileSync(config, `auth: password\nhashed-password: "${hash}"\n`, { mode: 0o600 });
  return [
    '--config',
    config,
    '--user-data-dir',
    join(profile, 'data'),
    '--extensions-dir',
    join(profile, 'extensions'),
  ];
}

const settingsPath = (profile) => join(profile, 'data', 'User', 'settings.json');

/** Replaces the user's settings. */
export function writeSettings(profile, settings) {
  mkdirSync(dirname(settingsPath(profile)), { recursive: true });
  writeFileSync(settingsPath(profile), JSON.stringify({ ...SETTINGS, ...settings }, null, 2));
}

export function installExtensions(profile, packages, version = 'current') {
  const { node, entry } = installVsCode(version);
  const wanted = packages.flatMap((vsix) => ['--install-extension', vsix]);
  run(node, [entry, ...profileArguments(profile, 'unused'), ...wanted, '--force'], {
    env: environment(),
    stdio: 'pipe',
  });
}

/** Starts code-server on a free loopback port. `settings` are for a profile that has none yet. */
export async function startCodeServer({ profile, password, settings = {}, asksForTrust = false, version = 'current' }) {
  const { node, entry } = installVsCode(version);
  if (!existsSync(settingsPath(profile))) writeSettings(profile, settings);
  const flags = ['--bind-addr', '127.0.0.1:0', '--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  if (version === 'current') flags.push('--vscode-option', 'disable-websocket-compression');
  if (!asksForTrust) flags.push('--disable-workspace-trust');
  // In a group of its own, so that stopping it also stops its extension hosts.
  const child = spawn(node, [entry, ...profileArguments(profile, password), ...flags], {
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
