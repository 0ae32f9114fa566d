import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useServer } from '../support/lsp-client';

describe('correcting a layout from a problem', () => {
  const client = useServer();

  async function actionsAt(marked, options) {
    const { uri, textDocument, position } = await client.open(marked, options);
    const params = {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], only: ['quickfix'] },
    };
    const actions = await client.request('textDocument/codeAction', params);
    return { uri, actions: actions.filter(({ title }) => title.startsWith('Layout: ')) };
  }

  it("offers a doubt's rival first, and writes the descriptor in any editor", async () => {
    const { uri, actions } = await actionsAt(
      'time,flow,heat\nlo$0cal,inlet,outlet\n0,1.5,20\n1,1.6,21\n2,1.7,22\n3,1.8,23\n',
      { name: 'doubt.csv' },
    );
    assert.deepEqual(
      [actions[0].title, actions[0].diagnostics[0].code],
      ['Layout: This line is a record', 'layout-doubt'],
    );
    await client.execute(actions[0].command.command, ...actions[0].command.arguments);
    await client.diagnostics(uri, (found) => found.length === 0);
    assert.deepEqual(JSON.parse(readFileSync(join(client.folder, 'doubt.blox.json'), 'utf8')).blocks, [
      { hasColumnNames: true },
    ]);
  });

  it('offers the other readings of a short record, but none under a descriptor', async () => {
    const text = 'id,item,qty\n1,pen,4\n$02,ink\n3,pad,6\n';
    assert.deepEqual(
      (await actionsAt(text)).actions.map(({ title }) => title.slice(8)),
      [
        'Records of this table may be short',
        'This line is a key with its value',
        'This line is the column names',
        'This line is one more row of names',
        'This line is a note',
        'A new table starts here',
      ],
    );
    assert.deepEqual((await actionsAt(text, { descriptor: { blocks: [{ hasColumnNames: true }] } })).actions, []);
  });

  it('drafts the descriptor of a large file on a thread, and answers meanwhile', async () => {
    const { uri, at } = await client.open(`Stock\nsku,count\nA$01,4\n${'B2,5\n'.repeat(400_000)}`);
    const drafting = client.execute('blox.draftDescriptor', uri);
    await client.request('textDocument/hover', at);
    const first = await Promise.race([drafting, client.request('textDocument/hover', at)]);
    assert.match(first.contents.value, /sku/);
    assert.equal(JSON.parse((await drafting).text).blocks[0].name, 'Stock');
  });
});
