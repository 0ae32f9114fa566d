import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { REPORT_FILES, checkPalette, expectColours, reportDescriptor } from '../support/palette';
import { openScreen, packagedExtension } from '../support/screen';

describe('the packaged extension in the oldest supported VS Code', () => {
  let screen;
  before(async () => {
    screen = await openScreen({
      files: { ...REPORT_FILES, 'places.tsv': 'place\tend\n東京🍎\tone\nשלום עולם\ttwo\n' },
      version: 'oldest',
    });
    await screen.open('report.csv');
  });
  after(() => screen?.close());

  it('holds bundles and their licences, and no sources', () => {
    const names = readFileSync(packagedExtension(), 'latin1').match(/extension\/[\w./-]+/g);
    for (const file of ['server.js', 'edit-worker.js', 'THIRD-PARTY-NOTICES.txt'])
      assert.ok(
        names.some((name) => name.startsWith(`extension/dist/${file}`)),
        file,
      );
    assert.deepEqual(
      names.filter((name) => /node_modules|\/src\/|\.map|\/test\/|dist\/(blox|library)/.test(name)),
      [],
    );
  });

  it('shows a hover, a diagnostic and the status', async () => {
    await screen.page.locator('.squiggly-error').first().waitFor();
    await eventually(async () => assert.match(await screen.hover('cook'), /role.*2 of 2/));
    await screen.goTo(10, 13);
    await screen.page.locator('.statusbar-item', { hasText: 'Staff › role (2 of 2)' }).waitFor();
  });

  for (const [theme, ground] of [
    ['Default Light Modern', '#ffffff'],
    ['Monokai', '#272822'],
    ['Default High Contrast Light', '#ffffff'],
    ['Default High Contrast', '#000000'],
    ['Solarized Light', '#fdf6e3'],
    ['Default Dark Modern', '#1f1f1f'],
  ]) {
    it(`tells columns and kinds of line apart in ${theme}`, () => checkPalette(screen, theme, ground));
  }

  it('aligns columns after glyphs of other widths', async () => {
    await screen.open('places.tsv');
    await screen.status('place (1 of 2)').waitFor();
    await screen.command('Blox: Toggle Column Alignment');
    await eventually(async () => {
      const places = await Promise.all(['end', 'one', 'two'].map(async (text) => (await screen.boxOf(text)).left));
      assert.ok(Math.max(...places) - Math.min(...places) < 1.5, `They are at ${places}`);
    });
    await screen.open('report.csv');
  });

  it('colours again when the descriptor changes, and opens it on a click', async () => {
    await expectColours(screen, 'dark', ['alfa', 'bravo']);
    const second = await screen.styleOf('bravo');
    writeFileSync(join(screen.folder, 'report.blox.json'), reportDescriptor({ dialect: { delimiter: ',' } }));
    await eventually(async () => assert.deepEqual(await screen.styleOf('half'), second));
    await screen.page.locator('.statusbar-item', { hasText: 'report.blox.json' }).click();
    await screen.page.locator('.tab.active', { hasText: 'report.blox.json' }).waitFor();
  });
});
