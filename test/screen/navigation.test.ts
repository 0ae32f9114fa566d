import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { numbered } from '../support/navigation';
import { openScreen } from '../support/screen';
import { SHOP, SHOP_DESCRIPTOR } from '../support/shop';

const LINES = '.editor-instance .view-lines .view-line';
const PINNED = '.sticky-widget .sticky-line-content';
const FILES = {
  'shop.csv': SHOP,
  'shop.blox.json': SHOP_DESCRIPTOR,
  'tabs.tsv': 'name\tplace\tend\nAl\t東京都\tone\nBartholomew\tRome\ttwo\n',
  'long.csv': `id,name,end\n${numbered(400_000, (at) => `${at},${at === 200_000 ? 'the widest name' : 'short'},z`)}`,
};

describe('navigation on screen', () => {
  let screen;
  let page;
  before(async () => {
    const settings = { 'editor.fontFamily': 'DejaVu Sans Mono', 'editor.occurrencesHighlight': 'off' };
    screen = await openScreen({ files: FILES, settings, viewport: { width: 1000, height: 560 } });
    ({ page } = screen);
    await screen.open('shop.csv');
    await page.locator('.statusbar-item', { hasText: 'shop.blox.json' }).waitFor();
  });
  after(() => screen?.close());

  /** Where the glyphs of `text` are drawn, in the first line that holds it. */
  const boxOf = (text, lines = LINES) =>
    page.locator(lines).evaluateAll((nodes, wanted) => {
      for (const line of nodes) {
        const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
        for (let node; (node = walker.nextNode());) {
          const at = node.data.replaceAll('\u00a0', ' ').indexOf(wanted);
          if (at < 0) continue;
          const range = new Range();
          range.setStart(node, at);
          range.setEnd(node, at + wanted.length);
          return range.getBoundingClientRect().toJSON();
        }
      }
      throw new Error(`"${wanted}" is not on screen.`);
    }, text);
  const expectLinedUp = (edge, ...texts) =>
    eventually(async () => {
      const places = await Promise.all(texts.map(async (text) => (await boxOf(...[text].flat()))[edge]));
      assert.ok(Math.max(...places) - Math.min(...places) < 1.5, `${texts} are at ${places}`);
      return places[0];
    });
  const expectAt = (measure, place) =>
    eventually(async () => {
      const found = await measure();
      assert.ok(Math.abs(found - place) < 2.5, `${measure} is at ${found}, not ${place}`);
    });
  const expectStatus = (text) => page.locator('.statusbar-item', { hasText: text }).waitFor();
  const expectPinned = (text) =>
    eventually(async () => assert.deepEqual(await page.locator(PINNED).allTextContents(), [text]));
  const toggleAlignment = async () => {
    await page.keyboard.press('Control+k');
    await page.keyboard.press('a');
  };

  it('goes to a block and a column from a list, and shows them as breadcrumbs', async () => {
    await screen.command('Blox: Go to Block');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: '240 records' }).click();
    await expectStatus('Orders › order');
    await screen.command('Blox: Go to Column');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: '3: city' }).click();
    await expectStatus('Orders › city');
    await page.locator('.breadcrumbs-control', { hasText: /Orders.*city/ }).waitFor();
  });

  it("shades the cursor's column in its block only", async () => {
    await screen.goTo(3, 6);
    const shaded = () =>
      page
        .locator('.editor-instance .view-overlays .cdr[class*=TextEditorDecorationType]')
        .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().left));
    const { left } = await boxOf('Sencha');
    await eventually(async () =>
      assert.deepEqual(
        (await shaded()).map((one) => Math.abs(one - left) < 1.5),
        Array(7).fill(true),
      ),
    );
  });

  it('steps through fields with Tab, which takes a suggestion only once it is chosen, while Enter stays a new line', async () => {
    const suggestion = page.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'open' });
    await screen.goTo(12, 1);
    await expectStatus('Orders › order');
    for (let step = 0; step < 5; step++) await page.keyboard.press('Tab');
    await expectStatus('Ln 13, Col 5 (4 selected)');
    await page.keyboard.press('Shift+Tab');
    await expectStatus('Ln 12, Col 34 (7 selected)');
    await page.keyboard.type('op');
    await suggestion.waitFor();
    await page.keyboard.press('Enter');
    await expectStatus('Ln 13, Col 1');
    await page.keyboard.press('Backspace');
    await page.keyboard.type('e');
    await suggestion.waitFor();
    await page.keyboard.press('Tab');
    await expectStatus('Ln 13, Col 5 (4 selected)');
    await page.locator(LINES, { hasText: /^1001;.*;ope$/ }).waitFor();
    await page.keyboard.press('Shift+Tab');
    await expectStatus('Ln 12, Col 30 (3 selected)');
    await page.keyboard.type('o');
    await suggestion.waitFor();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Tab');
    await page.locator(LINES, { hasText: /^1001;.*;open$/ }).waitFor();
    await screen.command('File: Revert File');
    await page.locator('.tab.active.dirty').waitFor({ state: 'detached' });
  });

  it('aligns each block, with CJK and emoji, and leaves the file as it is', async () => {
    await screen.goTo(1);
    await toggleAlignment();
    await expectLinedUp('right', 'count', '1250', '64', '310');
    await expectLinedUp('right', 'price', '2.40', '13.50', '20.90');
    await expectLinedUp('left', 'status', 'shipped', 'open');
    assert.equal(await page.locator('.tab.active.dirty').count(), 0);
  });

  for (const [theme, kind, name] of [
    ['Light 2026', 'vs', 'light'],
    ['Dark 2026', 'vs-dark', 'dark'],
  ]) {
    it(`pins the second block's names, aligned, and summarises a column in ${theme}`, async () => {
      const photograph = async (subject) =>
        screen.photograph(`${subject}-${name}`, {
          animations: 'disabled',
          clip: await page.locator('.part.editor').boundingBox(),
        });
      await screen.command('Preferences: Color Theme');
      await page.locator('.quick-input-list .monaco-list-row', { hasText: theme }).first().click();
      await page.locator(`.monaco-workbench.${kind}`).waitFor();
      await screen.goTo(1);
      await expectLinedUp('right', 'count', '1250');
      await eventually(async () => assert.equal((await screen.styleOf('city')).textDecorationLine, 'underline'));
      await photograph('aligned');
      assert.match(await eventually(() => screen.hover('amount')), /amount.*number/);
      await page.locator('.monaco-hover', { hasText: /In euros, with tax\.[^]*Count 240[^]*mean [^]*█/ }).waitFor();
      await photograph('column-hover');
      await page.mouse.move(0, 0);
      await screen.goTo(230, 18);
      await expectPinned('order;day;city;amount;status');
      await expectLinedUp('left', ['status', PINNED], 'shipped');
      await expectStatus('Orders › city');
      await eventually(async () => assert.notDeepEqual(await screen.styleOf('Oslo'), await screen.styleOf('shipped')));
      await photograph('pinned');
    });
  }

  it('takes the gaps away again, and puts them back, also in the pinned names', async () => {
    const pinnedAt = async () => (await boxOf('status', PINNED)).left;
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
    await expectAt(cursor, (await boxOf('Lisbon')).left);
    const { left, width } = await boxOf('status', PINNED);
    const pinned = async () => (await boxOf('status', PINNED)).left;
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
    await expectStatus('name (1 of 3)');
    await toggleAlignment();
    await expectLinedUp('left', 'end', 'one', 'two');
    await page.keyboard.press('Alt+.');
    await expectStatus('place (2 of 3)');
    await page.keyboard.press('End');
    await page.keyboard.press('Tab');
    await page.locator('.tab.active.dirty').waitFor();
    await screen.command('File: Revert File');
  });

  it('keeps the same widths all through a large file', async () => {
    await screen.open('long.csv');
    await screen.goTo(2, 1);
    await expectStatus('id (1 of 3)');
    await toggleAlignment();
    await expectLinedUp('left', 'name', 'short');
    const atTop = await expectLinedUp('left', 'end', 'z');
    for (const line of [200_002, 399_990]) {
      await screen.goTo(line);
      await screen.token(String(line - 2)).waitFor();
      await expectAt(async () => (await boxOf('z')).left, atTop);
    }
  });

  it('has a walkthrough', async () => {
    await screen.command('View: Close All Editors');
    await page.locator('.statusbar-item', { hasText: 'detected' }).waitFor({ state: 'hidden' });
    await screen.command('Welcome: Open Walkthrough');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Get Started with Blox CSV' }).click();
    await page.locator('.getting-started-step', { hasText: 'Line the columns up' }).click();
    await screen.photograph('walkthrough');
    assert.equal(await page.locator('.getting-started-step').count(), 5);
    // VS Code ticks a step only for what becomes true after a walkthrough has first been opened.
    await screen.open('shop.csv');
    await expectStatus('shop.blox.json');
    await page.locator('.tab', { hasText: /Walkthrough|Welcome/ }).click();
    await page.locator('.getting-started-step', { hasText: 'Open a CSV file' }).locator('.complete').waitFor();
  });
});
