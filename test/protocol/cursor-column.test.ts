import assert from 'node:assert/strict';
import { FULL_CLIENT, useServer } from '../support/lsp-client';
import { METER, numbered, table, textIn, titled } from '../support/navigation';

const REPORT = 'made nightly\nStock\nsku,count\nA1,4\n"B\n2",5\n\nStaff\nid;role;shift\n1;"head cook";\n2;clerk\n';
const columns = [{ name: 'role', description: 'What they do' }];
const descriptor = { blocks: [titled('Stock'), titled('Staff', { columns, ragged: true })] };
const mark = (piece) => REPORT.replace(piece.replace('$0', ''), () => piece);

describe('finding your way', () => {
  const client = useServer();
  const extension = useServer({
    initializationOptions: { isExtension: true },
    capabilities: { textDocument: { ...FULL_CLIENT.textDocument, definition: { linkSupport: true } } },
  });

  describe("the cursor's column", () => {
    async function highlighted(marked, descriptor) {
      const { at, text } = await client.open(marked, { descriptor });
      return (await client.request('textDocument/documentHighlight', at))?.map(({ range }) => textIn(text, range));
    }

    it('is highlighted in its block and record type only', async () => {
      assert.deepEqual(await highlighted(mark('A$01'), descriptor), ['sku', 'A1', '"B\n2"']);
      assert.deepEqual(await highlighted(mark('cook";$0'), descriptor), ['shift', '']);
      assert.deepEqual(await highlighted('200,$0N\n300,d,1\n200,S\n', METER), ['N', 'S']);
      assert.equal(await highlighted(mark('Sta$0ff'), descriptor), undefined);
    });

    it('is given to the extension for the lines on screen, with its name', async () => {
      const { at, text } = await extension.open(`id\t$0n\n${numbered(900, (at) => `x\t${at}`)}`, {
        descriptor: table(),
      });
      const found = await extension.request('blox/cursorColumn', { ...at, lines: [{ first: 800, last: 801 }] });
      assert.deepEqual(
        [found.delimiter, found.fields.map((range) => textIn(text, range))],
        ['\t', ['n', '799', '800']],
      );
    });
  });
});
