import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { CancellationTokenSource } from 'vscode-languageserver';
import { CREATE_DESCRIPTOR_REQUEST } from '#engine/protocol/descriptors';
import { eventually } from '../support/eventually';
import { useServer } from '../support/lsp-client';
import { READINGS } from '../support/readings';
import { applyEditsTo, tableView } from '../support/table-client';

const CONTENT_MODIFIED = -32801;
const BY_COUNT = { sort: [{ column: 1, isDescending: false }], filters: [] };
const setting = (row, column, value) => ({ kind: 'set', area: { rows: [row, row + 1], columns: [column] }, value });
const ADD_REMARK = { ...setting(8, 0, 'Checked by the night shift.'), isNew: true };

describe('the table view, over the protocol', () => {
  const server = useServer();
  let applied;
  before(() => (applied = applyEditsTo(server)));
  const open = async (text, options) => {
    const { uri } = await server.open(text, options);
    return { uri, view: tableView(server, { kind: 'document', uri }) };
  };

  it('keeps the rows of a sorted view in place after an edit, which names its version', async () => {
    const { uri, view } = await open('name,count\nmoss,30\nfern,4\nkelp,100\n');
    await view.show(0, BY_COUNT);
    await view.edit(setting(0, 1, '999'));
    const range = { start: { line: 2, character: 5 }, end: { line: 2, character: 6 } };
    assert.deepEqual(applied.at(-1), { textDocument: { uri, version: 1 }, edits: [{ range, newText: '999' }] });
    await view.show(0, BY_COUNT);
    assert.deepEqual(await view.cells(), ['fern,999', 'moss,30', 'kelp,100']);
  });

  it('never applies an edit that was made for an older text', async () => {
    const { uri, view } = await open('name,count\nmoss,30\nfern,4\n');
    await view.show();
    const count = applied.length;
    await server.edit(uri, [1, 0], 'kelp,1\n');
    await assert.rejects(view.edit(setting(0, 1, '7')), { code: CONTENT_MODIFIED });
    assert.equal(applied.length, count);
  });

  it('asks before an edit that would change the layout', async () => {
    const { view } = await open('Stock\nsku,count\nA1,4\nB2,5\n\nStaff\nid,role\n1,cook\n', {
      descriptor: {
        blocks: ['Stock', 'Staff'].map((pattern) => ({
          starts: { after: { pattern } },
          ends: { after: { pattern: '.*END.*' } },
          hasColumnNames: true,
        })),
      },
    });
    const questions = [];
    server.connection.onRequest('window/showMessageRequest', ({ message }) => (questions.push(message), null));
    await view.show();
    const count = applied.length;
    await assert.rejects(view.edit(setting(0, 0, 'END')), /cancelled/);
    assert.match(questions[0], /^The edit is waiting, because the block on line 1/);
    assert.equal(applied.length, count);
  });

  it('offers a descriptor where detection would not take a new record for one', async () => {
    const { view } = await open(READINGS);
    const created = [];
    server.connection.onRequest('window/showMessageRequest', ({ actions }) => actions[0]);
    server.connection.onRequest(CREATE_DESCRIPTOR_REQUEST, ({ uri, text }) => {
      created.push(writeFileSync(new URL(uri), text));
      return true;
    });
    await view.show();
    await view.edit(ADD_REMARK);
    assert.equal(created.length, 1);
    await view.edit(setting(8, 1, '3'));
    assert.equal((await view.show()).rowCount, 9);
    assert.deepEqual(await view.cells(8), ['Checked by the night shift.,3,,,']);
  });

  for (const title of ['Create Descriptor and Edit', 'Edit File Only']) {
    it(`does nothing on "${title}" once the edit has been cancelled`, async () => {
      const { view } = await open(READINGS, { name: `${title}.csv` });
      const cancelling = new CancellationTokenSource();
      const created = [];
      server.connection.onRequest(CREATE_DESCRIPTOR_REQUEST, (params) => created.push(params) > 0);
      server.connection.onRequest('window/showMessageRequest', async () => {
        cancelling.cancel();
        await view.cells();
        return { title };
      });
      await view.show();
      const count = applied.length;
      await assert.rejects(view.call('edit', { action: ADD_REMARK }, cancelling.token), /cancelled/);
      assert.deepEqual([applied.length, created], [count, []]);
    });
  }

  it('gives each record type its own columns, and key/value lines theirs', async () => {
    const named = (...names) => names.map((name) => ({ name }));
    const types = {
      A: { name: 'Meter', columns: named('type', 'meter') },
      B: { columns: named('type', 'day', 'kWh') },
    };
    const { view } = await open('A,M-1\nB,2025-03-01,1.5\nB,2025-03-02,2.5\n', {
      descriptor: { blocks: [{ recordTypes: { column: 1, types } }] },
    });
    const { columns, rowCount, recordTypes } = await view.show(0, { sort: [], filters: [], recordType: 'B' });
    assert.deepEqual(
      recordTypes.map(({ name }) => name),
      ['Meter', 'B'],
    );
    assert.deepEqual(
      [rowCount, ...columns.map(({ name, type }) => `${name} ${type}`)],
      [2, 'type string', 'day date', 'kWh number'],
    );
    const other = await open('Account,X-7\nPeriod,March\n', { descriptor: { blocks: [{ kind: 'properties' }] } });
    assert.deepEqual(
      (await other.view.show()).columns.map(({ name }) => name),
      ['Key', 'Value'],
    );
  });

  it('reads a file on disk, follows it when it changes, and refuses to edit it', async () => {
    const view = tableView(server, { kind: 'disk', uri: server.write('saved.csv', 'id,name\n1,moss\n2,fern\n') });
    await view.show();
    assert.deepEqual(await view.cells(), ['1,moss', '2,fern']);
    await assert.rejects(view.edit(setting(0, 0, '3')), /read-only/);
    server.write('saved.csv', `id,name\n${'3,kelp\n'.repeat(100_000)}`);
    await assert.rejects(view.cells(), { code: CONTENT_MODIFIED });
    await eventually(async () => assert.equal((await view.show()).rowCount, 100_000));
  });

  it('cancels a filter on a file on disk, and goes on with the rows it had', async () => {
    const view = tableView(server, {
      kind: 'disk',
      uri: server.write('long.csv', `id,name\n${'3,kelp\n'.repeat(2e6)}`),
    });
    await view.show();
    const cancelling = new CancellationTokenSource();
    const filtering = view.show(0, { sort: [], filters: [{ column: 1, text: 'moss' }] }, cancelling.token);
    await view.cells();
    cancelling.cancel();
    await assert.rejects(filtering, /Cancelled/);
    assert.equal((await view.cells())[0], '3,kelp');
    await view.close();
  });

  it('says why a file cannot be shown', async () => {
    const show = (uri) => tableView(server, { kind: 'disk', uri }).show();
    await assert.rejects(show(server.uriOf('gone.csv')), /gone\.csv: /);
    await assert.rejects(show(server.write('packed.csv', Buffer.from('PK\x03\x04\0\0\0\0\x08\0'))), /packed\.csv: /);
  });
});
