import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { useShopScreen } from '../support/shop-screen';

describe('the column of the cursor on screen', () => {
  const screen = useShopScreen();

  it("shades the cursor's column in its block only", async () => {
    await screen.goTo(3, 6);
    // The other decorations are the edges of blocks.
    const shaded = () =>
      screen.page
        .locator('.editor-instance .view-overlays .cdr[class*=TextEditorDecorationType]')
        .evaluateAll((nodes) =>
          nodes
            .filter((node) => getComputedStyle(node).borderTopStyle === 'dotted')
            .map((node) => node.getBoundingClientRect().left),
        );
    const { left } = await screen.boxOf('Sencha');
    await eventually(async () =>
      assert.deepEqual(
        (await shaded()).map((one) => Math.abs(one - left) < 1.5),
        Array(7).fill(true),
      ),
    );
  });
});
