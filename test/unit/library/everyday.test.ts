import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import {
  BlockWriter,
  block,
  check,
  compare,
  load,
  parse,
  save,
  stringify,
  toObject,
  toObjects,
  toProperties,
} from '#engine/index';
import { Reformatter } from '#engine/library/write/reformatter';
import { seeded } from '../../support/arbitraries';
import { folderWith } from '../../support/command';

const valuesOf = (text, options) => parse(text, options).blocks[0].records.map(({ values }) => values);

describe('load, change and save', () => {
  it('finds the descriptor, and keeps the encoding and line ends', async () => {
    const bytes = (amount) => Buffer.from(`Umsätze\r\nOrt;Betrag\r\nKöln;${amount}\r\nMünchen;2\r\n`, 'latin1');
    const descriptor = { blocks: [{ name: 'Sales', starts: { after: { line: 1 } }, hasColumnNames: true }] };
    const path = join(folderWith({ 'a.csv': bytes(1), 'a.blox.json': descriptor }), 'a.csv');
    const document = await load(path);
    document.block('sales').records[0].values[1] = '7';
    await save(path, document);
    assert.deepEqual(readFileSync(path), bytes(7));
  });

  it('keeps UTF-16 with its mark', async () => {
    const bytes = Buffer.from('\uFEFFa,b\nä,1\n', 'utf16le');
    const path = join(folderWith({ 'a.csv': bytes }), 'a.csv');
    await save(path, await load(path));
    assert.deepEqual(readFileSync(path), bytes);
  });

  it('refuses to lose bytes that it could not read, and names a file that is missing', async () => {
    const path = join(folderWith({ 'a.csv': Buffer.from('a,b\nK\xf6ln,1\n', 'latin1') }), 'a.csv');
    await assert.rejects(save(path, await load(path, { encoding: 'utf-8' })), /Line 2 had bytes that are not valid/);
    await assert.rejects(load(`${path}.none`), { code: 'file' });
  });

  it('lists the blocks where the wanted one is not there, and hides the method from copies', () => {
    const document = parse('Stock\nsku,n\nA,1\n');
    assert.throws(() => document.block('Staff'), {
      name: 'BloxError',
      message: 'There is no block "Staff". The blocks are "Stock".',
    });
    assert.equal('block' in { ...document }, false);
  });

  it('gives key/value lines as one object', () => {
    const { blocks } = parse('Owner:,Kim\nNote:,a\nNote:,b,c\n__proto__:,x\nEmpty:,\n', {
      blocks: [{ kind: 'properties' }],
    });
    assert.deepEqual(Object.entries(toProperties(blocks[0])), [
      ['Owner', 'Kim'],
      ['Note', 'a'],
      ['Note_2', 'b,c'],
      ['__proto__', 'x'],
      ['Empty', ''],
    ]);
  });

  it("tells a text that looks like a file's name", () => {
    for (const name of ['bank.csv', 'C:\\Data\\May 2024.TSV'])
      assert.deepEqual(
        parse(name).problems.map(({ code, severity }) => [code, severity]),
        [['file-name', 'info']],
      );
    assert.deepEqual(check('bank.csv\n'), []);
  });

  it('writes to a path, which changes only at the end', async () => {
    const folder = folderWith({ 'a.csv': 'old' });
    const writer = new BlockWriter(join(folder, 'a.csv'));
    writer.writeObject({ a: 1, b: 2 });
    await writer.flush();
    assert.equal(readFileSync(join(folder, 'a.csv'), 'utf8'), 'old');
    await writer.end();
    assert.deepEqual([readFileSync(join(folder, 'a.csv'), 'utf8'), readdirSync(folder)], ['a,b\n1,2\n', ['a.csv']]);
  });
});

describe('writing', () => {
  it('keeps empty records at either end where the dialect does', () => {
    const dialect = { skipEmptyRecords: false };
    for (const options of [{ dialect }, { dialect, blocks: [{}] }]) {
      assert.deepEqual(valuesOf(',\n1,2\n,\n', options), [
        ['', ''],
        ['1', '2'],
        ['', ''],
      ]);
    }
  });

  it('refuses a string for a record', () => {
    assert.throws(
      () => stringify(['a', 'b']),
      /must be a list of values or an object, but one is of type string. For one value, write \["a"\]/,
    );
    assert.throws(() => new BlockWriter(() => {}).writeObject('a'), { code: 'option' });
  });

  it('takes a line that has only its text', () => {
    const document = parse('a,b\r\n1,2\r\n');
    document.blocks[0].lines.push({ kind: 'comment', text: '# last' }, { text: '# first', position: 0 });
    assert.equal(stringify(document), 'a,b\r\n# first\r\n1,2\r\n# last\r\n');
  });

  it('refuses a misspelt column, but not one that is merely absent', () => {
    const write = (column) => stringify({ blocks: [{ columns: ['id', column], records: [{ id: 1, amount: 2 }] }] });
    assert.throws(() => write('amonut'), /"amonut" is in no object so far. Did you mean "amount"\?/);
    assert.equal(write('note'), 'id,note\n1,\n');
  });

  it('writes an empty value of the only column in quotes', () => {
    const text = stringify([{ email: 'a' }, { email: '' }, { email: null }]);
    assert.deepEqual([text, valuesOf(text)], ['email\na\n""\n""\n', [['a'], [''], ['']]]);
  });

  it("writes a number's decimals by its format, and never rounds", () => {
    const columns = [{ name: 'id' }, { name: 'sum', type: 'number', decimal: ',', format: '0.00' }];
    const records = [-820, 1.5, 0.125].map((sum) => ({ id: 'a', sum }));
    assert.equal(
      stringify({ blocks: [{ columns, records }] }, { dialect: { delimiter: ';' } }),
      'id;sum\na;-820,00\na;1,50\na;0,125\n',
    );
  });

  it('escapes with backslashes where there is no qualifier, so that any value reads back', () => {
    const dialect = { delimiter: ',', qualifier: null, escape: 'backslash' };
    assert.equal(stringify([['a,b', 'c\\']], { dialect }), 'a\\,b,c\\\\\n');
    assert.throws(() => stringify([['a\nb', 'c']], { dialect }), { code: 'unwritable' });
    assert.deepEqual(valuesOf('a\\nb,C:\\temp\n', { dialect, blocks: [{}] }), [['a\\nb', 'C:\\temp']]);
    const value = fc
      .array(fc.constantFrom('a', 'n', 't', ',', '\\', '\n', '\r', '\t', '"'), { maxLength: 6 })
      .map((parts) => parts.join(''));
    const property = fc.property(
      value,
      value,
      fc.constantFrom(',', '\t'),
      fc.constantFrom(null, '"'),
      (one, other, delimiter, qualifier) => {
        const options = { dialect: { ...dialect, delimiter, qualifier, controlEscapes: true }, blocks: [{}] };
        assert.deepEqual(valuesOf(stringify([['x', one, other]], options), options), [['x', one, other]]);
      },
    );
    fc.assert(property, seeded(300));
  });

  it('formats plain records on the fast path as it does on the slow one', () => {
    const field = fc.constantFrom(
      '7',
      'x',
      '',
      '"7"',
      '""',
      '"a,b"',
      '"a""b"',
      '" a"',
      '"#x"',
      '"a;b"',
      '2"',
      '"a\nb"',
      '"END"',
    );
    const lines = fc.array(fc.array(field, { minLength: 3, maxLength: 3 }), { maxLength: 30, size: 'max' });
    const descriptors = [
      {},
      { dialect: { delimiter: ',' }, blocks: [{ hasColumnNames: true, ends: { with: { pattern: 'END.*' } } }] },
    ];
    const property = fc.property(
      lines,
      fc.constantFrom(...descriptors),
      fc.constantFrom(undefined, '\r\n'),
      (rows, descriptor, lineEnd) => {
        const text = `a,b,c\n${'"k",1,2\n'.repeat(25)}${rows.map((row) => `${row}\n`).join('')}`;
        const [fast, slow] = [true, false].map((usesFastPath) => {
          let written = '';
          const reformatter = new Reformatter(
            descriptor,
            { qualify: 'needed', lineEnd },
            'x',
            (piece) => (written += piece),
            usesFastPath,
          );
          try {
            reformatter.write(Buffer.from(text));
            reformatter.end();
            return [written, reformatter.hasChanged];
          } catch (error) {
            return error.message;
          }
        });
        assert.deepEqual(fast, slow);
      },
    );
    fc.assert(property, seeded(200));
  });
});

describe('mapping', () => {
  const { records, columns } = parse('id,Q.1,Q.2,big\n1,4,5,9007199254740993\n').block(0);

  it('gives an integer as the sort that is asked for', () => {
    assert.deepEqual(toObject(records[0], [{ name: 'id', type: 'integer', as: 'bigint' }]), { id: 1n });
    assert.match(
      toObjects(records, [{ name: 'big', type: 'integer', as: 'number' }]).problems[0].message,
      /at most 2\^53/,
    );
  });

  it('maps several columns into a list or an object, and back', () => {
    for (const chosen of [/^Q/, ['Q.1', 'Q.2'], { from: 2, to: 'Q.2' }]) {
      for (const [byName, quarters] of [
        [false, [4, 5]],
        [true, { 'Q.1': 4, 'Q.2': 5 }],
      ]) {
        const mapping = [{ name: 'id' }, { columns: chosen, path: 'quarters', type: 'number', byName }];
        const object = toObject(records[0], mapping);
        assert.deepEqual(object, { id: '1', quarters });
        assert.equal(
          stringify({ blocks: [{ columns: mapping, columnNames: byName ? undefined : columns, records: [object] }] }),
          'id,Q.1,Q.2\n1,4,5\n',
        );
      }
    }
    assert.equal(toObjects(records, [{ columns: /^X/, path: 'none' }]).problems[0].code, 'missing-column');
  });

  it('makes instances of a class', () => {
    class Row {
      get next() {
        return this.id + 1;
      }
    }
    const [row] = toObjects(records, [{ name: 'id', type: 'number' }], Row).objects;
    assert.deepEqual([row instanceof Row, row.next], [true, 2]);
  });
});

describe('options', () => {
  it('builds an entry with textLines', () => assert.deepEqual(block().textLines(/-+/).toJSON(), { textLines: '-+' }));

  it('compares by a key that is given by its number, whatever the columns are called', () => {
    const { differences } = compare(
      parse('2,1\nx,a\ny,b\n', { hasColumnNames: true }),
      parse('2,1\nx,b\ny,a\n', { hasColumnNames: true }),
      { key: [1] },
    );
    assert.deepEqual(
      differences.map(({ kind, column }) => [kind, column]),
      [
        ['cell-changed', '1'],
        ['cell-changed', '1'],
      ],
    );
  });
});
