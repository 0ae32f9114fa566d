import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeAll, expectHover, expectProblems, show, writeFiles } from '../support/editor';
import { eventually } from '../support/eventually';
import { titled } from '../support/navigation';

const { executeCommand } = vscode.commands;
const REPORT = Buffer.from('Umsätze\nGebühr;Tag\n4;Mo\n5;Di\n\nBestände\nArt;Zahl\nTee;3\n', 'latin1');
const columns = [{ name: 'Gebühr', description: 'Für März' }, { name: 'Tag' }];
const DESCRIPTOR = JSON.stringify({ blocks: [titled('Umsätze', { columns }), titled('Bestände')] });
const saved = async (uri) => Buffer.from(await vscode.workspace.fs.readFile(uri)).toString();

describe('a descriptor where files.encoding is a code page', () => {
  const setEncoding = (encoding) =>
    vscode.workspace.getConfiguration('files').update('encoding', encoding, vscode.ConfigurationTarget.Global);
  before(() => setEncoding('windows1252'));
  after(() => setEncoding(undefined));
  afterEach(closeAll);

  async function showDescribed(descriptor = DESCRIPTOR) {
    const uriOf = await writeFiles({ 'r.csv': REPORT, 'r.blox.json': descriptor });
    const editor = await show(uriOf('r.csv'));
    await expectHover(uriOf('r.csv'), 2, 0, /Für März/);
    return { editor, file: uriOf('r.csv'), descriptor: uriOf('r.blox.json') };
  }

  it('is created and shown in UTF-8, and its file stays clean', async () => {
    const uriOf = await writeFiles({ 'r.csv': REPORT });
    await show(uriOf('r.csv'));
    await executeCommand('blox.createDescriptor');
    assert.match(vscode.window.activeTextEditor.document.getText(), /Umsätze/);
    assert.match(await saved(uriOf('r.blox.json')), /Umsätze/);
    await expectHover(uriOf('r.csv'), 2, 0, /Gebühr[^]*Umsätze/);
    await expectProblems(uriOf('r.csv'), []);
  });

  it('is read and saved in UTF-8 when the user opens it', async () => {
    const { file, descriptor } = await showDescribed();
    const editor = await show(descriptor);
    await eventually(() => assert.equal(editor.document.getText(), DESCRIPTOR));
    await editor.edit((edit) => edit.insert(editor.document.positionAt(DESCRIPTOR.indexOf('März')), 'spät im '));
    await editor.document.save();
    assert.equal(await saved(descriptor), DESCRIPTOR.replace('März', 'spät im März'));
    await expectHover(file, 2, 0, /Für spät im März/);
  });

  for (const [way, rename] of Object.entries({
    'a table edit': () => executeCommand('blox.renameColumn', { name: 'Fällig' }),
    'Rename Symbol': async ({ document, selection }) =>
      vscode.workspace.applyEdit(
        await executeCommand('vscode.executeDocumentRenameProvider', document.uri, selection.active, 'Fällig'),
      ),
  })) {
    it(`is changed at the right place by ${way} while it is closed`, async () => {
      const { editor, descriptor } = await showDescribed();
      editor.selection = new vscode.Selection(1, 8, 1, 8);
      await rename(editor);
      await (await vscode.workspace.openTextDocument(descriptor)).save();
      assert.equal(await saved(descriptor), DESCRIPTOR.replace('"Tag"', '"Fällig"'));
    });
  }

  it('is changed by a correction', async () => {
    const { editor, descriptor } = await showDescribed();
    editor.selection = new vscode.Selection(7, 0, 7, 0);
    await executeCommand('blox.setDelimiter', { delimiter: '¦' });
    assert.match(await saved(descriptor), /Für März[^]*¦/);
  });

  it('stays in the code page if it was saved in that', async () => {
    const { descriptor } = await showDescribed(Buffer.from(DESCRIPTOR, 'latin1'));
    await executeCommand('blox.createDescriptor');
    const { document } = await show(descriptor);
    assert.match(document.getText(), /Für März/);
    assert.equal(document.encoding, 'windows1252');
  });
});
