import { openScreen } from './screen';
import { SHOP, SHOP_DESCRIPTOR } from './shop';

/** The shared window with `shop.csv` open, for the enclosing `describe`. It is filled in before the first test. */
export function useShopScreen(options) {
  const screen = {};
  before(async () => {
    const files = { 'shop.csv': SHOP, 'shop.blox.json': SHOP_DESCRIPTOR };
    Object.assign(screen, await openScreen({ files, isShared: true, ...options }));
    await screen.open('shop.csv');
    await screen.status('shop.blox.json').waitFor();
  });
  after(() => screen.close?.());
  return screen;
}
