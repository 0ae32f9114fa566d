import assert from 'node:assert/strict';
import {
  BlockReader,
  BlockWriter,
  block,
  check,
  parse,
  read,
  stringify,
  summarise,
  toObject,
  toObjects,
} from '#engine/index';

const SHOP = 'Stock\nsku,count\nA1,4\n\nStaff\nid;role\n1;cook\n';
const PLAIN = 'a,b\n1,2\n3,4\n';

describe('a mistaken call of the library', () => {
  const [table] = parse(PLAIN).blocks;
  const record = () => undefined;
  const cases = [
    [() => parse(), /but it is missing/],
    [() => parse(new ArrayBuffer(1)), /of type ArrayBuffer/],
    [() => parse(PLAIN, null), /options must be an object/],
    [() => parse(PLAIN, { header: true }), /Did you mean "hasColumnNames"/],
    [() => parse(PLAIN, { quote: "'" }), /Did you mean \{ dialect: \{ qualifier \} \}/],
    [() => parse(PLAIN, { worker: true }), /The options are select, /],
    [() => parse(PLAIN, { select: 'a' }), /"select" must be a list/],
    [() => parse(PLAIN, { columnNames: 'x,y' }), /"columnNames" must be a list/],
    [() => parse(PLAIN, { skipLines: -1 }), /"skipLines" must be a whole number/],
    [() => parse(PLAIN, { dialect: ';' }), /"dialect" must be an object/],
    [() => parse(PLAIN, block()), /under "blocks"/],
    [() => parse(PLAIN, { descriptor: [block()] }), /under "blocks"/],
    [() => new BlockReader({ record }), /handlers come second/],
    [() => new BlockReader({}, { onRecord: record }), /Unknown handler "onRecord". Did you mean "record"/],
    [() => new BlockReader().on('record', record), /on takes a block and its handlers/],
    [() => new BlockReader().on('Stock', { record }, { selct: [] }), /Did you mean "select"/],
    [() => read(PLAIN).next(), /For a text, use parse/],
    [() => read(new Blob([PLAIN])).next(), /blob.stream\(\)/],
    [() => stringify([[1]], { columns: ['a'] }), /belongs to a block/],
    [() => stringify([[1]], { qualifyColumns: 'a' }), /must be a list/],
    [() => toObjects(table), /records must be a list/],
    [() => toObjects(table.records, { a: 'number' }), /mapping must be a list of entries/],
    [() => toObject(['1']), /not its values/],
    [() => summarise([['1']]), /not its values/],
    [() => summarise(table.records, { groupBy: 'a' }), /"groupBy" must be a list/],
  ];
  for (const [call, message] of cases) {
    it(`is told ${message}`, () => assert.rejects(async () => call(), { name: 'BloxError', message }));
  }

  it('gets a problem for a chosen block that the text lacks', () => {
    const options = { block: 'Sales' };
    for (const problems of [parse(SHOP, options).problems, check(SHOP, options)]) {
      assert.deepEqual(
        problems.map(({ code, message }) => [code, message]),
        [['missing-block', 'The chosen block "Sales" is not in the text.']],
      );
    }
    assert.deepEqual(check(SHOP, { block: 'staff' }), []);
    const sales = block('Sales').starts().after().pattern('Sales');
    assert.equal(check(SHOP, { ...options, blocks: [sales] }).length, 1);
    assert.deepEqual(check(SHOP, { ...options, blocks: [sales.optional()] }), []);
  });
});

describe('what was read', () => {
  it('can be mapped with toObject as the callback', () => {
    assert.deepEqual(parse(PLAIN).blocks[0].records.map(toObject), [
      { a: '1', b: '2' },
      { a: '3', b: '4' },
    ]);
  });

  it('can be handed to a writer', async () => {
    for (const text of [PLAIN, SHOP]) {
      let written = '';
      const writer = new BlockWriter((piece) => (written += piece));
      new BlockReader(
        {},
        { blockStart: (start) => writer.startBlock(start), record: (record) => writer.writeRecord(record) },
      ).end(text);
      await writer.end();
      assert.equal(written, text.replaceAll(';', ','));
    }
  });

  it('keeps its blocks apart in any order, and among new ones', () => {
    const [stock, staff] = parse(SHOP.trimEnd()).blocks;
    assert.equal(stringify([stock, staff]), SHOP.trimEnd());
    assert.equal(stringify({ blocks: [staff, stock] }), 'Staff\nid;role\n1;cook\n\nStock\nsku,count\nA1,4\n');
    const added = { title: 'New', records: [{ x: 1, y: 2 }] };
    assert.equal(stringify({ blocks: [added, stock] }), 'New\nx,y\n1,2\n\nStock\nsku,count\nA1,4\n');
    assert.equal(stringify({ blocks: [stock, added] }), 'Stock\nsku,count\nA1,4\n\nNew\nx,y\n1,2\n');
  });
});
