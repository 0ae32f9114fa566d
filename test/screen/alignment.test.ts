import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { numbered } from '../support/navigation';
import { expectColours } from '../support/palette';
import { DEFAULT_THEMES, PINNED, openScreen } from '../support/screen';
import { SHOP, SHOP_DESCRIPTOR } from '../support/shop';

const SCRIPTS = [
  ...['plain', '東京都の天気', 'ｱｲｳ한글', '🍎🍎 👨‍👩‍👧 🇯🇵', 'Цена товара', 'Việt Nam', 'cafe\u0301', '→ ① ★ €', 'ภาษาไทย'],
  ...['हिन्दी भाषा', 'தமிழ்', 'שלום עולם', 'مرحبا بالعالم', '\u200e12', '\u{10ffee}\ue000'],
];
const scripts = (delimiter) =>
  [['one', 'two', 'end'], ...SCRIPTS.map((text, at) => [text, SCRIPTS.at(at - 1), `<${at}>`])]
    .map((fields) => fields.join(delimiter))
    .join('\n');
const FILES = {
  'teas.csv': SHOP,
  'teas.blox.json': SHOP_DESCRIPTOR,
  'tabs.tsv': 'name\tplace\tend\nAl\t東京都\tone\nBartholomew\tRome\ttwo\n',
  'scripts.csv': scripts(','),
  'scripts.tsv': scripts('\t'),
  'long.csv': `id,name,end\n${numbered(400_000, (at) => `${at},${at === 200_000 ? 'the widest name' : 'short'},z`)}`,
};

describe('alignment on screen', () => {
  let screen;
  let page;
  before(async () => {
    screen = await openScreen({
      files: FILES,
      settings: { 'editor.fontFamily': 'DejaVu Sans Mono', 'editor.occurrencesHighlight': 'off' },
      viewport: { width: 1000, height: 560 },
      isShared: true,
    });
    ({ page } = screen);
    await screen.open('teas.csv');
    await screen.status('teas.blox.json').waitFor();
  });
  after(() => screen?.close());

  const expectLinedUp = (edge, ...texts) =>
    eventually(async () => {
      const places = await Promise.all(texts.map(async (text) => (await screen.boxOf(...[text].flat()))[edge]));
      assert.ok(Math.max(...places) - Math.min(...places) < 1.5, `${texts} are at ${places}`);
      return places[0];
    });
  const expectAt = (measure, place) =>
    eventually(async () => {
      const found = await measure();
      assert.ok(Math.abs(found - place) < 2.5, `${measure} is at ${found}, not ${place}`);
    });
  const toggleAlignment = async () => {
    await page.keyboard.press('Control+k');
    await page.keyboard.press('a');
  };

  it('aligns each block, with CJK and emoji, and leaves the file as it is', async () => {
    await screen.goTo(1);
    await toggleAlignment();
    await expectLinedUp('right', 'count', '1250', '64', '310');
    await expectLinedUp('right', 'price', '2.40', '13.50', '20.90');
    await expectLinedUp('left', 'status', 'shipped', 'open');
    assert.equal(await page.locator('.tab.active.dirty').count(), 0);
  });

  for (const [name, theme] of Object.entries(DEFAULT_THEMES)) {
    it(`aligns the second block's pinned names in ${theme[0]}`, async () => {
      const photograph = async (subject) =>
        screen.photograph(`${subject}-${name}`, { clip: await page.locator('.part.editor').boundingBox() });
      await screen.useTheme(...theme);
      await screen.goTo(1);
      await expectLinedUp('right', 'count', '1250');
      await expectColours(screen, name, ['T-1', 'Sencha']);
      await photograph('aligned');
      await screen.goTo(230, 18);
      await expectLinedUp('left', ['status', PINNED], 'shipped');
      await screen.status('Orders › city').waitFor();
      await expectColours(screen, name, ['1219', '2031-03-28', 'Oslo']);
      await photograph('pinned');
    });
  }

  it('takes the gaps away again, and puts them back, also in the pinned names', async () => {
    const pinnedAt = async () => (await screen.boxOf('status', PINNED)).left;
    const aligned = await pinnedAt();
    await toggleAlignment();
    await eventually(async () => assert.ok((await pinnedAt()) < aligned - 50));
    await toggleAlignment();
    await expectLinedUp('left', ['status', PINNED], 'shipped');
  });

  it('keeps the cursor at its text, and makes room as one types', async () => {
    const cursor = async () => (await page.locator('.editor-instance .cursors-layer .cursor').boundingBox()).x;
    await screen.goTo(230, 18);
    await page.keyboard.press('ArrowLeft');
    await expectAt(cursor, (await screen.boxOf('Lisbon')).left);
    const { left, width } = await screen.boxOf('status', PINNED);
    const pinned = async () => (await screen.boxOf('status', PINNED)).left;
    await page.keyboard.insertText('Old Town, ');
    // That is six characters more than the widest city had, as many as there are in "status".
    await expectAt(pinned, left + width);
    await expectLinedUp('left', ['status', PINNED], 'shipped', 'open');
    await screen.command('File: Revert File');
    await expectAt(pinned, left);
  });

  it('aligns a file with tabs, in which Tab types a tab', async () => {
    await screen.open('tabs.tsv');
    await screen.goTo(2, 1);
    await screen.status('name (1 of 3)').waitFor();
    await toggleAlignment();
    await expectLinedUp('left', 'end', 'one', 'two');
    await page.keyboard.press('Alt+.');
    await screen.status('place (2 of 3)').waitFor();
    for (const [text, place] of [
      ['wo', 'end (3 of 3)'],
      ['都', 'place (2 of 3)'],
    ]) {
      const { left, top, height } = await screen.boxOf(text);
      await page.mouse.click(left + 1, top + height / 2);
      await screen.status(place).waitFor();
      await expectAt(async () => (await page.locator('.editor-instance .cursors-layer .cursor').boundingBox()).x, left);
    }
    await page.keyboard.press('End');
    await page.keyboard.press('Tab');
    await page.locator('.tab.active.dirty').waitFor();
    await screen.command('File: Revert File');
  });

  it('keeps the same widths all through a large file', async () => {
    await screen.open('long.csv');
    await screen.goTo(2, 1);
    await screen.status('id (1 of 3)').waitFor();
    await toggleAlignment();
    await expectLinedUp('left', 'name', 'short');
    const atTop = await expectLinedUp('left', 'end', 'z');
    for (const line of [200_002, 399_990]) {
      await screen.goTo(line);
      await screen.token(String(line - 2)).waitFor();
      await expectAt(async () => (await screen.boxOf('z')).left, atTop);
    }
  });

  const FONTS = {
    'a code font and its fallbacks': {},
    'a code font that lacks most of them': { 'editor.fontFamily': 'Noto Sans Mono CJK JP', 'editor.fontSize': 17 },
    'fallbacks of twice and half the width': { 'editor.fontFamily': 'Broad, Slim, DejaVu Sans Mono' },
    'spaced letters': { 'editor.letterSpacing': 1.5 },
  };
  for (const [fonts, settings] of Object.entries(FONTS)) {
    it(`aligns every script in ${fonts}`, async () => {
      await page.evaluate(() => {
        const source = 'local("DejaVu Sans")';
        document.fonts.add(new FontFace('Broad', source, { sizeAdjust: '200%', unicodeRange: 'U+100-7FF' }));
        document.fonts.add(new FontFace('Slim', source, { sizeAdjust: '50%', unicodeRange: 'U+800-10FFFF' }));
        return Promise.all(['Я', '→'].map((text) => document.fonts.load('1em Broad, Slim', text))).then(
          () => undefined,
        );
      });
      await screen.configure({ ...settings, 'blox.alignColumns': true, 'editor.lineHeight': 18 });
      for (const name of ['scripts.csv', 'scripts.tsv']) {
        await screen.open(name);
        await expectLinedUp('left', 'end', ...SCRIPTS.map((_, at) => `<${at}>`));
        await screen.photograph(`${name} in ${fonts}`);
      }
    });
  }
});
