import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { openScreen } from '../support/screen';

describe('correcting a layout on screen', () => {
  let screen;
  before(async () => {
    screen = await openScreen({
      settings: { 'explorer.autoReveal': false },
      files: {
        'years.csv': 'year,count\n2020,4\n2021,5\n',
        'colons.csv': 'a:b,c:d\n1:2,3:4\n5:6,7:8\n',
      },
    });
  });
  after(() => screen?.close());

  const status = (text) => screen.page.locator('.statusbar-item', { hasText: text });
  const pick = (label) => screen.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  const answer = async (question, text) => {
    await screen.page.locator('.quick-input-widget', { hasText: question }).waitFor();
    await screen.page.locator('.quick-input-box input').fill(text);
    await screen.page.keyboard.press('Enter');
  };

  it('reads a block with the delimiter that is set', async () => {
    await screen.open('colons.csv');
    await status('1 block detected').waitFor();
    await screen.command('Blox: Set Delimiter');
    await pick('Other…');
    await answer('one character or several', ':');
    await status('colons.blox.json').waitFor();
    await status('a (1 of 3)').waitFor();
  });

  it('creates a descriptor for a refused edit, and then makes the edit', async () => {
    await screen.open('years.csv');
    await status('year (1 of 2)').waitFor();
    await screen.command('Blox: Rewrite Block with Delimiter');
    await pick('Other…');
    await answer('one character or several', '@@');
    const button = screen.page.locator('.notifications-toasts .monaco-button', {
      hasText: 'Create Descriptor and Edit',
    });
    await button.waitFor();
    assert.equal(existsSync(join(screen.folder, 'years.blox.json')), false);
    await button.click();
    await screen.page.locator('.editor-instance .view-line', { hasText: '2020@@4' }).waitFor();
    await status('years.blox.json').waitFor();
  });
});
