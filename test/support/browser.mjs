import { randomBytes } from 'node:crypto';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { startCodeServer } from '../../client/dev/code-server.mjs';
import { findProgram, installSystemPackages, run } from '../../client/dev/system.mjs';

const FLAGS = [
  '--disable-gpu',
  // An entry may take an eighth of the cache, and VS Code's compiled script is large.
  '--disk-cache-size=1000000000',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** The families that the tests draw with, by their Debian packages. */
const FONTS = {
  'fonts-dejavu-core': 'DejaVu Sans Mono',
  'fonts-noto-cjk': 'Noto Sans CJK JP',
  'fonts-noto-color-emoji': 'Noto Color Emoji',
};

/** Only a fault runs into this, however busy the machine is. */
const TIMEOUT = 90_000;

/** `CHROMIUM` names a browser. Without one on the PATH, it is installed: by `apt-get` on Debian, else by Playwright. */
function findChromium() {
  const find = () => process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (find()) return find();
  if (existsSync(chromium.executablePath())) return chromium.executablePath();
  try {
    installSystemPackages('chromium');
  } catch (error) {
    console.warn(error.message);
  }
  if (!find()) run('npx', ['playwright-core', 'install', 'chromium']);
  return find() ?? chromium.executablePath();
}

/** macOS comes with fonts for CJK and emoji. Linux need not. */
function installFonts() {
  if (process.platform !== 'linux') return;
  const missing = Object.keys(FONTS).filter((name) => spawnSync('fc-list', ['--quiet', FONTS[name]]).status !== 0);
  if (missing.length > 0 && !installSystemPackages('fontconfig', ...missing)) {
    console.warn(
      `The tests draw with these fonts, which are missing: ${missing.map((name) => FONTS[name]).join(', ')}`,
    );
  }
}

/** Starts code-server on `profile`, and a browser that is logged in to it. */
export async function startWorkbench(options) {
  const executablePath = findChromium();
  installFonts();
  const password = randomBytes(12).toString('hex');
  const server = await startCodeServer({ ...options, password });
  // A browser with a folder of its own keeps VS Code's compiled scripts from one window to the next.
  const context = await chromium.launchPersistentContext(join(options.profile, 'browser'), {
    executablePath,
    args: FLAGS,
    permissions: ['clipboard-read', 'clipboard-write'],
    // Compressing 20 MB of script for the same machine takes seconds.
    extraHTTPHeaders: { 'accept-encoding': 'identity' },
    timeout: TIMEOUT,
  });
  context.setDefaultTimeout(TIMEOUT);
  await context.request.post(`http://${server.host}/login`, { form: { password }, maxRedirects: 0 });
  return {
    server,
    /** A page in which VS Code remembers nothing of the pages before. */
    async newPage() {
      const page = await context.newPage();
      const session = await context.newCDPSession(page);
      await session.send('Storage.clearDataForOrigin', {
        origin: `http://${server.host}`,
        storageTypes: 'indexeddb,local_storage',
      });
      await session.detach();
      return page;
    },
    async stop() {
      await context.close();
      await server.stop();
    },
  };
}
