import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { useServer } from '../support/lsp-client';
import { METER, numbered, table, titled } from '../support/navigation';

describe('completion', () => {
  const client = useServer({ capabilities: {} });

  /** The cursor's line as each suggestion would leave it, in the order shown. */
  async function completed(marked, descriptor = table()) {
    const { at, text, position } = await client.open(marked, { descriptor });
    const { items = [] } = (await client.request('textDocument/completion', at)) ?? {};
    const document = TextDocument.create('', '', 0, text);
    return items
      .sort((one, other) => one.sortText.localeCompare(other.sortText))
      .map(({ textEdit }) => TextDocument.applyEdits(document, [textEdit]).split('\n')[position.line]);
  }
  const declared = (entry) => table({ dialect: { delimiter: ';' }, columns: [{ name: 'b', ...entry }] });

  it('offers the allowed values and no others', async () => {
    assert.deepEqual(await completed('a;b\n1;wrong\n2;$0\n', declared({ values: ['open', 'shut'] })), [
      '2;open',
      '2;shut',
    ]);
  });

  it('spells allowed values as the column does', async () => {
    assert.deepEqual(await completed('a;b\n2;$0\n', declared({ type: 'boolean', format: 'J/N' })), ['2;J', '2;N']);
    assert.deepEqual(await completed('a;b\n2;$0\n', declared({ type: 'number', decimal: ',', values: [0.5] })), [
      '2;0,5',
    ]);
  });

  it("offers the used values of this block's column, the most frequent first", async () => {
    const text = 'A\nid,role\n1,pilot\n\nB\nid,role\n1,clerk\n2,c$0x\n3,cook\n4,cook\n5,\n';
    assert.deepEqual(await completed(text, { blocks: [titled('A'), titled('B')] }), ['2,cook', '2,clerk']);
    assert.deepEqual(await completed('200,North\n300,day,1\n200,$0\n', METER), ['200,North']);
  });

  it('offers a number only if it repeats', async () => {
    assert.deepEqual(await completed('a,b\nx,19\nx,19\nx,120.5\nx,1$0\n'), ['x,19']);
  });

  it('quotes and escapes what needs it, and keeps quotes and padding', async () => {
    assert.deepEqual(await completed('a,b\n1,"x, ""y"""\n2,$0\n'), ['2,"x, ""y"""']);
    assert.deepEqual(await completed('a,b\n1,"x, ""y"""\n2,"x$0"\n'), ['2,"x, ""y"""']);
    assert.deepEqual(await completed('a,b,c\n1, cook ,z\n2, c$0    ,z\n'), ['2, cook    ,z']);
  });

  it('completes one item of several', async () => {
    assert.deepEqual(await completed('a;b\n1;red|blue\n2;red|b$0|x\n', declared({ split: '|' })), [
      '2;red|red|x',
      '2;red|blue|x',
    ]);
  });

  it('offers nothing in names, or where it would overwrite other fields', async () => {
    assert.deepEqual(await completed('a,$0b\n1,x\n'), []);
    assert.deepEqual(await completed('a,b,c\n1,x,y\n2,"$0,y\n'), []);
  });

  it('narrows a long list by what is typed', async () => {
    const text = `a,b\n${numbered(900, (at) => `1,item${at}`)}2,item89$0\n`;
    assert.deepEqual((await completed(text)).slice(0, 3), ['2,item89', '2,item890', '2,item891']);
  });
});
