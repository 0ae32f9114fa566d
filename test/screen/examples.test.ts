import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { expectColours } from '../support/palette';
import { DEFAULT_THEMES, openScreen } from '../support/screen';

const example = (name) => [name, readFileSync(join(__dirname, '../../examples', name))];
const NAMES = ['bank-statement.csv', 'bank-statement.blox.json', 'bank-statement-revised.csv'];

describe('the bank statement among the examples', () => {
  let screen;
  before(async () => {
    const settings = { 'blox.highlightColumn': false, 'editor.occurrencesHighlight': 'off' };
    screen = await openScreen({ files: Object.fromEntries(NAMES.map(example)), settings, isShared: true });
    await screen.open('bank-statement.csv');
    await screen.command('View: Close Primary Side Bar');
    await screen.status('bank-statement.blox.json').waitFor();
  });
  after(() => screen?.close());

  for (const [ground, theme] of Object.entries(DEFAULT_THEMES)) {
    it(`is coloured, has no problem until one is typed, and names the column under the mouse in ${theme[0]}`, async () => {
      await screen.page.setViewportSize({ width: 1000, height: 560 });
      await screen.useTheme(...theme);
      await expectColours(screen, ground, ['T-101', '03.03.2025', 'Corner Bakery', 'Rolls', 'Travel', '-58,00']);
      assert.equal(await screen.page.locator('.squiggly-error').count(), 0);
      await screen.goTo(18, 99);
      await screen.page.keyboard.type(';dues');
      await screen.page.locator('.squiggly-error').waitFor();
      await screen.goTo(11, 50);
      await eventually(async () => assert.match(await screen.hover('-71,00'), /Amount.*6 of 6/));
      await screen.photograph(ground === 'dark' ? 'overview' : 'overview-light');
      await screen.command('File: Revert File');
      await screen.page.locator('.squiggly-error').waitFor({ state: 'detached' });
    });

    it(`is compared with its revision in ${theme[0]}`, async () => {
      await screen.page.setViewportSize({ width: 1440, height: 640 });
      await screen.command('Blox: Compare with File…');
      await screen.pick('bank-statement-revised.csv');
      const view = screen.webview();
      await view.locator('.verdict', { hasText: '2 differences' }).waitFor();
      await view.locator('.record.added', { hasText: 'Town Library' }).waitFor();
      assert.deepEqual(await view.locator('.record', { hasText: 'T-104' }).locator('del, ins').allTextContents(), [
        '-64,85',
        '-46,85',
      ]);
      await screen.page.mouse.move(400, 550);
      await screen.photograph(`bank-statement-compared-${ground}`);
      await screen.page.locator('.tab', { hasText: '↔' }).click({ button: 'middle' });
      await screen.page.locator('iframe.webview').waitFor({ state: 'detached' });
    });
  }
});
