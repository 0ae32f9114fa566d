import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';

describe('correcting a layout on screen', () => {
  let screen;
  before(async () => {
    screen = await openScreen({
      isShared: true,
      settings: { 'explorer.autoReveal': false },
      files: {
        'years.csv': 'year,count\n2020,4\n2021,5\n',
        'two.csv': 'year,2020\n1.5,2.5\n3.5,4.5\n\nStaff\nid,role\n1,cook\n',
        'long.csv': `item,count,note\n${'ink,12,"a, b"\n'.repeat(600_000)}`,
        'doubt.csv': 'Owner:,Kim\nRun\ntime,flow,heat\nlocal,inlet,outlet\n0,1.5,20\n1,1.6,21\n2,1.7,22\n3,1.8,23\n',
        'colons.csv': 'a:b,c:d\n1:2,3:4\n5:6,7:8\n',
      },
    });
  });
  after(() => screen?.close());

  const button = (text) => screen.page.locator('.notifications-toasts .monaco-button', { hasText: text });

  it('draws the edges of blocks that touch, and settles a doubt in one click', async () => {
    await screen.open('doubt.csv');
    const doubt = screen.page.locator('.editor-instance .squiggly-info');
    await doubt.waitFor();
    const edges = () =>
      screen.page
        .locator('.editor-instance .view-overlays .cdr')
        .evaluateAll((nodes) => nodes.filter((node) => /^1px solid/.test(getComputedStyle(node).borderTop)).length);
    await eventually(async () => assert.equal(await edges(), 2));
    await screen.goTo(4, 2);
    await screen.command('Quick Fix...');
    const fix = screen.page.locator('.action-widget .monaco-list-row', { hasText: 'This line is a record' });
    await fix.waitFor();
    await screen.photograph('doubt');
    await screen.page.keyboard.press('Enter');
    await screen.status('doubt.blox.json').waitFor();
    await doubt.waitFor({ state: 'detached' });
  });

  it('reads a block with the delimiter that is set', async () => {
    await screen.open('colons.csv');
    await screen.status('1 block detected').waitFor();
    await screen.command('Blox: Set Delimiter');
    await screen.pick('Other…');
    await screen.answer('one character or several', ':');
    await screen.status('colons.blox.json').waitFor();
    await screen.status('a (1 of 3)').waitFor();
  });

  it('creates a descriptor for an edit that needs one, and then makes the edit', async () => {
    await screen.open('years.csv');
    await screen.status('year (1 of 2)').waitFor();
    await screen.command('Blox: Rewrite Block with Delimiter');
    await screen.pick('Other…');
    await screen.answer('one character or several', '@@');
    await button('Create Descriptor and Edit').waitFor();
    assert.equal(existsSync(join(screen.folder, 'years.blox.json')), false);
    await button('Create Descriptor and Edit').click();
    await screen.page.locator('.editor-instance .view-line', { hasText: '2020@@4' }).waitFor();
    await screen.status('years.blox.json').waitFor();
  });

  it('asks the same for a rename, and edits the file alone', async () => {
    await screen.open('two.csv');
    await screen.status('year (1 of 2)').waitFor();
    await screen.command('Blox: Rename Column');
    await screen.page.locator('.rename-box input').fill('1.25');
    await screen.page.keyboard.press('Enter');
    await button('Edit File Only').waitFor();
    await screen.photograph('question');
    await button('Edit File Only').click();
    await screen.page.locator('.editor-instance .view-line', { hasText: '1.25,2020' }).waitFor();
    assert.equal(existsSync(join(screen.folder, 'two.blox.json')), false);
  });

  it('shows a long edit in a notification, where it can be cancelled', async () => {
    await screen.open('long.csv');
    await screen.status('item (1 of 3)').waitFor();
    await screen.command('Blox: Pad Columns');
    const working = screen.page.locator('.notification-list-item', { hasText: 'Working on the block' });
    await working.locator('.monaco-button', { hasText: 'Cancel' }).click();
    await working.waitFor({ state: 'detached' });
    await screen.command('Blox: Move Column Right');
    await screen.page.locator('.editor-instance .view-line', { hasText: /^count,item,note$/ }).waitFor();
    assert.equal(await screen.page.locator('.notifications-toasts .codicon-error').count(), 0);
  });
});
