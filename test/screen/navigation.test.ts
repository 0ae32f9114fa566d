import { LINES } from '../support/screen';
import { useShopScreen } from '../support/shop-screen';

describe('navigation on screen', () => {
  const screen = useShopScreen();

  it('goes to a block and a column from a list', async () => {
    await screen.command('Blox: Go to Block');
    await screen.pick('240 records');
    await screen.status('Orders › order').waitFor();
    await screen.command('Blox: Go to Column');
    await screen.pick('3: city');
    await screen.status('Orders › city').waitFor();
  });

  it('steps through fields with Tab, which takes a suggestion only once it is chosen, while Enter stays a new line', async () => {
    const suggestion = screen.page.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'open' });
    await screen.goTo(12, 1);
    await screen.status('Orders › order').waitFor();
    for (let step = 0; step < 5; step++) await screen.page.keyboard.press('Tab');
    await screen.status('Ln 13, Col 5 (4 selected)').waitFor();
    await screen.page.keyboard.press('Shift+Tab');
    await screen.status('Ln 12, Col 34 (7 selected)').waitFor();
    await screen.page.keyboard.type('op');
    await suggestion.waitFor();
    await screen.page.keyboard.press('Enter');
    await screen.status('Ln 13, Col 1').waitFor();
    await screen.page.keyboard.press('Backspace');
    await screen.page.keyboard.type('e');
    await suggestion.waitFor();
    await screen.page.keyboard.press('Tab');
    await screen.status('Ln 13, Col 5 (4 selected)').waitFor();
    await screen.page.locator(LINES, { hasText: /^1001;.*;ope$/ }).waitFor();
    await screen.page.keyboard.press('Shift+Tab');
    await screen.status('Ln 12, Col 30 (3 selected)').waitFor();
    await screen.page.keyboard.type('o');
    await suggestion.waitFor();
    await screen.page.keyboard.press('ArrowDown');
    await screen.page.keyboard.press('Tab');
    await screen.page.locator(LINES, { hasText: /^1001;.*;open$/ }).waitFor();
    await screen.command('File: Revert File');
    await screen.page.locator('.tab.active.dirty').waitFor({ state: 'detached' });
  });
});
