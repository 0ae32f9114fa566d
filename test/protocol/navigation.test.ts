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

  describe('the outline', () => {
    async function outline(text, descriptor, server = client) {
      const { textDocument } = await server.open(text, { descriptor });
      const found = await server.request('textDocument/documentSymbol', { textDocument });
      return found.map(({ name, range, selectionRange, children }) => ({
        name,
        lines: [range.start.line + 1, range.end.line + 1],
        pinned: textIn(text, selectionRange),
        children: children.map((child) => child.name),
      }));
    }

    it("lists blocks, then columns, and pins each block's own names", async () => {
      assert.deepEqual(await outline(REPORT, descriptor), [
        { name: 'Stock', lines: [2, 6], pinned: 'sku,count', children: ['sku', 'count'] },
        { name: 'Staff', lines: [8, 11], pinned: 'id;role;shift', children: ['id', 'role', 'shift'] },
      ]);
    });

    it('pins the names and not a row of groups, and has no empty name', async () => {
      const [block] = await outline(',Sales,,\nid,net,gross,\n1,2,3,4\n', table({ columnNameRows: 2 }));
      assert.deepEqual([block.pinned, block.children], ['id,net,gross,', ['id', 'net', 'gross', 'Column 4']]);
    });

    it('lists keys, and the columns that only the descriptor names', async () => {
      const [keys] = await outline('Owner,Ada\n,x\nYear,2031\n', { blocks: [{ kind: 'properties' }] });
      assert.deepEqual(keys.children, ['Owner', 'Year']);
      const [named] = await outline('1,2\n3,4\n', { blocks: [{ columns: [{ name: 'x' }, { name: '$(y)' }] }] });
      assert.deepEqual(named.children, ['x', '$\u200b(y)']);
    });

    it('gives VS Code no first record to pin', async () => {
      assert.deepEqual((await outline('1,2\n3,4\n', { blocks: [{}] }))[0].lines, [1, 2]);
      assert.deepEqual((await outline('1,2\n3,4\n', { blocks: [{}] }, extension))[0].lines, [1, 1]);
    });

    it('is bounded, and right, in a file of many blocks', async () => {
      const text = numbered(6000, (at) => `T\nid,c${at}\n1,2`);
      const found = await outline(text, { blocks: [titled('T', { repeat: true })] });
      assert.deepEqual([found.length, found[4321].children], [5000, ['id', 'c4321']]);
    });

    it('is the same after edits as in a file opened afresh', async () => {
      const text = numbered(4, (at) => `T\nid,c${at}\n${numbered(3000, () => '1,2')}`);
      const descriptor = { blocks: [titled('T', { repeat: true })] };
      const symbolsOf = ({ textDocument }) => client.request('textDocument/documentSymbol', { textDocument });
      const file = await client.open(text, { descriptor });
      await symbolsOf(file);
      await client.edit(file.uri, [3004, 0], 'new ');
      await client.edit(file.uri, [2, 0], '3,4\n');
      const edited = text.replace('id,c1', 'new id,c1').replace('1,2', '3,4\n1,2');
      assert.deepEqual(await symbolsOf(file), await symbolsOf(await client.open(edited, { descriptor })));
    });

    it('is flat for a client that cannot nest', async () => {
      const { textDocument, uri } = await plain.open(REPORT, { descriptor });
      const found = await plain.request('textDocument/documentSymbol', { textDocument });
      assert.deepEqual(
        found.slice(0, 4).map(({ name, containerName, location }) => [name, containerName, location.uri]),
        [
          ['Stock', undefined, uri],
          ['sku', 'Stock', uri],
          ['count', 'Stock', uri],
          ['Staff', undefined, uri],
        ],
      );
      assert.ok(found.every(({ kind }) => kind <= 18));
    });
  });

  it('folds each block behind its title', async () => {
    const { textDocument } = await client.open(REPORT, { descriptor });
    assert.deepEqual(await client.request('textDocument/foldingRange', { textDocument }), [
      { startLine: 1, endLine: 5 },
      { startLine: 7, endLine: 10 },
    ]);
  });

  it('expands a selection to the value, field, record and block', async () => {
    const { textDocument, position } = await client.open(mark('head$0 cook'), { descriptor });
    const steps = [];
    const [first] = await client.request('textDocument/selectionRange', { textDocument, positions: [position] });
    for (let step = first; step; step = step.parent) steps.push(textIn(REPORT, step.range));
    const block = REPORT.slice(REPORT.indexOf('Staff'), -1);
    assert.deepEqual(steps, ['head cook', '"head cook"', '1;"head cook";', block, REPORT]);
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
