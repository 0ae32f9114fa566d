import assert from 'node:assert/strict';
import { openScreen } from '../support/screen';
import { SHOP_FILES } from '../support/shop';

describe('the walkthrough', () => {
  let screen;
  let page;
  before(async () => {
    screen = await openScreen({ files: SHOP_FILES, isShared: true });
    ({ page } = screen);
    await screen.open('shop.csv');
    await screen.status('shop.blox.json').waitFor();
  });
  after(() => screen?.close());

  it('has five steps, and ticks the first when a file is read', async () => {
    await screen.command('View: Close All Editors');
    await page.locator('.statusbar-item', { hasText: 'shop.blox.json' }).waitFor({ state: 'hidden' });
    await screen.command('Welcome: Open Walkthrough');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Get Started with Blox CSV' }).click();
    await page.locator('.getting-started-step', { hasText: 'Line the columns up' }).click();
    await screen.photograph('walkthrough');
    assert.equal(await page.locator('.getting-started-step').count(), 5);
    // VS Code ticks a step only for what becomes true after a walkthrough has first been opened.
    await screen.open('shop.csv');
    await screen.status('shop.blox.json').waitFor();
    await page.locator('.tab', { hasText: /Walkthrough|Welcome/ }).click();
    await page.locator('.getting-started-step', { hasText: 'Open a CSV file' }).locator('.complete').waitFor();
  });
});
