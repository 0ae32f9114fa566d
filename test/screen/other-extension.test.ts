import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { withOtherExtension } from '../support/other-extension';
import { openScreen } from '../support/screen';
import { SHOP, SHOP_DESCRIPTOR } from '../support/shop';

const PLAIN = 'id;role\n1;cook\n2;clerk\n3;baker\n4;pilot;surplus\n';
const FILES = {
  'described.csv': SHOP,
  'described.blox.json': SHOP_DESCRIPTOR,
  'text.dat': SHOP,
  'text.blox.json': SHOP_DESCRIPTOR,
  'detected.csv': SHOP,
  'plain.csv': PLAIN,
  'set.csv': SHOP,
  'set.blox.json': SHOP_DESCRIPTOR,
};

describe('beside an extension that owns the CSV languages', () => {
  let screen;
  before(async () => {
    const settings = { 'files.associations': { 'set.csv': 'csv (pipe)' } };
    screen = await withOtherExtension((vsix) => openScreen({ files: FILES, settings, extensions: [vsix] }));
  });
  after(() => screen?.close());

  const language = () => screen.page.locator('[id="status.editor.mode"]');
  const expectLanguage = (name) => eventually(async () => assert.equal((await language().innerText()).trim(), name));
  /** The server has answered for the file by then, which is all that a move would have waited for. */
  async function useOurCommands(line, place) {
    await screen.goTo(line, 1);
    await screen.command('Blox: Go to Next Field');
    await screen.page.locator('.statusbar-item', { hasText: place }).waitFor();
  }

  for (const name of ['described.csv', 'text.dat', 'detected.csv']) {
    it(`takes over ${name}, so that the hover and the pinned names are ours alone`, async () => {
      await screen.open(name);
      await expectLanguage('Block CSV');
      await eventually(async () => assert.match(await screen.hover('Sencha'), /tea.*2 of 4/));
      assert.equal(await screen.page.locator('.monaco-hover', { hasText: 'other extension' }).count(), 0);
      await screen.goTo(200);
      const pinned = screen.page.locator('.sticky-widget .sticky-line-content');
      await eventually(async () => assert.deepEqual(await pinned.allTextContents(), ['order;day;city;amount;status']));
    });
  }

  it('leaves it a plain table, where our problems and commands still work', async () => {
    await screen.open('plain.csv');
    await useOurCommands(2, 'role (2 of 2)');
    await screen.page.locator('.squiggly-warning').first().waitFor();
    await expectLanguage('CSV (SEMICOLON)');
  });

  it('keeps the language that the settings give a file', async () => {
    await screen.open('set.csv');
    await useOurCommands(3, 'Stock › tea');
    await expectLanguage('CSV (PIPE)');
  });

  it('keeps the language that the user picks, also after a reload', async () => {
    await screen.open('described.csv');
    await language().click();
    await screen.page.locator('.quick-input-box input').fill('dynamic');
    await screen.page.locator('.quick-input-list .monaco-list-row', { hasText: 'DYNAMIC CSV' }).click();
    await useOurCommands(3, 'Stock › tea');
    await expectLanguage('DYNAMIC CSV');
    await screen.command('View: Close All Editors');
    await Promise.all([screen.page.waitForEvent('load'), screen.command('Developer: Reload Window')]);
    await screen.open('text.dat');
    await expectLanguage('Block CSV');
    await screen.open('described.csv');
    await useOurCommands(3, 'Stock › tea');
    await expectLanguage('CSV (SEMICOLON)');
  });
});
