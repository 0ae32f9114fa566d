import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';

const STOCK = ['sku,item,qty,checked', 'B2,=pen,120,01/02/2024', 'A1,東京ノート,-4,02/01/2024', 'C3,ink,7,03/01/2024'];
const LINES = ['Stock', ...STOCK, '', 'Staff', 'id,role,hours', '1,cook,40', '2,waiter, part time,20', '3,chef,38'];
const titled = (name, more) => ({ starts: { after: { pattern: `(?<name>${name})` } }, hasColumnNames: true, ...more });
const DESCRIPTOR = `// Ours.\n${JSON.stringify({ blocks: [titled('Stock', { key: ['sku'] }), titled('Staff')] })}`;

describe('editing a table on screen', () => {
  let screen;
  let page;
  before(async () => {
    const files = { 'report.csv': LINES.join('\n'), 'report.blox.json': DESCRIPTOR, 'plain.csv': 'a,b\n1,2\n3,4\n' };
    screen = await openScreen({ files, isShared: true });
    page = screen.page;
    await screen.open('report.csv');
    await page.locator('.squiggly-error').first().waitFor();
  });
  after(() => screen?.close());

  const expectLine = (line, text) => eventually(async () => assert.equal((await screen.lines())[line - 1], text));
  const saved = (name) => readFileSync(join(screen.folder, name), 'utf8');

  it('copies a block in three forms', async () => {
    await screen.goTo(2);
    const expectCopy = async (title, expected) => {
      await screen.command(title);
      await eventually(async () => assert.match(await page.evaluate(() => navigator.clipboard.readText()), expected));
    };
    await expectCopy('Copy Block as Markdown', /^\| sku \| item \|[^]*\| C3 \| ink \| 7 \| 03\/01\/2024 \|\n$/);
    await expectCopy('Copy Block as JSON', /^\[\s+\{"sku":"B2","item":"=pen"/);
    await expectCopy('Copy Block for a Spreadsheet', /^sku\titem[^]*\t'=pen\t[^]*\t-4\t/);
  });

  it('shows the quick fixes, and applies the first', async () => {
    await screen.goTo(10, 3);
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget', { hasText: 'Quote all fields' }).waitFor();
    await screen.photograph('quick-fixes');
    await page.keyboard.press('Enter');
    await expectLine(10, '2,"waiter, part time",20');
  });

  it('renames a column from one of its fields, in the descriptor too', async () => {
    await screen.goTo(3);
    await screen.command('Rename Column');
    const input = page.locator('.rename-box input');
    await eventually(async () => assert.equal(await input.inputValue(), 'sku'));
    await input.fill('code');
    await page.keyboard.press('Enter');
    await expectLine(2, 'code,item,qty,checked');
    await eventually(() => assert.equal(saved('report.blox.json'), DESCRIPTOR.replace('sku', 'code')));
  });

  it('asks which way to read dates before it sorts by them', async () => {
    await screen.goTo(2, 18);
    await screen.command('Sort Block by Column, Ascending');
    await screen.pick('day first');
    await expectLine(5, STOCK[1]);
  });

  it('pads every selected block, and undoes that in both files at once', async () => {
    await page.keyboard.press('Control+A');
    await screen.command('Pad Columns with Spaces');
    await expectLine(9, ' 1,cook               ,   40');
    await expectLine(4, 'C3  ,ink       ,  7,03/01/2024');
    await screen.notification('The descriptor was changed').waitFor();
    await screen.photograph('padded');
    await page.keyboard.press('Control+z');
    await expectLine(9, '1,cook,40');
    await screen.open('report.blox.json');
    await expectLine(2, DESCRIPTOR.replace('sku', 'code').split('\n')[1]);
    await screen.open('report.csv');
  });

  it('asks for a name, a delimiter and a quoting', async () => {
    await screen.goTo(8);
    await screen.command('Insert Column After');
    await screen.answer('The name of the new column', 'team');
    await expectLine(8, 'id,team,role,hours');
    await screen.command('Rewrite Block with Delimiter');
    await screen.pick('Semicolon');
    await expectLine(9, '1;;cook;40');
    await screen.command('Rewrite Block with Quoting');
    await screen.pick('Only where needed');
    await expectLine(10, '2;;waiter, part time;20');
  });

  it('asks for a filter', async () => {
    await screen.goTo(9, 10);
    await screen.command('Filter Records');
    await screen.answer('Filter by hours', '< 30');
    await expectLine(2, '2,,"waiter, part time",20');
  });

  it('says why it refuses an edit', async () => {
    await screen.open('plain.csv');
    await screen.command('Move Column Left');
    await screen.notification('This is the first column already.').waitFor();
    await screen.command('Rewrite Block with Delimiter');
    await screen.pick('Other…');
    await screen.answer('one character or several', '@@');
    await screen
      .notification('The edit is waiting')
      .locator('.monaco-button', { hasText: 'Create Descriptor' })
      .waitFor();
    await screen.photograph('refusal');
    await expectLine(1, 'a,b');
  });
});
