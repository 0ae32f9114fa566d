import assert from 'node:assert/strict';
import { useServer } from '../support/lsp-client';

describe('the edges of blocks', () => {
  const client = useServer();
  const edges = async (text, first, last) =>
    client.request('blox/blockEdges', {
      textDocument: (await client.open(text)).textDocument,
      lines: [{ first, last }],
    });
  const TOUCHING = 'Owner:,Kim\nStock\nsku,n\nA1,4\nA2,5\nid,role,shift\n1,cook,2\n2,host,3\n';

  it('are the first lines of the blocks on screen', async () => {
    assert.deepEqual(await edges(TOUCHING, 0, 7), [0, 1, 5]);
    assert.deepEqual(await edges(TOUCHING, 2, 5), [5]);
  });

  it('are none in a file of one block', async () => assert.deepEqual(await edges('Stock\nsku,n\nA1,4\n', 0, 2), []));
});
