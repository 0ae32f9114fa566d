import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';
import { SHOP_FILES } from '../support/shop';

describe('the column of the cursor on screen', () => {
  let screen;
  let page;
  before(async () => {
    screen = await openScreen({ files: SHOP_FILES, isShared: true });
    ({ page } = screen);
    await screen.open('shop.csv');
    await screen.status('shop.blox.json').waitFor();
  });
  after(() => screen?.close());

  it("shades the cursor's column in its block only", async () => {
    await screen.goTo(3, 6);
    const shaded = () =>
      page
        .locator('.editor-instance .view-overlays .cdr[class*=TextEditorDecorationType]')
        .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().left));
    const { left } = await screen.boxOf('Sencha');
    await eventually(async () =>
      assert.deepEqual(
        (await shaded()).map((one) => Math.abs(one - left) < 1.5),
        Array(7).fill(true),
      ),
    );
  });
});
