import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse } from '#engine/library/parse';
import { Catalog } from '#engine/query/catalog';
import { PlainNumbers, TypeFinder } from '#engine/query/column-types';
import { query } from '#engine/query/query';
import { documentSource } from '#engine/query/source';
import { folderWith } from '../support/command';
import { duck } from '../support/duckdb';

const ask = (sql, ...texts) =>
  query(
    sql,
    texts.map((text) => (typeof text === 'string' ? parse(text) : text)),
  );
const rows = async (sql, ...texts) => (await ask(sql, ...texts)).rows;
const oneTable = (text, entry = {}) => parse(text, { blocks: [{ name: 't', hasColumnNames: true, ...entry }] });
const column = (values, entry) =>
  oneTable(`n;v\n${values.map((value, at) => `r${at};${value}\n`).join('')}`, {
    dialect: { delimiter: ';' },
    columns: entry && [{ name: 'v', ...entry }],
  });
const SHOP = 'Stock\nsku,count\nA1,4\nB2,7\n\nStaff\nid,role,since\n1,cook,2020-01-05\n2,host,2021-11-30\n';

describe('query: tables', () => {
  it('names blocks by title and by place', async () => {
    assert.deepEqual(await rows('select sku, role from stock, block2 where count = 7 and id = 1', SHOP), [
      ['B2', 'cook'],
    ]);
  });

  it('unites blocks of one name by column, while block1 stays one block', async () => {
    const more = 'Stock\nshelf,SKU\nlow,C3\ntop,D4\n';
    const { columns, rows: all } = await ask('select * from Stock', SHOP, more);
    assert.deepEqual(columns, ['sku', 'count', 'shelf']);
    assert.deepEqual(all.slice(1, 3), [
      ['B2', 7, null],
      ['C3', null, 'low'],
    ]);
    assert.deepEqual(await rows('select count(*) from block1', SHOP, more), [[2]]);
  });

  it('names a file with just one table', async () => {
    const folder = folderWith({ 'my list.csv': 'a,b\n1,x\n2,y\n', 'shop.csv': SHOP });
    const paths = ['shop.csv', 'my list.csv'].map((name) => join(folder, name));
    assert.deepEqual((await query('select sum(a), max(_file) from "my list"', paths)).rows, [[3, paths[1]]]);
    await assert.rejects(query('select * from shop', paths), /no table "shop"/);
  });

  it('gives key/value blocks and record types tables', async () => {
    const facts = oneTable('Holder,Mara\nYear,2025\n', { kind: 'properties', hasColumnNames: false });
    assert.deepEqual(await rows('select key, value from t', facts), [
      ['Holder', 'Mara'],
      ['Year', '2025'],
    ]);
    const names = (...all) => all.map((name) => ({ name }));
    const types = { H: { name: 'Head', columns: names('type', 'id') }, L: { columns: names('type', 'id', 'n') } };
    const mixed = oneTable('H,1\nL,1,5\nL,1,6\nH,2\n', { hasColumnNames: false, recordTypes: { types } });
    assert.deepEqual(await rows('select id, sum(n) from Head left join L using (id) group by 1', mixed), [
      [1, 11],
      [2, null],
    ]);
  });

  it('leaves the origins out of *, also where the query uses them', async () => {
    const check = async (sql, columns, first) => {
      const result = await ask(sql, SHOP);
      assert.deepEqual([result.columns, result.rows[0]], [columns, first]);
    };
    await check('select * from Stock where _line > 3', ['sku', 'count'], ['B2', 7]);
    await check('select s._line, *, _block from Stock s', ['_line', 'sku', 'count', '_block'], [3, 'A1', 4, 'Stock']);
    await check('with x as (select *, _line from Stock) select * from x', ['sku', 'count', '_line'], ['A1', 4, 3]);
    await assert.rejects(ask('select distinct * from Stock where _line > 1', SHOP), /Name the columns/);
  });

  it('keeps repeated and odd names of a result apart, and has them without a row', async () => {
    const result = await ask('select sku, sku, 2 as "2", 1 as __proto__ from Stock order by 1 desc', SHOP);
    assert.deepEqual(
      [result.columns, result.rows[0]],
      [
        ['sku', 'sku_2', '2', '__proto__'],
        ['B2', 'B2', 2, 1],
      ],
    );
    assert.deepEqual((await ask('select * from Stock where 0', SHOP)).columns, ['sku', 'count']);
  });

  it('keeps the values of only the wanted blocks and columns', async () => {
    const wanted = { block: (names) => names.includes('Staff'), column: (name) => name === 'role' };
    const kept = await Catalog.read([documentSource('f', parse(SHOP))], wanted, assert.fail, ({ parts }) =>
      parts.flatMap((part) => [...part.batches(true)].map(({ texts }) => texts)),
    );
    assert.deepEqual(kept, [[['cook', 'host']]]);
  });
});

describe('query: values', () => {
  const values = async (...given) => (await rows('select v from t', column(...given))).flat();

  it('reads amounts, dates, booleans and gaps', async () => {
    assert.deepEqual(await values(['1.234,50', '(4)', '']), [1234.5, -4, null]);
    assert.deepEqual(await values(['13.01.2025', '01.02.2025']), ['2025-01-13', '2025-02-01']);
    assert.deepEqual(await values(['2025-01-13 10:00+01:00']), ['2025-01-13T09:00:00']);
    assert.deepEqual(await values(['yes', 'No']), [1, 0]);
    assert.deepEqual(await values(['9007199254740993'], { type: 'integer' }), [9007199254740993n]);
    assert.deepEqual(await rows('select v / 8 from t', column(['12.00'])), [[1.5]]);
  });

  it('takes its short way with plain numbers only where inference gives the same', () => {
    const text = fc.stringMatching(/^-?\d{1,17}(\.\d{1,5})?$/);
    let shortened = 0;
    const property = fc.property(
      fc.array(text, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(',', ';'),
      (texts, delimiter) => {
        const [short, long] = [new PlainNumbers(undefined), new TypeFinder(undefined, delimiter, false)].map(
          (finder) => {
            finder.add(texts);
            return finder.result();
          },
        );
        if (!short) return;
        shortened++;
        assert.deepEqual([texts.map(short.read), undefined], [texts.map(long.read), long.doubt]);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 400 });
    assert.ok(shortened > 50);
  });

  it('keeps a column with one identifier as text', async () => {
    for (const odd of ['01067', '12345678901234567']) {
      const texts = ['10115', '20095', '80331', '50667', '70173', odd];
      assert.deepEqual(await values(texts), texts);
    }
  });

  it('warns of dates that could be swapped, unless another block settles them', async () => {
    const unsure = column(['01/02/2025', '03/04/2025']);
    const { rows: texts, problems } = await ask('select v from t', unsure);
    assert.deepEqual(
      [texts.flat(), problems.map(({ severity }) => severity)],
      [['01/02/2025', '03/04/2025'], ['warning']],
    );
    const settled = await ask('select min(v) from t', unsure, column(['25/12/2025']));
    assert.deepEqual([settled.rows, settled.problems], [[['2025-02-01']], []]);
  });

  it('counts other values as NULL, with one warning', async () => {
    const { rows: sums, problems } = await ask('select sum(v), count(v) from t', column(['5', 'n/a', '9', 'n/a', '2']));
    assert.deepEqual(sums, [[16, 3]]);
    assert.deepEqual(
      problems.map(({ line, severity }) => [line, severity]),
      [[3, 'warning']],
    );
    assert.match(problems[0].message, /"v": 2 values are not a number.*line 3/);
  });

  it('does not end a text at a NUL', async () => {
    const { rows: texts, problems } = await ask('select v from t', column(['ok', 'a\0b']));
    assert.deepEqual([texts.flat(), problems.map(({ line }) => line)], [['ok', 'a␀b'], [3]]);
  });

  it('warns where a column of text is added up', async () => {
    const mixed = column(['5', 'about 4', '9']);
    assert.deepEqual((await ask('select max(v) from t', mixed)).problems, []);
    const [{ line, message }] = (await ask('select sum(t."V") from t', mixed)).problems;
    assert.equal(line, 3);
    assert.match(message, /"v" is text, with values such as "about 4", so its sum may be wrong/);
  });

  it('sums money without noise, and leaves long numbers alone', async () => {
    for (const [amounts, sum] of [
      [['0,10', '0,20'], 0.3],
      [['100000,10', '-100000'], 0.1],
      [['0,1', '0,2', '-0,3'], 0],
    ]) {
      assert.deepEqual(await rows('select sum(v) from t', column(amounts)), [[sum]]);
    }
    assert.deepEqual(await values(['0.30000000000000004']), [0.30000000000000004]);
  });

  it('leaves total rows out, and says so', async () => {
    const { rows: sums, problems } = await ask(
      'select sum(cost) from t',
      oneTable('item,cost\ntea,2.50\njam,4.25\nTotal,6.75\n'),
    );
    assert.deepEqual(
      [sums, problems.map(({ message }) => message)],
      [[[6.75]], ['The total row on line 4 is left out.']],
    );
  });
});

describe('query: refusals', () => {
  it('takes nothing but one SELECT', async () => {
    for (const sql of [
      '',
      'drop table Stock',
      "/* select */ attach ':memory:' as other",
      'pragma table_list',
      'select * from pragma_table_list',
      'select 1; select 2',
      'with x as (select 1) delete from Stock',
      'explain select 1',
    ]) {
      await assert.rejects(ask(sql, SHOP), { name: 'BloxError', message: /must be one SELECT/ }, sql);
    }
    assert.deepEqual(await rows("-- a;b\nselect ';' ; -- done", SHOP), [[';']]);
  });

  it('never runs names or values as SQL', async () => {
    const [name, value] = ['x"); drop table t; --', "'); drop table t; --"];
    const result = await ask('select * from t', oneTable(`a,"${name.replace('"', '""')}"\n1,${value}\n`));
    assert.deepEqual([result.columns, result.rows], [['a', name], [[1, value]]]);
  });

  it('names the nearest table or column, and lists the others', async () => {
    await assert.rejects(
      ask('select * from Stok', SHOP),
      /"Stok"\. Did you mean Stock\? The others are Staff, block1, block2\./,
    );
    await assert.rejects(ask('select s.rol from Staff s', SHOP), /Did you mean role\? The others are id, since\./);
    await assert.rejects(ask('select id from Staff where role = "cook"', SHOP), /no column "cook".*single quotes/);
    await assert.rejects(ask('select abs(-9223372036854775808)', SHOP), { name: 'BloxError', message: /overflow/ });
  });
});

describe('query beside DuckDB', () => {
  let seed = 11;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const sales = Array.from({ length: 9000 }, (_, at) => {
    const amount = random(20) === 0 ? '' : ((random(200_000) - 50_000) / 100).toFixed(2);
    return `${at + 1},s${random(7)},2024-0${1 + random(9)}-${10 + random(18)},${amount}\n`;
  });
  const shops = Array.from({ length: 6 }, (_, at) => `s${at},${['north', 'south'][at % 2]}\n`);
  const tables = { sales: `id,shop,day,amount\n${sales.join('')}`, shops: `shop,region\n${shops.join('')}` };

  for (const sql of [
    'select shop, count(*), count(amount), sum(amount), min(amount) from sales group by 1 order by 1',
    "select region, sum(amount) from sales left join shops using (shop) where day >= '2024-05-01' group by 1 order by 2",
    'select id, sum(amount) over (partition by shop order by id) from sales order by id desc limit 300',
    'with best as (select shop, max(amount) as top from sales group by 1) select id, top from sales join best on amount = top order by 1',
  ]) {
    it(sql, async () => {
      const folder = folderWith({ ...tables, 'all.csv': `sales\n${tables.sales}\nshops\n${tables.shops}` });
      const expected = await duck(`
        create table sales as from read_csv('${join(folder, 'sales')}', types = {'amount': 'decimal(12,2)'});
        create table shops as from read_csv('${join(folder, 'shops')}', header = true); ${sql}`);
      assert.ok(expected.rows.length > 2);
      assert.deepEqual((await query(sql, join(folder, 'all.csv'))).rows, expected.rows);
    });
  }
});
