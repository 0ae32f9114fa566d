// For tests that look at VS Code from outside, through the browser, with the packaged extension in a clean profile.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { eventually } from './eventually';

const ROOT = join(__dirname, '..', '..');
let vsix;

export function packagedExtension() {
  if (!vsix) {
    const path = join(ROOT, 'dist', 'screen-test.vsix');
    execFileSync(process.execPath, [join(ROOT, 'client/dev/package.mjs'), path], { stdio: 'pipe' });
    vsix = path;
  }
  return vsix;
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

/** Starts VS Code on a new folder with `files`. `extensions` are further .vsix files to install. */
export async function openScreen({ files, settings = {}, extensions = [], link, ...options }) {
  const { installExtension } = await import('../../client/dev/code-server.mjs');
  const { startWorkbench } = await import('./browser.mjs');
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'blox-screen-')));
  const [profile, folder] = [join(scratch, 'profile'), join(scratch, 'exports')];
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  for (const path of [packagedExtension(), ...extensions]) installExtension(profile, path);
  const all = {
    'workbench.colorTheme': 'Default Dark Modern',
    'editor.minimap.enabled': false,
    'files.autoSave': 'off',
    'chat.commandCenter.enabled': false,
    ...settings,
  };
  const { server, page, stop } = await startWorkbench({ profile, settings: all, ...options });
  if (link) await slowDown(page, link);
  await page.goto(server.address(folder));
  await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();

  const pick = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
  // The palette lists the commands that apply when it opens, and closes when anything takes the focus.
  const quickInput = (text, accept) =>
    eventually(async () => {
      await page.keyboard.press('F1');
      try {
        await page.locator('.quick-input-box input').fill(text, { timeout: 3000 });
        await accept();
      } catch (error) {
        await page.keyboard.press('Escape');
        throw error;
      }
    }, 60_000);
  const screen = {
    page,
    folder,
    server,
    /** Runs a command by its title in the palette. */
    command: (title) =>
      quickInput(`>${title}`, () =>
        page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first().waitFor({ timeout: 3000 }),
      ).then(() => pick(title)),
    goTo: (line, column = 1) =>
      quickInput(`:${line}:${column}`, () =>
        page.locator('.quick-input-list', { hasText: `Go to line ${line}` }).waitFor({ timeout: 3000 }),
      ).then(() => page.keyboard.press('Enter')),
    async open(name) {
      await page.locator(`.explorer-folders-view .monaco-list-row[aria-label="${name}"]`).dblclick();
      await page.locator('.tab.active', { hasText: name }).waitFor();
      await page.locator('.editor-instance .view-line').first().waitFor();
    },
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
      await pick(label);
      await page.locator(`.monaco-workbench.${kind}`).waitFor();
    },
    /** Saves a picture where `BLOX_SCREENSHOTS` names a folder for them. */
    async photograph(name, options = {}) {
      if (process.env.BLOX_SCREENSHOTS)
        await page.screenshot({ path: join(process.env.BLOX_SCREENSHOTS, `${name}.png`), ...options });
    },
    async close() {
      await stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    },
  };
  return screen;
}
