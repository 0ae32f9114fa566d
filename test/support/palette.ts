// What the colours of a file must be like on screen, in any theme and any version of VS Code.
import assert from 'node:assert/strict';
import manifest from '../../package.json';
import { eventually } from './eventually';

const VALUES = ['alfa', 'bravo', 'charlie', 'delta', 'echo', 'foxtrot', 'golf', 'hotel', 'india'];
const TEXT = `Stock\nmade nightly\n${VALUES.map((_, at) => `name${at}`)}\n${VALUES}\n# checked\n\nStaff\nby hand\nid;role\nfirst,half;cook\nshort\n`;

export const reportDescriptor = (more) =>
  JSON.stringify({
    dialect: { comment: '#' },
    blocks: [
      {
        starts: { after: { pattern: '(?<name>St[a-z]+)' } },
        repeat: true,
        headerSize: 1,
        hasColumnNames: true,
        ...more,
      },
    ],
  });
export const REPORT_FILES = { 'report.csv': TEXT, 'report.blox.json': reportDescriptor() };

const channels = (colour) => colour.match(/\d+/g).slice(0, 3).map(Number);
export const hex = (colour) => `#${Buffer.from(channels(colour)).toString('hex')}`;

function linear(colour) {
  return channels(colour).map((value) => (value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4));
}

const times = (matrix, vector) => matrix.map((row) => row.reduce((sum, factor, at) => sum + factor * vector[at], 0));

/** How unlike two colours look: their distance in Oklab, where black to white is 100 and about 2 can just be seen. */
function distance(...colours) {
  // prettier-ignore
  const [one, other] = colours.map((colour) => times(
    [[0.2105, 0.7936, -0.0041], [1.978, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]],
    times([[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]], linear(colour)).map(Math.cbrt),
  ));
  return 100 * Math.hypot(...one.map((value, at) => value - other[at]));
}

/** The ratio of the Web Content Accessibility Guidelines, which ask for 4.5. */
function contrast(...colours) {
  const levels = colours.map((colour) => times([[0.2126, 0.7152, 0.0722]], linear(colour))[0] + 0.05);
  return Math.max(...levels) / Math.min(...levels);
}

const themeColour = (screen, name) =>
  screen.page.locator('.monaco-workbench').evaluate((node, variable) => {
    const probe = node.appendChild(document.createElement('span'));
    probe.style.color = `var(--vscode-${variable})`;
    const { color } = getComputedStyle(probe);
    probe.remove();
    return color;
  }, name);

/** Changes to the theme of that id, whose editor has the colour `ground`, and looks at the open `report.csv`. */
export async function checkPalette(screen, theme, ground) {
  await screen.configure({ 'workbench.colorTheme': theme });
  await eventually(async () => {
    const background = await themeColour(screen, 'editor-background');
    assert.equal(hex(background), ground);
    const error = await themeColour(screen, 'editorError-foreground');
    const columns = await Promise.all(VALUES.map(screen.styleOf));
    const others = await Promise.all(['Stock', 'nightly', 'name0', 'checked'].map(screen.styleOf));
    const [title, header, name, comment] = others;
    columns.slice(0, 8).forEach(({ color }, at) => {
      const expectUnlike = (other, least, what) =>
        assert.ok(distance(color, other) >= least, `column ${at + 1}, ${color}, looks like ${what}, ${other}`);
      columns.slice(0, at).forEach((earlier, place) => expectUnlike(earlier.color, 12, `column ${place + 1}`));
      expectUnlike(error, 10, 'an error');
      expectUnlike(comment.color, 8, 'a comment');
      // The first column is the colour of plain text, from which a title stands out in bold italics.
      if (at > 0) expectUnlike(title.color, 12, 'a title');
    });
    for (const { color } of [...columns, title, header])
      assert.ok(contrast(color, background) >= 4.5, `${color} is faint`);
    const looks = [...others, ...columns.slice(0, 8)].map((style) => JSON.stringify(style));
    assert.equal(new Set(looks).size, looks.length);
    assert.deepEqual([title.fontWeight, title.fontStyle, name.textDecorationLine], ['700', 'italic', 'underline']);
    assert.deepEqual(columns[8], columns[0]);
    assert.deepEqual([await screen.styleOf('first,half'), await screen.styleOf('cook')], columns.slice(0, 2));
  });
  await screen.photograph(`theme ${theme}`);
}

/** Waits until `texts` have the colours of the first columns, on a `'dark'` or a `'light'` ground. */
export function expectColours(screen, ground, texts) {
  const { rules } = manifest.contributes.configurationDefaults['editor.semanticTokenColorCustomizations'];
  const expected = texts.map((_, at) => rules[`*.bloxColumn${at + 1}On${ground === 'dark' ? 'Dark' : 'Light'}`]);
  return eventually(async () => {
    const styles = await Promise.all(texts.map(screen.styleOf));
    assert.deepEqual(
      styles.map(({ color }) => hex(color).toUpperCase()),
      expected,
    );
  });
}
