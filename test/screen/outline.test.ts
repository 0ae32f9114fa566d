import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { PINNED, openScreen } from '../support/screen';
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
});
