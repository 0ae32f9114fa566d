import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { Database } from 'node-sqlite3-wasm';
import readWorkbook from 'read-excel-file/node';
import { ROOT, blox, folderWith } from '../support/command';
import { duck } from '../support/duckdb';
import { namedBlocks } from '../support/named-blocks';

const FILES = {
  'shop.csv': `id,day,at,paid,count,amount,note
007,2025-03-01,2025-03-01 10:30:00,yes,3,"1,024.50",=1+1
008,2025-03-02,2025-03-02 11:00:00,no,,(4),größer
Total,,,,,"1,020.50",

item,left
kettle,12
lamp,n/a
`,
  'shop.blox.json': namedBlocks('Orders', 'Stock'),
};
const NAMES = ['id', 'day', 'at', 'paid', 'count', 'amount', 'note'];
const ORDERS = [
  ['007', new Date('2025-03-01'), new Date('2025-03-01T10:30Z'), true, 3, 1024.5, '=1+1'],
  ['008', new Date('2025-03-02'), new Date('2025-03-02T11:00Z'), false, null, -4, 'größer'],
];

describe('blox export to typed formats', () => {
  it('writes a workbook that another library reads, with frozen names and no formula', async () => {
    const folder = folderWith(FILES);
    assert.deepEqual(blox(folder, 'export shop.csv -o shop.xlsx'), { status: 0, stdout: '', stderr: '' });
    const [orders, stock] = await readWorkbook(join(folder, 'shop.xlsx'));
    const toSecond = (value) => (value instanceof Date ? new Date(Math.round(value / 1000) * 1000) : value);
    assert.deepEqual(
      orders.data.map((row) => row.map(toSecond)),
      [NAMES, ...ORDERS, ['Total', null, null, null, null, 1020.5, null]],
    );
    assert.deepEqual(stock, {
      sheet: 'Stock',
      data: [
        ['item', 'left'],
        ['kettle', 12],
        ['lamp', 'n/a'],
      ],
    });
    const xml = strFromU8(unzipSync(readFileSync(join(folder, 'shop.xlsx')))['xl/worksheets/sheet1.xml']);
    assert.match(xml, /<pane [^>]*ySplit="1"[^>]*state="frozen"/);
    assert.doesNotMatch(xml, /<f[ >]/);
  });

  it('gives sheets legal names that differ', async () => {
    const names = ['a/b: [c]?', 'A b c', "'x'", 'History', 'long '.repeat(9), 'long '.repeat(9), 'R&D <"1">'];
    const folder = folderWith({
      'f.csv': names.map(() => 'a,b\n1,2\n').join('\n'),
      'f.blox.json': namedBlocks(...names),
    });
    blox(folder, 'export f.csv -o f.xlsx');
    assert.deepEqual(
      (await readWorkbook(join(folder, 'f.xlsx'))).map(({ sheet }) => sheet),
      [
        'a b c',
        'A b c (2)',
        'x',
        'History (2)',
        'long long long long long long l',
        'long long long long long lo (2)',
        'R&D <"1">',
      ],
    );
  });

  it('refuses what a sheet cannot hold, and writes nothing', () => {
    const folder = folderWith({
      'wide.csv': `a,b\n1,${'x'.repeat(40_000)}\n`,
      'long.csv': `a,b\n${'x,y\n'.repeat(2 ** 20)}`,
      'long.blox.json': namedBlocks('long'),
    });
    assert.match(
      blox(folder, 'export wide.csv -o f.xlsx').stderr,
      /Row 2 .* 40,000 characters, and a cell holds 32,767/,
    );
    assert.match(
      blox(folder, 'export long.csv -o f.xlsx').stderr,
      /1,048,576 records, and a sheet holds 1,048,575.*Parquet/,
    );
    assert.ok(!existsSync(join(folder, 'f.xlsx')));
  });

  it('writes Parquet that DuckDB reads, and says what is not in it', async () => {
    const folder = folderWith(FILES);
    const { status, stderr } = blox(folder, 'export shop.csv --to parquet --out-dir out');
    assert.equal(status, 1);
    assert.match(stderr, /total row on line 4 is left out[^]*"left": 1 value is not a number/);
    assert.deepEqual(await duck(`from '${join(folder, 'out/Orders.parquet')}'`), {
      columns: NAMES,
      types: ['VARCHAR', 'DATE', 'TIMESTAMP', 'BOOLEAN', 'BIGINT', 'DOUBLE', 'VARCHAR'],
      rows: ORDERS,
    });
    assert.match(blox(folder, 'export shop.csv -o one.parquet').stderr, /2 tables, and a Parquet file holds one/);
    assert.match(blox(folder, 'export shop.csv -o one.parquet -b Stok').stderr, /Did you mean Stock/);
    blox(folder, 'export shop.csv -o one.parquet -b 1 -c amount,1');
    assert.deepEqual((await duck(`from '${join(folder, 'one.parquet')}'`)).rows, [
      [1024.5, '007'],
      [-4, '008'],
    ]);
  });

  it('streams more Parquet than its heap holds', async () => {
    const lines = Array.from({ length: 80_000 }, (_, at) => `${at + 1},${`word${at} `.repeat(100)}x\n`);
    const folder = folderWith({ 'big.csv': `n,text\n${lines.join('')}` });
    assert.equal(blox(folder, 'export big.csv -o big.parquet', { nodeFlags: ['--max-old-space-size=64'] }).stderr, '');
    const { rows } = await duck(`select sum(n), count(distinct text) from '${join(folder, 'big.parquet')}'`);
    assert.deepEqual(rows, [[40_000 * 80_001, 80_000]]);
  });

  it('writes a database with the tables of a query', () => {
    const folder = folderWith(FILES);
    blox(folder, 'export shop.csv -o shop.sqlite');
    const database = new Database(join(folder, 'shop.sqlite'), { readOnly: true });
    assert.deepEqual(database.get('pragma integrity_check'), { integrity_check: 'ok' });
    assert.deepEqual(database.all('select id, day, paid, amount from Orders where count'), [
      { id: '007', day: '2025-03-01', paid: 1, amount: 1024.5 },
    ]);
    assert.deepEqual(database.all('select * from block2'), [
      { item: 'kettle', left: 12 },
      { item: 'lamp', left: null },
    ]);
    database.close();
  });

  it("runs the manual's recipe for DuckDB", async () => {
    const page = readFileSync(join(ROOT, 'docs/export.md'), 'utf8');
    const fence = (title) => page.split(`title="${title}"\n`)[1].split('```')[0];
    const folder = folderWith({ 'shop.csv': fence('shop.csv') });
    blox(folder, /^\$ blox (.*parquet.*)/m.exec(page)[1]);
    const { rows } = await duck(`set file_search_path = '${folder}'; ${fence('by-item.sql')}`);
    assert.deepEqual(rows, [
      ['lamp', 80],
      ['kettle', 49],
    ]);
  });
});
