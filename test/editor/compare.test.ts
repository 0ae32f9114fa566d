import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as vscode from 'vscode';
import { closeAll, show, writeFiles } from '../support/editor';
import { eventually } from '../support/eventually';

const STOCK = 'Stock\nsku,item,count\nA1,pen,4\nA2,ink,5\n';
const DESCRIPTOR = JSON.stringify({
  blocks: [{ name: 'Goods', starts: { after: { pattern: 'Stock' } }, hasColumnNames: true }],
});

const run = (command, ...args) => vscode.commands.executeCommand(`blox.${command}`, ...args);
const summaries = ({ blocks }) => blocks.map(({ name, summary }) => `${name}: ${summary}`);
const views = () =>
  vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(({ input }) => input instanceof vscode.TabInputWebview);
const appendDigit = (editor) => editor.edit((edit) => edit.insert(new vscode.Position(2, 8), '0'));

describe('the compare commands', () => {
  afterEach(closeAll);

  it('compare unsaved edits with the saved file, in one view however often they run', async () => {
    const uriOf = await writeFiles({ 's.csv': STOCK, 's.blox.json': DESCRIPTOR });
    await appendDigit(await show(uriOf('s.csv')));
    assert.deepEqual(summaries(await run('compareWithSaved')), ['Goods: 1 cell changed']);
    await run('compareWithSaved', uriOf('s.csv'));
    await eventually(() =>
      assert.deepEqual(
        views().map(({ label }) => label),
        ['s.csv (saved) ↔ s.csv'],
      ),
    );
  });

  it('compare with the clipboard, as a spreadsheet fills it', async () => {
    const uriOf = await writeFiles({ 's.csv': STOCK, 's.blox.json': DESCRIPTOR });
    await show(uriOf('s.csv'));
    await vscode.env.clipboard.writeText('Stock\nsku\titem\tcount\nA2\tink\t5\n');
    assert.deepEqual(summaries(await run('compareWithClipboard')), ['Goods: 1 record added']);
  });

  it('compare with Git HEAD', async () => {
    const uriOf = await writeFiles({ 's.csv': STOCK, 's.blox.json': DESCRIPTOR, 'new.csv': STOCK });
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
        cwd: uriOf('.').fsPath,
      });
    git('init', '--quiet');
    git('add', 's.csv');
    git('commit', '--quiet', '--no-gpg-sign', '--message', 'Add the stock');
    const editor = await show(uriOf('s.csv'));
    await appendDigit(editor);
    await editor.document.save();
    assert.deepEqual(summaries(await run('compareWithHead')), ['Goods: 1 cell changed']);
    assert.equal(await run('compareWithHead', uriOf('new.csv')), undefined);
  });

  it('find no change in an untouched file whose cells have other line ends than its records', async () => {
    const uriOf = await writeFiles({ 'x.csv': 'id,note\r\n1,"two\nlines"\r\n2,one\r\n' });
    const { document } = await show(uriOf('x.csv'));
    assert.match(document.getText(), /two\r\nlines/);
    assert.deepEqual(summaries(await run('compareWithSaved')), ['Block 1: no differences in 2 records']);
  });

  it('compare two files without opening them', async () => {
    const uriOf = await writeFiles({ 'a.csv': STOCK, 'a.blox.json': DESCRIPTOR, 'b.csv': `${STOCK}A3,pad,6\n` });
    const files = [uriOf('a.csv'), uriOf('b.csv')];
    assert.deepEqual(summaries(await run('compareSelected', files[1], files)), ['Goods: 1 record added']);
    assert.ok(!vscode.workspace.textDocuments.some(({ uri }) => uri.path === files[1].path));
  });

  it('take the edits of an untitled document in any language', async () => {
    const uriOf = await writeFiles({ 'a.csv': STOCK, 'a.blox.json': DESCRIPTOR });
    const untitled = await vscode.workspace.openTextDocument({
      language: 'markdown',
      content: STOCK.replace('ink', 'gel'),
    });
    assert.deepEqual(summaries(await run('compareWithFile', uriOf('a.csv'), untitled.uri)), ['Goods: 1 cell changed']);
  });

  it('are not misled by a file that is open in the wrong encoding', async () => {
    const text = 'item,count\nKäse für Müller,4\n';
    const uriOf = await writeFiles({ 'a.csv': Buffer.from(text, 'latin1'), 'b.csv': text });
    await show(uriOf('a.csv'));
    const { differences, ignored } = await run('compareWithFile', uriOf('a.csv'), uriOf('b.csv'));
    assert.deepEqual([differences, ignored], [0, ['encoding']]);
    assert.equal((await run('compareWithSaved', uriOf('a.csv'))).differences, 0);
  });

  it('open a text diff that follows edits', async () => {
    const uriOf = await writeFiles({
      'a.csv': STOCK,
      'a.blox.json': DESCRIPTOR,
      'b.csv': 'Stock\ncount;sku;item\n5;A2;ink\n4;A1;pen\n',
    });
    const editor = await show(uriOf('a.csv'));
    await run('openTextDiff', uriOf('a.csv'), uriOf('b.csv'));
    const { original, modified } = await eventually(() => {
      const { input } = vscode.window.tabGroups.activeTabGroup.activeTab;
      assert.ok(input instanceof vscode.TabInputTextDiff);
      return input;
    });
    const [left, right] = await Promise.all([original, modified].map((uri) => vscode.workspace.openTextDocument(uri)));
    assert.equal(left.getText(), '== Goods ==\nStock\ncount | sku | item\n5     | A2  | ink\n4     | A1  | pen\n');
    assert.equal(right.getText(), left.getText());
    await appendDigit(editor);
    await eventually(() => assert.match(left.getText(), /^40 +\| A1/m));
  });
});
