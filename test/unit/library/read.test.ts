import assert from 'node:assert/strict';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { parse as parseWithPeer } from 'csv-parse/sync';
import fc from 'fast-check';
import { inTextOrder } from '#engine/library/parse';
import { BlockReader, block, check, parse, read, toObjects } from '#engine/index';
import { DESCRIPTORS, messyText, seeded } from '../../support/arbitraries';
import { folderWith } from '../../support/command';
import { stream } from '../../support/scan';

const TEXT = 'Stock\nmade today\nsku,count\nA1,4\n# checked\n"B2",5\n\nStaff\nid;role\n1;cook\n\nThe end\n';
const titled = (name) => block(name).starts().after().pattern(name).ends().with().emptyLine().hasColumnNames();
const OPTIONS = { dialect: { comment: '#' }, blocks: [titled('Stock').headerSize(1), titled('Staff')] };
const TYPES = 'blockStart title headerLine columnNames record comment blankLine textLine blockEnd problem'.split(' ');

const valuesOf = (text, options) => parse(text, options).blocks[0].records.map((record) => record.values);

function eventsOf(input, options, size) {
  const events = [];
  const note = (type) => (subject) => {
    events.push([type, type === 'record' ? { ...subject, raw: subject.raw } : subject]);
  };
  const reader = new BlockReader(options, Object.fromEntries(TYPES.map((type) => [type, note(type)])));
  for (let at = 0; at < input.length; at += size) reader.write(input.slice(at, at + size));
  reader.end();
  return events;
}

describe('parse', () => {
  it('gives blocks with their names, columns, lines and records', () => {
    const { blocks, lines, problems } = parse(TEXT, OPTIONS);
    assert.deepEqual(
      blocks.map((one) => [one.name, one.columns, one.startLine, one.headerLine, one.lastLine, one.recordCount]),
      [
        ['Stock', ['sku', 'count'], 1, 3, 6, 2],
        ['Staff', ['id', 'role'], 8, 9, 10, 1],
      ],
    );
    assert.deepEqual(
      blocks[0].lines.map(({ kind }) => kind),
      ['title', 'header', 'names', 'comment'],
    );
    assert.deepEqual([lines.at(-1).text, problems], ['The end', []]);
  });

  it('gives a record by index or name, with its place, its text and its qualifiers', () => {
    const record = parse(TEXT, OPTIONS).blocks[0].records[1];
    assert.deepEqual([record.get(0), record.get(' COUNT'), record.get('nope')], ['B2', '5', undefined]);
    assert.deepEqual([record.index, record.line, record.raw], [1, 6, '"B2",5']);
    assert.deepEqual([record.isQualified('sku'), record.isQualified(1), record.isQualified(7)], [true, false, false]);
  });

  it('supplies or overrides column names', () => {
    assert.deepEqual(valuesOf('a,b\n1,2\n', { columnNames: ['x', 'y'] })[0], ['a', 'b']);
    const [table] = parse('a,b\n1,2\n', { columnNames: ['x'], hasColumnNames: true }).blocks;
    assert.deepEqual([table.columns, table.records.map((record) => record.get('x'))], [['x', 'b'], ['1']]);
  });

  it('selects, excludes and reorders columns', () => {
    const text = 'a,b,c\n1,"2",3\n4,5\n6,7,8,9\n';
    const [table] = parse(text, { select: ['c', 1], hasColumnNames: true }).blocks;
    assert.deepEqual(table.columns, ['c', 'b']);
    assert.deepEqual([table.records[0].values, table.records[0].isQualified('b')], [['3', '2'], true]);
    assert.deepEqual(table.records[1].values, [null, '5']);
    assert.deepEqual(valuesOf(text, { exclude: ['b'], hasColumnNames: true })[2], ['6', '8', '9']);
    assert.match(check('a,b\n1,2\n', { select: ['z'] })[0].message, /selected column "z" is not in block/);
  });

  it('keeps null apart from empty', () => {
    assert.deepEqual(
      valuesOf('a,b,c,d\n,"",NA,"NA"\n', { dialect: { nullValues: ['', 'NA'] }, hasColumnNames: true }),
      [[null, '', null, 'NA']],
    );
  });

  it('skips lines and records, and still counts them', () => {
    const text = 'a "stray\r\nline\r\na,b\r\n1,2\r\n3,4\r\n';
    const [table] = parse(text, { skipLines: 2, skipRecords: 1 }).blocks;
    assert.deepEqual([table.columns, table.records.map(({ index, line }) => [index, line])], [['a', 'b'], [[1, 5]]]);
    assert.deepEqual(eventsOf(text, { skipLines: 2 }, 1), eventsOf(text, { skipLines: 2 }, 99));
  });

  it('keeps one block', () => {
    for (const choice of ['Staff', 1]) assert.deepEqual(valuesOf(TEXT, { ...OPTIONS, block: choice }), [['1', 'cook']]);
  });

  it('has limits that can be raised', () => {
    const text = `a,b\n1,${'x'.repeat(50)}\n`;
    const descriptor = { limits: { fieldSize: 40 } };
    assert.equal(check(text, { descriptor })[0].code, 'limit');
    assert.deepEqual(check(text, { descriptor, limits: { fieldSize: 50 } }), []);
  });

  it('refuses a wrong option, descriptor or input', () => {
    assert.throws(() => parse('', { delimiter: ';' }), /Did you mean \{ dialect: \{ delimiter \} \}/);
    assert.throws(() => parse('', { blocks: [{ hasColumnName: true }] }), /blocks\.0.*"hasColumnNames"/);
    assert.throws(() => parse(undefined), /must be a string or a Uint8Array/);
  });

  it('gives the problems that check gives', () => {
    fc.assert(
      fc.property(messyText(), fc.constantFrom(...DESCRIPTORS), (text, descriptor) => {
        assert.deepEqual(check(text, { descriptor }), parse(text, { descriptor }).problems);
      }),
      seeded(300),
    );
  });

  it('agrees with csv-parse on well-formed input', () => {
    const value = fc.string({ unit: fc.constantFrom(...'ab1 é😀,;"\n\r\t|#'), maxLength: 5 });
    const field = fc.tuple(value, fc.boolean());
    const table = fc
      .integer({ min: 2, max: 5 })
      .chain((width) =>
        fc.array(fc.array(field, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 60, size: 'max' }),
      );
    fc.assert(
      fc.property(table, fc.constantFrom(',', ';', '\t'), fc.constantFrom('\n', '\r\n'), (rows, delimiter, end) => {
        const write = ([text, isQualified]) =>
          isQualified || /["\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
        const names = rows[0].map((_, at) => [`c${at}`, false]);
        const text = [names, ...rows].map((row) => row.map(write).join(delimiter) + end).join('');
        const options = { hasColumnNames: false, dialect: { delimiter, skipEmptyRecords: false } };
        assert.deepEqual(valuesOf(text, options), parseWithPeer(text, { delimiter }));
      }),
      seeded(300),
    );
  });

  const spectrum = dirname(require.resolve('csv-spectrum/package.json'));
  for (const file of readdirSync(join(spectrum, 'csvs'))) {
    it(`reads csv-spectrum's ${file}`, () => {
      const [table] = parse(readFileSync(join(spectrum, 'csvs', file))).blocks;
      const expected = [JSON.parse(readFileSync(join(spectrum, 'json', file.replace('.csv', '.json')), 'utf8'))].flat();
      // The package's answer for this case has another phone number than its input.
      if (file === 'location_coordinates.csv') expected[0]['Contact Phone Number'] = '2095257564';
      assert.deepEqual(toObjects(table.records), { objects: expected, problems: [] });
    });
  }
});

describe('BlockReader', () => {
  it('reports each line in order', () => {
    assert.deepEqual(
      eventsOf(TEXT, OPTIONS, 99).map(([type]) => type),
      [
        ...['blockStart', 'title', 'headerLine', 'columnNames', 'record', 'comment', 'record', 'blockEnd', 'blankLine'],
        ...['blockStart', 'title', 'columnNames', 'record', 'blockEnd', 'blankLine', 'textLine'],
      ],
    );
  });

  it('gives the same events for any chunk size, down to one byte', () => {
    const forms = fc.constantFrom('utf8', 'utf16le');
    fc.assert(
      fc.property(
        messyText(25),
        fc.constantFrom(...DESCRIPTORS),
        forms,
        fc.constantFrom(1, 2, 7),
        (text, descriptor, form, size) => {
          const whole = eventsOf(`\uFEFF${text}`, { descriptor }, Infinity);
          assert.deepEqual(eventsOf(Buffer.from(`\uFEFF${text}`, form), { descriptor }, size), whole);
        },
      ),
      seeded(120),
    );
  });

  it('takes the same records on its shortcut as the scanner does', () => {
    const field = fc.constantFrom(
      '7',
      '7',
      '12',
      'x',
      '"7"',
      '"y"',
      '"a,b"',
      '',
      '""',
      '"a""b"',
      '"a\nb"',
      'a"',
      '"',
      '#',
      ' ',
      'a\r',
    );
    const line = fc.oneof(
      { weight: 4, arbitrary: fc.array(field, { minLength: 3, maxLength: 3 }).map((fields) => fields.join(',')) },
      { weight: 2, arbitrary: fc.constantFrom('pen,1,4', '"pen",1,"4"', 'Total,,9', 'END', '', ',,') },
      fc.array(field, { maxLength: 4 }).map((fields) => fields.join(',')),
    );
    const ends = fc.constantFrom(['\n'], ['\r\n'], ['\r'], ['\n', '\r\n', '\r']);
    const descriptors = [
      ...DESCRIPTORS.slice(0, 5),
      {},
      {},
      { dialect: { qualifier: null, comment: '#' }, blocks: [{}] },
    ];
    fc.assert(
      fc.property(
        fc.array(line, { maxLength: 40, size: 'max' }),
        ends,
        fc.constantFrom(...descriptors),
        fc.constantFrom(50, 1e4),
        (lines, end, descriptor, size) => {
          const all = ['name,id,qty', ...Array.from({ length: 40 }, (_, at) => `ink,${at},5`), ...lines];
          const text = all.map((one, at) => one + end[at % end.length]).join('');
          const expected = stream(text, descriptor, 1e4);
          const events = eventsOf(text, { descriptor }, size);
          const subjects = (wanted) => events.filter(([type]) => type === wanted).map(([, subject]) => subject);
          assert.deepEqual(
            subjects('record').map((record) => ['record', record.line, record.values]),
            expected.rows.filter(([kind]) => kind === 'record'),
          );
          assert.deepEqual(inTextOrder(subjects('problem')), expected.problems);
          assert.deepEqual(
            subjects('record').map(({ index }) => index),
            expected.counts.flatMap((count) => [...Array(count).keys()]),
          );
        },
      ),
      seeded(500),
    );
  });

  it('attaches handlers to one block, with options of their own', () => {
    const seen = [];
    const record = ({ values }) => seen.push(values);
    new BlockReader(OPTIONS).on('Staff', { record }, { select: ['role'] }).end(TEXT);
    new BlockReader(OPTIONS, { blockStart: ({ index }) => index === 0 && { record } }).end(TEXT);
    assert.deepEqual(seen, [['cook'], ['A1', '4'], ['B2', '5']]);
  });

  it('counts the records of a block that it passes over', () => {
    const ended = [];
    new BlockReader({}, { blockEnd: (one) => ended.push([one.recordCount, one.lastLine]) }).end(
      `a,b\n${'1,2\n'.repeat(500)}`,
    );
    assert.deepEqual(ended, [[500, 501]]);
  });

  for (const last of [3, 100]) {
    it(`stops at record ${last} when it is told to, or aborted`, () => {
      const text = `a,b\n${'1,2\n'.repeat(500)}`;
      let count = 0;
      const reader = new BlockReader(
        {},
        { record: () => ++count === last && reader.stop(), blockEnd: () => assert.fail() },
      );
      reader.end(text);
      assert.equal(count, last);
      const controller = new AbortController();
      const aborted = new BlockReader(
        { signal: controller.signal },
        { record: () => --count === 1 && controller.abort() },
      );
      assert.throws(() => aborted.write(text), { name: 'AbortError' });
      assert.equal(count, 1);
    });
  }
});

describe('read', () => {
  const collect = async (events) => {
    const types = [];
    for await (const event of events) types.push(event.type);
    return types;
  };

  it("gives BlockReader's events from a path, a Node stream and a web stream", async () => {
    const folder = folderWith({ 'report.csv': TEXT, 'report.blox.json': JSON.stringify(OPTIONS) });
    const expected = eventsOf(TEXT, OPTIONS, 99).map(([type]) => type);
    const descriptor = join(folder, 'report.blox.json');
    assert.deepEqual(await collect(read(join(folder, 'report.csv'))), expected);
    assert.deepEqual(await collect(read(Readable.from([...TEXT]), { descriptor })), expected);
    assert.deepEqual(await collect(read(new Blob([TEXT]).stream(), OPTIONS)), expected);
  });

  it('reads an endless source only as far as its events are taken, and closes it', async () => {
    let pulled = 0;
    const source = new Readable({ read: () => source.push(pulled++ === 0 ? 'a,b\n' : '1,2\n'.repeat(5000)) });
    for await (const event of read(source)) if (event.type === 'record' && event.record.index === 100) break;
    assert.ok(pulled < 10, `pulled ${pulled} chunks`);
    assert.ok(source.destroyed);
  });

  it('is aborted while its source stalls', async () => {
    const controller = new AbortController();
    const source = new PassThrough();
    const reading = collect(read(source, { signal: controller.signal }));
    setImmediate(() => controller.abort());
    await assert.rejects(reading, { name: 'AbortError' });
    assert.ok(source.destroyed);
  });

  it('names a file that it cannot read, and a broken descriptor', async () => {
    const folder = folderWith({ 'a.csv': 'a,b\n' });
    await assert.rejects(collect(read(join(folder, 'b.csv'))), {
      code: 'file',
      message: /b\.csv: There is no such file/,
    });
    writeFileSync(join(folder, 'a.blox.json'), '{\n  "block": []\n}');
    await assert.rejects(collect(read(join(folder, 'a.csv'))), {
      code: 'descriptor',
      message: /a\.blox\.json:2:3: Unknown/,
    });
  });
});

describe('block()', () => {
  it('builds a descriptor entry, and leaves its base as it was', () => {
    const base = block().starts().after().pattern('Data.*').ends().with().emptyLine();
    const boundaries = { starts: { after: { pattern: 'Data.*' } }, ends: { with: { emptyLine: true } } };
    assert.deepEqual(base.key('id').columns('id').toJSON(), { ...boundaries, key: ['id'], columns: [{ name: 'id' }] });
    assert.deepEqual(base.toJSON(), boundaries);
    assert.deepEqual(valuesOf('DATA\n1,2\n', { blocks: [block().starts().after().pattern(/data/i)] }), [['1', '2']]);
  });
});
