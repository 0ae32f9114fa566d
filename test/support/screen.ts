// For tests that look at VS Code from outside, through the browser, with the packaged extension in a clean profile.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { eventually } from './eventually';
import { actionsOn } from './screen-actions';
import { borrowWorkbench, giveBack, processesOf } from './workbenches';

export { LINES, PINNED } from './screen-actions';
export { packagedExtension } from './workbenches';

/** What moves by itself costs processor time, and what appears by itself can take a click. */
const SETTINGS = {
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'chat.commandCenter.enabled': false,
  'workbench.editor.useModal': 'off',
  'workbench.reduceMotion': 'on',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** The arguments of `useTheme` for the themes that VS Code starts in. */
export const DEFAULT_THEMES = { light: ['Light 2026', 'vs'], dark: ['Dark 2026', 'vs-dark'] };

const VIEWPORT = { width: 1280, height: 760 };
const FILE_ROWS = '.explorer-folders-view .monaco-list-row';

/** The windows that tests are using. */
const inUse = new Set();
/** The shared window, while no test uses it. */
let idle;
let settingsWritten = 0;

if (typeof afterEach === 'function') {
  afterEach('photograph a failure', async function () {
    if (!this.currentTest.isFailed()) return;
    console.log(`      ${this.currentTest.err?.message.split('\n', 3).join(' ')}`);
    for (const window of inUse) {
      const { page } = Object.assign(window, { hasFailed: true });
      const path = join(__dirname, '../../dist/failures', `${this.currentTest.title.replace(/\W+/g, '-')}.png`);
      await page.screenshot({ path }).then(() => console.log(`      The screen at that time: ${path}`), console.warn);
    }
  });
}

/** Runs in the page. It holds each message to and from the server back for `linkDelay` milliseconds, in their order. */
const SLOW_LINK = `{
  const delayed = (pass) => {
    let last = Promise.resolve();
    return (message) => {
      const due = globalThis.linkDelay > 0 && new Promise((resolve) => setTimeout(resolve, globalThis.linkDelay));
      last = last.then(() => due).then(() => pass(message)).catch(console.error);
    };
  };
  globalThis.WebSocket = class extends WebSocket {
    send = delayed((data) => super.send(data));
    addEventListener(type, listener, options) {
      super.addEventListener(type, type === 'message' ? delayed(listener) : listener, options);
    }
  };
}`;

function writeRemoteSettings(profile, settings) {
  mkdirSync(join(profile, 'data', 'Machine'), { recursive: true });
  writeFileSync(join(profile, 'data', 'Machine', 'settings.json'), JSON.stringify(settings));
}

/** code-server watches the remote settings, but not the user's. The page's title tells when it has read them. */
function changeRemoteSettings(page, profile, settings) {
  // The pictures show the title, so its count is invisible.
  const title = `exports${'\u200b'.repeat(++settingsWritten)}`;
  // A window that has just opened may not be watching yet.
  return eventually(async () => {
    writeRemoteSettings(profile, { ...settings, 'window.title': title });
    await page.waitForFunction((wanted) => document.title === wanted, title, { polling: 50, timeout: 5000 });
  });
}

/** A window that has been used does not always follow a change of size. */
async function takesSize(page, viewport) {
  await page.setViewportSize(viewport);
  const fits = (width) => document.querySelector('.part.statusbar').clientWidth === width;
  return page.waitForFunction(fits, viewport.width, { polling: 50, timeout: 5000 }).then(Boolean, () => false);
}

async function retire({ page, workbench }) {
  await page.close();
  await giveBack(workbench);
}

/** Opens VS Code on a folder with `files`. docs/development.md lists the options. */
export async function openScreen({ files, settings = {}, prepare, viewport = VIEWPORT, isShared, link, ...kind }) {
  assert.ok(!isShared || (!link && Object.keys(kind).length === 0), 'The shared window is of the usual kind.');
  const { writeSettings } = await import('../../client/dev/code-server.mjs');
  if (isShared && idle && !(await takesSize(idle.page, viewport))) {
    await retire(idle);
    idle = undefined;
  }
  const kept = isShared && idle;
  if (kept) idle = undefined;
  const workbench = kept ? kept.workbench : await borrowWorkbench(kind);
  const { server, profile, folder } = workbench;
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  await prepare?.(folder);

  const page = kept ? kept.page : await workbench.newPage();
  const window = { workbench, page, hasFailed: false };
  inUse.add(window);
  await page.setViewportSize(viewport);
  const theme = kind.version === 'oldest' ? 'Default Dark Modern' : 'Dark 2026';
  const own = { 'workbench.colorTheme': theme, ...settings };
  const changeSettings = (more) => changeRemoteSettings(page, profile, { ...(isShared && own), ...more });
  if (!kept) {
    writeSettings(profile, { ...SETTINGS, ...(isShared ? { 'workbench.colorTheme': theme } : own) });
    writeRemoteSettings(profile, {});
    if (link) await page.addInitScript(SLOW_LINK);
    await page.goto(server.address(folder));
  } else await actionsOn(page).command('Refresh Explorer');
  await page.locator(FILE_ROWS).first().waitFor();
  if (isShared) await changeSettings();

  const screen = Object.assign(actionsOn(page), {
    folder,
    server,
    /** Lays `more` over the settings that the screen was opened with. */
    configure: changeSettings,
    delayMessages: (delay) => page.evaluate((given) => (globalThis.linkDelay = given), delay),
    /** The process ids of this window's Blox language servers. */
    languageServers: () =>
      processesOf(server)
        .filter(({ command }) => command.includes('dist/server.js'))
        .map(({ pid }) => pid),
    async close() {
      if (!inUse.delete(window)) return;
      if (isShared && !idle && !window.hasFailed) {
        await clear(screen);
        idle = window;
      } else await retire(window);
    },
  });
  return screen;
}

/** Leaves the window with no editor, notification or file. */
async function clear({ page, folder, command }) {
  const unsaved = page.locator('.tab.dirty');
  for (let count; (count = await unsaved.count()) > 0;) {
    await unsaved.first().click();
    await command('View: Revert and Close Editor');
    await unsaved.nth(count - 1).waitFor({ state: 'detached' });
  }
  await command('View: Close All Editor Groups');
  await page.locator('.tab').first().waitFor({ state: 'detached' });
  await command('Notifications: Clear All Notifications');
  await command('File: Focus on Files Explorer');
  for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
  await command('Refresh Explorer');
  await page.locator(FILE_ROWS).first().waitFor({ state: 'detached' });
}
