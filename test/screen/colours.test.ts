import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { REPORT_FILES, checkPalette, expectColours, hex } from '../support/palette';
import { DEFAULT_THEMES, openScreen } from '../support/screen';

describe('colours on screen', () => {
  let screen;
  before(async () => {
    const columns = 'one,two,three,four,five,six,seven,eight\n';
    const settings = { 'blox.exclude': ['**/guessed.csv'] };
    screen = await openScreen({ files: { ...REPORT_FILES, 'guessed.csv': columns }, settings, isShared: true });
    await screen.open('report.csv');
  });
  after(() => screen?.close());

  // Blox knows none of these by name. Each has another ground than the one before, which tells that it has loaded.
  for (const [theme, ground] of [
    ['Light 2026', '#ffffff'],
    ['Dark 2026', '#121314'],
    ['Light Modern', '#ffffff'],
    ['Dark Modern', '#1f1f1f'],
    ['Default High Contrast Light', '#ffffff'],
    ['Default High Contrast', '#000000'],
    ['Monokai', '#272822'],
    ['Solarized Light', '#fdf6e3'],
    ['Tomorrow Night Blue', '#002451'],
  ]) {
    it(`tell columns and kinds of line apart in ${theme}`, () => checkPalette(screen, theme, ground));
  }

  it("give way to a user's rule for a token type, for all themes or for one", async () => {
    await screen.configure({
      'editor.semanticTokenColorCustomizations': {
        rules: { bloxColumn4: '#123456', bloxTitle: '#abcdef' },
        '[Dark 2026]': { rules: { bloxColumn5: '#654321' } },
      },
    });
    await eventually(async () => {
      const styles = await Promise.all(['delta', 'Stock', 'echo'].map(screen.styleOf));
      assert.deepEqual(
        styles.map(({ color }) => hex(color)),
        ['#123456', '#abcdef', '#654321'],
      );
    });
    await expectColours(screen, 'dark', ['alfa', 'bravo', 'charlie']);
  });

  it('still suit a light theme after the server has died', async () => {
    // Only the server knows a title.
    const expectBlackTitle = (text) =>
      eventually(async () => {
        const { color, fontStyle } = await screen.styleOf(text);
        assert.deepEqual([hex(color), fontStyle], ['#000000', 'italic']);
      });
    await screen.configure({ 'workbench.colorTheme': 'Quiet Light' });
    await expectBlackTitle('Staff');
    const [dead] = screen.languageServers();
    // It dies with requests under way.
    await screen.goTo(4, 1);
    const moves = screen.page.keyboard.type('x'.repeat(30));
    process.kill(dead, 'SIGKILL');
    await moves;
    await eventually(() => assert.notEqual(screen.languageServers()[0] ?? dead, dead));
    await screen.goTo(12, 1);
    await screen.page.keyboard.insertText('\nStore\n');
    await expectBlackTitle('Store');
  });

  for (const [ground, theme] of Object.entries(DEFAULT_THEMES)) {
    it(`are the same in ${theme[0]} before the server answers, as in a file that it leaves alone`, async () => {
      await screen.useTheme(...theme);
      await screen.open('guessed.csv');
      await expectColours(screen, ground, ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight']);
    });
  }
});
