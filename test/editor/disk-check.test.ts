import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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

  it('drops them when a file outside the workspace changes', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'blox-outside-'));
    try {
      const uri = vscode.Uri.file(join(folder, 'r.csv'));
      writeFileSync(uri.fsPath, 'a,b\n1,2\n3,4,5\n6,7\n');
      await run('blox.checkFromDisk', uri);
      await expectProblems(uri, [['column-count', 3]]);
      await vscode.workspace.fs.writeFile(uri, Buffer.from('a,b\n1,2\n'));
      await expectProblems(uri, []);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
