import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { READINGS } from '../support/readings';
import { DEFAULT_THEMES, openScreen } from '../support/screen';
import { tableOn } from '../support/table-view';

const REPORT = [
  'Shop;Harbour Stores',
  'Period;March 2025',
  '',
  'Stock',
  'sku;item;state;price;checked',
  '007;"ink; blue";new;1.234,50;2025-03-04',
  '012;=pen;used;9,90;2025-03-01',
  '031;"<b>note</b>\nsecond line";new;120,00;2025-03-09',
  '044;lamp;broken;15,25;2025-03-02',
  '',
  'Staff',
  'id,role,hours',
  '1,cook,40',
  '2,waiter, part time,20',
  '3,chef,38',
  '',
].join('\n');
const titled = (name, more) => ({ starts: { after: { pattern: `(?<name>${name})` } }, hasColumnNames: true, ...more });
const DESCRIPTOR = {
  blocks: [
    { name: 'Shop', kind: 'properties', dialect: { delimiter: ';' } },
    titled('Stock', { dialect: { delimiter: ';' }, columns: [{ name: 'state', values: ['new', 'used'] }] }),
    titled('Staff'),
  ],
};
const STOCK = [
  '6|007|ink; blue|new|1.234,50|2025-03-04',
  '7|012|=pen|used|9,90|2025-03-01',
  '8|031|<b>note</b> ↵ second line|new|120,00|2025-03-09',
  '10|044|lamp|broken|15,25|2025-03-02',
];
const cellsOf = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const WIDE = cellsOf(3001, (row) => cellsOf(60, (at) => (row === 0 ? `name${at}` : `r${row}c${at}`)).join(',')).join(
  '\n',
);

const PAYEES = ['Harbour Market,Groceries', 'Valley Grid,Utilities', 'Ferry Lines,Travel', '"Moss, Fern & Co",Garden'];
const STATEMENT = [
  'Account,X-0007\nHolder,Harbour Stores\nCurrency,EUR\n\nTransactions\nId,Date,Payee,Category,Amount',
  ...cellsOf(60, (at) => {
    const day = new Date(Date.UTC(2025, 2, 1 + at)).toISOString().slice(0, 10);
    return `00${410 + at},${day},${PAYEES[at % 4]},-${(((at * 37) % 90) + ((at * 53) % 70) + 4.35).toFixed(2)}`;
  }),
  '\nStanding orders\nPayee,Day,Amount\nValley Grid,3,-61.00\nFerry Lines,15,-24.50\n',
].join('\n');

describe('the table view', () => {
  let screen;
  let page;
  let table;
  before(async () => {
    const files = {
      'report.csv': REPORT,
      'report.blox.json': JSON.stringify(DESCRIPTOR),
      'wide.csv': WIDE,
      'statement.csv': STATEMENT,
      'readings.csv': READINGS,
    };
    screen = await openScreen({ files, isShared: true });
    [page, table] = [screen.page, tableOn(screen)];
    await screen.open('report.csv');
    await page.locator('.squiggly-error').first().waitFor();
  });
  after(() => screen?.close());

  const expectSaved = async (text) => {
    await table.press('Control+s');
    await eventually(() => assert.equal(readFileSync(join(screen.folder, 'report.csv'), 'utf8'), text));
  };
  const undo = async (rows) => {
    await table.press('Control+z');
    await table.expectRows(rows);
  };

  it("opens at the cursor's cell, with a tab for each block, types, and text as text", async () => {
    await screen.goTo(7, 16);
    await table.open();
    await table.expectRows(STOCK);
    await table.expectText('#cursor', /^9,90$/);
    assert.deepEqual(await table.view.getByRole('tab').allInnerTexts(), ['Shop', 'Stock', 'Staff']);
    assert.deepEqual(await table.view.locator('.type').allInnerTexts(), ['text', 'text', 'text', 'number', 'date']);
    assert.equal(await table.cell('9,90').evaluate((cell) => getComputedStyle(cell).textAlign), 'right');
    await table.press('ArrowDown', 'ArrowLeft', 'ArrowLeft');
    await table.expectText('.value', /^<b>note<\/b>\nsecond line$/);
    assert.equal(await table.view.getByRole('gridcell', { selected: true }).getAttribute('aria-colindex'), '3');
  });

  it('sums a selection, and copies it with its formulas guarded', async () => {
    await table.cell('ink; blue').click();
    await table.cell('9,90').click({ modifiers: ['Shift'] });
    await table.expectText('.selection', /Count 6 · Sum 1244.4 · Mean 622.2/);
    await table.press('Control+c');
    const copied = "ink; blue\tnew\t1.234,50\n'=pen\tused\t9,90";
    await eventually(async () => assert.equal(await page.evaluate(() => navigator.clipboard.readText()), copied));
  });

  it('edits cells as fast as they are typed, and undoes each', async () => {
    await table.cell('012').click();
    await table.type('0099', 'a;b');
    const typed = STOCK.with(1, '7|0099|a;b|used|9,90|2025-03-01');
    await table.expectRows(typed);
    await expectSaved(REPORT.replace('012;=pen', '0099;"a;b"'));
    await undo(STOCK.with(1, '7|0099|=pen|used|9,90|2025-03-01'));
    await undo(STOCK);
  });

  it('takes an input method', async () => {
    await table.cell('lamp').click();
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Input.imeSetComposition', { text: 'とう', selectionStart: 2, selectionEnd: 2 });
    await table.view.locator('.editing').waitFor();
    await devtools.send('Input.insertText', { text: '灯' });
    await table.press('Enter');
    await table.expectRows(STOCK.with(3, '10|044|灯|broken|15,25|2025-03-02'));
    await undo(STOCK);
  });

  it('marks a problem, and offers the allowed values', async () => {
    await table.cell('broken').click();
    await table.expectText('.problems', /one of "new", "used"/);
    await table.press('Enter');
    await table.view.getByRole('option', { name: 'used' }).waitFor();
    await table.press('ArrowDown', 'ArrowDown', 'Enter');
    await table.expectRows(STOCK.with(3, '10|044|lamp|used|15,25|2025-03-02'));
    assert.equal(await table.view.locator('[aria-invalid]').count(), 0);
    await undo(STOCK);
  });

  it('pastes a range beyond the last record as one step', async () => {
    await table.cell('044').click();
    await page.evaluate(() => navigator.clipboard.writeText('050\tdesk\r\n051\t"big ""oak"""\r\n'));
    await table.press('Control+v');
    await table.expectRows([...STOCK.slice(0, 3), '10|050|desk|broken|15,25|2025-03-02', '11|051|big "oak"|||']);
    await undo(STOCK);
  });

  it('inserts and deletes a record', async () => {
    await table.cell('007').click();
    await table.press('Control+Enter');
    await table.type('008', 'nib');
    await eventually(async () => assert.equal((await table.rows())[1], '7|008|nib|||'));
    await table.menu(table.cell('nib'), 'Delete Record');
    await table.expectRows(STOCK);
  });

  it('sorts by type and filters for the view alone, and edits the right record there', async () => {
    await table.heading('price').locator('.opener').click();
    await table.expectText('.figures', /Sum\s+1379.65/);
    await table.view.getByRole('button', { name: 'Sort ↑' }).click();
    await table.expectRows([1, 3, 2, 0].map((at) => STOCK[at]));
    await table.press('Alt+ArrowDown');
    await table.view.getByLabel('From').fill('10');
    await table.press('Enter');
    await table.expectRows([3, 2, 0].map((at) => STOCK[at]));
    await page.keyboard.type('5.000,00\n');
    await table.expectRows(['10|044|lamp|broken|5.000,00|2025-03-02', STOCK[2], STOCK[0]]);
    await expectSaved(REPORT.replace('15,25', '5.000,00'));
    await undo([3, 2, 0].map((at) => STOCK[at]));
  });

  it('writes the order to the file, and goes back to the cell in the text', async () => {
    await table.view.getByRole('button', { name: 'Write Order to File' }).click();
    await eventually(async () => assert.deepEqual((await table.rows()).map(parseFloat), [7, 8, 10]));
    await table.cell('lamp').click();
    await table.press('F12');
    await screen.status('Ln 7, Col 5').waitFor();
    assert.equal((await screen.lines())[5], '012;=pen;used;9,90;2025-03-01');
  });

  it('makes the same quick fix as the text, and edits columns', async () => {
    await screen.goTo(15, 4);
    await table.open();
    await table.expectText('#cursor', /^waiter$/);
    await table.view.locator('td.error').click();
    await table.press('Control+.');
    await screen.pick('waiter');
    await eventually(async () => assert.match((await table.rows())[1], /^15\|2\|waiter, part time\|20/));
    await table.menu(table.heading('hours'), 'Move Column Left');
    await eventually(async () => assert.match((await table.rows())[0], /^14\|1\|40\|cook/));
    await table.press('Control+s');
    await page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
  });

  it('holds undo back while an edit waits, and repeats all that is dropped with that edit', async () => {
    await screen.command('View: Close All Editors');
    await screen.open('readings.csv');
    await table.open();
    await table.cell('2025-03-08').click();
    await table.type('2025-03-09');
    await table.cell('2025-03-09').waitFor();
    await table.type('Checked by the night shift.', '1', '2');
    await screen.notification('The edit is waiting').waitFor();
    await table.press('Control+z');
    await table.expectText('.message', /^Nothing was undone/);
    await table.view.getByRole('button', { name: 'Cancel' }).click();
    await table.expectText('.message', /You had typed: 1 \| 2/);
    await table.press('Control+End', 'Home');
    await table.expectText('#cursor', /^2025-03-09$/);
    await screen.command('Notifications: Clear All Notifications');
  });

  it('keeps what was typed while the question for a descriptor was open', async () => {
    await table.cell('2025-03-09').click();
    await table.press('ArrowDown');
    await table.type('Checked by the night shift.', '1', '2');
    await screen.notification('The edit is waiting').getByRole('button', { name: 'Create Descriptor' }).click();
    await eventually(async () => assert.equal((await table.rows())[8], '11|Checked by the night shift.|1|2||'));
    await table.cell('2025-03-09').click();
    await table.press('Control+s');
    await page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
  });

  it('freezes, hides and finds in a wide file, and keeps that over a reload', async () => {
    await screen.command('View: Close All Editors');
    await screen.open('wide.csv');
    await table.open();
    await table.menu(table.heading('name0'), 'Freeze up to This Column');
    await table.menu(table.heading('name5'), 'Hide Column');
    await table.press('Control+f');
    await page.keyboard.insertText('R2500C57');
    const expectPlace = async () => {
      await table.expectText('#cursor', /^r2500c57$/);
      const [frozen, cursor, grid] = await Promise.all(
        [table.cell('r2500c0'), table.cell('r2500c57'), table.view.locator('main')].map((one) => one.boundingBox()),
      );
      assert.ok(frozen.x + frozen.width <= cursor.x + 1 && cursor.x + cursor.width <= grid.x + grid.width);
      await table.expectText('.chips', /1 hidden column/);
    };
    await expectPlace();
    await screen.photograph('table-wide');
    await table.press('Escape', 'Control+End');
    await table.expectText('#cursor', /^r3000c59$/);
    await table.press('F3');
    await expectPlace();
    await screen.command('View: Close Other Editors in Group');
    await Promise.all([page.waitForEvent('load'), screen.command('Developer: Reload Window')]);
    await eventually(expectPlace, 90_000);
    assert.ok(await table.view.locator('.message').isHidden());
  });

  it('filters by a list of values, and is photographed in each kind of theme', async () => {
    await screen.command('View: Close All Editors');
    await screen.open('statement.csv');
    await screen.goTo(8);
    await table.open();
    await table.heading('Category').locator('.opener').click();
    await table.view.getByRole('checkbox', { name: 'Travel' }).uncheck();
    await table.view.getByRole('button', { name: 'Filter', exact: true }).click();
    await table.expectText('.count', /^45 of 60 records$/);
    if (!process.env.BLOX_SCREENSHOTS) return;
    await table.heading('Date').locator('.opener').click();
    await table.view.getByRole('button', { name: 'Sort ↓' }).click();
    await table.expectText('.chips', /Date ↓/);
    for (const [label, kind] of [DEFAULT_THEMES.light, ['Dark High Contrast', 'hc-black'], DEFAULT_THEMES.dark]) {
      await page.mouse.move(0, 0);
      await screen.useTheme(label, kind);
      await table.heading('Amount').locator('.opener').click();
      await table.expectText('.figures', /Sum/);
      await screen.photograph(`table-view-${kind}`);
      await table.press('Escape');
    }
  });

  it('shows a file above 50 MB from disk', async () => {
    const filler = `7,${'moss '.repeat(20)},2025-03-01\n`.repeat(460_000);
    writeFileSync(join(screen.folder, 'huge.csv'), `id,note,day\n1,first,2025-03-01\n${filler}9,needle,2025-03-02\n`);
    await screen.command('View: Close All Editors');
    await screen.command('Refresh Explorer');
    await page.locator('.explorer-folders-view .monaco-list-row[aria-label="huge.csv"]').click({ button: 'right' });
    await screen.menuItem('Open as Table');
    await table.cell('first').click();
    await table.press('Control+f');
    await page.keyboard.insertText('needle');
    await table.expectText('.value-bar', /note, line 460003\s+needle/);
    await table.expectText('.count', /^460,002 records · read-only$/);
    await screen.photograph('table-huge');
  });
});
