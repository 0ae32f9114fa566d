import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { startCodeServer } from '../../client/dev/code-server.mjs';
import { findProgram, installSystemPackages, run } from '../../client/dev/system.mjs';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** `CHROMIUM` names a browser. Without one on the PATH, it is installed: by `apt-get` on Debian, else by Playwright. */
function findChromium() {
  const find = () => process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (find()) return find();
  if (existsSync(chromium.executablePath())) return chromium.executablePath();
  try {
    installSystemPackages('chromium', 'fonts-dejavu-core');
  } catch (error) {
    console.warn(error.message);
  }
  if (!find()) run('npx', ['playwright-core', 'install', 'chromium']);
  return find() ?? chromium.executablePath();
}

/** Starts code-server on `profile`, and a browser page that is logged in to it. */
export async function startWorkbench({ viewport = { width: 1280, height: 760 }, ...options }) {
  const password = randomBytes(12).toString('hex');
  const server = await startCodeServer({ ...options, password });
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const context = await browser.newContext({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
  await context.request.post(`http://${server.host}/login`, { form: { password }, maxRedirects: 0 });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const stop = async () => {
    await browser.close();
    await server.stop();
  };
  return { server, page, stop };
}
