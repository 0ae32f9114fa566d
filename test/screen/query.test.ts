import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';
import { tableOn } from '../support/table-view';

const statement = (month, rent) => `Balances
Account,Opening
Main,1200.00
Savings,800.00

Transactions
Booked on,Category,Payee,Amount
2025-${month}-03,Food,Grocer,-42.10
2025-${month}-14,Pay,Employer,2400.00
2025-${month}-20,Rent,Landlord,-${rent}
2025-${month}-28,Food,Bakery,-3.20
`;

describe('queries on screen', () => {
  let screen;
  let page;
  let table;
  before(async () => {
    screen = await openScreen({
      files: { 'april.csv': statement('04', '975.50'), 'march.csv': statement('03', '950.25') },
      settings: { 'files.simpleDialog.enable': true },
      viewport: { width: 1280, height: 560 },
      isShared: true,
    });
    [page, table] = [screen.page, tableOn(screen)];
    await screen.open('march.csv');
    await screen.status('Balances').waitFor();
  });
  after(() => screen?.close());

  const expectLine = (pattern) => eventually(async () => assert.match((await screen.lines()).join('\n'), pattern));
  const replaceQuery = async (line, sql) => {
    await page.locator('.tab', { hasText: 'blox file' }).last().click();
    await screen.goTo(line);
    await table.press('Control+Shift+End');
    await page.keyboard.insertText(sql);
  };
  const saveAs = async (name) => {
    const input = page.locator('.quick-input-box input');
    await eventually(async () => assert.match(await input.inputValue(), /march.*\.\w+$/));
    await input.fill(join(screen.folder, name));
    await table.press('Enter');
    await screen.notification(name).waitFor();
    return join(screen.folder, name);
  };

  it('opens an example for the block at the cursor, and runs it on unsaved text', async () => {
    await screen.goTo(12);
    await page.keyboard.insertText('2025-03-30,Food,Market,-10.00');
    await screen.command('Blox: Query');
    await expectLine(/sum\(Amount\) AS total\nFROM Transactions/);
    await table.press('Control+Enter');
    await table.expectRows(['1|Pay|1|2400', '2|Food|3|-55.3', '3|Rent|1|-950.25']);
    await page.mouse.move(0, 0);
    await page.locator('.workbench-hover').waitFor({ state: 'detached' });
    await screen.photograph('query', { clip: await page.locator('.part.editor').boundingBox() });
  });

  it('saves the result', async () => {
    await table.view.getByRole('button', { name: 'Save' }).click();
    await screen.pick('CSV');
    assert.match(readFileSync(await saveAs('sums.csv'), 'utf8'), /^Category,records,total\nPay,1,2400\n/);
  });

  it('copies the result, and does not hand a filter on to another column of the next one', async () => {
    await table.menu(table.cell('Food'), 'Filter by This Value');
    await table.expectRows(['2|Food|3|-55.3']);
    await table.press('Control+a', 'Control+Shift+c');
    const copied = 'Category\trecords\ttotal\nFood\t3\t-55.3';
    await eventually(async () => assert.equal(await page.evaluate(() => navigator.clipboard.readText()), copied));
    await replaceQuery(3, 'SELECT Account, 1 AS records, Opening AS total FROM Balances;');
    await table.press('Control+Enter');
    await table.expectRows(['1|Main|1|1200', '2|Savings|1|800']);
  });

  it('completes a name in quotes, and names the nearest for a wrong one', async () => {
    await replaceQuery(3, 'SELECT ');
    await page.keyboard.type('Book');
    await table.press('Control+Space');
    await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'Booked on' }).waitFor();
    await table.press('Tab');
    await expectLine(/SELECT "Booked on"$/m);
    await page.keyboard.insertText(' FROM Transaction_');
    await table.press('Control+Enter');
    await screen.notification('Did you mean Transactions?').waitFor();
  });

  it('calls the result an earlier one until the query is corrected', async () => {
    await page.locator('.tab', { hasText: 'Earlier result: march.csv' }).waitFor();
    await replaceQuery(3, 'SELECT count(*) FROM Transactions;');
    await table.press('Control+Enter');
    await table.expectRows(['1|5']);
    await page.locator('.tab', { hasText: /^Result: march\.csv/ }).waitFor();
  });

  it('cancels a query that never ends', async () => {
    await screen.command('Notifications: Clear All Notifications');
    await replaceQuery(3, 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n;');
    await table.press('Control+Enter');
    const progress = screen.notification('Running the query: Working');
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await progress.waitFor({ state: 'detached' });
  });

  it('exports the unsaved blocks as a workbook', async () => {
    await screen.command('Blox: Export');
    await screen.pick('Excel workbook');
    const sheets = await readWorkbook(await saveAs('book.xlsx'));
    assert.deepEqual(
      sheets.map(({ sheet, data }) => [sheet, data.length]),
      [
        ['Balances', 3],
        ['Transactions', 6],
      ],
    );
  });

  it('queries the files selected in the Explorer, and opens a record in its file', async () => {
    await page.locator('.tab', { hasText: 'Result' }).click({ button: 'middle' });
    const file = (name) => page.locator(`.explorer-folders-view .monaco-list-row[aria-label^="${name}"]`);
    // The closed tab and the new file both make the Explorer draw its rows and its selection again.
    await page.locator('.tab', { hasText: 'Result' }).waitFor({ state: 'detached' });
    await file('book.xlsx').waitFor();
    const selected = page.locator('.explorer-folders-view .monaco-list-row[aria-selected=true]');
    await eventually(async () => {
      // A plain click would open the file, and VS Code would then select it alone.
      for (const name of ['march.csv', 'april.csv']) {
        const isSelected = (await file(name).getAttribute('aria-selected')) === 'true';
        if (!isSelected) await file(name).click({ modifiers: ['Control'] });
      }
      assert.deepEqual(await selected.allInnerTexts(), ['april.csv', 'march.csv']);
    });
    await file('april.csv').click({ button: 'right' });
    await screen.menuItem('Query…');
    await expectLine(/blox file.*\n.*blox file/);
    await replaceQuery(4, 'SELECT Amount, _file, _line FROM Transactions WHERE Amount < -900 ORDER BY 1;');
    await table.press('Control+Enter');
    await table.expectRows(['1|-975.5|april.csv|10', '2|-950.25|march.csv|10']);
    await table.menu(table.cell('april.csv'), 'Show in Text');
    await page.locator('.tab.active', { hasText: /^april\.csv/ }).waitFor();
    await screen.status('Ln 10').waitFor();
  });

  it('exports and queries the file whose table is in front', async () => {
    await page.locator('.tab', { hasText: 'Result' }).click({ button: 'middle' });
    await screen.open('march.csv');
    await table.open();
    await screen.command('Blox: Export');
    await screen.pick('SQLite');
    assert.match(readFileSync(await saveAs('tables.sqlite'), 'latin1'), /^SQLite format 3[^]*Market/);
    await screen.command('Blox: Query');
    await expectLine(/^-- blox file: "march\.csv"\n-- Ctrl/);
  });
});
