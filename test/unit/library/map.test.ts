import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse, stringify, toObject, toObjects } from '#engine/index';
import { seeded } from '../../support/arbitraries';

const recordsOf = (text, options = { hasColumnNames: true }) => parse(text, options).blocks[0].records;
const places = (problems) => problems.map(({ code, line, column }) => [code, line, column]);

const COLUMNS = [
  { name: 'Order Id', path: 'id', required: true },
  { name: 'Amount', path: 'total.amount', type: 'number', decimal: ',', thousands: '.' },
  { name: 'Paid', path: 'total.paid', type: 'boolean', format: 'ja/nein' },
  { name: 'Day', path: 'day', type: 'date', format: 'dd.MM.yyyy' },
  { name: 'Sizes', path: 'sizes', type: 'integer', split: '|' },
  { name: 'Internal', ignore: true },
];
const TEXT = 'Order Id;Amount;Paid;Day;Sizes;Internal\n007;-1.234,5;ja;02.01.2024;1|12345678901234567890;\n';
const ORDER = {
  id: '007',
  total: { amount: -1234.5, paid: true },
  day: new Date('2024-01-02'),
  sizes: [1, 12345678901234567890n],
};
const DESCRIBED = { dialect: { delimiter: ';' }, blocks: [{ hasColumnNames: true, columns: COLUMNS }] };

describe('mapping', () => {
  it("maps by the descriptor's columns, and back", () => {
    assert.deepEqual(toObject(recordsOf(TEXT, DESCRIBED)[0]), ORDER);
    assert.equal(stringify([ORDER], DESCRIBED), TEXT);
  });

  it("lets a mapping override the descriptor's for one call, forgiving case and spaces", () => {
    const [record] = recordsOf(TEXT, DESCRIBED);
    assert.deepEqual(toObject(record, [{ name: 'orderid', type: 'integer' }, { name: 'day' }]), {
      orderid: 7,
      day: '02.01.2024',
    });
    assert.deepEqual(toObject(record), ORDER);
  });

  it('maps by position where there are no names', () => {
    const [record] = recordsOf('1,x,y,z\n', { hasColumnNames: false });
    assert.deepEqual(toObject(record, [{ name: 'a' }, { name: 'c', index: 3 }, { name: 'd' }]), {
      a: '1',
      c: 'y',
      d: 'z',
    });
  });

  it('keeps identifiers, and every column whatever its name', () => {
    assert.deepEqual(toObject(recordsOf('a,a,,a_2,b.c\n007,12345678901234567890,3,4,\n')[0]), {
      a: '007',
      a_3: '12345678901234567890',
      column3: '3',
      a_2: '4',
      'b.c': '',
    });
  });

  it('never touches a prototype', () => {
    const [record] = recordsOf('__proto__,b\n1,2\n');
    assert.deepEqual(Object.entries(toObject(record)), [
      ['__proto__', '1'],
      ['b', '2'],
    ]);
    const mapping = [
      { index: 1, path: '__proto__.polluted' },
      { index: 2, path: 'constructor.prototype.polluted' },
    ];
    const json = '{"__proto__":{"polluted":"1"},"constructor":{"prototype":{"polluted":"2"}}}';
    assert.equal(JSON.stringify(toObject(record, mapping)), json);
    assert.equal({}.polluted, undefined);
    assert.equal(
      stringify({ blocks: [{ columns: ['constructor', 'a'], records: [{ a: 1 }] }] }),
      'constructor,a\n,1\n',
    );
  });

  it('converts with functions of its own, both ways', () => {
    const columns = [{ name: 'site', read: (text) => new URL(text), write: (url) => url.href }];
    const { objects, problems } = toObjects(recordsOf('site,n\nhttps://example.com/,1\nnope,2\n'), columns);
    assert.equal(stringify({ blocks: [{ columns, records: objects }] }), 'site\nhttps://example.com/\n');
    assert.match(problems[0].message, /"nope" is not valid in column "site".*Invalid URL/);
  });

  it("reports all of a record's errors with line and column", () => {
    const [record] = recordsOf('id,note,qty,code\n,"two\nlines",many,toolong\n');
    const mapping = [
      { name: 'code', max: 3 },
      { name: 'id', required: true },
      { name: 'qty', type: 'integer' },
    ];
    assert.throws(
      () => toObject(record, mapping),
      ({ code, problems, message }) => {
        assert.deepEqual(places(problems), [
          ['missing-value', 2, 1],
          ['invalid-value', 3, 8],
          ['invalid-value', 3, 13],
        ]);
        assert.match(message, /Line 3, column 13: "toolong".*at most 3 characters/);
        return code === 'mapping';
      },
    );
  });

  it('refuses a record of the wrong length, and reports a missing column once', () => {
    const records = recordsOf('a,b\n1,2\n3\n4,5\n6,7\n');
    assert.deepEqual(places(toObjects(records).problems), [['column-count', 3, 2]]);
    assert.deepEqual(places(toObjects(records.slice(2), [{ name: 'c' }]).problems), [['missing-column', 4, 1]]);
    assert.deepEqual(toObject(records[0], [{ name: 'c', required: false }]), { c: null });
  });

  it('refuses a mapping that makes no sense', () => {
    const [record] = recordsOf('a,b\n1,2\n');
    assert.throws(() => toObject(record, [{ name: 'a', typ: 'date' }]), /item 1 of the mapping.*"type"/);
    assert.throws(
      () =>
        toObject(record, [
          { name: 'a', path: 'x' },
          { name: 'b', path: 'x.y' },
        ]),
      /two columns in one place/,
    );
  });

  it("picks the columns by each object's record type", () => {
    const types = {
      200: { columns: [{ name: 'type' }, { name: 'meter' }] },
      300: { columns: [{ name: 'type' }, { name: 'day', type: 'date' }, { name: 'kwh', type: 'number' }] },
    };
    const options = { blocks: [{ recordTypes: { types } }] };
    const text = '200,M1\n300,2024-01-02,1.5\n';
    const { objects } = toObjects(recordsOf(text, options));
    assert.deepEqual(objects[1], { type: '300', day: new Date('2024-01-02'), kwh: 1.5 });
    assert.equal(stringify(objects, options), text);
    assert.throws(() => stringify([{ type: '400' }], options), /none of the record types/);
  });

  it('reads back the typed values that it writes', () => {
    const columns = [
      { name: 'n', type: 'number', decimal: ',', thousands: ' ' },
      { name: 'i', type: 'integer', thousands: ',' },
      { name: 'at', type: 'datetime', format: "d MMM yyyy 'at' h:mm:ss.SSS a" },
      { name: 'iso', type: 'datetime' },
    ];
    const date = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-30'), noInvalidDate: true });
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const object = fc.record(
      { n: fc.option(number), i: fc.maxSafeInteger(), at: date, iso: date },
      { noNullPrototype: true },
    );
    const options = { dialect: { delimiter: ',' }, blocks: [{ hasColumnNames: true, columns }] };
    fc.assert(
      fc.property(object, (given) =>
        assert.deepEqual(toObject(recordsOf(stringify([given], options), options)[0]), given),
      ),
      seeded(200),
    );
  });

  it('refuses a value that its format would change', () => {
    const write = (column, value) => () =>
      stringify({ blocks: [{ columns: [{ name: 'a', ...column }], records: [[value]] }] });
    assert.throws(write({ type: 'date', format: 'dd/MM/yy' }, new Date('1950-01-01')), /cannot hold the year 1950/);
    assert.throws(write({ split: '|' }, ['a|b']), /item "a\|b" would not read back/);
    assert.throws(write({ type: 'integer' }, 1.5), /not a whole number/);
  });
});
