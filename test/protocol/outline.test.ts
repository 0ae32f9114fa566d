import assert from 'node:assert/strict';
import { FULL_CLIENT, useServer } from '../support/lsp-client';
import { numbered, table, textIn, titled } from '../support/navigation';

const REPORT = 'made nightly\nStock\nsku,count\nA1,4\n"B\n2",5\n\nStaff\nid;role;shift\n1;"head cook";\n2;clerk\n';
const columns = [{ name: 'role', description: 'What they do' }];
const descriptor = { blocks: [titled('Stock'), titled('Staff', { columns, ragged: true })] };
const mark = (piece) => REPORT.replace(piece.replace('$0', ''), () => piece);

describe('finding your way', () => {
  const client = useServer();
  const plain = useServer({ capabilities: {} });
  const extension = useServer({
    initializationOptions: { isExtension: true },
    capabilities: { textDocument: { ...FULL_CLIENT.textDocument, definition: { linkSupport: true } } },
  });

  describe('the outline', () => {
    async function outline(text, descriptor, server = client) {
      const { textDocument } = await server.open(text, { descriptor });
      const found = await server.request('textDocument/documentSymbol', { textDocument });
      return found.map(({ name, range, selectionRange, children }) => ({
        name,
        lines: [range.start.line + 1, range.end.line + 1],
        pinned: textIn(text, selectionRange),
        children: children.map((child) => child.name),
      }));
    }

    it("lists blocks, then columns, and pins each block's own names", async () => {
      assert.deepEqual(await outline(REPORT, descriptor), [
        { name: 'Stock', lines: [2, 6], pinned: 'sku,count', children: ['sku', 'count'] },
        { name: 'Staff', lines: [8, 11], pinned: 'id;role;shift', children: ['id', 'role', 'shift'] },
      ]);
    });

    it('pins the names and not a row of groups, and has no empty name', async () => {
      const [block] = await outline(',Sales,,\nid,net,gross,\n1,2,3,4\n', table({ columnNameRows: 2 }));
      assert.deepEqual([block.pinned, block.children], ['id,net,gross,', ['id', 'net', 'gross', 'Column 4']]);
    });

    it('lists keys, and the columns that only the descriptor names', async () => {
      const [keys] = await outline('Owner,Ada\n,x\nYear,2031\n', { blocks: [{ kind: 'properties' }] });
      assert.deepEqual(keys.children, ['Owner', 'Year']);
      const [named] = await outline('1,2\n3,4\n', { blocks: [{ columns: [{ name: 'x' }, { name: '$(y)' }] }] });
      assert.deepEqual(named.children, ['x', '$\u200b(y)']);
    });

    it('gives VS Code no first record to pin', async () => {
      assert.deepEqual((await outline('1,2\n3,4\n', { blocks: [{}] }))[0].lines, [1, 2]);
      assert.deepEqual((await outline('1,2\n3,4\n', { blocks: [{}] }, extension))[0].lines, [1, 1]);
    });

    it('is bounded, and right, in a file of many blocks', async () => {
      const text = numbered(6000, (at) => `T\nid,c${at}\n1,2`);
      const found = await outline(text, { blocks: [titled('T', { repeat: true })] });
      assert.deepEqual([found.length, found[4321].children], [5000, ['id', 'c4321']]);
    });

    it('is the same after edits as in a file opened afresh', async () => {
      const text = numbered(4, (at) => `T\nid,c${at}\n${numbered(3000, () => '1,2')}`);
      const descriptor = { blocks: [titled('T', { repeat: true })] };
      const symbolsOf = ({ textDocument }) => client.request('textDocument/documentSymbol', { textDocument });
      const file = await client.open(text, { descriptor });
      await symbolsOf(file);
      await client.edit(file.uri, [3004, 0], 'new ');
      await client.edit(file.uri, [2, 0], '3,4\n');
      const edited = text.replace('id,c1', 'new id,c1').replace('1,2', '3,4\n1,2');
      assert.deepEqual(await symbolsOf(file), await symbolsOf(await client.open(edited, { descriptor })));
    });

    it('is flat for a client that cannot nest', async () => {
      const { textDocument, uri } = await plain.open(REPORT, { descriptor });
      const found = await plain.request('textDocument/documentSymbol', { textDocument });
      assert.deepEqual(
        found.slice(0, 4).map(({ name, containerName, location }) => [name, containerName, location.uri]),
        [
          ['Stock', undefined, uri],
          ['sku', 'Stock', uri],
          ['count', 'Stock', uri],
          ['Staff', undefined, uri],
        ],
      );
      assert.ok(found.every(({ kind }) => kind <= 18));
    });
  });

  it('folds each block behind its title', async () => {
    const { textDocument } = await client.open(REPORT, { descriptor });
    assert.deepEqual(await client.request('textDocument/foldingRange', { textDocument }), [
      { startLine: 1, endLine: 5 },
      { startLine: 7, endLine: 10 },
    ]);
  });

  it('expands a selection to the value, field, record and block', async () => {
    const { textDocument, position } = await client.open(mark('head$0 cook'), { descriptor });
    const steps = [];
    const [first] = await client.request('textDocument/selectionRange', { textDocument, positions: [position] });
    for (let step = first; step; step = step.parent) steps.push(textIn(REPORT, step.range));
    const block = REPORT.slice(REPORT.indexOf('Staff'), -1);
    assert.deepEqual(steps, ['head cook', '"head cook"', '1;"head cook";', block, REPORT]);
  });
});
