import assert from 'node:assert/strict';
import fc from 'fast-check';
import { encodeText } from '#engine/decoding/encodings';
import { BlockDocument } from '#engine/document/block-document';
import { planRecordEdit } from '#engine/editing/records';
import { Refusal } from '#engine/editing/refusal';
import { orderAfter, toRecordEdit } from '#engine/table-view/actions';
import { arrange } from '#engine/table-view/arrangement';
import { Clipboard } from '#engine/table-view/clipboard';
import { DiskSource } from '#engine/table-view/disk-source';
import { documentSource } from '#engine/table-view/document-source';
import { columnFigures } from '#engine/table-view/columns';
import { memorySource } from '#engine/table-view/memory-source';
import { View } from '#engine/table-view/view';

const UNHURRIED = { isDue: false };
const valuesIn = (view) => view.page([0, Infinity], [0, 99]).map(({ cells }) => cells);

async function viewOf(document, sheet = 0, { sort = [], filters = [], recordType } = {}) {
  const own = documentSource(document, '').sheets()[sheet];
  const arrangement = { sort, filters, recordType };
  return new View(own, arrangement, (await arrange(own, arrangement, UNHURRIED)).order);
}

async function act(document, view, sheet, action) {
  const edit = await toRecordEdit(view, action, new Clipboard(), UNHURRIED);
  const changes = planRecordEdit({ document }, sheet, edit);
  for (const { start, end, text } of changes.toReversed()) document.edit(start, end, text);
  const order = view.order && orderAfter(view.order, edit);
  return new View(documentSource(document, '').sheets()[sheet], view.arrangement, order);
}

describe('arranging a view', () => {
  const TEXT =
    'id;amount;day;shop\na;1.200,00;31.01.2025;North\nb;90,50;01.02.2025;south\nc;;02.02.2025;north\nd;n/a;02.02.2025;East\ne;-3,00;15.01.2025;south\n';
  const ids = async (arrangement) =>
    valuesIn(await viewOf(new BlockDocument(TEXT), 0, arrangement))
      .map(([id]) => id)
      .join('');

  it('sorts by type, with strays and empty values last in both directions', async () => {
    assert.equal(await ids({ sort: [{ column: 1, isDescending: false }] }), 'ebadc');
    assert.equal(await ids({ sort: [{ column: 1, isDescending: true }] }), 'abedc');
    assert.equal(
      await ids({
        sort: [
          { column: 2, isDescending: true },
          { column: 0, isDescending: true },
        ],
      }),
      'dcbae',
    );
  });

  it('keeps a total row last, and out of the figures', async () => {
    const document = new BlockDocument('item,cost\npen,12.50\nink,30.25\nnib,4.00\nTotal,46.75\n');
    const view = await viewOf(document, 0, { sort: [{ column: 1, isDescending: true }] });
    assert.deepEqual(
      valuesIn(view).map(([item]) => item),
      ['ink', 'pen', 'nib', 'Total'],
    );
    const { figures, doubt } = await columnFigures(view, 1, UNHURRIED);
    assert.deepEqual([new Map(figures).get('Sum'), doubt], ['46.75', 'The total row on line 5 is left out.']);
  });

  it('sorts tables in memory, with numbers that have more digits than a double', async () => {
    const rows = [[9007199254740993n], [null], [9007199254740992n], [5]];
    const [sheet] = memorySource([{ name: 'Result', columns: [{ name: 'id', type: 'integer' }], rows }], '').sheets();
    const { order } = await arrange(sheet, { sort: [{ column: 0, isDescending: false }], filters: [] }, UNHURRIED);
    assert.deepEqual([...order], [3, 2, 0, 1]);
  });

  it('filters by text, range and list together', async () => {
    assert.equal(await ids({ filters: [{ column: 3, text: 'NOR' }] }), 'ac');
    assert.equal(await ids({ filters: [{ column: 1, from: '0', to: '1.000,00' }] }), 'b');
    assert.equal(
      await ids({
        filters: [
          { column: 2, from: '2025-02-01' },
          { column: 1, values: ['', '90,50'] },
        ],
      }),
      'bc',
    );
    await assert.rejects(ids({ filters: [{ column: 1, from: 'soon' }] }), /column's type, which is number/);
  });

  it('finds the nearest cell in the order of the view', async () => {
    const view = await viewOf(new BlockDocument(TEXT), 0, { sort: [{ column: 1, isDescending: false }] });
    const find = (from, isBackwards) =>
      view.find('South', { rows: [0, Infinity], columns: [3, 0] }, from, isBackwards, UNHURRIED);
    assert.deepEqual(await find({ row: 0, column: 0 }, false), { row: 1, column: 0 });
    assert.deepEqual(await find({ row: 1, column: 0 }, true), { row: 0, column: 0 });
    assert.equal(await find({ row: 1, column: 0 }, false), undefined);
  });
});

describe('the clipboard of the table view', () => {
  it("reads a spreadsheet's range, with quotes only where they close a cell", () => {
    const read = (text) => new Clipboard().read(text);
    assert.deepEqual(read('a\t"b\n""c"""\r\n"x" y\t5" nail\r\n'), [
      ['a', 'b\n"c"'],
      ['"x" y', '5" nail'],
    ]);
    assert.deepEqual(read('a\t\n\n""\tb'), [['a', ''], [''], ['', 'b']]);
  });

  it('guards formulas, but not against itself', async () => {
    const clipboard = new Clipboard();
    const view = await viewOf(new BlockDocument('name,count\n=pen,-4\nink,7\n'));
    const text = await clipboard.copy(view, { rows: [0, 1], columns: [0, 1] }, undefined, UNHURRIED);
    assert.equal(text, "'=pen\t-4");
    assert.deepEqual(clipboard.read(text), [['=pen', '-4']]);
  });
});

describe('edits in the grid', () => {
  const HEAD = 'Shop,Harbour\r\n\r\n# as of March\r\nStock\r\nsku;item;price\r\n';
  const TAIL = '\r\nStaff\r\nid|role\r\n1|"cook"\r\n2|chef';
  const titled = (name, delimiter) => ({
    starts: { after: { pattern: name } },
    hasColumnNames: true,
    dialect: { delimiter },
  });
  const DESCRIPTOR = { blocks: [{ kind: 'properties' }, titled('^Stock', ';'), titled('^Staff', '|')] };
  const value = fc.constantFrom(
    '007',
    '1.234,50',
    'a;b',
    'say "hi"',
    'two\r\nlines',
    ' pad ',
    '東京',
    '#3',
    'moss',
    '',
  );
  const at = fc.nat(40);
  const step = fc.record({
    kind: fc.constantFrom('set', 'insert', 'paste', 'fillDown', 'duplicate', 'delete', 'writeOrder', 'sort', 'filter'),
    ...{ row: at, height: fc.integer({ min: 1, max: 3 }), column: fc.nat(2), value, other: value },
  });
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

  /** What the grid must show after the step, and the action that the page sends for it. */
  function play(rows, { kind, row: drawn, height, column, value: one, other }) {
    const row = drawn % Math.max(1, rows.length);
    const end = Math.min(rows.length, row + height);
    const area = { rows: [row, Math.max(end, row + 1)], columns: [column] };
    const next = rows.map((cells) => [...cells]);
    const blank = (text) => ['', '', ''].with(column, text);
    if (kind === 'insert' || rows.length === 0) {
      return [
        next.toSpliced(row, 0, blank(one)),
        { kind: 'set', area: { ...area, rows: [row, row + 1] }, value: one, isNew: true },
      ];
    }
    if (kind === 'paste') {
      [one, other].forEach((text, below) => ((next[row + below] ??= blank(''))[column] = text));
      return [
        next,
        { kind, area: { ...area, rows: [row, row + 1] }, reach: [column], text: `${quoted(one)}\n${quoted(other)}\n` },
      ];
    }
    if (kind === 'delete') next.splice(row, end - row);
    if (kind === 'duplicate') next.splice(end, 0, ...next.slice(row, end));
    const source = end - row > 1 ? row : row - 1;
    if (kind === 'set' || (kind === 'fillDown' && source >= 0)) {
      for (const cells of next.slice(row, end)) cells[column] = kind === 'set' ? one : rows[source][column];
    }
    return [next, { kind, area, value: one }];
  }

  for (const [layout, descriptor] of [
    ['a descriptor', DESCRIPTOR],
    ['detection', {}],
  ]) {
    it(`leave all other bytes alone, and read back as shown, under ${layout}`, async () => {
      let [made, refused] = [0, 0];
      const property = fc.asyncProperty(fc.array(step, { maxLength: 10, size: 'max' }), async (steps) => {
        const records = Array.from({ length: 30 }, (_, id) =>
          id % 3 ? `A${id};nib;${(id * 7) % 11},50` : `"B${id}";"ink";4,00`,
        );
        const document = new BlockDocument(`${HEAD}${records.join('\r\n')}\r\n${TAIL}`, descriptor, 64);
        const sheet = document.blocks().findIndex(({ block }) => block.shape.dialect.delimiter === ';');
        const texts = () =>
          [...document.recordRows(document.blocks()[sheet], 0)].map(({ fields }) =>
            fields.map(({ start, end }) => document.text.slice(start, end)),
          );
        let view = await viewOf(document, sheet);
        for (const one of steps) {
          const sort = [{ column: one.column, isDescending: one.height === 1 }];
          if (one.kind === 'sort' || one.kind === 'filter') {
            view = await viewOf(
              document,
              sheet,
              one.kind === 'sort' ? { sort } : { filters: [{ column: 1, text: 'n' }] },
            );
            continue;
          }
          if (one.kind === 'writeOrder') view = await viewOf(document, sheet, { sort });
          const [expected, action] = play(valuesIn(view), one);
          const [before, old] = [texts(), view];
          try {
            view = await act(document, view, sheet, action);
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
            refused++;
            assert.deepEqual(texts(), before);
            continue;
          }
          made++;
          assert.deepEqual(valuesIn(view), expected);
          const [text, after] = [document.text.slice(), texts()];
          assert.equal(text, `${HEAD}${after.map((fields) => `${fields.join(';')}\r\n`).join('')}${TAIL}`);
          assert.deepEqual(
            valuesIn(await viewOf(new BlockDocument(text, descriptor), sheet)),
            valuesIn(await viewOf(document, sheet)),
          );
          // No field is written anew but those of the action, and no record that a filter hides is touched.
          const kept = (fields) =>
            fields.filter((_, column) => action.kind === 'delete' || column !== one.column).join(';');
          const left = after.map(kept);
          const gone = new Set(action.kind === 'delete' ? old.recordsIn(action.area.rows) : []);
          before.forEach((fields, record) => {
            if (!gone.has(record)) assert.ok(left.splice(left.indexOf(kept(fields)), 1)[0] === kept(fields), text);
            if (old.rowOf(record) === undefined) assert.ok(after.some((own) => own.join() === fields.join()));
          });
        }
      });
      await fc.assert(property, { seed: 15, numRuns: 20 });
      assert.ok(made > 5 * refused, `${made} made and ${refused} refused`);
    });
  }

  it('scans only near the cell, and leaves the document as it was', () => {
    const text = `id,name\n${'1,moss\n'.repeat(50_000)}`;
    const document = new BlockDocument(text);
    const forks = [];
    document.fork = () => forks[forks.push(BlockDocument.prototype.fork.call(document)) - 1];
    const changes = planRecordEdit({ document }, 0, {
      kind: 'set',
      cells: new Map([[25_000, new Map([[1, 'most']])]]),
    });
    assert.deepEqual(changes, [{ start: 175_013, end: 175_014, text: 't' }]);
    assert.ok(forks[0].scanned < text.length / 10);
    assert.equal(document.text.slice(), text);
  });

  it('refuses what would not read back', async () => {
    const document = new BlockDocument('id,name\n1,moss\n2,fern\n', { dialect: { qualifier: null } });
    const set = async (columns, text) =>
      act(document, await viewOf(document), 0, { kind: 'set', area: { rows: [0, 1], columns }, value: text });
    await assert.rejects(set([1], 'a,b'), /no quote character/);
    await assert.rejects(set([0, 1], ''), /delete it/);
  });
});

describe('a file on disk', () => {
  const block = (name) =>
    `${name}\nid,note,price\n${Array.from({ length: 70 }, (_, at) => `${at},${at % 9 ? `Größe für ${at}` : '"two\nlines"'},${at}.5${at === 50 ? ',x' : ''}\n`).join('')}`;
  const TEXT = ['Stock', 'Orders', 'Returns'].map(block).join('\n');
  const sourceOf = (bytes, stretch) =>
    new DiskSource({ size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) }, {}, '', {}, stretch);
  const pageOf = (sheet, from) => new View(sheet, { sort: [], filters: [] }).page([from, from + 30], [0, 9]);

  for (const [encoding, text] of [
    ['utf-8', TEXT],
    ['utf-16le', `\uFEFF${TEXT.replaceAll('für', '🌿')}`],
    ['windows-1252', TEXT],
  ]) {
    it(`reads from any record on as an open file does, in ${encoding}`, async () => {
      const open = documentSource(new BlockDocument(text), '');
      for (const stretch of [16, 300, 4096]) {
        const source = sourceOf(encodeText(text, encoding), stretch);
        assert.deepEqual(await source.locate(100, 0, UNHURRIED), await open.locate(100, 0));
        while (source.grow());
        assert.deepEqual(
          source.sheets().map(({ name, recordCount }) => `${name} ${recordCount}`),
          ['Stock 70', 'Orders 70', 'Returns 70'],
        );
        source.sheets().forEach((sheet, at) => {
          for (const from of [0, 1, 33, 69]) assert.deepEqual(pageOf(sheet, from), pageOf(open.sheets()[at], from));
        });
      }
    });
  }

  it('gives its first page before the rest is read, and finds an encoding late', () => {
    const source = sourceOf(encodeText(`id,name\n${'1,moss\n'.repeat(200_000)}2,Größe für Bäume\n`, 'windows-1252'));
    assert.equal(pageOf(source.sheets()[0], 0).length, 30);
    assert.ok(source.progress < 0.5);
    assert.deepEqual([...source.sheets()[0].records(200_000)][0].values, ['2', 'Größe für Bäume']);
  });
});
