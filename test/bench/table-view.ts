// Does the table view cost the same at any size? The files on disk take 1.1 GB while it runs.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { startServer } from '../support/lsp-client';
import { openScreen } from '../support/screen';
import { applyEditsTo, tableView } from '../support/table-client';
import { tableOn } from '../support/table-view';
import { blocks, table } from './data';
import { median, ms, race, report } from './measure';

const SIZES = { small: 2e5, large: 2e7 };
const SORTED = { sort: [{ column: 2, isDescending: true }], filters: [] };
const compare = (work, { small, large }) => report(work, large / small, { most: 2 }, `${ms(large)} and ${ms(small)}`);

export async function run() {
  await inServer('one table', table);
  await inServer('sorted', table, SORTED);
  await inServer('most records faulty', (size) => table(size, { faulty: true }));
  await inServer('a block every 20 KB', (size) => blocks(size / 2e4, size));
  await onScreen();
  await fromDisk();
}

async function inServer(shape, make, arrangement) {
  const server = await startServer();
  applyEditsTo(server);
  const [pages, edits] = [{}, {}];
  let turn = 0;
  for (const [name, size] of Object.entries(SIZES)) {
    const view = tableView(server, { kind: 'document', uri: (await server.open(make(size))).uri });
    const { rowCount } = await view.show(0, arrangement);
    const row = () => (++turn * 7919) % (rowCount - 64);
    pages[name] = async () => (await view.cells(row())).length;
    edits[name] = async () => {
      const [at, value] = [row(), `edit ${turn}`];
      await view.edit({ kind: 'set', area: { rows: [at, at + 1], columns: [1] }, value });
      await view.show(0, arrangement);
      assert.equal((await view.cells(at))[0].split(',')[1], value);
    };
  }
  compare(`Page, ${shape}: 20 MB / 200 KB`, await race(pages, 61));
  compare(`Edit to new page, ${shape}: 20 MB / 200 KB`, await race(edits, 61));
  await server.stop();
}

/** From Enter in a cell to the frame that shows its new value, by the page's own clock. */
async function onScreen() {
  const files = Object.fromEntries(Object.entries(SIZES).map(([name, size]) => [`${name}.csv`, table(size)]));
  const screen = await openScreen({ files, settings: { 'workbench.editorLargeFileConfirmation': 1024 } });
  const times = {};
  try {
    for (const name of Object.keys(SIZES)) {
      const { view, open, press } = tableOn(screen);
      await screen.open(`${name}.csv`);
      await screen.goTo(1000);
      await open();
      const all = [];
      for (let round = 0; round < 15; round++) {
        await screen.page.keyboard.insertText(`edit${round}`);
        await view.locator('tbody').evaluate((body, value) => {
          const pressed = new Promise((resolve) => addEventListener('keydown', () => resolve(performance.now()), true));
          const shown = (async () => {
            while (!body.textContent.includes(value)) await new Promise(requestAnimationFrame);
            return performance.now();
          })();
          body.took = Promise.all([pressed, shown]).then(([start, end]) => end - start);
        }, `edit${round}`);
        await press('Enter');
        all.push(await view.locator('tbody').evaluate((body) => body.took));
      }
      times[name] = median(all);
    }
  } finally {
    await screen.close();
  }
  compare('Edit to repaint in VS Code: 20 MB / 200 KB', times);
}

async function fromDisk() {
  const text = table(1e6);
  const records = text.slice(text.indexOf('\n') + 1);
  const home = await startServer();
  const file = (megabytes) => {
    const uri = home.write(`${megabytes}.csv`, text);
    for (let done = 1; done < megabytes; done++) appendFileSync(fileURLToPath(uri), records);
    return uri;
  };
  try {
    const [small, medium, large] = [1, 100, 1000].map(file);
    const firstPage = (uri) => async () => {
      const view = tableView(home, { kind: 'disk', uri });
      await view.show();
      const cells = await view.cells();
      await view.close();
      return cells;
    };
    compare('First page from disk: 1 GB / 1 MB', await race({ small: firstPage(small), large: firstPage(large) }, 15));
    const [less, more] = [await indexed(medium), await indexed(large)];
    assert.equal(more.rowCount, 10 * less.rowCount);
    const detail = `${more.megabytes} and ${less.megabytes} MB; 1 GB indexed in ${ms(more.time)}`;
    report("The server's peak memory: 1 GB / 100 MB", more.megabytes / less.megabytes, { most: 1.5 }, detail);
  } finally {
    await home.stop();
  }
}

async function indexed(uri) {
  const server = await startServer();
  const view = tableView(server, { kind: 'disk', uri });
  const start = performance.now();
  let shown;
  let kilobytes = 0;
  do {
    await pause(100);
    shown = await view.show();
    kilobytes = Math.max(kilobytes, Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.child.pid)])));
  } while (shown.progress !== undefined);
  const time = performance.now() - start;
  assert.equal((await view.cells(shown.rowCount - 64)).length, 64);
  await server.stop();
  return { rowCount: shown.rowCount, megabytes: Math.round(kilobytes / 1024), time };
}
