import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';
import { SHOP, SHOP_DESCRIPTOR } from '../support/shop';

/** Few, long lines keep the browser quick. */
const RECORD = `1,${'x'.repeat(5000)}\n`;
const FILES = {
  'notes.txt': 'Nothing but notes.\n',
  'shop.csv': SHOP.replace('Sencha', 'Sencha,surplus'),
  'shop.blox.json': SHOP_DESCRIPTOR,
  'huge-before.csv': `id,text\n${RECORD.repeat(11_000)}`,
  'huge.csv': `id,text\n${RECORD.repeat(11_000)}2,y,surplus\n`,
};

describe('in Restricted Mode', () => {
  let screen;
  let page;
  before(async () => {
    const settings = {
      'security.workspace.trust.startupPrompt': 'never',
      'workbench.editorLargeFileConfirmation': 100,
    };
    screen = await openScreen({ files: FILES, settings, asksForTrust: true });
    ({ page } = screen);
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  });
  after(() => screen?.close());

  it('starts no server for a text file that no descriptor covers', async () => {
    await screen.open('notes.txt');
    await screen.command('Developer: Show Running Extensions');
    await page.locator('.runtime-extensions-editor .extension', { hasText: /Blox CSV.*Activation: \d+/ }).waitFor();
    assert.equal(screen.languageServers().length, 0);
    await screen.open('shop.csv');
    await eventually(() => assert.equal(screen.languageServers().length, 1));
  });

  it('has the descriptor, problems, hover and commands', async () => {
    await screen.open('shop.csv');
    await page.locator('.squiggly-error').first().waitFor();
    await eventually(async () => assert.match(await screen.hover('Lisbon'), /city.*3 of 5/));
    await screen.goTo(12, 1);
    await screen.command('Blox: Go to Next Field');
    await page.locator('.statusbar-item', { hasText: 'Orders › day' }).waitFor();
  });

  it('says why a file above 50 MB has no features, and checks it from disk', async () => {
    await screen.open('huge.csv');
    await screen.command('Notifications: Show Notifications');
    await screen.notification('huge.csv is larger than 50 MB').waitFor();
    await screen.photograph('large-file');
    await page.getByRole('button', { name: 'Check from Disk' }).click();
    await screen.command('Notifications: Show Notifications');
    await screen.notification('huge.csv: 1 problem in 11,001 records of 1 block.').waitFor();
    await page.getByRole('button', { name: 'Show Problems' }).click();
    await page.locator('.markers-panel .monaco-list-row', { hasText: /column-count.*Ln 11002/ }).waitFor();
  });

  it('compares that file with another as large, from the status bar', async () => {
    await screen.status('Blox: off above 50 MB').click();
    await screen.command('Notifications: Show Notifications');
    await screen.notification('larger than 50 MB').getByRole('button', { name: 'Compare with File…' }).click();
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'huge-before.csv' }).first().click();
    await screen
      .webview()
      .getByText(/1 record (added|removed)/)
      .first()
      .waitFor();
  });
});
