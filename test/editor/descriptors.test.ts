import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeAll, expectHover, show, writeFiles } from '../support/editor';

const { executeCommand } = vscode.commands;
const saved = async (uri) => Buffer.from(await vscode.workspace.fs.readFile(uri)).toString();

describe('the commands that write a descriptor', () => {
  afterEach(closeAll);

  it('create one from what was detected, and open it', async () => {
    const uriOf = await writeFiles({ 'r.csv': 'Stock\nsku,n\nA1,4\n\nStaff\nid;role\n1;cook\n' });
    await show(uriOf('r.csv'));
    await expectHover(uriOf('r.csv'), 6, 3, /role[^]*Staff/);
    await executeCommand('blox.createDescriptor');
    assert.equal(vscode.window.activeTextEditor.document.uri.path, uriOf('r.blox.json').path);
    assert.deepEqual(
      JSON.parse(await saved(uriOf('r.blox.json'))).blocks.map(({ name }) => name),
      ['Stock', 'Staff'],
    );
  });

  it('correct the layout, and keep its comments', async () => {
    const descriptor =
      '{\n  // Keep me.\n  "blocks": [{ "name": "First", "ends": { "with": { "emptyLine": true } } }]\n}\n';
    const uriOf = await writeFiles({ 'r.csv': 'low,high\n1,2\n\nleft/right\na/b\n', 'r.blox.json': descriptor });
    const editor = await show(uriOf('r.csv'));
    await expectHover(uriOf('r.csv'), 1, 2, /Column 2 of 2/);
    await executeCommand('blox.useLineAsColumnNames');
    await expectHover(uriOf('r.csv'), 1, 2, /high/);
    editor.selection = new vscode.Selection(3, 0, 5, 0);
    await executeCommand('blox.makeSelectionBlock');
    await expectHover(uriOf('r.csv'), 4, 2, /1 of 1/);
    editor.selection = new vscode.Selection(4, 0, 4, 0);
    await executeCommand('blox.setDelimiter', { delimiter: '/' });
    await expectHover(uriOf('r.csv'), 4, 2, /right.*2 of 2/);
    assert.match(await saved(uriOf('r.blox.json')), /Keep me[^]*"delimiter": "\/"/);
  });
});
