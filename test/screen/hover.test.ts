import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { DEFAULT_THEMES } from '../support/screen';
import { useShopScreen } from '../support/shop-screen';

describe('hover on screen', () => {
  const screen = useShopScreen({ settings: { 'blox.alignColumns': true }, viewport: { width: 1000, height: 560 } });

  for (const [name, theme] of Object.entries(DEFAULT_THEMES)) {
    it(`summarises a column in ${theme[0]}`, async () => {
      await screen.useTheme(...theme);
      await eventually(async () => assert.equal((await screen.styleOf('city')).textDecorationLine, 'underline'));
      await eventually(async () => assert.match(await screen.hover('amount'), /amount.*number/));
      await screen.page
        .locator('.monaco-hover', { hasText: /In euros, with tax\.[^]*Count 240[^]*mean [^]*█/ })
        .waitFor();
      await screen.photograph(`column-hover-${name}`, {
        clip: await screen.page.locator('.part.editor').boundingBox(),
      });
    });
  }
});
