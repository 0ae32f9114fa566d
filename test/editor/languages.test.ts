import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeAll, expectHover, expectProblems, show, writeFiles } from '../support/editor';
import { eventually } from '../support/eventually';
import { titled } from '../support/navigation';

const REPORT = 'Stock\nsku,count\nA1,4\n\nStaff\nid;role\n1;"cook"\n2;clerk\n';
const columns = [{ name: 'role', values: ['cook', 'clerk'] }];
const DESCRIPTOR = JSON.stringify({ blocks: [titled('Stock'), titled('Staff', { columns })] });

describe('a text file', () => {
  afterEach(closeAll);
  const expectLanguage = (document, language) => eventually(() => assert.equal(document.languageId, language));

  it('becomes Block CSV while a descriptor covers it', async () => {
    const uriOf = await writeFiles({ 'r.dat': `${REPORT}3\n` });
    const { document } = await show(uriOf('r.dat'));
    assert.equal(document.languageId, 'plaintext');
    await vscode.workspace.fs.writeFile(uriOf('r.blox.json'), Buffer.from(DESCRIPTOR));
    await expectLanguage(document, 'blox');
    await expectProblems(document.uri, [['column-count', 9]]);
    await vscode.workspace.fs.delete(uriOf('r.blox.json'));
    await expectLanguage(document, 'plaintext');
    await expectProblems(document.uri, []);
  });

  it('keeps a language that is its own, that the user picked, or that the settings give it', async () => {
    const names = ['script.py', 'picked.txt', 'set.keep', 'run.log', 'last.txt'];
    const everything = JSON.stringify({ files: ['*'], ...JSON.parse(DESCRIPTOR) });
    const uriOf = await writeFiles({
      ...Object.fromEntries(names.map((name) => [name, REPORT])),
      '.blox.json': everything,
    });
    const settings = vscode.workspace.getConfiguration('files');
    await settings.update('associations', { '*.keep': 'plaintext' }, vscode.ConfigurationTarget.Global);
    const documents = [];
    for (const name of names) {
      const { document } = await show(uriOf(name));
      documents.push(document);
      if (name !== 'picked.txt') continue;
      await expectLanguage(document, 'blox');
      await vscode.languages.setTextDocumentLanguage(document, 'plaintext');
    }
    await expectHover(uriOf('last.txt'), 6, 4, /role/);
    await expectHover(uriOf('run.log'), 6, 4, /role/);
    assert.deepEqual(
      documents.map(({ languageId }) => languageId),
      ['python', 'plaintext', 'plaintext', 'blox', 'blox'],
    );
    await settings.update('associations', undefined, vscode.ConfigurationTarget.Global);
  });
});
