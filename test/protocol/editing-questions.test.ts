import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applied, useEditor } from '../support/editing-client';
import { FULL_CLIENT } from '../support/lsp-client';

const YEARS = '$0year,2020\n1.5,2.5\n3.5,4.5\n\nStaff\nid,role\n1,cook\n';
const RENAME = { kind: 'renameColumn', name: '1.25' };
const RENAMED = YEARS.replace('$0year', '1.25');
const CREATE = 'Create Descriptor and Edit';

describe('an edit that needs a decision', () => {
  const editor = useEditor({ capabilities: { ...FULL_CLIENT, window: { showMessage: {} } } });
  const { server } = editor;
  const ask = (file, edit, title) => ((editor.answer = () => title), editor.edit(file, edit, { mayAsk: true }));
  const editedText = (file) => applied(file.text, editor.edits[0].documentChanges[0].edits);
  const isSaved = (name) => existsSync(join(server.folder, name));

  it('fails without a question unless the request allows one', async () => {
    await assert.rejects(editor.edit(await server.open(YEARS), RENAME), { data: { needsDescriptor: true } });
    assert.deepEqual(editor.questions, []);
  });

  it('saves a descriptor, and then makes the edit', async () => {
    const file = await server.open(YEARS, { name: 'created.csv' });
    await ask(file, RENAME, CREATE);
    assert.deepEqual(editor.questions, [
      {
        message: 'The edit is waiting, because line 1 would then be read as a record.',
        titles: [CREATE, 'Edit File Only'],
      },
    ]);
    assert.equal(editedText(file), RENAMED);
    assert.equal(JSON.parse(readFileSync(join(server.folder, 'created.blox.json'), 'utf8')).blocks.length, 2);
  });

  it('edits the file alone, also by rename', async () => {
    const file = await server.open(YEARS, { name: 'alone.csv' });
    editor.answer = () => 'Edit File Only';
    const { documentChanges } = await server.request('textDocument/rename', { ...file.at, newName: '1.25' });
    assert.deepEqual(
      documentChanges.map(({ edits }) => applied(file.text, edits)),
      [RENAMED],
    );
    assert.equal(isSaved('alone.blox.json'), false);
  });

  it('adapts a descriptor in the same edit', async () => {
    const shared = { starts: { after: { pattern: 'Day \\d' } }, repeat: true, hasColumnNames: true, key: ['a'] };
    const descriptor = JSON.stringify({ blocks: [shared] });
    const file = await server.open('Day 1\na,b\n1,2\nDay 2\n$0a,b\n3,4\n', { descriptor });
    await ask(file, { kind: 'renameColumn', name: 'id' }, 'Adapt Descriptor and Edit');
    assert.equal(editedText(file), 'Day 1\na,b\n1,2\nDay 2\nid,b\n3,4\n');
    const { blocks } = JSON.parse(applied(descriptor, editor.edits[0].documentChanges[1].edits));
    assert.deepEqual([blocks[0].starts, blocks[0].key, blocks[1]], [{ after: { pattern: 'Day 2' } }, ['id'], shared]);
  });

  it('changes nothing when the question is dismissed, or the text changes while it is open', async () => {
    const file = await server.open(YEARS, { name: 'left.csv' });
    await assert.rejects(ask(file, RENAME, null), /cancelled/);
    editor.answer = () => server.edit(file.uri, [6, 0], '2').then(() => CREATE);
    await assert.rejects(editor.edit(file, RENAME, { mayAsk: true }), /changed in the meantime/);
    assert.deepEqual([editor.edits, isSaved('left.blox.json')], [[], false]);
  });

  it('overwrites no descriptor that appears while the question is open, and none that is broken', async () => {
    const file = await server.open(YEARS, { name: 'taken.csv' });
    editor.answer = () => (server.write('taken.blox.json', '{ broken'), CREATE);
    await assert.rejects(editor.edit(file, RENAME, { mayAsk: true }), /changed in the meantime/);
    await assert.rejects(ask(file, RENAME, null), /cancelled/);
    assert.deepEqual(editor.questions[1].titles, ['Edit File Only']);
    assert.equal(readFileSync(join(server.folder, 'taken.blox.json'), 'utf8'), '{ broken');
  });

  it('asks for the order of day and month when a code action sorts', async () => {
    const file = await server.open('$0day,n\n01/02/2024,1\n02/01/2024,2\n');
    editor.answer = () => 'Read day first';
    await editor.run((await editor.actions(file)).find(({ title }) => title.endsWith(', ascending')).command);
    assert.equal(editedText(file), 'day,n\n02/01/2024,2\n01/02/2024,1\n');
  });
});
