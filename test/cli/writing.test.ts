import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { blox, folderWith } from '../support/command';

describe('blox import', () => {
  const REPORT =
    'Report of May\nmade by night\nId;Day;Amount;Tags\n007;13.01.2024;1.234,5;a|b\n008;;-2;\n\n[Ids]\n12345678901234567890,x\n';
  const columns = [
    { name: 'Day', type: 'date', format: 'dd.MM.yyyy', path: 'when.day' },
    { name: 'Amount', type: 'number', decimal: ',', thousands: '.' },
    { name: 'Tags', split: '|' },
  ];
  const descriptor = {
    encoding: 'windows-1252',
    blocks: [
      {
        name: 'Report',
        starts: { after: { pattern: 'Report.*' } },
        headerSize: 1,
        hasColumnNames: true,
        dialect: { delimiter: ';' },
        columns,
      },
      {
        starts: { after: { pattern: '\\[(?<name>.+)\\]' } },
        columns: [{ name: 'id', type: 'integer' }, { name: 'x' }],
      },
    ],
  };

  it('gives back the file that was exported', () => {
    const folder = folderWith({ 'a.csv': REPORT, '.blox.json': descriptor });
    const input = blox(folder, 'export a.csv --to json').stdout;
    assert.deepEqual(blox(folder, 'import - -o b.csv', { input }), { status: 0, stdout: '', stderr: '' });
    assert.equal(readFileSync(join(folder, 'b.csv'), 'utf8'), REPORT);
    const lines = blox(folder, 'export a.csv --to jsonl').stdout;
    const withoutHeading = REPORT.replace(' of May\nmade by night', '\n');
    assert.equal(blox(folder, 'import - -d .blox.json', { input: lines }).stdout, withoutHeading);
  });

  it('gives back a file without a descriptor', () => {
    const text = 'Stock\nsku,2024\nA1,4\n\nStaff\nid;role\n1;"a;b"\n';
    const folder = folderWith({ 'a.csv': text });
    assert.equal(blox(folder, 'import -', { input: blox(folder, 'export a.csv --to json').stdout }).stdout, text);
  });

  it('takes the keys of all first records, in their order, nested ones too', () => {
    const input = '{"b": 1, "2024": true, "c": null}\n{"c": {"d": "é"}, "b": 0.10000000000000000001}\n';
    const { stdout } = blox(folderWith(), 'import - --encoding latin1 --line-end crlf', {
      input: Buffer.from(input),
      encoding: 'latin1',
    });
    assert.equal(stdout, 'b,2024,c.d\r\n1,true,\r\n0.10000000000000000001,,é\r\n');
  });

  it('reads a long list, and keys in any order', () => {
    const records = Array.from({ length: 30_000 }, (_, id) => ({ id, text: 'say "]}" '.repeat(4) }));
    const { stdout } = blox(folderWith(), 'import -', { input: JSON.stringify(records, null, 1) });
    assert.equal(stdout.split('\n').length, 30_002);
    const input = '{"blocks": [{"records": [[1, 2]], "title": "Late"}]}';
    assert.equal(blox(folderWith(), 'import -', { input }).stdout, 'Late\n1,2\n');
  });

  it('names the line of what it cannot take, and leaves the output as it was', () => {
    const folder = folderWith({ 'out.csv': 'old' });
    for (const [input, message] of [
      ['[{"a": 1},\n{"a": }]', /:2: The value that starts here is not valid JSON/],
      ['[{"a": 1}', /:1: Expected "," or "]"/],
      ['{"a": 1}\n7', /:2: A record must be an object or a list/],
      ['{"a": 1}\n{"a": [1]}', /:2: The value in column "a".*no "split"/],
      ['{"blocks": [{"record": []}]}', /Unknown key "record". Did you mean "records"/],
      ['{"blocks": [{"columns": ["a"], "records": [{"b": 1}]}]}', /no column for its "b"/],
    ]) {
      const { status, stderr } = blox(folder, 'import - -o out.csv', { input });
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
    assert.deepEqual([readdirSync(folder), readFileSync(join(folder, 'out.csv'), 'utf8')], [['out.csv'], 'old']);
  });

  it("reports a value that breaks the descriptor's rules", () => {
    const folder = folderWith({
      'd.json': { blocks: [{ hasColumnNames: true, columns: [{ name: 'n', type: 'integer', max: 5 }] }] },
    });
    const { status, stderr } = blox(folder, 'import - -d d.json', { input: '[{"n": 6}]' });
    assert.equal(status, 1);
    assert.match(stderr, /:2:1: error: "6" is not valid/);
  });
});

describe('blox format', () => {
  const BEFORE = 'The "Stock"\r\n"sku","town"\r\n"A1","Köln"\n"B2","a,b"\r\n"C3","x"y\r\n"D4",""';
  const AFTER = 'The "Stock"\r\nsku,town\r\nA1,Köln\nB2,"a,b"\r\n"C3","x"y\r\nD4,';

  it('keeps encoding, byte-order mark, line ends and mode, and a link stays a link', () => {
    for (const [encoding, mark] of [
      ['windows-1252', ''],
      ['utf-8', '\uFEFF'],
      ['utf-16be', '\uFEFF'],
      ['utf-16le', ''],
    ]) {
      const folder = folderWith({ 'a.csv': iconv.encode(mark + BEFORE, encoding) });
      const [path, link] = ['a.csv', 'link.csv'].map((name) => join(folder, name));
      chmodSync(path, 0o640);
      symlinkSync(path, link);
      const { mode } = statSync(path);
      assert.deepEqual(blox(folder, 'format --write link.csv'), { status: 0, stdout: 'link.csv\n', stderr: '' });
      assert.deepEqual(readFileSync(path), iconv.encode(mark + AFTER, encoding));
      assert.deepEqual(
        [statSync(path).mode, lstatSync(link).isSymbolicLink(), readdirSync(folder).length],
        [mode, true, 2],
      );
    }
  });

  it('lists with --check, and does not touch a file that is in form', () => {
    const folder = folderWith({ 'a.csv': BEFORE, 'b.csv': AFTER });
    assert.deepEqual(blox(folder, 'format --check .'), { status: 1, stdout: 'a.csv\n', stderr: '' });
    const { ino } = statSync(join(folder, 'b.csv'));
    assert.deepEqual(blox(folder, 'format --write b.csv'), { status: 0, stdout: '', stderr: '' });
    assert.equal(statSync(join(folder, 'b.csv')).ino, ino);
  });

  it('keeps the quotes that mean something, and drops padding', () => {
    const dialect = { delimiter: ',', trim: true, comment: '#', nullValues: ['NA'] };
    const folder = folderWith({ 'd.json': { dialect, blocks: [{ ends: { with: { pattern: 'END.*' } } }] } });
    const input = '"#1" , NA\n"END", "NA"\n" a",  "b"\n';
    assert.equal(blox(folder, 'format - -d d.json', { input }).stdout, '"#1",NA\n"END","NA"\n" a",b\n');
    const always = blox(folder, 'format - -d d.json --qualify always --line-end crlf', { input: 'a, NA\n' });
    assert.equal(always.stdout, '"a",NA\r\n');
  });

  it('refuses a file that would lose bytes or change its meaning', () => {
    const damaged = Buffer.concat([Buffer.from('"a",b\néé,éé\n1,'), Buffer.from([0xff, 10])]);
    const folder = folderWith({
      'a.csv': damaged,
      'b.csv': 'id,n\n1,2\n',
      'b.blox.json': { blocks: [{ starts: { with: { pattern: 'id,.*' } }, ends: { with: { emptyLine: true } } }] },
    });
    const { status, stderr } = blox(folder, 'format --write --qualify always .');
    assert.equal(status, 2);
    assert.match(
      stderr,
      /a\.csv: .*line 3 has bytes that are not valid utf-8.*\n.*b\.csv: .*line 1 would then be read differently/,
    );
    assert.deepEqual([readFileSync(join(folder, 'a.csv')), readdirSync(folder).length], [damaged, 3]);
  });
});
