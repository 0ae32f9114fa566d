import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';

const REPORT = 'Stock\nsku,count\nA1,4\nlong name,5\nB2,6,surplus\nC3,7\nD4,8\n\nStaff\nid,role\n1,cook\n';
const FILES = {
  'stock.csv': REPORT,
  'raw.csv': REPORT,
  'facts.csv': 'Owner:,Kim\nMade:,2031-01-05\n',
  'facts.blox.json': '{ "blocks": [{ "kind": "properties" }] }',
  'notes.txt': 'Nothing but notes.\n',
};
const SETTINGS = {
  'blox.exclude': ['**/raw.csv'],
  'blox.problems.severity': { 'column-count': 'info' },
  'blox.alignColumns': true,
  'blox.highlightColumn': false,
  'blox.showBlockEdges': false,
  'blox.tabMovesBetweenFields': false,
};

describe('settings and menus on screen', () => {
  let screen;
  let page;
  before(async () => {
    screen = await openScreen({ files: FILES, settings: SETTINGS, isShared: true });
    ({ page } = screen);
  });
  after(() => screen?.close());

  /** Our entries in the menu of one right-click. */
  async function menuAt(text) {
    await screen.token(text).click({ button: 'right', position: { x: 3, y: 8 } });
    await page.getByRole('menuitem', { name: 'Command Palette' }).waitFor();
    const labels = await page.locator('.monaco-menu .action-label').allInnerTexts();
    await screen.photograph(`menu-${text}`);
    await page.keyboard.press('Escape');
    return labels.filter((label) => /^Blox: (?!Compare)/.test(label));
  }

  it('opens a file aligned, with the severity that is set, no shaded column and no edges', async () => {
    await screen.open('stock.csv');
    await page.locator('.squiggly-info').first().waitFor();
    assert.equal(await page.locator('.squiggly-warning').count(), 0);
    const rightOf = (text) =>
      screen
        .token(text)
        .boundingBox()
        .then(({ x, width }) => Math.round(x + width));
    await eventually(async () => assert.equal(await rightOf(/^4$/), await rightOf(/^5$/)));
    await screen.goTo(3, 1);
    await screen.status('sku (1 of 2)').waitFor();
    assert.equal(await page.locator('.view-overlays [class*="TextEditorDecorationType"]').count(), 0);
  });

  it('leaves Tab to the editor', async () => {
    await page.keyboard.press('Tab');
    await page.locator('.tab.active.dirty').waitFor();
    await screen.command('File: Revert File');
  });

  it('has the table menus at the first right-click on a field, wherever the cursor was', async () => {
    await screen.goTo(8);
    await screen.status('Stock').waitFor({ state: 'hidden' });
    assert.deepEqual(await menuAt('cook'), ['Blox: Column', 'Blox: Block', 'Blox: Layout']);
  });

  it('has no column menu in a file without a table, and none at all in another language', async () => {
    await screen.open('facts.csv');
    await screen.status('facts.blox.json').waitFor();
    assert.deepEqual(await menuAt('Kim'), ['Blox: Block', 'Blox: Layout']);
    await screen.open('notes.txt');
    assert.deepEqual(await menuAt('notes'), []);
  });

  it('leaves an excluded file alone, and says so to a command', async () => {
    await screen.open('raw.csv');
    await screen.command('Blox: Go to Block');
    await page.locator('.notification-list-item', { hasText: '"blox.exclude" covers it' }).waitFor();
    assert.deepEqual(await menuAt('cook'), []);
    assert.equal(await page.locator('[class*="squiggly"]').count(), 0);
  });
});
