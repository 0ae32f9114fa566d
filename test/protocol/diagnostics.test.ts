import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { useServer } from '../support/lsp-client';

const summary = (diagnostics) => diagnostics.map(({ code, range }) => [code, range.start.line + 1]);
const table = { blocks: [{ name: 'Stock', hasColumnNames: true }] };
const wanting = (name) => ({ blocks: [{ name, starts: { after: { pattern: name } } }] });
const mentions = (word) => (diagnostics) => diagnostics.some(({ message }) => message.includes(word));
const none = (diagnostics) => diagnostics.length === 0;

describe('diagnostics', () => {
  const server = useServer();

  it('follow each edit, with exact ranges', async () => {
    const { uri } = await server.open('sku,count\r\n😀,4\r\nA2,9\r\n', { descriptor: table });
    assert.deepEqual(await server.diagnostics(uri), []);
    await server.edit(uri, [1, 4], ',x');
    const [{ range, severity, source }] = await server.diagnostics(uri);
    assert.deepEqual(
      [range, severity, source],
      [{ start: { line: 1, character: 4 }, end: { line: 1, character: 6 } }, 1, 'blox'],
    );
    await server.edit(uri, [1, 4, 1, 6], '');
    assert.deepEqual(await server.diagnostics(uri), []);
  });

  it('name the faults of typed columns and keys, and follow their mending', async () => {
    const columns = [
      { name: 'Day', type: 'date', required: true },
      { name: 'Amount', type: 'number', decimal: ',', thousands: '.', min: 0 },
      { name: 'Quantiy' },
      { name: 'Note' },
    ];
    const text = 'Id;Day;Amount;Quantity\n1;31.01.2031;1.200,50;1\n2;;-3;1\n1;01.02.2031;4;1\n';
    const { uri } = await server.open(text, { descriptor: { blocks: [{ ...table.blocks[0], key: ['Id'], columns }] } });
    const found = await server.diagnostics(uri);
    const ofNames = [
      ['missing-column', 1],
      ['missing-column', 1],
    ];
    assert.deepEqual(summary(found), [
      ...ofNames,
      ['missing-value', 3],
      ['invalid-value', 3],
      ['duplicate-key', 4],
      ['invalid-value', 4],
    ]);
    assert.match(found[0].message, /"Quantiy".* Is "Quantity" meant\?$/);
    assert.match(found[1].message, /"Note".* there is none\.$/);
    assert.match(found[5].message, /day.*month/);
    await server.edit(uri, [2, 0, 3, 12], '2;13.01.2031;3;1\n3;2031-02-01');
    assert.deepEqual(summary(await server.diagnostics(uri)), ofNames);
  });

  it('come once for a burst of edits, not once for each', async () => {
    const { uri } = await server.open('a,b\n1,2\n');
    await server.diagnostics(uri);
    const before = server.publications;
    server.child.kill('SIGSTOP');
    await Promise.all(Array.from({ length: 50 }, () => server.edit(uri, [1, 1], '1')));
    server.child.kill('SIGCONT');
    await server.diagnostics(uri);
    assert.ok(server.publications - before < 5, `${server.publications - before} publications`);
  });

  it('are capped, and the last says how many more there are', async () => {
    const { uri } = await server.open(`a,b\n${'1,2\n3\n'.repeat(2000)}`, { descriptor: table });
    const diagnostics = await server.diagnostics(uri);
    assert.equal(diagnostics.length, 100);
    assert.match(diagnostics.at(-1).message, /^1,901 more problems/);
  });

  it('work in an untitled document, and go when it closes', async () => {
    const { uri } = await server.open('a\tb\n1\t2\n3\t4\t5\n6\t7\n', { name: 'untitled:Untitled-1' });
    assert.deepEqual(summary(await server.diagnostics(uri)), [['column-count', 3]]);
    await server.close(uri);
    await server.diagnostics(uri, none);
  });

  it('follow a descriptor on disk as it is created, changed and deleted', async () => {
    server.write('deep/er/x.csv', '');
    const { uri } = await server.open('a,b\n1,2\n', { name: 'deep/er/x.csv' });
    await server.diagnostics(uri, none);
    const descriptorUri = server.write('deep/.blox.json', wanting('First'));
    const [{ relatedInformation }] = await server.diagnostics(uri, mentions('First'));
    assert.deepEqual(
      [relatedInformation[0].location.uri, relatedInformation[0].location.range.start.line],
      [descriptorUri, 2],
    );
    server.write('deep/.blox.json', wanting('Second'));
    await server.diagnostics(uri, mentions('Second'));
    rmSync(join(server.folder, 'deep/.blox.json'));
    await server.diagnostics(uri, none);
  });

  it('follow a descriptor that is open and unsaved', async () => {
    const { uri } = await server.open('a,b\n1,2\n', { name: 'typed.csv', descriptor: wanting('Saved') });
    const typed = await server.open(JSON.stringify(wanting('Typed')), { name: 'typed.blox.json', languageId: 'jsonc' });
    await server.diagnostics(uri, mentions('Typed'));
    await server.close(typed.uri);
    await server.diagnostics(uri, mentions('Saved'));
  });

  it('report a broken descriptor in it, and fall back to detection', async () => {
    const { uri, descriptorUri } = await server.open('a,b\n1,2\n3,4,5\n6,7\n', { descriptor: '{\n "blokcs": []\n}' });
    assert.deepEqual(summary(await server.diagnostics(uri)), [
      ['descriptor', 1],
      ['column-count', 3],
    ]);
    const [problem] = await server.diagnostics(descriptorUri);
    assert.deepEqual(
      [problem.range.start, problem.message],
      [{ line: 1, character: 1 }, 'Unknown key "blokcs". Did you mean "blocks"?'],
    );
  });

  it('use a chosen descriptor before any other', async () => {
    const { uri } = await server.open('a,b\n', { descriptor: wanting('Own') });
    await server.execute('blox.useDescriptor', uri, server.write('chosen.json', wanting('Chosen')));
    await server.diagnostics(uri, mentions('Chosen'));
    await server.execute('blox.useDescriptor', uri, null);
    await server.diagnostics(uri, mentions('Own'));
  });
});

describe('settings', () => {
  const server = useServer();
  const configure = (blox) =>
    server.connection.sendNotification('workspace/didChangeConfiguration', { settings: { blox } });

  it('change severities, hide problems and leave files alone', async () => {
    const { uri, at } = await server.open('a,a\n1$0,2,3\n', { name: 'fixtures/x.csv', descriptor: table });
    await server.diagnostics(uri, (found) => found.length === 2);
    await configure({ problems: { severity: { 'column-count': 'info', 'duplicate-column': 'off' } } });
    const [only] = await server.diagnostics(uri, (found) => found.length === 1);
    assert.deepEqual([only.code, only.severity], ['column-count', 3]);
    await configure({ exclude: ['fixtures/**'] });
    await server.diagnostics(uri, none);
    assert.equal(await server.request('textDocument/hover', at), null);
  });
});
