import assert from 'node:assert/strict';
import { Writable } from 'node:stream';
import fc from 'fast-check';
import { BlockWriter, BloxError, block, parse, stringify } from '#engine/index';
import { DESCRIPTORS, messyText, seeded } from '../../support/arbitraries';

const recordsOf = (document) => document.blocks.map(({ records }) => records.map(({ values }) => values));

async function written(options, write) {
  let text = '';
  const writer = new BlockWriter((chunk) => (text += chunk), options);
  write(writer);
  await writer.end();
  return text;
}

describe('stringify of a parsed text', () => {
  it('gives the text again, exactly', () => {
    fc.assert(
      fc.property(
        fc.constantFrom('', '\uFEFF'),
        messyText(),
        fc.constantFrom(...DESCRIPTORS),
        (bom, rest, descriptor) => {
          assert.equal(stringify(parse(bom + rest, { descriptor })), bom + rest);
        },
      ),
      seeded(1500),
    );
  });

  it('leaves typed columns as they are written', () => {
    const blocks = [{ columns: [{ name: 'day', type: 'date', format: 'yyyy-dd-MM' }] }];
    assert.equal(stringify(parse('2024-01-02\nnever\n', { blocks })), '2024-01-02\nnever\n');
  });

  it('drops a byte-order mark and mends a delimiter hint where they would be wrong', () => {
    const bytes = stringify(parse('\uFEFFsep=;\na;b\n1;2\n'), { encoding: 'latin1', dialect: { delimiter: ',' } });
    assert.equal(Buffer.from(bytes).toString(), 'sep=,\na,b\n1,2\n');
  });

  it('gives the bytes again', () => {
    const cases = [
      Buffer.from('a;b\r\nKöln;1', 'latin1'),
      ...['\uFEFFa,b\n', 'a,b\n'].map((text) => Buffer.from(text, 'utf16le')),
    ];
    for (const bytes of cases) {
      const document = parse(bytes);
      assert.deepEqual(Buffer.from(stringify(document, { encoding: document.encoding })), bytes);
    }
  });

  const TEXT = 'Stock\r\n"sku";note\r\n"A1";old\r\n# checked\r\nB2;"x"\r\n\r\nThe end';
  const stock = block('Stock').starts().after().pattern('Stock').ends().with().emptyLine().hasColumnNames();
  const changed = (change, options?) => {
    const document = parse(TEXT, { dialect: { comment: '#' }, blocks: [stock] });
    change(document.blocks[0]);
    return stringify(document, options);
  };

  it('rewrites only the field or name that has changed', () => {
    assert.equal(
      changed((table) => (table.records[0].values[1] = 'a;b')),
      TEXT.replace('old', '"a;b"'),
    );
    assert.equal(
      changed((table) => (table.columns[1] = 'remark')),
      TEXT.replace('note', 'remark'),
    );
    assert.equal(
      changed((table) => (table.records[1].values[0] = '#2')),
      TEXT.replace('B2', '"#2"'),
    );
  });

  it('takes new, removed and moved records, and a new column', () => {
    assert.equal(
      changed((table) => table.records.push(['C3', 7], { sku: 'D4' })),
      TEXT.replace('"x"', '"x"\r\nC3;7\r\nD4;'),
    );
    assert.equal(
      changed((table) => table.records.pop()),
      TEXT.replace('B2;"x"\r\n', ''),
    );
    const widen = (table) =>
      [table.columns, ...table.records.map(({ values }) => values)].forEach((row) => row.push('n'));
    assert.equal(changed(widen), TEXT.replace(/(note|old|"x")/g, '$1;n'));
    const document = parse('a,b\n1,2\n3,4');
    document.blocks[0].records.reverse();
    assert.equal(stringify(document), 'a,b\n3,4\n1,2\n');
  });

  it('writes all fields anew where the options say how', () => {
    const options = { dialect: { delimiter: ',' }, select: ['note', 'sku'], lineEnd: '\n' };
    assert.equal(
      changed(() => {}, options),
      'Stock\nnote,sku\nold,A1\n# checked\nx,B2\n\nThe end',
    );
  });

  it('changes no other value with an edit', () => {
    const descriptor = { dialect: { delimiter: ',' }, blocks: [{ hasColumnNames: true }] };
    fc.assert(
      fc.property(messyText(20), fc.nat(), fc.nat(), messyText(3), (text, row, column, value) => {
        const document = parse(text, { descriptor });
        const records = document.blocks[0]?.records ?? [];
        fc.pre(
          records.length > 0 && value !== '' && !document.problems.some(({ code }) => code === 'unclosed-qualifier'),
        );
        const { values } = records[row % records.length];
        values[column % values.length] = value;
        assert.deepEqual(recordsOf(parse(stringify(document), { descriptor })), recordsOf(document));
      }),
      seeded(300),
    );
  });
});

describe('writing', () => {
  it('reads back as it was written, in any dialect', () => {
    const dialect = fc.record({
      delimiter: fc.constantFrom(',', ';', '\t', '||', '<>', ' '),
      qualifier: fc.constantFrom('"', '"', "'", null),
      escape: fc.constantFrom('doubled', 'backslash'),
      comment: fc.constantFrom(null, '#', '//'),
      trim: fc.boolean(),
      recordDelimiter: fc.constantFrom(null, null, '~', '\n'),
      skipEmptyRecords: fc.boolean(),
      nullValues: fc.constantFrom(['NA'], [''], ['NA', '']),
      unicodeEscapes: fc.boolean(),
    });
    const pieces = [...'a1 ,;|<>"\'\\#/~\t\r\né😀\uFEFF', 'NA', 'END', '[One]', '\\u0041'];
    const value = fc.option(fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((parts) => parts.join('')));
    const table = fc.integer({ min: 1, max: 3 }).chain((width) =>
      fc.record({
        dialect,
        records: fc.array(fc.array(value, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 3 }),
      }),
    );
    const ends = fc.constantFrom(undefined, { with: { emptyLine: true } }, { with: { pattern: 'END' } });
    const style = fc.record({ qualify: fc.constantFrom('needed', 'always'), lineEnd: fc.constantFrom('\n', '\r\n') });
    let accepted = 0;
    const { numRuns } = seeded(1500);
    fc.assert(
      fc.property(fc.array(table, { minLength: 1, maxLength: 2 }), ends, style, (tables, end, options) => {
        const names = ['One', 'Two'];
        const blocks = tables.map((one, at) => ({
          name: names[at],
          starts: { after: { pattern: `\\[${names[at]}\\]` } },
          ends: end,
          dialect: one.dialect,
        }));
        let text;
        try {
          text = stringify(
            { blocks: tables.map(({ records }, at) => ({ name: names[at], records })) },
            { blocks, ...options },
          );
        } catch (error) {
          assert.ok(error instanceof BloxError && error.code === 'unwritable', error);
          const hasEmptyRecord = tables.some(({ records }) => records.some((values) => values.every((one) => !one)));
          const isHard = tables.some(
            ({ dialect }) => !dialect.qualifier || (dialect.recordDelimiter && !dialect.skipEmptyRecords),
          );
          assert.ok(hasEmptyRecord || isHard, error);
          return;
        }
        accepted++;
        assert.deepEqual(
          recordsOf(parse(text, { blocks })),
          tables.map(({ records }) => records),
        );
      }),
      seeded(1500),
    );
    assert.ok(accepted > numRuns / 3, `only ${accepted} were written`);
  });

  it('writes several blocks with titles, header lines, comments and their own dialects', async () => {
    const text = await written({ dialect: { comment: '#' } }, (writer) => {
      writer.startBlock({ title: 'Stock', headerLines: ['made today'], columns: ['sku', 'count'] });
      writer.writeRecord(['A,1', 4]);
      writer.writeComment(' one\n two');
      writer.startBlock({ name: 'Staff', dialect: { delimiter: '||', escape: 'backslash' } });
      writer.writeObject({ id: 1, role: 'the "cook"' });
      writer.endBlock();
      writer.writeLine('The end');
    });
    const staff = 'Staff\nid||role\n1||"the \\"cook\\""\n';
    assert.equal(text, `Stock\nmade today\nsku,count\n"A,1",4\n# one\n# two\n\n${staff}\nThe end\n`);
  });

  it("makes the titles, gaps and end lines that a descriptor's boundaries need", async () => {
    const blocks = [
      block('Head').starts().after().line(2).ends().with().line(5),
      block().starts().after().pattern('\\[(?<name>.+)\\],*').ends().with().pattern('END').repeat().headerSize(1),
    ];
    const text = await written({ blocks }, (writer) => {
      for (const name of ['Head', 'A', 'B']) {
        writer.startBlock(name);
        writer.writeRecord(['END']);
      }
    });
    assert.equal(text, '\n\nEND\n\n[A]\n\n"END"\nEND\n\n[B]\n\n"END"\nEND\n');
  });

  it('lets only the last record end its block', () => {
    const blocks = [block().ends().after().pattern('Total.*')];
    assert.equal(
      stringify(
        [
          ['Total', 1],
          ['Total', 2],
        ],
        { blocks },
      ),
      '"Total",1\nTotal,2\n',
    );
  });

  const FIELD_CASES = [
    [{}, 'a, b ,,,x-y,=1+1,-2\n'],
    [{ qualify: 'always' }, '"a"," b ","",,"x-y","=1+1","-2"\n'],
    [{ qualifyColumns: [0] }, '"a", b ,,,x-y,=1+1,-2\n'],
    [{ qualifyCharacters: 'y+' }, 'a, b ,,,"x-y","=1+1",-2\n'],
    [{ dialect: { trim: true } }, 'a," b ",,,x-y,=1+1,-2\n'],
    [{ trimValues: true }, 'a,b,,,x-y,=1+1,-2\n'],
    [{ nullValue: 'a', emptyValue: '""' }, '"a", b ,"",a,x-y,=1+1,-2\n'],
    [{ dialect: { nullValues: [''] } }, 'a, b ,"",,x-y,=1+1,-2\n'],
    [{ escapeFormulas: true }, "a, b ,,,x-y,'=1+1,-2\n"],
    [{ select: [4, 0], lineEnd: '\r\n', bom: true }, '\uFEFFx-y,a\r\n'],
    [{ exclude: [1, 2, 3], dialect: { recordDelimiter: '~' } }, 'a,x-y,=1+1,-2~'],
  ];
  for (const [options, expected] of FIELD_CASES) {
    it(`follows ${JSON.stringify(options)}`, () => {
      assert.equal(stringify([['a', ' b ', '', null, 'x-y', '=1+1', -2]], options), expected);
    });
  }

  it('writes an encoding, with an escape where it lacks a character and the dialect has one', () => {
    assert.deepEqual([...stringify([['é']], { encoding: 'utf-16le' })], [0xff, 0xfe, 0xe9, 0, 10, 0]);
    const bytes = stringify([['é', '東']], { encoding: 'windows-1252', dialect: { unicodeEscapes: true } });
    assert.equal(Buffer.from(bytes).toString('latin1'), 'é,\\u6771\n');
  });

  const REFUSALS = [
    [[{ a: 'x,y' }], { qualify: 'never' }, /"x,y" in column "a" of block "Block 1".*needs a qualifier/],
    [[{ a: '東' }], { encoding: 'windows-1252' }, /column "a".*windows-1252 has no character "東"/],
    [[['\ud83d']], {}, /utf-8 has no character/],
    [[['END']], { dialect: { qualifier: null }, blocks: [block().ends().with().pattern('END')] }, /a block boundary/],
    [[['', '']], {}, /an empty line. Set "skipEmptyRecords" to false/],
    [[[NaN]], {}, /not a finite number/],
    [[[{}]], {}, /of type object/],
    [[{ a: 1 }, { a: 1, b: 2 }], {}, /no column for its "b"/],
    [
      [[1], [2], [3]],
      { blocks: [block().ends().with().line(3)] },
      /Line 3, "3", is written as a record.*text in no block/,
    ],
    [{ blocks: [{ name: 'B' }] }, { blocks: [block('A')] }, /has no block "B"/],
    [{ blocks: [{ name: 'A' }] }, { blocks: [block('A').starts().after().pattern('\\d+')] }, /needs a title/],
    [{ blocks: [{ title: 'a\nb' }] }, {}, /holds a line end/],
  ];
  for (const [document, options, message] of REFUSALS) {
    it(`refuses with ${message}`, () =>
      assert.throws(() => stringify(document, options), { code: 'unwritable', message }));
  }

  it('goes on after a record that it has refused', async () => {
    const text = await written({ qualify: 'never' }, (writer) => {
      assert.throws(() => writer.writeRecord(['a,b', 1]));
      writer.writeRecord(['c', 2]);
    });
    assert.equal(text, 'c,2\n');
  });
});

describe('BlockWriter on a stream', () => {
  it('holds little while a slow stream lags', async () => {
    let size = 0;
    let mostHeld = 0;
    const slow = new Writable({ write: (chunk, _, done) => setImmediate(() => done(void (size += chunk.length))) });
    const writer = new BlockWriter(slow);
    for (let at = 0; at < 20_000; at++) {
      if (!writer.writeRecord(['x'.repeat(47), 1])) await writer.flush();
      mostHeld = Math.max(mostHeld, slow.writableLength);
    }
    await writer.end();
    assert.deepEqual([size, slow.writableFinished], [1_000_000, true]);
    assert.ok(mostHeld < 100_000, `held ${mostHeld} bytes`);
  });

  it('writes bytes to a web stream', async () => {
    const { readable, writable } = new TransformStream();
    const writer = new BlockWriter(writable, { encoding: 'windows-1252' });
    writer.writeRecord(['é', 1]);
    const [bytes] = await Promise.all([new Response(readable).arrayBuffer(), writer.end()]);
    assert.equal(Buffer.from(bytes).toString('latin1'), 'é,1\n');
  });

  it("passes on the stream's failure", async () => {
    const writer = new BlockWriter(new Writable({ write: (_chunk, _, done) => done(new Error('no room')) }));
    writer.writeRecord([1]);
    await assert.rejects(writer.end(), /no room/);
  });
});
