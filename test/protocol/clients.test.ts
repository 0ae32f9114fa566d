import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FULL_CLIENT, startServer, useServer } from '../support/lsp-client';

describe('the life cycle', () => {
  it('refuses a second start, and all but the exit after a shutdown', async () => {
    const server = await startServer();
    const { at } = await server.open('a,b\n1,$02\n');
    await assert.rejects(server.request('initialize', { capabilities: {} }), { code: -32600 });
    assert.ok(await server.request('textDocument/hover', at));
    await server.request('shutdown');
    await assert.rejects(server.request('textDocument/hover', at), { code: -32600, message: /shut down/ });
    await assert.rejects(server.request('shutdown'), { code: -32600 });
    assert.equal(await server.exit(), 0);
  });
});

describe('a client that takes neither code action literals nor edits', () => {
  const server = useServer({ capabilities: {} });

  it('gets no code action', async () => {
    const { textDocument, position } = await server.open('a,b\n1,2\n$03\n4,5\n');
    const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
    assert.deepEqual(await server.request('textDocument/codeAction', params), []);
  });
});

describe('a client other than the extension', () => {
  const server = useServer({ capabilities: FULL_CLIENT });
  const expectCodes = (uri, codes) =>
    server.diagnostics(uri, (found) => found.map(({ code }) => code).join() === codes);
  const describing = (type) => ({ blocks: [{ hasColumnNames: true, columns: [{ name: 'b', type }] }] });

  it('is offered the tokens of a whole file, also if it can ask by range', async () => {
    assert.equal(server.capabilities.semanticTokensProvider.full, true);
    const { textDocument } = await server.open('a,b\n1,2\n');
    assert.equal((await server.request('textDocument/semanticTokens/full', { textDocument })).data.length, 4 * 5);
  });

  it('needs no watcher for a descriptor far above that comes, changes and goes', async () => {
    server.write('top/in/deep/a.csv', '');
    const { uri } = await server.open('a,b\n1,x\n', { name: 'top/in/deep/a.csv' });
    await expectCodes(uri, '');
    for (const [type, codes] of [
      ['number', 'invalid-value'],
      ['string', ''],
      ['number', 'invalid-value'],
    ]) {
      server.write('top/.blox.json', describing(type));
      await expectCodes(uri, codes);
    }
    rmSync(join(server.folder, 'top/.blox.json'));
    await expectCodes(uri, '');
  });

  it('has no folder held by a watch of the server', async function () {
    const handles = `/proc/${server.child.pid}/fdinfo`;
    if (!existsSync(handles)) this.skip();
    await server.diagnostics((await server.open('a,b\n1,2\n')).uri);
    const isWatch = (name) => {
      try {
        return readFileSync(join(handles, name), 'utf8').includes('inotify wd:');
      } catch {
        return false;
      }
    };
    assert.deepEqual(readdirSync(handles).filter(isWatch), []);
  });
});
