import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { DESCRIPTORS, messyText, seeded } from '../support/arbitraries';
import { FULL_CLIENT, useServer } from '../support/lsp-client';
import { METER, numbered, table, textIn, titled } from '../support/navigation';

const REPORT = 'made nightly\nStock\nsku,count\nA1,4\n"B\n2",5\n\nStaff\nid;role;shift\n1;"head cook";\n2;clerk\n';
const columns = [{ name: 'role', description: 'What they do' }];
const descriptor = { blocks: [titled('Stock'), titled('Staff', { columns, ragged: true })] };
const mark = (piece) => REPORT.replace(piece.replace('$0', ''), () => piece);

describe('finding your way', () => {
  const client = useServer();
  const plain = useServer({ capabilities: {} });
  const extension = useServer({
    initializationOptions: { isExtension: true },
    capabilities: { textDocument: { ...FULL_CLIENT.textDocument, definition: { linkSupport: true } } },
  });

  describe('go to definition', () => {
    async function target(marked, descriptor) {
      const { at } = await client.open(marked, { descriptor });
      const [found] = (await client.request('textDocument/definition', at)) ?? [];
      return found && JSON.parse(textIn(readFileSync(fileURLToPath(found.uri), 'utf8'), found.range));
    }

    it("leads from a name or a field to the column's entry", async () => {
      assert.deepEqual(await target(mark('ro$0le'), descriptor), columns[0]);
      assert.deepEqual(await target(mark('cle$0rk'), descriptor), columns[0]);
      assert.deepEqual(await target('200,N\n300,d,$01\n', METER), { name: 'energy', type: 'number' });
    });

    it("leads from a title, or a column without an entry, to the block's entry", async () => {
      assert.deepEqual(await target(mark('Sta$0ff'), descriptor), descriptor.blocks[1]);
      assert.deepEqual(await target(mark('s$0ku'), descriptor), descriptor.blocks[0]);
      assert.deepEqual(await target('200,N\n$0constructor,1\n', METER), METER.blocks[0]);
    });

    it('leads nowhere from other text, or without a descriptor', async () => {
      assert.equal(await target(mark('made$0'), descriptor), undefined);
      assert.equal(await target('a,$0b\n1,2\n'), undefined);
    });

    it('links the whole field where the client can', async () => {
      const { at, descriptorUri } = await extension.open(mark('head$0 cook'), { descriptor });
      const [link] = await extension.request('textDocument/definition', at);
      assert.equal(textIn(REPORT, link.originSelectionRange), '"head cook"');
      assert.equal(textIn(readFileSync(fileURLToPath(descriptorUri), 'utf8'), link.targetSelectionRange), '"role"');
    });
  });

  describe('moving', () => {
    async function walk(marked, direction, descriptor) {
      const { textDocument, position, text } = await client.open(marked, { descriptor });
      const values = [];
      for (let at = position; ;) {
        const [range] = await client.request('blox/adjacentFields', { textDocument, positions: [at], direction });
        if (!range) return values;
        values.push(textIn(text, range));
        at = range.end;
      }
    }
    const ALL = ['sku', 'count', 'A1', '4', 'B\n2', '5', 'id', 'role', 'shift', '1', 'head cook', '', '2', 'clerk'];

    it('visits every field once, in both directions, across records and blocks', async () => {
      assert.deepEqual(await walk(`$0${REPORT}`, 'next', descriptor), ALL);
      assert.deepEqual(await walk(`${REPORT}$0`, 'previous', descriptor), ALL.toReversed());
    });

    it('passes over padding, and any number of comments', async () => {
      const text = `a,$0b\n${numbered(500, () => '# a remark')}  1 , 2\n`;
      assert.deepEqual(await walk(text, 'next', table({ dialect: { comment: '#' } })), ['1', '2']);
    });

    it("lists the columns in the cursor's record, or in the next block", async () => {
      const listed = async (marked) => {
        const { at } = await client.open(marked, { descriptor });
        const found = await client.request('blox/columns', at);
        return found.map(({ name, range }) => `${name} ${range.start.line + 1}:${range.start.character + 1}`);
      };
      assert.deepEqual(await listed(mark('cle$0rk')), ['id 11:1', 'role 11:3', 'shift 11:8']);
      assert.deepEqual(await listed(mark('made$0')), ['sku 3:1', 'count 3:5']);
    });
  });

  describe('any request', () => {
    const askAll = (server, textDocument, position) => {
      const range = { start: { line: 0, character: 0 }, end: position };
      const lines = [{ first: position.line - 3, last: position.line }];
      const params = { textDocument, position, positions: [position], range, lines, tabSize: 4, direction: 'previous' };
      const standard =
        'documentSymbol hover foldingRange selectionRange documentHighlight definition completion inlayHint';
      const methods = [
        ...standard.split(' ').map((name) => `textDocument/${name}`),
        ...['columns', 'adjacentFields', 'cursorColumn', 'alignment'].map((name) => `blox/${name}`),
      ];
      return Promise.all(methods.map((method) => server.request(method, params)));
    };
    const isBefore = (one, other) => (one.line - other.line || one.character - other.character) <= 0;
    const holds = (outer, inner) => isBefore(outer.start, inner.start) && isBefore(inner.end, outer.end);

    it('is answered for a file that is not open', async () => {
      const answers = await askAll(plain, { uri: plain.uriOf('closed.csv') }, { line: 0, character: 0 });
      assert.deepEqual(answers.flat().filter(Boolean), []);
    });

    it('is answered for any text and position, with ranges that nest', async () => {
      const place = fc.oneof(fc.integer({ min: -1, max: 8 }), fc.constant(2 ** 31 - 1));
      const position = fc.record({ line: place, character: place });
      const property = fc.asyncProperty(messyText(), fc.constantFrom(...DESCRIPTORS), position, async (...given) => {
        const { textDocument, uri } = await extension.open(given[0], { descriptor: given[1] });
        const [symbols] = await askAll(extension, textDocument, given[2]);
        for (const { name, range, selectionRange, children } of symbols) {
          assert.ok(name.trim() !== '' && holds(range, selectionRange));
          assert.ok(children.every((child) => child.name.trim() !== '' && holds(range, child.range)));
        }
        await extension.close(uri);
      });
      await fc.assert(property, seeded(150));
    });
  });
});
