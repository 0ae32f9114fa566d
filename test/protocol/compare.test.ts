import assert from 'node:assert/strict';
import { CancellationTokenSource } from 'vscode-languageserver';
import { brief, TITLED } from '../support/compare';
import { FULL_CLIENT, useServer } from '../support/lsp-client';

const large = (value) => `id,a,b\n${Array.from({ length: 200_000 }, (_, at) => `${at},${value},${at}\n`).join('')}`;

describe('blox.compare', () => {
  const client = useServer();
  const compare = async (...args) => (await client.execute('blox.compare', ...args)).differences.map(brief);

  it('returns what blox diff --json prints', async () => {
    const [left, right] = [client.write('a.csv', 'id,qty\n1,4\n2,5\n'), client.write('b.csv', 'id,qty\n2,5\n1,6\n')];
    assert.deepEqual(await client.execute('blox.compare', left, right), {
      equal: false,
      differences: [
        {
          kind: 'cell-changed',
          block: 'Block 1',
          column: 'qty',
          left: { line: 2, value: '4' },
          right: { line: 3, value: '6' },
        },
      ],
    });
    assert.deepEqual(await client.execute('blox.compare', left, right, { ignoreColumns: ['qty'] }), {
      equal: true,
      differences: [],
    });
  });

  it('prefers an open buffer to the disk, also an untitled one', async () => {
    const saved = client.write('c.csv', 'id,qty\n1,4\n');
    const { uri } = await client.open('id,qty\n1,4\n', { name: 'c.csv' });
    const untitled = await client.open('id,qty\n1,4\n', { name: 'untitled:Untitled-1' });
    await client.edit(uri, [1, 3], '0');
    assert.deepEqual(await compare(saved, untitled.uri), ['cell-changed qty 40 → 4']);
    await client.close(uri);
    assert.deepEqual(await compare(saved, untitled.uri), []);
  });

  it("reads a file that no descriptor covers with the other one's, in its own encoding", async () => {
    client.write('d.blox.json', { blocks: [{ ...TITLED.blocks[0], columns: [{ name: 'qty', type: 'number' }] }] });
    const left = client.write('d.csv', '[Stock]\nitem,qty\nKäse,4\n');
    const right = client.write('e.csv', Buffer.from('\ufeff[Stock]\r\nitem;qty\r\nKäse;4.0\r\n', 'utf16le'));
    assert.deepEqual([await compare(left, right), await compare(right, left)], [[], []]);
  });

  it('names the cause when it cannot run', async () => {
    const file = client.write('f.csv', 'a,b\n1,2\n');
    await assert.rejects(compare(file), /Expected the URIs of two files/);
    await assert.rejects(compare(file, 'no uri'), /"no uri" is no URI/);
    await assert.rejects(compare(file, client.uriOf('none.csv')), /none\.csv: There is no such file/);
    await assert.rejects(compare(file, 'untitled:gone'), /untitled:gone: It is not open/);
    await assert.rejects(
      compare(file, client.write('g.csv', Buffer.from('PK\x03\x04\0\0\0\0'))),
      /g\.csv: .*(zip|archive)/i,
    );
    await assert.rejects(compare(file, file, { keys: ['a'] }), /Did you mean "key"/);
    await assert.rejects(compare(file, file, { key: ['c'] }), /No block has the key "c"/);
  });
});

describe('a long comparison', () => {
  const client = useServer({ capabilities: { ...FULL_CLIENT, window: { workDoneProgress: true } } });

  it('reports progress, lets hover and diagnostics through, and can be cancelled', async () => {
    const files = [client.write('long-1.csv', large('x')), client.write('long-2.csv', large('y'))];
    const { at, uri } = await client.open('a,b\n1,$02\n');
    const underWay = new Promise((resolve) =>
      client.connection.onRequest('window/workDoneProgress/create', ({ token }) => {
        client.connection.onUnhandledProgress(
          ({ token: used, value }) => used === token && value.message?.startsWith('Pairing') && resolve(),
        );
      }),
    );
    const cancellation = new CancellationTokenSource();
    const comparing = client.request(
      'workspace/executeCommand',
      { command: 'blox.compare', arguments: files },
      cancellation.token,
    );
    await underWay;
    assert.match((await client.request('textDocument/hover', at)).contents.value, /2 of 2/);
    await client.edit(uri, [1, 3], ',3');
    assert.equal((await client.diagnostics(uri)).length, 1);
    cancellation.cancel();
    await assert.rejects(comparing, /cancelled/);
  });
});

describe("the compare view's requests", () => {
  const client = useServer();
  let ids = 0;
  async function start(left, right) {
    const id = ++ids;
    const sides = { left: { name: 'left', text: left }, right: { name: 'right', text: right } };
    const overview = await client.request('blox/compare/start', { id, ...sides, options: {} });
    return { id, overview, ask: (question) => client.request('blox/compare/ask', { id, question }) };
  }

  it('give the place of a cell that spans lines, and of a record that one side lacks', async () => {
    const { ask } = await start('id,note\n1,"a\nb"\n', 'id,note\n1,"a\nbc"\n20,z\n');
    const place = (row, column, side) => ask({ type: 'place', row, column, side });
    assert.deepEqual(await place(2, 1, 'right'), {
      side: 'right',
      place: { line: 2, column: 3, endLine: 3, endColumn: 4 },
    });
    assert.deepEqual(await place(3, 1, 'left'), {
      side: 'right',
      place: { line: 4, column: 4, endLine: 4, endColumn: 5 },
    });
    assert.equal(await place(99, 1, 'left'), null);
  });

  it('leave out unchanged columns that do not fit, and show the part of a long value that changed', async () => {
    const text = (last) => `${[...'abcdefghijkl']}\n1,2,3,4,5,6,7,8,9,10,11,${'long '.repeat(200)}${last}\n`;
    const { ask } = await start(text('old'), text('new'));
    const [some, all] = await Promise.all([55, null].map((room) => ask({ type: 'rows', from: 2, count: 9, room })));
    assert.deepEqual(some.rows[0].cells, ['1', '2', '3', { left: '…g long long old', right: '…g long long new' }]);
    assert.equal(all.rows[0].cells.length, 12);
  });

  it('warn of text that was decoded wrongly', async () => {
    const { overview } = await start('a,b\n1,K\ufffdse\n', 'a,b\n1,Käse\n');
    assert.match(overview.warnings.join(), /^left .* wrong encoding/);
  });

  it('warn of a broken descriptor', async () => {
    client.write('broken.blox.json', '{ "blocks": ');
    const side = { name: 'broken.csv', uri: client.write('broken.csv', 'a,b\n1,2\n') };
    const { warnings } = await client.request('blox/compare/start', {
      id: ++ids,
      left: side,
      right: side,
      options: {},
    });
    assert.match(warnings.join('\n'), /^The descriptor .*broken\.blox\.json is broken, so the layout was detected\.$/);
  });

  it('end when the comparison is closed', async () => {
    const { id, ask } = await start('a\n1\n', 'a\n2\n');
    await client.connection.sendNotification('blox/compare/close', { id });
    await assert.rejects(ask({ type: 'textDiff' }), /has been closed/);
  });
});
