import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TITLED_TABLE } from '../support/compare';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';

const MARCH = `[Report]
Warehouse,North dock
Counted on,2025-03-31

[Stock]
sku,item,bin,qty,price
A-100,Ballpoint pen,1A,420,0.80
A-115,Gel pen,1A,180,1.40
B-200,Notebook A5,2C,96,3.20
B-210,Notebook A4,2C,64,4.10
C-310,Stapler,4B,12,7.90
C-325,Hole punch,4B,9,9.50
D-400,Desk lamp,6A,5,24.00

[Suppliers]
code,name,city,lead days
S1,Paper Mill,Tampere,14
S2,Ink Works,Porto,7
S3,Light House,Graz,21

[Bins]
bin,aisle
1A,1
2C,2
`;
const APRIL = `[Report]
Warehouse;North dock
Counted on;2025-04-30

[Suppliers]
code;name;city;lead days;terms
S3;Light House;Graz;21;net 60
S1;Paper Mill;Tampere;10;net 30
S2;Ink Works;Porto;7;net 30

[Stock]
sku;item;bin;count;price
D-400;Desk lamp;6A;5;24.00
A-100;Ballpoint pen;1A;385;0.80
A-115;Gel pen;1A;180;1.55
B-200;Notebook A5;3A;96;3.20
B-210;Notebook A4;2C;64;4.10
C-310;Stapler;4B;12;7.90
E-500;Whiteboard;7A;3;58.00

[Bins]
bin;aisle
2C;2
1A;1
`;
const DESCRIPTOR = {
  blocks: [
    { name: 'Report', kind: 'properties', starts: { after: { line: 1 } }, ends: { with: { emptyLine: true } } },
    TITLED_TABLE,
  ],
};
const MARKUP = '<img src=x><b>bold</b>';
const many = (count, value) =>
  `id,name,value\n${Array.from({ length: count }, (_, at) => `${at},item ${at},${value(at)}\n`).join('')}`;

describe('the compare view', () => {
  let screen;
  let view;
  before(async () => {
    screen = await openScreen({
      isShared: true,
      viewport: { width: 1440, height: 800 },
      // Revealing a file that has been opened would undo a selection in the Explorer.
      settings: { 'explorer.autoReveal': false },
      files: {
        'march.csv': MARCH,
        'april.csv': APRIL,
        'march.blox.json': JSON.stringify(DESCRIPTOR),
        'plain.csv': 'id,note\n1,a\n2,b\n',
        'sorted.csv': 'note;id\nb;2\na;1\n',
        'markup.csv': `id,note\n1,${MARKUP}\n2,b \n`,
        'many-1.csv': many(100_000, (at) => `old ${at}`),
        'many-2.csv': many(100_000, (at) => `new ${at}`),
      },
    });
    view = screen.webview();
  });
  after(() => screen?.close());

  const inExplorer = (name) => screen.page.locator(`.explorer-folders-view .monaco-list-row[aria-label^="${name}"]`);
  const expectVerdict = (text) => view.locator('.verdict', { hasText: text }).waitFor();
  const expectCursor = async (name, place) => {
    await screen.page.locator('.editor-group-container.active .tab.active', { hasText: name }).waitFor();
    await screen.page.locator('.statusbar-item', { hasText: place }).waitFor();
  };
  async function closeAll() {
    // The palette's key is heard at once only outside the view.
    await screen.page.locator('.part.statusbar').click({ position: { x: 500, y: 5 } });
    await screen.command('View: Close All Editors');
    await screen.page.locator('iframe.webview').waitFor({ state: 'detached' });
  }
  async function compareSelected(left, right) {
    await closeAll();
    // A click with Control opens no editor, which would take the focus from the menu.
    const selected = screen.page.locator('.explorer-folders-view .monaco-list-row.selected');
    for (const name of [left, right]) await inExplorer(name).waitFor();
    // The Explorer moves its rows, and may drop a selection, while it takes in files that were just written.
    const item = screen.page.getByRole('menuitem', { name: 'Compare Selected Files by Structure' });
    await eventually(async () => {
      if ((await screen.page.getByRole('menuitem', { name: 'Open to the Side' }).count()) > 0)
        await screen.page.keyboard.press('Escape');
      while ((await selected.count()) > 0) await selected.first().click({ modifiers: ['Control'] });
      for (const name of [left, right]) await inExplorer(name).click({ modifiers: ['Control'] });
      await inExplorer(right).click({ button: 'right' });
      await item.waitFor({ timeout: 5000 });
    });
    await screen.menuItem('Compare Selected Files by Structure');
  }

  it('sums up each block, and marks old and new values by more than colour', async () => {
    await screen.open('march.csv');
    await screen.page.locator('.statusbar-item', { hasText: 'march.blox.json' }).waitFor();
    await screen.command('Blox: Compare with File…');
    await screen.page.locator('.quick-input-list .monaco-list-row', { hasText: 'april.csv' }).click();
    await expectVerdict('9 differences');
    const stock = await view.locator('.blocks li', { hasText: 'Stock' }).textContent();
    assert.match(stock, /3 cells changed, 1 record added, 1 record removed, 1 column renamed.*by sku \(inferred\)/);
    const row = view.locator('.record', { hasText: 'A-100' });
    assert.deepEqual(await row.locator('del, ins').allTextContents(), ['420', '385']);
    const lines = await row
      .locator('del, ins')
      .evaluateAll((nodes) => nodes.map((node) => getComputedStyle(node).textDecorationLine));
    assert.deepEqual(lines, ['line-through', 'underline']);
  });

  it('opens the cell in either file on a click', async () => {
    await view.locator('del', { hasText: '420' }).click();
    await expectCursor('march.csv', 'Ln 7, Col 27 (3 selected)');
    await view.locator('ins', { hasText: '385' }).click();
    await expectCursor('april.csv', 'Ln 14, Col 27 (3 selected)');
  });

  it('follows the theme', async () => {
    await screen.command('View: Toggle Primary Side Bar Visibility');
    const colours = new Set();
    const themes = {
      'Light 2026': ['vs', 'light'],
      'Dark High Contrast': ['hc-black', 'high-contrast'],
      'Dark 2026': ['vs-dark', 'dark'],
    };
    for (const [theme, [workbenchKind, kind]] of Object.entries(themes)) {
      await screen.useTheme(theme, workbenchKind);
      await view.locator(`body.vscode-${kind}`).waitFor();
      colours.add(await view.locator('body').evaluate((node) => getComputedStyle(node).backgroundColor));
      await screen.page.mouse.move(400, 700);
      await screen.photograph(kind === 'dark' ? 'compare' : `compare-${kind}`);
    }
    assert.equal(colours.size, 3);
    await screen.command('View: Toggle Primary Side Bar Visibility');
  });

  it('keeps every change in sight, and shows the other columns when asked', async () => {
    const edge = await view.getByRole('grid').evaluate((node) => node.clientWidth);
    assert.ok(
      (await view.locator('ins', { hasText: '1.55' }).evaluate((node) => node.getBoundingClientRect().right)) < edge,
    );
    await view.getByLabel('All columns').check();
    await view.locator('.record', { hasText: /A-100.*Ballpoint pen/ }).waitFor();
  });

  it('works by keyboard', async () => {
    await view.getByRole('button', { name: 'Suppliers', exact: true }).press('Enter');
    for (const key of ['n', 'n', 'Shift+Enter']) await screen.page.keyboard.press(key);
    await expectCursor('march.csv', 'Ln 17, Col 25 (2 selected)');
    for (const key of ['ArrowLeft', 'Enter']) await view.getByRole('grid').press(key);
    await expectCursor('april.csv', 'Ln 8, Col 22 (7 selected)');
  });

  it('refreshes when a side is edited', async () => {
    await screen.page.keyboard.type('Turku');
    await view.locator('ins', { hasText: 'Turku' }).waitFor();
    await expectVerdict('10 differences');
    await screen.command('File: Revert File');
    await expectVerdict('9 differences');
  });

  it('changes the order options and the key', async () => {
    await view.getByLabel('blocks', { exact: true }).check();
    await view.locator('.change', { hasText: 'block moved' }).waitFor();
    await view.getByLabel('blocks', { exact: true }).uncheck();
    await view.getByRole('button', { name: 'paired by sku (inferred)' }).click();
    await screen.page.locator('.quick-input-list .monaco-list-row', { hasText: 'bin' }).click();
    await screen.page.getByRole('button', { name: 'OK', exact: true }).click();
    await view.getByRole('button', { name: 'paired by sku + bin' }).waitFor();
    await view.locator('.record.removed', { hasText: 'B-200' }).waitFor();
  });

  it('opens a text diff', async () => {
    await view.getByRole('button', { name: 'Open as Text Diff' }).click();
    await screen.page
      .locator('.monaco-diff-editor .view-line', { hasText: /A-100\s\|\sBallpoint\spen\s\|\s1A\s+\|\s385/ })
      .first()
      .waitFor();
    await screen.photograph('compare-text-diff');
  });

  it('says that two selected files are equal, and what was ignored', async () => {
    await compareSelected('plain.csv', 'sorted.csv');
    await expectVerdict('The files are equal. Ignored: column order, record order, delimiters.');
    await screen.photograph('compare-equal');
    await view.getByLabel('records', { exact: true }).check();
    await view.locator('.record.moved').waitFor();
  });

  it('shows markup as text and a space as a dot, and swaps the sides', async () => {
    await compareSelected('plain.csv', 'markup.csv');
    await expectVerdict('2 differences');
    await eventually(async () => assert.deepEqual(await view.locator('ins').allTextContents(), [MARKUP, 'b·']));
    assert.equal(await view.locator('img, b').count(), 0);
    assert.match(await view.locator('meta[http-equiv]').getAttribute('content'), /^default-src 'none'; (?!.*unsafe)/);
    await view.getByRole('button', { name: 'Swap' }).click();
    await view.locator('del', { hasText: MARKUP }).waitFor();
  });

  it('says so when a file is gone', async () => {
    rmSync(join(screen.folder, 'markup.csv'));
    await view.locator('.status', { hasText: 'markup.csv: There is no such file' }).waitFor();
  });

  it('keeps few rows in the page with 100,000 differences, and pins the names', async () => {
    await compareSelected('many-1.csv', 'many-2.csv');
    await expectVerdict('100,000 differences');
    await view.getByRole('grid').press('Control+End');
    await view.locator('ins', { hasText: 'new 99999' }).waitFor();
    await view.getByRole('grid').evaluate((node) => (node.scrollTop = node.scrollHeight / 2));
    await view.locator('ins', { hasText: 'new 50010' }).waitFor();
    assert.ok((await view.locator('.row').count()) < 100);
    await view.getByLabel('All columns').check();
    await view.locator('.pinned', { hasText: /id.*name.*value/ }).waitFor({ state: 'attached' });
    await screen.photograph('compare-many');
  });

  it('compares files above 50 MB from disk, with progress, and can be cancelled', async () => {
    const padding = 'x'.repeat(70);
    writeFileSync(
      join(screen.folder, 'huge-1.csv'),
      many(600_000, () => padding),
    );
    writeFileSync(
      join(screen.folder, 'huge-2.csv'),
      many(600_000, (at) => (at % 3 === 0 ? padding : `y${padding}`)),
    );
    await compareSelected('huge-1.csv', 'huge-2.csv');
    await view.locator('.status', { hasText: /Reading huge-.*%|Pairing/ }).waitFor();
    await screen.photograph('compare-progress');
    await view.getByRole('button', { name: 'Cancel' }).click();
    await view.locator('.status', { hasText: 'cancelled' }).waitFor();
    await view.getByRole('button', { name: 'Compare Again' }).click();
    await expectVerdict('400,000 differences');
    // These rows are more than the scroll bar has pixels for.
    await view.getByRole('grid').press('Control+End');
    await view.locator('.record', { hasText: '600001' }).locator('ins').click();
    await screen.page.locator('.editor-group-container.active .tab.active', { hasText: /^huge-2\.csv$/ }).waitFor();
  });
});
