import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { applied, rangeAt, useEditor } from '../support/editing-client';
import { FULL_CLIENT } from '../support/lsp-client';

const REPORT = 'Stock\nsku,count\nB2,10\n"A\n1",9\n\nStaff\nid;role\n1;cook\n';
const titled = (name, more) => ({ starts: { after: { pattern: name } }, hasColumnNames: true, ...more });
const DESCRIPTOR = { blocks: [titled('Stock', { key: ['sku'] }), titled('Staff')] };
const marked = (word) => REPORT.replace(word, () => `$0${word}`);
const withStock = (rows) => REPORT.replace(/sku[^]*,9/, rows);

describe('editing through the protocol', () => {
  const capabilities = {
    ...FULL_CLIENT,
    textDocument: { ...FULL_CLIENT.textDocument, rename: { prepareSupport: true } },
  };
  const editor = useEditor({ capabilities });
  const { server } = editor;
  const open = (word) => server.open(marked(word), { descriptor: DESCRIPTOR });

  const REFACTORINGS = {
    'Insert a column before': 'sku,Column 2,count\nB2,,10\n"A\n1",,9',
    'Insert a column after': 'sku,count,Column 3\nB2,10,\n"A\n1",9,',
    'Delete the column': 'sku\nB2\n"A\n1"',
    'Move the column left': 'count,sku\n10,B2\n9,"A\n1"',
    'Sort by the column, ascending': 'sku,count\n"A\n1",9\nB2,10',
    'Pad the columns with spaces': 'sku,count\nB2 ,   10\n"A\n1" ,    9',
    'Rewrite the block with tabs': 'sku\tcount\nB2\t10\n"A\n1"\t9',
    'Quote all but numbers': '"sku","count"\n"B2",10\n"A\n1",9',
  };
  for (const [title, rows] of Object.entries(REFACTORINGS)) {
    it(`offers "${title}", and sends it as one edit of this version`, async () => {
      const file = await open('count');
      await editor.run((await editor.actions(file)).find((action) => action.title === title).command);
      assert.equal(editor.edits.length, 1);
      const [{ textDocument, edits }] = editor.edits[0].documentChanges;
      assert.deepEqual(textDocument, { uri: file.uri, version: 1 });
      assert.equal(applied(REPORT, edits), withStock(rows));
    });
  }

  it('offers table edits only when asked, and only those that apply', async () => {
    const file = await open('count');
    assert.deepEqual(await editor.actions(file, { triggerKind: 2 }), []);
    assert.deepEqual(await editor.actions(file, { only: ['quickfix'] }), []);
    const titles = (await editor.actions(file, { only: ['refactor'] })).map(({ title }) => title).join();
    assert.match(titles, /column left/);
    assert.doesNotMatch(titles, /column right|with commas|Remove the padding/);
  });

  it('offers a quick fix with its edit and problem, and one for the block', async () => {
    const file = await server.open('a,b\n1,2\n$03\n4\n5,6\n', { descriptor: { blocks: [{ hasColumnNames: true }] } });
    const [one, all] = await editor.actions(file, { only: ['quickfix'] });
    assert.deepEqual(one.diagnostics, (await server.diagnostics(file.uri)).slice(0, 1));
    assert.equal(applied(file.text, one.edit.documentChanges[0].edits), 'a,b\n1,2\n3,\n4\n5,6\n');
    await editor.run(all.command);
    assert.equal(applied(file.text, editor.edits[0].documentChanges[0].edits), 'a,b\n1,2\n3,\n4,\n5,6\n');
  });

  // The title of the fix for one record, that of the fix for all, and the record before and after.
  const FIXES = [
    [/^Pad the record/, /^Pad all/, '2,ink', '2,ink,'],
    [/^Drop 2 empty/, /^Drop all/, '2,ink,5,,', '2,ink,5'],
    [/^Quote "ink, blue"/, /^Quote all/, '2,ink, blue,5', '2,"ink, blue",5'],
    [/^Close the quote/, /^Close all/, '2,"ink,5', '2,"ink",5'],
    [/^Escape/, /^Escape all/, '2,32",5', '2,"32""",5'],
  ];
  for (const [one, all, faulty, mended] of FIXES) {
    it(`mends ${faulty} alone, and all through its block but no other`, async () => {
      const [head, between] = ['id,name,qty\n1,pen,4\n', '\n3,"a, b",6\n4,cap,7\n5,box,8\n'];
      const textWith = (first, second) => `Stock\n${head}${first}${between}${second}\nStaff\n${head}${faulty}\n`;
      const descriptor = { dialect: { delimiter: ',' }, blocks: [titled('Stock'), titled('Staff')] };
      const file = await server.open(textWith(`$0${faulty}`, faulty), { descriptor });
      const actions = await editor.actions(file, { only: ['quickfix'] });
      const { edit } = actions.find(({ title }) => one.test(title));
      assert.equal(applied(file.text, edit.documentChanges[0].edits), textWith(mended, faulty));
      await editor.run(actions.find(({ title }) => all.test(title)).command);
      assert.equal(applied(file.text, editor.edits[0].documentChanges[0].edits), textWith(mended, mended));
    });
  }

  it('adds all missing column names at once', async () => {
    const file = await server.open('$0id,name\n1,pen,4,a\n2,ink,5,b\n3,cap,6,c\n', {
      descriptor: { blocks: [{ hasColumnNames: true }] },
    });
    const [{ edit }] = await editor.actions(file, { only: ['quickfix'] });
    assert.equal(
      applied(file.text, edit.documentChanges[0].edits),
      file.text.replace('name', 'name,Column 3,Column 4'),
    );
  });

  it('never sends an edit that was chosen for an older version', async () => {
    const file = await open('count');
    const [action] = await editor.actions(file);
    await server.edit(file.uri, [0, 0], '\n');
    await assert.rejects(editor.run(action.command), /changed in the meantime/);
    assert.deepEqual(editor.edits, []);
  });

  it('says so when the editor does not apply an edit, or the edit is refused', async () => {
    editor.applies = false;
    await assert.rejects(editor.edit(await open('count'), { kind: 'deleteColumn' }), /did not apply/);
    await assert.rejects(
      editor.edit(await server.open('$0a,b\n1,2\n3,"4\n'), { kind: 'pad' }),
      /Line 3 has a broken quote/,
    );
  });

  it('asks for the order of day and month', async () => {
    const file = await server.open('$0day,n\n01/02/2024,1\n02/01/2024,2\n');
    const sort = { kind: 'sort', direction: 'ascending' };
    await assert.rejects(editor.edit(file, sort), { data: { dateOrders: ['day first', 'month first'] } });
    assert.deepEqual(await editor.edit(file, { ...sort, dateOrder: 'month first' }), { changed: false });
  });

  it('names the argument that is wrong', async () => {
    const file = await open('count');
    await assert.rejects(server.execute('blox.editTable'), /"uri" must be a string/);
    await assert.rejects(editor.edit(file, { kind: 'constructor' }), /"edit.kind" must be one of insertColumn/);
    await assert.rejects(editor.edit(file, { kind: 'moveColumn' }), /"edit.direction" must be one of left, right/);
    await assert.rejects(editor.edit({ ...file, uri: 'file:///shut.csv' }, { kind: 'pad' }), /not open/);
  });

  it('renames a column from a field of several lines, in the saved descriptor too', async () => {
    const file = await open('1",9');
    assert.deepEqual(await server.request('textDocument/prepareRename', file.at), {
      range: { start: { line: 4, character: 0 }, end: { line: 4, character: 2 } },
      placeholder: 'sku',
    });
    const [inFile, inDescriptor] = (await server.request('textDocument/rename', { ...file.at, newName: 'code' }))
      .documentChanges;
    assert.equal(applied(REPORT, inFile.edits), REPORT.replace('sku', 'code'));
    assert.deepEqual(inDescriptor.textDocument, { uri: file.descriptorUri, version: null });
    const saved = readFileSync(fileURLToPath(file.descriptorUri), 'utf8');
    assert.equal(applied(saved, inDescriptor.edits), saved.replace('sku', 'code'));
    await assert.rejects(
      server.request('textDocument/prepareRename', (await open('Staff')).at),
      /Put the cursor in a field/,
    );
  });

  it('edits the descriptor as it is this instant: just saved, or open', async () => {
    const file = await server.open(marked('sku'), { name: 'now.csv', descriptor: DESCRIPTOR });
    await server.diagnostics(file.uri);
    const text = `// Ours.\n${JSON.stringify(DESCRIPTOR)}`;
    const rename = async () =>
      (await server.request('textDocument/rename', { ...file.at, newName: 'code' })).documentChanges[1];
    server.write('now.blox.json', `\uFEFF${text}`);
    assert.equal(applied(text, (await rename()).edits), text.replace('sku', 'code'));
    await server.open(text, { name: 'now.blox.json', languageId: 'jsonc' });
    await server.edit(file.descriptorUri, [1, 0], ' ');
    const { textDocument, edits } = await rename();
    assert.equal(textDocument.version, 2);
    assert.equal(applied(text.replace('\n', '\n '), edits), text.replace('\n', '\n ').replace('sku', 'code'));
  });

  it('tells the user that the descriptor has changed', async () => {
    await editor.edit(await open('sku'), { kind: 'deleteColumn' });
    assert.match(editor.messages.join(), /descriptor was changed/);
  });

  it('sends the changes to a long block as one', async () => {
    const file = await server.open(`$0a,b\n${'x,😀\n'.repeat(3000)}`);
    await editor.edit(file, { kind: 'moveColumn', direction: 'right' });
    const [{ edits }] = editor.edits[0].documentChanges;
    assert.deepEqual([edits.length, applied(file.text, edits)], [1, `b,a\n${'😀,x\n'.repeat(3000)}`]);
  });

  it('gives a block as a text of its own', async () => {
    const file = await open('count');
    const extract = async (more) =>
      (await server.execute('blox.extractBlock', { uri: file.uri, range: rangeAt(file), ...more })).text;
    assert.equal(await extract({ format: 'table', filter: '< 10' }), 'sku,count\n"A\n1",9\n');
    assert.deepEqual(JSON.parse(await extract({ format: 'json' }))[0], { sku: 'B2', count: '10' });
  });
});

describe('editing with a client of few capabilities', () => {
  const editor = useEditor({ capabilities: { workspace: { applyEdit: true } } });

  it('gets plain commands, and edits without versions', async () => {
    assert.equal(editor.server.capabilities.renameProvider, true);
    const file = await editor.server.open('a,b\n1,2\n$03\n4,5\n');
    await editor.run((await editor.actions(file))[0]);
    assert.equal(applied(file.text, editor.edits[0].changes[file.uri]), 'a,b\n1,2\n3,\n4,5\n');
  });
});

describe('editing with a client that takes no edits from the server', () => {
  const editor = useEditor({ capabilities: { textDocument: FULL_CLIENT.textDocument } });

  it('gets each edit with its action', async () => {
    const file = await editor.server.open('$0a,b\n1,2\n');
    const { edit } = (await editor.actions(file)).find(({ title }) => title === 'Move the column right');
    assert.equal(applied(file.text, edit.changes[file.uri]), 'b,a\n2,1\n');
    await assert.rejects(editor.edit(file, { kind: 'pad' }), /does not take edits/);
  });
});
