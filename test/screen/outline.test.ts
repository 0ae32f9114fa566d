import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { expectColours } from '../support/palette';
import { DEFAULT_THEMES, PINNED } from '../support/screen';
import { useShopScreen } from '../support/shop-screen';

describe('the outline on screen', () => {
  const screen = useShopScreen();

  it('shows the block and the column as breadcrumbs', async () => {
    await screen.goTo(11, 12);
    await screen.page.locator('.breadcrumbs-control', { hasText: /Orders.*city/ }).waitFor();
  });

  it("pins the second block's names", async () => {
    await screen.goTo(230);
    await eventually(async () =>
      assert.deepEqual(await screen.page.locator(PINNED).allTextContents(), ['order;day;city;amount;status']),
    );
  });

  it('colours the pinned names again when the theme changes', async () => {
    const colourOf = (locator) => locator.first().evaluate((node) => getComputedStyle(node).color);
    const pinned = screen.page.locator(`${PINNED} > span > span`, { hasText: 'city' });
    await screen.useTheme(...DEFAULT_THEMES.light);
    await expectColours(screen, 'light', ['1219', '2031-03-28', 'Oslo']);
    await eventually(async () => assert.equal(await colourOf(pinned), await colourOf(screen.token('Oslo'))));
  });
});
