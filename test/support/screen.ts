// For tests that look at VS Code from outside, through the browser, with the packaged extension in a clean profile.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const ROOT = join(__dirname, '..', '..');
let vsix;

export function packagedExtension() {
  if (!vsix) {
    vsix = join(ROOT, 'dist', 'screen-test.vsix');
    execFileSync(process.execPath, [join(ROOT, 'client/dev/package.mjs'), vsix], { stdio: 'pipe' });
  }
  return vsix;
}

/** Starts VS Code on a new folder with `files`. `extensions` are further .vsix files to install. */
export async function openScreen({ files, settings = {}, extensions = [], ...options }) {
  const { installExtension } = await import('../../client/dev/code-server.mjs');
  const { startWorkbench } = await import('./browser.mjs');
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'blox-screen-')));
  const [profile, folder] = [join(scratch, 'profile'), join(scratch, 'exports')];
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  for (const path of [packagedExtension(), ...extensions]) installExtension(profile, path);
  let current = {
    'workbench.colorTheme': 'Default Dark Modern',
    'editor.minimap.enabled': false,
    'files.autoSave': 'off',
    'chat.commandCenter.enabled': false,
    ...settings,
  };
  const { server, page, stop } = await startWorkbench({ profile, settings: current, ...options });
  await page.goto(server.address(folder));
  await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();

  const quickInput = async (text, row) => {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(text);
    if (row) await page.locator('.quick-input-list .monaco-list-row', { hasText: row }).first().click();
    else await page.keyboard.press('Enter');
  };
  const screen = {
    page,
    folder,
    server,
    /** Runs a command by its title in the palette. */
    command: (title) => quickInput(`>${title}`, title),
    goTo: (line, column = 1) => quickInput(`:${line}:${column}`),
    async open(name) {
      await page.locator(`.explorer-folders-view .monaco-list-row[aria-label="${name}"]`).dblclick();
      await page.locator('.tab.active', { hasText: name }).waitFor();
      await page.locator('.editor-instance .view-line').first().waitFor();
    },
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
      return page.locator('.monaco-hover:not(.hidden) .hover-contents').first().innerText({ timeout: 5000 });
    },
    configure(more) {
      current = { ...current, ...more };
      writeFileSync(join(profile, 'data/User/settings.json'), JSON.stringify(current));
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
