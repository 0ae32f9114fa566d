// For tests that look at VS Code from outside, through the browser, with the packaged extension in a clean profile.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { eventually } from './eventually';
import { borrowWorkbench, giveBack, processesOf } from './workbenches';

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
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

const pages = new Set();

if (typeof afterEach === 'function') {
  afterEach('photograph a failure', async function () {
    if (!this.currentTest.isFailed()) return;
    console.log(`      ${this.currentTest.err?.message.split('\n', 3).join(' ')}`);
    for (const page of pages) {
      const path = join(__dirname, '../../dist/failures', `${this.currentTest.title.replace(/\W+/g, '-')}.png`);
      await page.screenshot({ path }).then(() => console.log(`      The screen at that time: ${path}`), console.warn);
    }
  });
}

/** Holds each message between the window and its server back for `link.delay` milliseconds, and keeps their order. */
function slowDown(page, link) {
  const delayed = (socket) => {
    let last = Promise.resolve();
    return (message) => {
      const due = pause(link.delay);
      last = last.then(() => due).then(() => socket.send(message));
    };
  };
  return page.routeWebSocket(/127\.0\.0\.1/, (window) => {
    const server = window.connectToServer();
    window.onMessage(delayed(server));
    server.onMessage(delayed(window));
  });
}

/** Opens a new VS Code window on a folder with `files`. docs/development.md lists the options. */
export async function openScreen({ files, settings = {}, prepare, viewport, link, ...kind }) {
  const { writeSettings } = await import('../../client/dev/code-server.mjs');
  const workbench = await borrowWorkbench(kind);
  const { server, profile, folder } = workbench;
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  await prepare?.(folder);
  const theme = kind.version === 'oldest' ? 'Default Dark Modern' : 'Dark 2026';
  writeSettings(profile, { ...SETTINGS, 'workbench.colorTheme': theme, ...settings });
  const page = await workbench.newPage(viewport);
  pages.add(page);
  if (link) await slowDown(page, link);
  await page.goto(server.address(folder));
  await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();

  const row = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
  // The palette lists the commands that apply when it opens, and closes when anything takes the focus.
  const quickInput = (text, accept) =>
    eventually(async () => {
      await page.keyboard.press('F1');
      try {
        await page.locator('.quick-input-box input').fill(text, { timeout: 5000 });
        await accept();
      } catch (error) {
        await page.keyboard.press('Escape');
        throw error;
      }
    });
  const screen = {
    page,
    folder,
    server,
    /** Runs a command by its title in the palette. */
    command: (title) =>
      quickInput(`>${title}`, () => row(title).waitFor({ timeout: 5000 })).then(() => screen.pick(title)),
    /** Takes the first entry that holds `text` from the open list. */
    pick: (text) => row(text).click(),
    /** Takes an entry from the open menu. A menu ignores a click that comes at once, but not a key. */
    async menuItem(name) {
      await page.getByRole('menuitem', { name }).hover();
      await page.locator('.monaco-menu .action-item.focused', { hasText: name }).waitFor();
      await page.keyboard.press('Enter');
    },
    /** Types `text` into the input box that asks `question`. */
    async answer(question, text) {
      await page.locator('.quick-input-widget', { hasText: question }).waitFor();
      await page.locator('.quick-input-box input').fill(text);
      await page.keyboard.press('Enter');
    },
    goTo: (line, column = 1) =>
      quickInput(`:${line}:${column}`, () =>
        row(new RegExp(`go to line ${line}\\b`, 'i')).waitFor({ timeout: 5000 }),
      ).then(() => page.keyboard.press('Enter')),
    async open(name) {
      await page.locator(`.explorer-folders-view .monaco-list-row[aria-label="${name}"]`).dblclick();
      await page.locator('.tab.active', { hasText: name }).waitFor();
      await page.locator('.editor-instance .view-line').first().waitFor();
    },
    status: (text) => page.locator('.statusbar-item', { hasText: text }),
    notification: (text) => page.locator('.notifications-toasts .notification-list-item', { hasText: text }),
    /** The page in the one webview that is open. */
    webview: () => page.frameLocator('iframe.webview.ready').frameLocator('#active-frame'),
    /** The process ids of this window's Blox language servers. */
    languageServers: () =>
      processesOf(server)
        .filter(({ command }) => command.includes('dist/server.js'))
        .map(({ pid }) => pid),
    /** The lines that the editor shows. */
    lines: () =>
      page
        .locator('.editor-instance .view-lines .view-line')
        .evaluateAll((lines) =>
          lines
            .sort((one, other) => one.offsetTop - other.offsetTop)
            .map((line) => line.textContent.replaceAll('\u00a0', ' ')),
        ),
    /** The first piece of editor text that holds `text`. */
    token: (text) => page.locator('.editor-instance .view-lines .view-line > span > span', { hasText: text }).first(),
    styleOf: (text) =>
      screen.token(text).evaluate((node) => {
        const { color, fontWeight, fontStyle, textDecorationLine } = getComputedStyle(node);
        return { color, fontWeight, fontStyle, textDecorationLine };
      }),
    /** Rests the mouse on `text`, and returns what the hover says. */
    async hover(text) {
      await page.mouse.move(0, 0);
      await screen.token(text).hover();
      return page
        .locator('.monaco-hover:not(.hidden) .hover-contents', { hasNotText: 'Loading...' })
        .first()
        .innerText({ timeout: 5000 });
    },
    /** `kind` is the class that the workbench then has, such as `vs-dark`. */
    async useTheme(label, kind) {
      await screen.command('Preferences: Color Theme');
      await page.getByPlaceholder('Select Color Theme').fill(label);
      await screen.pick(label);
      await page.locator(`.monaco-workbench.${kind}`).waitFor();
    },
    /** Saves a picture where `BLOX_SCREENSHOTS` names a folder for them. */
    async photograph(name, options = {}) {
      if (process.env.BLOX_SCREENSHOTS)
        await page.screenshot({ path: join(process.env.BLOX_SCREENSHOTS, `${name}.png`), ...options });
    },
    async close() {
      pages.delete(page);
      await page.close();
      await giveBack(workbench);
    },
  };
  return screen;
}
