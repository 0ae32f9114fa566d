import assert from 'node:assert/strict';
import { applied, rangeAt, useEditor } from '../support/editing-client';
import { FULL_CLIENT } from '../support/lsp-client';

const MOVE = { kind: 'moveColumn', direction: 'right' };
const RECORDS = 60_000;

describe('editing a large file', function () {
  this.timeout(30_000);
  const editor = useEditor({ capabilities: { ...FULL_CLIENT, window: { workDoneProgress: true } } });
  const { server } = editor;
  const open = (rest = '') => server.open(`$0item,count\n${'ink,12\n'.repeat(RECORDS)}${rest}`);
  /** Starts an edit, and resolves once the server reports that it is at work. */
  const begin = (file) =>
    new Promise((resolve) => {
      server.connection.onRequest('window/workDoneProgress/create', ({ token }) => {
        server.connection.onProgress({}, token, ({ kind }) => kind === 'begin' && resolve({ token, outcome }));
        return null;
      });
      const outcome = editor.edit(file, MOVE).catch((error) => error);
    });

  it('answers other requests meanwhile, and then sends the edit', async () => {
    const file = await open();
    const { outcome } = await begin(file);
    assert.match((await server.request('textDocument/hover', file.at)).contents.value, /item/);
    assert.deepEqual(editor.edits, []);
    assert.deepEqual(await outcome, { changed: true, cursor: { line: 0, character: 6 } });
    const [{ edits }] = editor.edits[0].documentChanges;
    assert.equal(applied(file.text, edits), `count,item\n${'12,ink\n'.repeat(RECORDS)}`);
  });

  it('stops when its progress is cancelled', async () => {
    const { token, outcome } = await begin(await open());
    await server.connection.sendNotification('window/workDoneProgress/cancel', { token });
    assert.match((await outcome).message, /cancelled/);
    assert.deepEqual(editor.edits, []);
  });

  it('stops when the text changes, or the file is closed', async () => {
    for (const interrupt of [({ uri }) => server.edit(uri, [1, 0], 'p'), ({ uri }) => server.close(uri)]) {
      const file = await open();
      const { outcome } = await begin(file);
      await interrupt(file);
      assert.match((await outcome).message, /changed in the meantime/);
    }
    assert.deepEqual(editor.edits, []);
  });

  it('gives refusals and extracts as for a small one', async () => {
    const file = await open('pen,7\nnib,"3\n');
    assert.match((await (await begin(file)).outcome).message, new RegExp(`Line ${RECORDS + 3} has a broken quote`));
    const request = { uri: file.uri, range: rangeAt(file), format: 'table', filter: 'pen' };
    assert.equal((await server.execute('blox.extractBlock', request)).text, 'item,count\npen,7\n');
  });
});
