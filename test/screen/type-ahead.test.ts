import assert from 'node:assert/strict';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';

const LINES = ['id,item,place,note', '1,pen,Oslo,old', '2,"ink, blue",Bern,', '3,pad,Riga,new'];

describe('typing ahead of the moves between fields', () => {
  let screen;
  let keyboard;
  before(async () => {
    screen = await openScreen({ files: { 'stock.csv': LINES.join('\n') }, link: true });
    keyboard = screen.page.keyboard;
    await screen.open('stock.csv');
  });
  after(() => screen?.close());

  const status = (text) => screen.page.locator('.statusbar-item', { hasText: text }).waitFor();
  const expectLines = (changed) =>
    eventually(async () => assert.deepEqual(await screen.lines(), Object.assign([...LINES], changed)));
  /** Keys are parted by spaces. The first is pressed in the first field of line 2. */
  async function press(keys, { delay, pause = 0 }) {
    await screen.delayMessages(0);
    await screen.command('File: Revert File');
    await expectLines({});
    await screen.goTo(2, 7);
    await status('place (3 of 4)');
    await screen.goTo(2, 1);
    await status('id (1 of 4)');
    await screen.delayMessages(delay);
    for (const key of keys.split(' ')) await keyboard.press(key, { delay: pause });
  }

  const PACES = [{ delay: 0 }, { delay: 0, pause: 15 }, { delay: 150 }, { delay: 60, pause: 50 }];
  for (const pace of PACES) {
    const title = `${pace.pause ?? 0} ms between keys, ${pace.delay} ms a message`;

    it(`puts each key in its own field: ${title}`, async () => {
      await press('Tab n i b Tab G r a x Backspace z Tab Tab Tab m u g', pace);
      await expectLines({ 1: '1,nib,Graz,old', 2: '2,"mug",Bern,' });
      await status('Ln 3, Col 7');
    });

    it(`goes back, and clears a value: ${title}`, async () => {
      await press('Tab Tab Backspace Tab x Shift+Tab Shift+Tab y Tab Tab', pace);
      await expectLines({ 1: '1,y,,x' });
      await status('Ln 2, Col 7 (1 selected)');
    });

    it(`takes Delete and quotes: ${title}`, async () => {
      await press('Tab Delete Tab " a , b " Tab c', pace);
      await expectLines({ 1: '1,,"a,b",c' });
    });
  }

  it('replaces a selected value by a typed quote, and undoes one field at a time', async () => {
    await press('Tab', { delay: 0 });
    await status('Ln 2, Col 6 (3 selected)');
    await keyboard.type('"a"');
    await keyboard.press('Tab');
    await status('Ln 2, Col 11 (4 selected)');
    await keyboard.type('bc');
    await expectLines({ 1: '1,"a",bc,old' });
    await keyboard.press('Control+z');
    await expectLines({ 1: '1,"a",Oslo,old' });
  });

  it('does the same for several cursors', async () => {
    await press('Control+Shift+ArrowDown Tab Tab a b Tab c', { delay: 150 });
    await expectLines({ 1: '1,pen,ab,c', 2: '2,"ink, blue",ab,c' });
  });

  it('makes every move of a held key', async () => {
    await press(`${'Tab Shift+Tab '.repeat(15)}Tab Tab Tab Tab`, { delay: 60 });
    await status('Ln 3, Col 2 (1 selected)');
  });
});
