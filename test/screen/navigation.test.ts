import { LINES, openScreen } from '../support/screen';
import { SHOP_FILES } from '../support/shop';

describe('navigation on screen', () => {
  let screen;
  let page;
  before(async () => {
    screen = await openScreen({ files: SHOP_FILES, isShared: true });
    ({ page } = screen);
    await screen.open('shop.csv');
    await screen.status('shop.blox.json').waitFor();
  });
  after(() => screen?.close());

  it('goes to a block and a column from a list', async () => {
    await screen.command('Blox: Go to Block');
    await screen.pick('240 records');
    await screen.status('Orders › order').waitFor();
    await screen.command('Blox: Go to Column');
    await screen.pick('3: city');
    await screen.status('Orders › city').waitFor();
  });

  it('steps through fields with Tab, which takes a suggestion only once it is chosen, while Enter stays a new line', async () => {
    const suggestion = page.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'open' });
    await screen.goTo(12, 1);
    await screen.status('Orders › order').waitFor();
    for (let step = 0; step < 5; step++) await page.keyboard.press('Tab');
    await screen.status('Ln 13, Col 5 (4 selected)').waitFor();
    await page.keyboard.press('Shift+Tab');
    await screen.status('Ln 12, Col 34 (7 selected)').waitFor();
    await page.keyboard.type('op');
    await suggestion.waitFor();
    await page.keyboard.press('Enter');
    await screen.status('Ln 13, Col 1').waitFor();
    await page.keyboard.press('Backspace');
    await page.keyboard.type('e');
    await suggestion.waitFor();
    await page.keyboard.press('Tab');
    await screen.status('Ln 13, Col 5 (4 selected)').waitFor();
    await page.locator(LINES, { hasText: /^1001;.*;ope$/ }).waitFor();
    await page.keyboard.press('Shift+Tab');
    await screen.status('Ln 12, Col 30 (3 selected)').waitFor();
    await page.keyboard.type('o');
    await suggestion.waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Tab');
    await page.locator(LINES, { hasText: /^1001;.*;open$/ }).waitFor();
    await screen.command('File: Revert File');
    await page.locator('.tab.active.dirty').waitFor({ state: 'detached' });
  });
});
