import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeAll, expectHover, show, writeFiles } from '../support/editor';
import { eventually } from '../support/eventually';
import { titled } from '../support/navigation';

const REPORT = 'Stock\nsku,count\nA1,4\n\nStaff\nid;role\n1;"cook"\n2;clerk\n';
const columns = [{ name: 'role', values: ['cook', 'clerk'] }];
const DESCRIPTOR = JSON.stringify({ blocks: [titled('Stock'), titled('Staff', { columns })] });
const run = vscode.commands.executeCommand;

describe('finding your way', () => {
  let editor;
  let uri;
  beforeEach(async () => {
    uri = (await writeFiles({ 'r.csv': REPORT, 'r.blox.json': DESCRIPTOR }))('r.csv');
    editor = await show(uri);
    await expectHover(uri, 6, 4, /role/);
  });
  afterEach(closeAll);
  const selected = () => editor.selections.map((selection) => editor.document.getText(selection));
  const cursors = (...places) => (editor.selections = places.map((place) => new vscode.Selection(...place, ...place)));

  it('has an outline, folds, definitions and suggestions', async () => {
    const symbols = await run('vscode.executeDocumentSymbolProvider', uri);
    assert.deepEqual(
      symbols.map(({ name, children }) => `${name}: ${children.map((child) => child.name)}`),
      ['Stock: sku,count', 'Staff: id,role'],
    );
    const folds = await run('vscode.executeFoldingRangeProvider', uri);
    assert.deepEqual(
      folds.map(({ start, end }) => `${start}-${end}`),
      ['0-2', '4-7'],
    );
    const [link] = await run('vscode.executeDefinitionProvider', uri, new vscode.Position(5, 4));
    assert.equal(
      (await vscode.workspace.openTextDocument(link.targetUri)).getText(link.targetSelectionRange),
      '"role"',
    );
    const { items } = await run('vscode.executeCompletionItemProvider', uri, new vscode.Position(7, 3));
    assert.deepEqual(
      items.map(({ label }) => label),
      ['cook', 'clerk'],
    );
  });

  it('has a new outline when only the descriptor changes', async () => {
    const names = async () => (await run('vscode.executeDocumentSymbolProvider', uri)).map(({ name }) => name);
    assert.deepEqual(await names(), ['Stock', 'Staff']);
    const renamed = DESCRIPTOR.replace('"name":"Staff"', '"name":"Crew"');
    await vscode.workspace.fs.writeFile(vscode.Uri.joinPath(uri, '../r.blox.json'), Buffer.from(renamed));
    await eventually(async () => assert.deepEqual(await names(), ['Stock', 'Crew']));
  });

  it('goes to a block and a column by name', async () => {
    await run('blox.goToBlock', { name: 'Staff' });
    assert.equal(editor.selection.active.line, 5);
    cursors([7, 0]);
    await run('blox.goToColumn', { name: 'role' });
    assert.deepEqual(selected(), ['clerk']);
  });

  it('loses no step when moves come faster than answers', async () => {
    cursors([2, 0]);
    await Promise.all([1, 2, 3, 4, 5].map(() => run('blox.nextField')));
    assert.deepEqual(selected(), ['cook']);
  });

  it('moves every cursor', async () => {
    cursors([2, 4], [7, 4]);
    await run('blox.previousField');
    assert.deepEqual(selected(), ['A1', '2']);
  });
});
