import assert from 'node:assert/strict';
import { useShopScreen } from '../support/shop-screen';

describe('the walkthrough', () => {
  const screen = useShopScreen();

  it('has five steps, and ticks the first when a file is read', async () => {
    await screen.command('View: Close All Editors');
    await screen.page.locator('.statusbar-item', { hasText: 'shop.blox.json' }).waitFor({ state: 'hidden' });
    await screen.command('Welcome: Open Walkthrough');
    await screen.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Get Started with Blox CSV' }).click();
    await screen.page.locator('.getting-started-step', { hasText: 'Line the columns up' }).click();
    await screen.photograph('walkthrough');
    assert.equal(await screen.page.locator('.getting-started-step').count(), 5);
    // VS Code ticks a step only for what becomes true after a walkthrough has first been opened.
    await screen.open('shop.csv');
    await screen.status('shop.blox.json').waitFor();
    await screen.page.locator('.tab', { hasText: /Walkthrough|Welcome/ }).click();
    await screen.page.locator('.getting-started-step', { hasText: 'Open a CSV file' }).locator('.complete').waitFor();
  });
});
