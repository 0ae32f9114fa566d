import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { openScreen, packagedExtension } from '../support/screen';

const VALUES = ['alfa', 'bravo', 'charlie', 'delta', 'echo', 'foxtrot', 'golf', 'hotel', 'india'];
const TEXT = `Stock\nmade nightly\n${VALUES.map((_, at) => `name${at}`)}\n${VALUES}\n# checked\n\nStaff\nby hand\nid;role\nfirst,half;cook\nshort\n`;
const descriptor = (more) =>
  JSON.stringify({
    dialect: { comment: '#' },
    blocks: [
      {
        starts: { after: { pattern: '(?<name>St[a-z]+)' } },
        repeat: true,
        headerSize: 1,
        hasColumnNames: true,
        ...more,
      },
    ],
  });
const THEMES = {
  'Dark Modern': 'vs-dark',
  'Light Modern': 'vs',
  'Dark High Contrast': 'hc-black',
  'Light High Contrast': 'hc-light',
};

const channels = (colour) => colour.match(/\d+/g).slice(0, 3).map(Number);
const distance = (one, other) => Math.hypot(...channels(one).map((value, at) => value - channels(other)[at]));

describe('the packaged extension in the oldest supported VS Code', () => {
  let screen;
  before(async () => {
    screen = await openScreen({ files: { 'report.csv': TEXT, 'report.blox.json': descriptor() }, version: 'oldest' });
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
      names.filter((name) => /node_modules|\/src\/|\.map|\/test\//.test(name)),
      [],
    );
  });

  it('shows a hover, a diagnostic and the status', async () => {
    await screen.page.locator('.squiggly-error').first().waitFor();
    assert.match(await eventually(() => screen.hover('cook')), /role.*2 of 2/);
    await screen.goTo(10, 13);
    await screen.page.locator('.statusbar-item', { hasText: 'Staff › role (2 of 2)' }).waitFor();
  });

  for (const [theme, kind] of Object.entries(THEMES)) {
    it(`tells columns and kinds of line apart in ${theme}`, async () => {
      await screen.useTheme(theme, kind);
      await eventually(async () => {
        const columns = await Promise.all(VALUES.map(screen.styleOf));
        const others = await Promise.all(['Stock', 'nightly', 'name0', 'checked'].map(screen.styleOf));
        const error = await screen.page.locator('.monaco-workbench').evaluate((node) => {
          const probe = node.appendChild(document.createElement('span'));
          probe.style.color = 'var(--vscode-editorError-foreground)';
          return getComputedStyle(probe).color;
        });
        columns.forEach(({ color }, at) => {
          if (at > 0) assert.ok(distance(color, columns[at - 1].color) > 90, `columns ${at} and ${at + 1}`);
          assert.ok(distance(color, others[3].color) > 30, `column ${at + 1} looks like a comment`);
          assert.ok(distance(color, error) > 40, `column ${at + 1} looks like an error`);
        });
        const looks = [...others, ...columns.slice(0, 8)].map((style) => JSON.stringify(style));
        assert.equal(new Set(looks).size, looks.length);
        assert.equal(others[2].textDecorationLine, 'underline');
        assert.deepEqual([await screen.styleOf('first,half'), await screen.styleOf('cook')], columns.slice(0, 2));
      });
      await screen.photograph(`theme-${kind}`);
    });
  }

  it('colours again when the descriptor changes, and opens it on a click', async () => {
    const second = await screen.styleOf('bravo');
    writeFileSync(join(screen.folder, 'report.blox.json'), descriptor({ dialect: { delimiter: ',' } }));
    await eventually(async () => assert.deepEqual(await screen.styleOf('half'), second));
    await screen.page.locator('.statusbar-item', { hasText: 'report.blox.json' }).click();
    await screen.page.locator('.tab.active', { hasText: 'report.blox.json' }).waitFor();
  });
});
