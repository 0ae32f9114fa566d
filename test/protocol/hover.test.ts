import assert from 'node:assert/strict';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { useServer } from '../support/lsp-client';
import { METER, numbered, table, textIn, titled } from '../support/navigation';

async function hoverIn(client, text, descriptor) {
  const { at } = await client.open(text, { descriptor });
  return (await client.request('textDocument/hover', at))?.contents.value.split('\n\n');
}

describe('hover', () => {
  const client = useServer();
  const plain = useServer({ capabilities: {} });
  const hover = (text, descriptor) => hoverIn(client, text, descriptor);

  describe('on a record', () => {
    it('names the block, column, position and record, and unescapes the value', async () => {
      const { at, text } = await client.open('Stock\nsku,count\nA1,4\n\nStaff\nid;role\n1;cook\n2;"the ""bo$0ss"""\n', {
        descriptor: { blocks: [titled('Stock'), titled('Staff')] },
      });
      const { contents, range } = await client.request('textDocument/hover', at);
      assert.deepEqual(contents, {
        kind: 'markdown',
        value:
          '**role** · column 2 of 2 · string (inferred)\n\nBlock **Staff** · record 2 of 2\n\n```text\nthe "boss"\n```',
      });
      assert.equal(textIn(text, range), '"the ""boss"""');
    });

    it('counts records, not lines, and works on a later line of a field', async () => {
      const [, place, value] = await hover('id,note\n1,"a\nb"\n2,"c\n$0d"\n', table());
      assert.deepEqual([place, value], ['Block **Data** · record 2 of 2', '```text\nc\nd\n```']);
    });

    it('adds the declared type, the unit row and the description', async () => {
      const columns = [{ name: 'mass', type: 'number', description: 'Net mass, without the tray.' }];
      assert.deepEqual(await hover('id,mass\n,kg\n1,$04\n', table({ columnNameRows: 2, columns })), [
        '**mass** · column 2 of 2 · number · kg',
        'Block **Data** · record 1 of 1',
        'Net mass, without the tray.',
        '```text\n4\n```',
      ]);
    });

    it('infers a type, also from an empty field, but not from an empty column', async () => {
      assert.match((await hover('a;b\n1;2,5\n2;$0\n', table()))[0], /· number \(inferred\)$/);
      assert.match((await hover('a,b\n1,2031-$001-05\n', table()))[0], /· date \(inferred\)$/);
      assert.deepEqual(await hover('a,b\n1,$0\n', table()), [
        '**b** · column 2 of 2',
        'Block **Data** · record 1 of 1',
        'Empty',
      ]);
    });

    it("uses the columns of the record's type", async () => {
      assert.deepEqual((await hover('200,North\n300,2031-01-05,7$0.5\n', METER)).slice(0, 2), [
        '**energy** · column 3 of 3 · number',
        'Block **Meter** · type **Reading** · record 2 of 2',
      ]);
      const [heading] = await hover('200,No$0rth\n300,2031-01-05,7.5\n', METER);
      assert.equal(heading, '**site** · column 2 of 2 · string (inferred)');
    });

    it('names the key of a key/value line, and says when a field is surplus', async () => {
      assert.match((await hover('Owner,A$0da\n', { blocks: [{ kind: 'properties' }] }))[0], /^\*\*Owner\*\*/);
      assert.equal((await hover('a,b\n1,2\n3,4,$05\n', table()))[0], "Column 3, beyond the block's 2");
    });

    it('sums up a block on its title, and says nothing on other text', async () => {
      const descriptor = { blocks: [titled('Stock')] };
      assert.deepEqual(await hover('note\nSto$0ck\na,b\n1,2\n', descriptor), [
        'Block **Stock** · 1 record · 2 columns',
      ]);
      assert.equal(await hover('no$0te\nStock\na,b\n1,2\n', descriptor), undefined);
    });

    it('gives plain text to a client without Markdown', async () => {
      const { at } = await plain.open('id,*role*\n1,co$0ok\n', { descriptor: table() });
      assert.deepEqual((await plain.request('textDocument/hover', at)).contents, {
        kind: 'plaintext',
        value: '*role* · column 2 of 2 · string (inferred)\n\nBlock Data · record 1 of 1\n\ncook',
      });
    });

    it('shortens a very long value', async () => {
      const value = (await hover(`a,b\n1,$0x${'😀'.repeat(5000)}\n`, table())).at(-1);
      assert.equal(value, `\`\`\`text\nx${'😀'.repeat(999)}…\n\`\`\``);
    });
  });

  describe("keeps users' text as text", () => {
    const outsideCode = (markdown) =>
      markdown.replace(/^(`{3,})text\n[^]*?\n\1$/gm, '').replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '');
    const cases = [
      '[bait](command:bait)',
      '![bait](bait.png)',
      '<b>bait</b>',
      'https://bait.example',
      'www.bait.example',
      'bait@bait.example',
      '`` [bait](x) `',
      'x\n```\n# bait',
      '$(bait)',
      '1. bait',
      'a _bait_ b',
    ];
    for (const hostile of cases) {
      it(JSON.stringify(hostile), async () => {
        const field = `"${hostile}"`;
        const descriptor = table({ name: hostile, columnNameRows: 2, columns: [{ index: 2, description: hostile }] });
        const marked = [0, 2].map((marker) =>
          numbered(4, (at) => `${at === 1 ? '' : 'r'},${at === marker ? '$0' : ''}${field}`),
        );
        for (const text of marked) {
          const markdown = (await hover(text, descriptor)).join('\n\n');
          assert.match(markdown, /bait/);
          assert.doesNotMatch(outsideCode(markdown), /bait/);
        }
      });
    }
  });

  describe('on a column name', () => {
    it('summarises numbers, of that block only', async () => {
      const text = 'A\nid;pri$0ce\n1;1,5\n2;1,5\n3;\n4;1.000,25\n\nB\nid;price\n1;9\n';
      assert.deepEqual(await hover(text, { blocks: [titled('A'), titled('B')] }), [
        '**price** · column 2 of 2 · number (inferred)',
        'Block **A** · column names',
        'Count 4 · empty 1 · distinct 2',
        'Min 1.5 · max 1000.25 · sum 1003.25 · mean 334.417',
        'Most frequent: 1,5 ×2',
        '0 `█·········▄` 1100',
      ]);
    });

    it('summarises text and dates, and counts nulls and missing fields as empty', async () => {
      const descriptor = table({ dialect: { nullValues: ['NA'] }, ragged: true });
      assert.deepEqual((await hover('id,ro$0le\n1,cook\n2,NA\n3\n4,baker\n5,cook\n', descriptor)).slice(2), [
        'Count 5 · empty 2 · distinct 2',
        'Min baker · max cook',
        'Most frequent: cook ×2',
      ]);
      assert.equal(
        (await hover('id,$0day\n1,2031-03-02\n2,2031-01-05\n', table()))[3],
        'Min 2031-01-05 · max 2031-03-02',
      );
    });

    it('counts invalid values, and does not guess between day and month', async () => {
      const columns = [{ name: 'n', type: 'integer' }];
      assert.match((await hover('id,$0n\n1,2\n2,x\n', table({ columns })))[2], /invalid 1$/);
      assert.match((await hover('id,$0day\n1,01/02/2031\n', table())).at(-1), /day first or month first/);
    });

    it('says which lines have no part in the figures', async () => {
      const parts = await hover(
        'item,$0sum\npen,4\n# checked\nink,2\npad,3\nSumme,9\n',
        table({ dialect: { comment: '#' } }),
      );
      assert.match(parts.join('\n'), /sum 9 [^]*total[^]*line 6[^]*1 comment line/);
    });

    it('works without records, and follows edits', async () => {
      const { at, uri } = await client.open('id,$0n\n', { descriptor: table() });
      const summary = async () => (await client.request('textDocument/hover', at)).contents.value;
      assert.match(await summary(), /Count 0 · empty 0 · distinct 0$/);
      await client.edit(uri, [1, 0], '1,7\n');
      assert.match(await summary(), /sum 7/);
    });

    describe('of a large block', () => {
      const openLarge = async () => {
        const file = await client.open(`id,$0n\n${numbered(300_000, (at) => `${at},2`)}`, { descriptor: table() });
        await client.diagnostics(file.uri);
        return file;
      };
      /** Resolves once the server has begun the requests that were sent before. */
      const hoverOnRecord = ({ textDocument }) =>
        client.request('textDocument/hover', { textDocument, position: { line: 9, character: 0 } });

      it('lets a later request pass', async () => {
        const file = await openLarge();
        const summary = client.request('textDocument/hover', file.at);
        assert.match((await Promise.race([summary, hoverOnRecord(file)])).contents.value, /record 9 of 300,000/);
        assert.match((await summary).contents.value, /sum 600000/);
      });

      it('stops when it is cancelled', async () => {
        const file = await openLarge();
        const source = new CancellationTokenSource();
        const summary = client.request('textDocument/hover', file.at, source.token);
        await hoverOnRecord(file);
        source.cancel();
        await assert.rejects(summary, { code: LSPErrorCodes.RequestCancelled });
      });

      it('stops when a key is typed', async () => {
        const file = await openLarge();
        const summary = client.request('textDocument/hover', file.at);
        await hoverOnRecord(file);
        void client.edit(file.uri, [5, 0], '1');
        await assert.rejects(summary, { code: LSPErrorCodes.ContentModified });
      });
    });
  });
});
