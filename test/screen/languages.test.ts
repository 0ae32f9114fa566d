import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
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
  'notes.csv': 'Stock,\nsku,note\nA1,"two\nlines"\nB2,one\n,\nStaff,\nid,role\n1,cook\n2,clerk\n',
  'quick.csv': SHOP,
  'later.csv': PLAIN,
  'unsure.csv': PLAIN,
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
  async function pickLanguage(name) {
    await language().click();
    await screen.page.locator('.quick-input-box input').fill(name);
    await screen.page.locator('.quick-input-list .monaco-list-row', { hasText: name }).first().click();
  }
  const reload = () => Promise.all([screen.page.waitForEvent('load'), screen.command('Developer: Reload Window')]);
  async function describeFile(name) {
    writeFileSync(join(screen.folder, `${name}.blox.json`), '{ "blocks": [{ "hasColumnNames": true }] }');
    await screen.page.locator('.statusbar-item', { hasText: `${name}.blox.json` }).waitFor();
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

  it('takes over several blocks that it has made dynamic csv for a field of several lines', async () => {
    await screen.open('notes.csv');
    await expectLanguage('Block CSV');
  });

  it('leaves it a plain table, where our problems and commands still work', async () => {
    await screen.open('plain.csv');
    await useOurCommands(2, 'role (2 of 2)');
    await screen.page.locator('.squiggly-warning').first().waitFor();
    await expectLanguage('CSV (SEMICOLON)');
  });

  it('leaves it the colours of a plain table, also after ours were set up anew', async () => {
    await screen.open('notes.csv');
    writeFileSync(join(screen.folder, 'notes.blox.json'), '{}');
    await screen.status('notes.blox.json').waitFor();
    await screen.open('plain.csv');
    await screen.goTo(3, 1);
    await screen.page.keyboard.type('77');
    // Only its tokens cut a number after two digits.
    await screen.token(/^77$/).waitFor();
    assert.equal((await screen.styleOf('role')).textDecorationLine, 'none');
    await screen.photograph('rainbow-plain');
    await screen.command('File: Revert File');
  });

  it('keeps the language that the settings give a file', async () => {
    await screen.open('set.csv');
    await useOurCommands(3, 'Stock › tea');
    await expectLanguage('CSV (PIPE)');
  });

  it('keeps a pick that follows the opening at once, even of the language that the other would give', async () => {
    await screen.open('quick.csv');
    await expectLanguage('Block CSV');
    await pickLanguage('CSV (SEMICOLON)');
    await useOurCommands(3, 'Stock › tea');
    await expectLanguage('CSV (SEMICOLON)');
  });

  it('tells a pick from a relabelling when a plain table gets a descriptor later', async () => {
    await screen.open('unsure.csv');
    await useOurCommands(2, 'role (2 of 2)');
    await pickLanguage('CSV (SEMICOLON)');
    await describeFile('unsure');
    await screen.open('later.csv');
    await expectLanguage('CSV (SEMICOLON)');
    await describeFile('later');
    await expectLanguage('Block CSV');
    await screen.open('unsure.csv');
    await useOurCommands(3, 'role (2 of 2)');
    await expectLanguage('CSV (SEMICOLON)');
  });

  it('asks where a restored tab has a language that either could have given', async () => {
    const question = screen.page.locator('.notification-list-item', { hasText: 'Rainbow CSV shows it as one table' });
    await reload();
    await question.waitFor();
    await screen.photograph('language-question');
    await expectLanguage('CSV (SEMICOLON)');
    await question.locator('.monaco-button', { hasText: 'Use Block CSV' }).click();
    await expectLanguage('Block CSV');
  });

  it('keeps the language that the user picks, also after a reload', async () => {
    await screen.open('described.csv');
    await pickLanguage('DYNAMIC CSV');
    await useOurCommands(3, 'Stock › tea');
    await expectLanguage('DYNAMIC CSV');
    await screen.command('View: Close All Editors');
    await reload();
    // A file that opens before both extensions have started is like a restored tab, about which we would ask.
    await screen.open('plain.csv');
    await expectLanguage('CSV (SEMICOLON)');
    await screen.status('detected').waitFor();
    await screen.open('text.dat');
    await expectLanguage('Block CSV');
    await screen.open('described.csv');
    await useOurCommands(3, 'Stock › tea');
    await expectLanguage('CSV (SEMICOLON)');
  });
});
