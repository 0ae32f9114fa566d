import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { expectColours } from '../support/palette';
import { DEFAULT_THEMES, PINNED, openScreen } from '../support/screen';
import { SHOP_FILES } from '../support/shop';

describe('the outline on screen', () => {
  let screen;
  let page;
  before(async () => {
    screen = await openScreen({ files: SHOP_FILES, isShared: true });
    ({ page } = screen);
    await screen.open('shop.csv');
    await screen.status('shop.blox.json').waitFor();
  });
  after(() => screen?.close());

  it('shows the block and the column as breadcrumbs', async () => {
    await screen.goTo(11, 12);
    await page.locator('.breadcrumbs-control', { hasText: /Orders.*city/ }).waitFor();
  });

  it("pins the second block's names", async () => {
    await screen.goTo(230);
    await eventually(async () =>
      assert.deepEqual(await page.locator(PINNED).allTextContents(), ['order;day;city;amount;status']),
    );
  });

  it('colours the pinned names again when the theme changes', async () => {
    const colourOf = (locator) => locator.first().evaluate((node) => getComputedStyle(node).color);
    const pinned = page.locator(`${PINNED} > span > span`, { hasText: 'city' });
    await screen.useTheme(...DEFAULT_THEMES.light);
    await expectColours(screen, 'light', ['1219', '2031-03-28', 'Oslo']);
    await eventually(async () => assert.equal(await colourOf(pinned), await colourOf(screen.token('Oslo'))));
  });
});
