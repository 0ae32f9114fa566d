// What a person does in a VS Code window, and sees there.
import { join } from 'node:path';
import { eventually } from './eventually';

export const LINES = '.editor-instance .view-lines .view-line';
export const PINNED = '.sticky-widget .sticky-line-content';

export function actionsOn(page) {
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
    /** A toast, or an entry in the open list of notifications. VS Code drops toasts that come in a burst. */
    notification: (text) => page.locator('.notification-list-item', { hasText: text }),
    /** The page in the one webview that is open. */
    webview: () => page.frameLocator('iframe.webview.ready').frameLocator('#active-frame'),
    /** The lines that the editor shows. */
    lines: () =>
      page
        .locator(LINES)
        .evaluateAll((lines) =>
          lines
            .sort((one, other) => one.offsetTop - other.offsetTop)
            .map((line) => line.textContent.replaceAll('\u00a0', ' ')),
        ),
    /** The first piece of editor text that holds `text`. */
    token: (text) => page.locator(`${LINES} > span > span`, { hasText: text }).first(),
    /** Where the glyphs of `text` are drawn, in the first line that holds it. */
    boxOf: (text, lines = LINES) =>
      page.locator(lines).evaluateAll((nodes, wanted) => {
        for (const line of nodes) {
          const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
          for (let node; (node = walker.nextNode());) {
            const at = node.data.replaceAll('\u00a0', ' ').indexOf(wanted);
            if (at < 0) continue;
            const range = new Range();
            range.setStart(node, at);
            range.setEnd(node, at + wanted.length);
            return range.getBoundingClientRect().toJSON();
          }
        }
        throw new Error(`"${wanted}" is not on screen.`);
      }, text),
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
        await page.screenshot({
          path: join(process.env.BLOX_SCREENSHOTS, `${name}.png`),
          animations: 'disabled',
          ...options,
        });
    },
  };
  return screen;
}
