import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeAll, expectHover, expectProblems, show, writeFiles } from '../support/editor';
import { eventually } from '../support/eventually';

const REPORT = 'Stock\nsku,count\nA1,4\n\nStaff\nid;role\n1;cook\n';
const titled = (name) => ({ name, starts: { after: { pattern: name } }, hasColumnNames: true });
const DESCRIPTOR = JSON.stringify({ blocks: [titled('Stock'), titled('Staff')] });

describe('a file beside its descriptor', () => {
  afterEach(closeAll);

  it('has a hover for each block, and problems as you type', async () => {
    const uriOf = await writeFiles({ 'r.csv': REPORT, 'r.blox.json': DESCRIPTOR });
    const editor = await show(uriOf('r.csv'));
    assert.equal(editor.document.languageId, 'csv');
    await expectHover(uriOf('r.csv'), 6, 3, /role.*2 of 2[^]*Staff[^]*cook/);
    await editor.edit((edit) => edit.insert(new vscode.Position(2, 1), ','));
    await expectProblems(uriOf('r.csv'), [['column-count', 3]]);
  });

  it('follows the descriptor while it is typed in, and when it is deleted', async () => {
    const uriOf = await writeFiles({ 'r.csv': REPORT, '.blox.json': DESCRIPTOR });
    await show(uriOf('r.csv'));
    await vscode.commands.executeCommand('blox.openDescriptor');
    const editor = vscode.window.activeTextEditor;
    assert.deepEqual([editor.document.uri.path, editor.document.languageId], [uriOf('.blox.json').path, 'jsonc']);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 11), `${JSON.stringify(titled('Sales'))},`));
    await expectProblems(uriOf('r.csv'), [['missing-block', 1]]);
    await editor.document.save();
    await vscode.commands.executeCommand('workbench.action.closeActiveEditor');
    await vscode.workspace.fs.delete(uriOf('.blox.json'));
    await expectProblems(uriOf('r.csv'), []);
  });

  it('gets completion and hover text in the descriptor', async () => {
    const uri = (await writeFiles({ 'r.blox.json': '{ "blocks": [{ "ragged": true,  }] }' }))('r.blox.json');
    await show(uri);
    await expectHover(uri, 0, 17, /fewer fields/);
    const { items } = await vscode.commands.executeCommand(
      'vscode.executeCompletionItemProvider',
      uri,
      new vscode.Position(0, 31),
    );
    assert.ok(items.some(({ label }) => label === 'hasColumnNames'));
  });

  it('uses a chosen descriptor in an untitled document', async () => {
    const uriOf = await writeFiles({ 'other.blox.json': JSON.stringify({ blocks: [titled('Sales')] }) });
    const { document } = await show(
      await vscode.workspace.openTextDocument({ language: 'blox', content: 'a,b\n1,2\n' }),
    );
    await expectHover(document.uri, 1, 2, /\*\*b\*\*/);
    await vscode.commands.executeCommand('blox.chooseDescriptor', { descriptor: uriOf('other.blox.json') });
    await expectProblems(document.uri, [['missing-block', 1]]);
    await vscode.commands.executeCommand('blox.chooseDescriptor', { descriptor: null });
    await expectProblems(document.uri, []);
  });

  it('finds the descriptor on a file system that is not the disk', async () => {
    const files = {
      '/data/r.csv': REPORT,
      '/all.blox.json': JSON.stringify({ files: ['**/*.csv'], blocks: [titled('Sales')] }),
    };
    const content = ({ path }) => {
      if (!(path in files)) throw vscode.FileSystemError.FileNotFound(path);
      return Buffer.from(files[path]);
    };
    const registration = vscode.workspace.registerFileSystemProvider('far', {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => undefined),
      stat: (uri) => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: content(uri).length }),
      readFile: content,
      ...Object.fromEntries(['createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, assert.fail])),
      readDirectory: ({ path }) => (path === '/' ? [['all.blox.json', vscode.FileType.File]] : []),
    });
    const { document } = await show(vscode.Uri.parse('far://host/data/r.csv'));
    await expectProblems(document.uri, [['missing-block', 1]]);
    await closeAll();
    registration.dispose();
  });

  it('works on after the server is killed', async function () {
    if (process.platform === 'win32') this.skip();
    const { execFileSync } = await import('node:child_process');
    const servers = () =>
      execFileSync('ps', ['-A', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' })
        .split('\n')
        .map((line) => line.trim().split(/\s+/))
        .filter(
          ([, parent, ...words]) =>
            Number(parent) === process.pid && words.some((word) => word.endsWith('dist/server.js')),
        )
        .map(([pid]) => Number(pid));
    const uri = (await writeFiles({ 'r.csv': REPORT, 'r.blox.json': DESCRIPTOR }))('r.csv');
    const editor = await show(uri);
    await expectHover(uri, 6, 3, /role/);
    const [killed] = servers();
    process.kill(killed, 'SIGKILL');
    await eventually(() => assert.ok(servers().some((pid) => pid !== killed)));
    await editor.edit((edit) => edit.insert(new vscode.Position(6, 1), ';'));
    await expectProblems(uri, [['column-count', 7]]);
    await expectHover(uri, 2, 3, /count/);
  });
});
