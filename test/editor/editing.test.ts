import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import * as vscode from 'vscode';
import { closeAll, expectProblems, show, writeFiles } from '../support/editor';
import { eventually } from '../support/eventually';

const STOCK = 'sku,count\nB2,10\n"=A\n1",-9';
const report = (stock = STOCK) => `Stock\n${stock}\n\nStaff\nid;role\n1;cook\n`;
const titled = (name, more) => ({ starts: { after: { pattern: name } }, hasColumnNames: true, ...more });
const describing = (more) => `// Ours.\n${JSON.stringify({ blocks: [titled('Stock', more), titled('Staff')] })}`;
const run = vscode.commands.executeCommand;

/** Shows the report with the cursor on line 2, in the column `sku` unless `character` says otherwise. */
async function showReport({ stock, entry, character = 0 } = {}) {
  const uriOf = await writeFiles({ 'r.csv': report(stock), 'r.blox.json': describing(entry) });
  const editor = await show(uriOf('r.csv'));
  editor.selection = new vscode.Selection(1, character, 1, character);
  const descriptorText = async () => (await vscode.workspace.openTextDocument(uriOf('r.blox.json'))).getText();
  return { editor, document: editor.document, descriptorText };
}

async function fixesAt({ uri }, { range }) {
  return run('vscode.executeCodeActionProvider', uri, range, 'quickfix');
}
const choose = ({ command }) => run(command.command, ...command.arguments);

describe('table edits', () => {
  afterEach(closeAll);

  const COMMANDS = [
    ['insertColumnBefore', 'bin,sku,count\n,B2,10\n,"=A\n1",-9', { name: 'bin' }],
    ['insertColumnAfter', 'sku,bin,count\nB2,,10\n"=A\n1",,-9', { name: 'bin' }],
    ['renameColumn', STOCK.replace('sku', 'code'), { name: 'code' }],
    ['deleteColumn', 'count\n10\n-9'],
    ['moveColumnRight', 'count,sku\n10,B2\n-9,"=A\n1"'],
    ['sortAscending', 'sku,count\n"=A\n1",-9\nB2,10'],
    ['changeDelimiter', 'sku|count\nB2|10\n"=A\n1"|-9', { delimiter: '|' }],
    ['changeQuoting', '"sku","count"\n"B2","10"\n"=A\n1","-9"', { quoting: 'all' }],
  ];
  for (const [name, stock, given] of COMMANDS) {
    it(`runs ${name} as one undo step`, async () => {
      const { document } = await showReport();
      await run(`blox.${name}`, given);
      assert.equal(document.getText(), report(stock));
      await run('undo');
      await eventually(() => assert.equal(document.getText(), report()));
    });
  }

  it('sorts in descending order', async () => {
    const { document } = await showReport({ stock: 'sku,count\nA,9\nB,10', character: 5 });
    await run('blox.sortDescending');
    assert.equal(document.getText(), report('sku,count\nB,10\nA,9'));
  });

  it('keeps the cursor in a column that moves', async () => {
    const { document } = await showReport({ stock: 'long name,b,c\n1,2,3', character: 13 });
    await run('blox.moveColumnLeft');
    await run('blox.moveColumnLeft');
    assert.equal(document.getText(), report('c,long name,b\n3,1,2'));
  });

  it('pads and unpads, with trim in the descriptor', async () => {
    const { document, descriptorText } = await showReport({
      entry: { columns: [{ name: 'sku', pattern: '(?s)\\S.*\\d' }] },
    });
    await run('blox.padColumns');
    assert.equal(document.getText(), report('sku,count\nB2 ,   10\n"=A\n1" ,   -9'));
    assert.match(await descriptorText(), /^\/\/ Ours[^]*"trim": true/);
    await run('blox.unpadColumns');
    assert.equal(document.getText(), report());
  });

  it('renames in the file and its descriptor', async () => {
    const { document, descriptorText } = await showReport({ entry: { key: ['sku'] } });
    const edit = await run('vscode.executeDocumentRenameProvider', document.uri, new vscode.Position(2, 1), 'code');
    await vscode.workspace.applyEdit(edit);
    assert.equal(document.getText(), report().replace('sku', 'code'));
    assert.equal(await descriptorText(), describing({ key: ['code'] }));
  });

  it('selects the value in every field of a column', async () => {
    const { editor, document } = await showReport();
    await run('blox.selectColumn');
    assert.deepEqual(
      editor.selections.map((selection) => document.getText(selection)),
      ['B2', '=A\n1'],
    );
  });

  it('opens a block, or some of its records, as a new document', async () => {
    const { editor } = await showReport({ character: 5 });
    const opened = () =>
      [vscode.window.activeTextEditor.document].flatMap((one) => [one.isUntitled, one.languageId, one.getText()]);
    await run('blox.openBlock');
    assert.deepEqual(opened(), [true, 'csv', `${STOCK}\n`]);
    await vscode.window.showTextDocument(editor.document, { selection: editor.selection });
    await run('blox.filterRecords', { filter: '> 2' });
    assert.deepEqual(opened(), [true, 'csv', 'sku,count\nB2,10\n']);
  });
});

describe('quick fixes', () => {
  afterEach(closeAll);

  it('mend one problem, or all in the block', async () => {
    const { document } = await showReport({ stock: 'a,b\n1,2\n3\n4\n5\n6,7\n8,9' });
    const problems = (...lines) =>
      expectProblems(
        document.uri,
        lines.map((line) => ['column-count', line]),
      );
    await choose((await fixesAt(document, (await problems(4, 5, 6))[0]))[0]);
    await choose((await fixesAt(document, (await problems(5, 6))[0]))[1]);
    assert.equal(document.getText(), report('a,b\n1,2\n3,\n4,\n5,\n6,7\n8,9'));
  });

  it('are not applied to a later version', async () => {
    const { editor, document } = await showReport({ stock: 'a,b\n1,2\n3\n4,5' });
    const [fix] = await fixesAt(document, (await expectProblems(document.uri, [['column-count', 4]]))[0]);
    const { command } = fix;
    await editor.edit((edit) => edit.replace(new vscode.Range(3, 0, 3, 1), '7'));
    await run(command.command, ...command.arguments);
    assert.equal(document.getText(), report('a,b\n1,2\n7\n4,5'));
  });
});

describe('a file that was opened in the wrong encoding', () => {
  afterEach(closeAll);

  const CASES = [
    ['windows-1252', 'utf8', 'name,place\nMüller,Köln\nWeiß,Düsseldorf\n', 2],
    ['shift_jis', 'utf8', 'name,place\nやまだ,東京都の新宿区\nすずき,大阪府の大阪市\n', 2],
    ['utf-8', 'windows1252', 'name,place\nMüller,Köln\n', 2],
  ];
  for (const [saved, read, text, line] of CASES) {
    it(`is reopened as ${saved}`, async () => {
      const uri = (await writeFiles({ 'e.csv': iconv.encode(text, saved) }))('e.csv');
      const { document } = await show(await vscode.workspace.openTextDocument(uri, { encoding: read }));
      const [fix, other] = await fixesAt(document, (await expectProblems(uri, [['encoding', line]]))[0]);
      assert.deepEqual([fix.title, other.title], [`Reopen as ${saved}`, 'Reopen in another encoding…']);
      await choose(fix);
      await eventually(() => assert.equal(document.getText(), text));
      await expectProblems(uri, []);
      assert.equal(document.isDirty, false);
    });
  }

  it('keeps unsaved changes', async () => {
    const uri = (await writeFiles({ 'e.csv': iconv.encode('a,b\nMüller,Köln\n', 'windows-1252') }))('e.csv');
    const editor = await show(uri);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), 'typed'));
    await choose((await fixesAt(editor.document, (await expectProblems(uri, [['encoding', 2]]))[0]))[0]);
    assert.match(editor.document.getText(), /^typed/);
  });
});
