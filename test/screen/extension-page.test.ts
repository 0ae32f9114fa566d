import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';

const PAGE = readFileSync(join(__dirname, '../../client/media/extension-page.md'), 'utf8');

describe("the extension's page", () => {
  let screen;
  before(
    async () => (screen = await openScreen({ files: { 'try.csv': /```blox\n([^`]+)/.exec(PAGE)[1] }, isShared: true })),
  );
  after(() => screen?.close());

  it('names only commands and settings that exist', () => {
    const { commands, configuration } = manifest.contributes;
    const known = [...commands.map(({ title }) => `Blox: ${title}`), ...Object.keys(configuration.properties)];
    const named = PAGE.replace(/\s+/g, ' ').match(/(?<=\*\*)Blox: [^*]+|(?<=`)blox\.[\w.]+/g);
    assert.deepEqual(
      named.filter((name) => !known.includes(name)),
      [],
    );
  });

  it('has an example that does what it says', async () => {
    await screen.open('try.csv');
    await screen.status('2 blocks detected').waitFor();
    await eventually(async () => assert.match(await screen.hover('price'), /price.*4 of 4/));
    await screen.goTo(4, 99);
    await screen.page.keyboard.type(',x');
    await screen.page.locator('.squiggly-warning').waitFor();
    await screen.page.keyboard.press('Control+.');
    await screen.page.locator('.action-widget', { hasText: 'Quote "3.20,x" as one field' }).waitFor();
    await screen.page.keyboard.press('Escape');
  });

  it('speaks to a user, and has no picture or link that VS Code cannot show', async () => {
    await screen.command('View: Show Extensions');
    await screen.page.locator('.extension-list-item', { hasText: 'Blox CSV' }).first().click();
    const body = screen.webview().locator('body');
    await body.getByRole('heading', { name: 'Start here' }).waitFor();
    assert.doesNotMatch(await body.innerText(), /npm/);
    assert.equal(await body.locator('img, a:not([href^="#"])').count(), 0);
    const icon = screen.page.locator('.extension-editor img.icon');
    await eventually(async () => assert.ok((await icon.evaluate((node) => node.naturalWidth)) > 0));
    await screen.photograph('extension-page');
  });
});
