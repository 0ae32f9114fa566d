import * as vscode from 'vscode';
import { closeAll, expectProblems, show, writeFiles } from '../support/editor';
import { titled } from '../support/navigation';

const REPORT = 'Stock\nsku,count\nA1,4\n\nStaff\nid;role\n1;"cook"\n2;clerk\n';
const columns = [{ name: 'role', values: ['cook', 'clerk'] }];
const DESCRIPTOR = JSON.stringify({ blocks: [titled('Stock'), titled('Staff', { columns })] });
const run = vscode.commands.executeCommand;

describe('checking from disk', () => {
  it('lists the problems of a file that is not open, and not twice once it is', async () => {
    const uri = (await writeFiles({ 'r.csv': `${REPORT}3;pilot\n`, 'r.blox.json': DESCRIPTOR }))('r.csv');
    await run('blox.checkFromDisk', uri);
    await expectProblems(uri, [['invalid-value', 9]]);
    const editor = await show(uri);
    await editor.edit((edit) => edit.insert(new vscode.Position(7, 0), '9;cook\n'));
    await expectProblems(uri, [['invalid-value', 10]]);
    await closeAll();
  });
});
