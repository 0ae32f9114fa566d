import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { DEFAULT_THEMES, openScreen } from '../support/screen';
import { SHOP_FILES } from '../support/shop';

describe('hover on screen', () => {
  let screen;
  let page;
  before(async () => {
    screen = await openScreen({
      files: SHOP_FILES,
      settings: { 'blox.alignColumns': true },
      viewport: { width: 1000, height: 560 },
      isShared: true,
    });
    ({ page } = screen);
    await screen.open('shop.csv');
    await screen.status('shop.blox.json').waitFor();
  });
  after(() => screen?.close());

  for (const [name, theme] of Object.entries(DEFAULT_THEMES)) {
    it(`summarises a column in ${theme[0]}`, async () => {
      await screen.useTheme(...theme);
      await eventually(async () => assert.equal((await screen.styleOf('city')).textDecorationLine, 'underline'));
      await eventually(async () => assert.match(await screen.hover('amount'), /amount.*number/));
      await page.locator('.monaco-hover', { hasText: /In euros, with tax\.[^]*Count 240[^]*mean [^]*█/ }).waitFor();
      await screen.photograph(`column-hover-${name}`, { clip: await page.locator('.part.editor').boundingBox() });
    });
  }
});
