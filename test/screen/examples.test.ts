import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';

const example = (name) => [name, readFileSync(join(__dirname, '../../examples', name))];

describe('the bank statement among the examples', () => {
  let screen;
  after(() => screen?.close());

  it('has no problem until one is typed, and names the column under the mouse', async () => {
    const files = Object.fromEntries(['bank-statement.csv', 'bank-statement.blox.json'].map(example));
    screen = await openScreen({
      files,
      viewport: { width: 1000, height: 540 },
      settings: { 'blox.highlightColumn': false, 'editor.occurrencesHighlight': 'off' },
    });
    await screen.open('bank-statement.csv');
    await screen.command('View: Close Primary Side Bar');
    await screen.page.locator('.statusbar-item', { hasText: 'bank-statement.blox.json' }).waitFor();
    assert.equal(await screen.page.locator('.squiggly-error').count(), 0);
    await screen.goTo(18, 99);
    await screen.page.keyboard.type(';dues');
    await screen.page.locator('.squiggly-error').waitFor();
    await screen.goTo(11, 50);
    assert.match(await eventually(() => screen.hover('-71,00')), /Amount.*6 of 6/);
    await screen.photograph('overview');
  });
});
