import assert from 'node:assert/strict';
import { CancellationTokenSource, LSPErrorCodes, WorkDoneProgress } from 'vscode-languageserver';
import { useServer } from '../support/lsp-client';
import { numbered, table } from '../support/navigation';

describe('checking a file from disk', () => {
  const settings = { problems: { limit: 2, severity: { 'stray-qualifier': 'off', 'invalid-value': 'warning' } } };
  const client = useServer({ initializationOptions: { settings } });
  const check = (uri, more, ...token) => client.request('blox/checkFromDisk', { uri, ...more }, ...token);

  it('uses the descriptor, the encoding and the settings, and counts what it does not list', async () => {
    client.write('small.blox.json', table({ columns: [{ name: 'n', type: 'integer' }] }));
    const bytes = Buffer.from('\ufeffid,n\n1,x\n2",2\n3,3\n4\n5\n', 'utf16le');
    const { problems, ...rest } = await check(client.write('small.csv', bytes));
    assert.deepEqual(
      problems.map(({ line, code, severity }) => `${line} ${code} ${severity}`),
      ['2 invalid-value warning', '5 column-count error'],
    );
    assert.deepEqual(rest, { counts: { error: 2, warning: 1, info: 0 }, blocks: 1, records: 5 });
  });

  it('reports progress, and can be cancelled', async () => {
    const uri = client.write('large.csv', `id,n\n${numbered(1000, (at) => `${at},2`).repeat(2000)}`);
    const percentages = [];
    client.connection.onProgress(WorkDoneProgress.type, 'whole', ({ percentage }) => percentages.push(percentage));
    assert.equal((await check(uri, { workDoneToken: 'whole' })).records, 2_000_000);
    assert.deepEqual(percentages.slice(0, 101), [...Array(101).keys()]);

    const source = new CancellationTokenSource();
    client.connection.onProgress(WorkDoneProgress.type, 'part', () => source.cancel());
    await assert.rejects(check(uri, { workDoneToken: 'part' }, source.token), { code: LSPErrorCodes.RequestCancelled });
  });

  it('names the cause where it cannot', async () => {
    await assert.rejects(check(client.uriOf('gone.csv')), { message: 'gone.csv: There is no such file or folder.' });
    await assert.rejects(check('untitled:Untitled-1'), { message: 'Untitled-1: Only a file on disk can be checked.' });
    await assert.rejects(
      check(client.write('zip.csv', Buffer.from('PK\x03\x04\0\0\0\0'))),
      /zip\.csv: .*(ZIP|archive)/i,
    );
    client.write('broken.blox.json', '{ "blocks": 1 }');
    await assert.rejects(check(client.write('broken.csv', 'a,b\n')), /broken\.blox\.json:1:13: /);
  });
});
