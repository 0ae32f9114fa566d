import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { parse } from '#engine/index';
import { seeded } from '../support/arbitraries';
import { blox, folderWith } from '../support/command';

const REPORT =
  'Made nightly, for the shop.\n\nOwner:,Kim\n\nSales\nday,item,sum\n,,[EUR]\n2024-01-01,pen,4.5\n# checked\n2024-01-02,ink,2\nTotal,,6.5\n\nAll amounts are net.\n';
const run = (text, line, descriptor) =>
  blox(folderWith({ 'a.csv': text, ...(descriptor && { 'a.blox.json': descriptor }) }), line);

describe('what is left out', () => {
  it('is told by export, for the block and for the notes around', () => {
    assert.deepEqual(run(REPORT, 'export a.csv').stderr.split('\n').slice(0, 2), [
      'a.csv: Block "Sales": Left out: 1 comment line (line 9), 1 further row of names (line 7).',
      'a.csv: Left out: 3 lines of titles and notes (from line 1). --to json keeps them.',
    ]);
    assert.match(run(REPORT, 'export a.csv --block Sales').stdout, /Total,,6.5/);
  });

  it('is told by stats, which counts no total', () => {
    const { stdout, stderr } = run(REPORT, 'stats a.csv --json');
    assert.equal(JSON.parse(stdout).blocks[0].groups[0].columns[2].sum, 6.5);
    assert.match(
      stderr,
      /The total row on line 11 is left out. Left out: 1 comment line.*\n.*Left out: 1 key\/value block/,
    );
  });

  it('is no key without a value, and no padded name, after an export and an import', () => {
    const text =
      'Owner,Kim\nShop,North\nRemark,\n\nday, item, sum\n, , [EUR]\n2024-01-01, pen, 4.5\n2024-01-02, ink, 2\n';
    const { stdout } = run(text, 'export a.csv --to json');
    assert.equal(blox(folderWith(), 'import -', { input: stdout }).stdout, text.replaceAll(', ', ','));
  });

  it('is nothing in the JSON of all blocks, which imports as the same text', () => {
    const { stdout, stderr } = run(REPORT, 'export a.csv --to json');
    assert.deepEqual([blox(folderWith(), 'import -', { input: stdout }).stdout, stderr], [REPORT, '']);
  });

  describe('is no needless quote or empty field, which detection weighs', () => {
    const text = 'Owner,"Kim",,\nShop,"North",,\n\n"day","item",sum,\n2024-01-01,"pen",4.5,\n2024-01-02,ink,2,\n';
    const imported = (json, flags = '') => blox(folderWith(), `import -${flags}`, { input: json });
    const exported = () => run(text, 'export a.csv --to json').stdout;

    it('after an export and an import', () => {
      assert.equal(imported(exported()).stdout, text);
    });

    it('while an edit of the JSON, and --qualify, still win', () => {
      const edited = exported().replace('"pen"', '"p\\"n"').replace('"ink"', '"a,b"');
      assert.equal(imported(edited).stdout, text.replace('"pen"', '"p""n"').replace('ink', '"a,b"'));
      assert.doesNotMatch(imported(exported(), ' --qualify needed').stdout, /"/);
    });

    it('and a spelling that is none is refused', () => {
      const { status, stderr } = imported('{"blocks": [{"records": [[1]], "spelling": {"records": [[0, "x"]]}}]}');
      assert.deepEqual([status, /:1: "spelling" must be/.test(stderr)], [2, true]);
    });
  });

  it('is nothing for any text: each line that is not blank is in that JSON', () => {
    const shapes = [
      '@',
      '@,@',
      '@,@,@',
      '7,@,1.5',
      '@:,@',
      '# @',
      '[@]',
      '@;@',
      '"@\n@",@',
      '"@,@',
      ',@,',
      '',
      '',
      '@ is a note, they say.',
      '-----',
      '@,@,@,@,@',
    ];
    // Many small texts in one, because each run of the command starts a process.
    const texts = fc.array(fc.constantFrom(...shapes), { minLength: 150, maxLength: 300 });
    const property = fc.property(texts, (lines) => {
      let count = 0;
      const text = `${lines.join('\n')}\n`.replaceAll('@', () => `w${count++}x`);
      const { stdout } = run(text, 'export a.csv --to json');
      assert.equal(JSON.parse(stdout).blocks.length, parse(text).blocks.length);
      assert.deepEqual(
        text.match(/w\d+x/g).filter((word) => !stdout.includes(word)),
        [],
      );
      assert.ok(stdout.split('-----').length >= text.split('-----').length);
    });
    fc.assert(property, seeded(15));
  });
});

describe('values', () => {
  const typed = (column) => ({ blocks: [{ hasColumnNames: true, key: ['id'], columns: [{ name: 'v', ...column }] }] });

  it('keep every digit of a time in JSON, and know short offsets', () => {
    const text = 'id,v\n1,2031-10-26 02:30:00.123001Z\n2,2031-10-26 02:30:00+02\n3,2031-10-26 02:30:00.123456789 UTC\n';
    assert.deepEqual(
      JSON.parse(run(text, 'export a.csv -b 1 --to json', typed({ type: 'datetime' })).stdout).map(({ v }) => v),
      ['2031-10-26T02:30:00.123001Z', '2031-10-26T00:30:00.000Z', '2031-10-26T02:30:00.123456789Z'],
    );
  });

  it('differ below a millisecond', () => {
    const file = (fraction) => `id,v\n1,2031-10-26T02:30:00.${fraction}Z\n`;
    const folder = folderWith({
      'a.csv': file('123001'),
      'b.csv': file('123500'),
      'c.csv': file('12300100'),
      '.blox.json': typed({ type: 'datetime' }),
    });
    assert.deepEqual(
      ['b', 'c'].map((other) => blox(folder, `diff a.csv ${other}.csv`).status),
      [1, 0],
    );
  });

  it('run in no spreadsheet, whichever delimiter it splits on', () => {
    assert.equal(
      run('id,v\n1,"x;=1+1"\n2,"a\n@b"\n3,"4;-5"\n', 'export a.csv --escape-formulas').stdout,
      'id,v\n1,"x;\'=1+1"\n2,"a\n\'@b"\n3,"4;-5"\n',
    );
  });

  it('go into no file whose name is for another format', () => {
    const folder = folderWith({ 'a.csv': 'a,b\n1,2\n', 'a.json': '[{"a":1}]' });
    for (const line of [
      'export a.csv -o x.ods',
      'export a.csv --to csv -o x.xlsx',
      'import a.json -o x.json',
      'import a.json -o x.xlsx',
    ]) {
      const { status, stderr } = blox(folder, line);
      assert.deepEqual([status, existsSync(join(folder, line.split(' ').at(-1)))], [2, false]);
      assert.match(stderr, /A name that ends in \.\w+ is not for csv/);
    }
  });

  it('have the contradiction in their descriptor listed once by check, at its place', () => {
    const descriptor = JSON.stringify(typed({ type: 'number', min: 5, max: 1 }), null, 1);
    const folder = folderWith({ 'a.csv': 'id,v\n1,\n', 'b.csv': 'id,v\n1,\n', '.blox.json': descriptor });
    const { status, stdout } = blox(folder, 'check . --json');
    const line = descriptor.split('\n').findIndex((text) => text.includes('"min"')) + 1;
    assert.deepEqual(
      [status, JSON.parse(stdout).problems.map((problem) => [basename(problem.file), problem.code, problem.line])],
      [1, [['.blox.json', 'descriptor', line]]],
    );
    assert.equal(blox(folder, 'check .').stderr, '1 error in 2 files.\n');
  });

  it('are checked under a descriptor that contradicts itself, which is an error', () => {
    for (const [column, message] of [
      [{ type: 'number', min: 5, max: 1 }, /"min" is above "max"/],
      [{ format: 'dd.MM.yyyy' }, /"format" has no effect/],
    ]) {
      const { status, stdout, stderr } = run('id,v\n1,\n', 'export a.csv', typed(column));
      assert.deepEqual([status, stdout], [1, 'id,v\n1,\n']);
      assert.match(stderr, message);
    }
  });
});
