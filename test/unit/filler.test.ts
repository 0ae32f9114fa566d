import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { BlockDocument } from '#engine/document/block-document';
import { readLine } from '#engine/editing/written-rows';
import { parse, stringify } from '#engine/index';
import { DEFAULT_DIALECT } from '#engine/syntax/dialect';
import { DESCRIPTORS, messyText, seeded } from '../support/arbitraries';
import { checkEdit } from '../support/edits';
import { snapshot, stream } from '../support/scan';

const FILLERS = ['\0'.repeat(6), '\0'.repeat(2001), '\x1a', '\x1a'.repeat(100), '\x1a\0\0\0\0'];
const valuesOf = ({ blocks }) => blocks.map(({ records }) => records.map(({ values }) => values));

describe('NUL and Ctrl+Z at the end of a file', () => {
  for (const [name, text, descriptor] of [
    ['after the last line', 'a,b\r\n1,2\r\n3,4\r\n'],
    ['after the last value', 'a,b\r\n1,2\r\n3,4'],
    ['after a qualified value', 'a,b\n1,2\n3,"x"'],
    ['after a value of two lines', 'a,b\n1,2\n3,"x\ny"'],
    ['after one column', `n\n${'12\n'.repeat(50)}`],
    ['after several blocks', 'Stock\nsku,n\nA1,4\n\nStaff\nid;role\n1;cook\n'],
    ['where empty records count', 'a,b\n1,2\n', { dialect: { skipEmptyRecords: false }, blocks: [{}] }],
    ['where records are not lines', 'a,b~1,2~3,4\n', { dialect: { recordDelimiter: '~' } }],
  ]) {
    it(`are no data ${name}, and are written back`, () => {
      const expected = valuesOf(parse(text, { descriptor }));
      for (const filler of FILLERS) {
        for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
          const document = parse(iconv.encode(text + filler, encoding), { descriptor });
          assert.deepEqual([valuesOf(document), document.problems], [expected, []]);
          assert.equal(stringify(document), text + filler);
        }
      }
    });
  }

  it('are data anywhere else, and in a value that is written last', () => {
    assert.deepEqual(valuesOf(parse('a,b\n1,x\0\n2,y\x1az')), [
      [
        ['1', 'x\0'],
        ['2', 'y\x1az'],
      ],
    ]);
    const edited = parse('a,b\n1,x\0\n2,y\n');
    edited.blocks[0].records[0].values[0] = '7';
    assert.equal(stringify(edited), 'a,b\n7,x\0\n2,y\n');
    const document = parse('a,b\n1,2');
    document.blocks[0].records[0].values[1] = 'x\0';
    assert.deepEqual(valuesOf(parse(stringify(document))), [[['1', 'x\0']]]);
  });

  it('stay at the end when a record is added', () => {
    const document = parse('a,b\n1,2\n\x1a');
    document.blocks[0].records.push({ values: ['3', '4'] });
    assert.equal(stringify(document), 'a,b\n1,2\n3,4\n\x1a');
  });

  it('stay at the end through a table edit, and in a value before it', () => {
    checkEdit('$0a,b\n2,x\0\n1,y\x1a', { kind: 'sort', direction: 'descending' }, 'a,b\n2,x\0\n1,y\x1a');
    checkEdit('$0a,b\n2,x\n1,y\x1a', { kind: 'sort', direction: 'ascending' }, 'a,b\n1,y\n2,x\x1a');
    checkEdit('$0a,b\n2,x\n1,y\n\0\0', { kind: 'moveColumn', direction: 'right' }, 'b,a\nx,2\ny,1\n\0\0');
    assert.equal(readLine('2,x\0', DEFAULT_DIALECT).fields[1].value, 'x\0');
  });

  it('do not make text of a binary file', () => {
    for (const head of ['MAGIC', 'M,\x04\x05'])
      assert.throws(() => parse(Buffer.from(head.padEnd(600, '\0'))), { code: 'binary' });
  });

  it('read alike in any pieces, and after any edit', () => {
    const ends = fc.constantFrom('\0\0\0', '\x1a', '\0'.repeat(40));
    const typed = fc.constantFrom('', 'x', '\n', '\0', '"');
    const property = fc.property(
      messyText(8),
      ends,
      fc.constantFrom(...DESCRIPTORS),
      fc.nat(5),
      typed,
      (start, end, descriptor, back, key) => {
        const text = start + end;
        const whole = stream(text, descriptor, text.length);
        assert.equal(whole.text, text);
        assert.deepEqual(stream(text, descriptor, 1), whole);
        const document = new BlockDocument(text, descriptor);
        snapshot(document);
        const at = Math.max(0, text.length - back);
        document.edit(at, Math.min(at + 1, text.length), key);
        assert.deepEqual(snapshot(document), snapshot(new BlockDocument(document.text.slice(), descriptor)));
      },
    );
    fc.assert(property, seeded(300));
  });
});
