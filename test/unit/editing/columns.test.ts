import assert from 'node:assert/strict';
import { nameToRename } from '#engine/editing/columns';
import { columnAt, valueSpans } from '#engine/editing/target';
import { NAMED, checkEdit, checkRefused, named, openSource } from '../../support/edits';

const insert = (side, name = 'new') => ({ kind: 'insertColumn', side, name });
const move = (direction) => ({ kind: 'moveColumn', direction });
const rename = (name) => ({ kind: 'renameColumn', name });
const DELETE = { kind: 'deleteColumn' };

describe('inserting, deleting and moving a column', () => {
  it('keeps the quotes, line ends and comments that it does not touch', () => {
    const descriptor = named({ dialect: { comment: '#' } });
    const text = '\uFEFFa,$0"b"\r\n# x,y\n"1","two\nlines"\r,4';
    checkEdit(text, insert('before', 'x,y'), '\uFEFFa,"x,y","b"\r\n# x,y\n"1","","two\nlines"\r,,4', descriptor);
    checkEdit(text, move('left'), '\uFEFF"b",a\r\n# x,y\n"two\nlines","1"\r4,', descriptor);
  });

  it('takes the cursor along', () => {
    const { cursor } = checkEdit('a,b,c\n$0one,two,3\n', move('right'), 'b,a,c\ntwo,one,3\n', NAMED);
    assert.deepEqual(cursor, { line: 1, character: 4 });
  });

  it('leaves a short record short, and keeps surplus fields and padding', () => {
    checkEdit('a,b,$0c\n1\n1,2,3,4\n1,2,3\n', insert('after'), 'a,b,c,new\n1\n1,2,3,,4\n1,2,3,\n', NAMED);
    checkEdit('a,$0b,c\n1\n1,2\n1,2,3\n', move('right'), 'a,c,b\n1\n1,,2\n1,3,2\n', NAMED);
    checkEdit('$0a,b,,\n1,2,,\n', DELETE, 'b,,\n2,,\n', NAMED);
    checkRefused('a,$0b,,\n1,2,,\n', move('right'), /last column already/, NAMED);
  });

  it('keeps the mark before the names, and the space after each delimiter', () => {
    checkEdit('# id;$0city\n1;Oslo\n', move('left'), '# city;id\nOslo;1\n', named({ columnNamesPrefix: '#' }));
    checkEdit('a, $0b, c\n1, 2, 3\n', move('left'), 'b, a, c\n2, 1, 3\n', named({ dialect: { trim: true } }));
  });

  it('names a new column in the main one of several rows', () => {
    const descriptor = named({ columnNameRows: 2 });
    checkEdit('len,wide\nm,m\n$01,2\n', insert('after'), 'len,new,wide\nm,,m\n1,,2\n', descriptor);
  });

  it('quotes a value that would start a comment', () => {
    checkEdit('$0a,b\n1,#2\n', DELETE, 'b\n"#2"\n', named({ dialect: { comment: '#' } }));
  });

  it("changes only the records of the cursor's type", () => {
    const typed = (columns) => ({ blocks: [{ recordTypes: { types: { A: { width: 2 }, B: columns } } }] });
    const [before, after] = [
      typed({ width: 3, columns: [{ index: 3, name: 'z' }] }),
      typed({ width: 2, columns: [{ index: 2, name: 'z' }] }),
    ];
    checkEdit('A,1\nB,$02,3\nA,4\nB,5,6\n', DELETE, 'A,1\nB,3\nA,4\nB,6\n', before, after);
    checkRefused('A,1\nB,$02,3\n', move('left'), /Column 1 tells the record types apart/, before);
  });

  it('refuses what would not keep the values', () => {
    checkRefused('$0a,b\n1,"2\n', DELETE, /Line 2 has a broken quote/, NAMED);
    checkRefused('$0a\n1\n', DELETE, /only column/, NAMED);
    checkRefused(
      '$0a,b\n1,2\n',
      insert('after', 'x,y'),
      /line 1 would need quotes/,
      named({ dialect: { qualifier: null } }),
    );
    checkRefused(
      '$0a,b\n1,END\n2,x\n',
      DELETE,
      /line 2 would then be read as a line of text/,
      named({ ends: { with: { pattern: 'END' } } }),
    );
    checkRefused(
      '$0a,b\n1,\n2,x\n',
      DELETE,
      /line 3 would then be read as/,
      named({ ends: { with: { emptyLine: true } } }),
    );
    checkRefused('Ti$0tle\na,b\n', DELETE, /Put the cursor in a field/, named({ headerSize: 1 }));
    checkRefused('$0a,b\n', DELETE, /key\/value/, { blocks: [{ kind: 'properties' }] });
  });

  it('empties a record that had no other value', () => {
    checkEdit('$0a,b,c\n1,,\n2,x,y\n', DELETE, 'b,c\n,\nx,y\n', NAMED);
  });
});

describe('the descriptor after a column edit', () => {
  it('loses a deleted column, and a key that needs it', () => {
    const before = named({
      key: ['a', 'b'],
      columns: [
        { name: 'a', type: 'integer' },
        { index: 3, required: true },
      ],
    });
    checkEdit('$0a,b,c\n1,2,3\n', DELETE, 'b,c\n2,3\n', before, named({ columns: [{ index: 2, required: true }] }));
  });

  it('follows where it alone names the columns', () => {
    const unnamed = (...columns) => ({ blocks: [{ columns }] });
    const [a, b, c] = [{ name: 'a' }, { name: 'b', type: 'integer' }, { name: 'c' }];
    const abc = unnamed(a, b, c);
    checkEdit('x,$02,z\n', insert('before'), 'x,,2,z\n', abc, unnamed(a, { name: 'new' }, b, c));
    checkEdit('x,$02,z\n', insert('before', ''), 'x,,2,z\n', abc, unnamed(a, { ...b, index: 3 }, c));
    checkEdit('x,$02,z\n', DELETE, 'x,z\n', abc, unnamed(a, c));
    checkEdit('x,$02,z\n', move('right'), 'x,z,2\n', abc, unnamed(a, { ...b, index: 3 }, { ...c, index: 2 }));
    checkEdit('x,$02,z\n', rename('n'), 'x,2,z\n', abc, unnamed(a, { ...b, name: 'n' }, c));
  });

  it('moves line numbers when a field of several lines goes', () => {
    const split = (line) => ({ blocks: [{ ends: { after: { line } } }, { starts: { with: { line: line + 1 } } }] });
    checkEdit('1,2,$0"a\nb"\n3,4,c\nx;y\n', DELETE, '1,2\n3,4\nx;y\n', split(3), split(2));
  });

  it('gets a start pattern that matches the new names', () => {
    const starting = (pattern) => named({ starts: { with: { pattern } } });
    checkEdit('Log\n$0a,b,c\n1,2,3\n', move('right'), 'Log\nb,a,c\n2,1,3\n', starting('a,.*'), starting('b,a,c.*'));
  });

  it('names the delimiter once that can no longer be detected', () => {
    checkEdit('$0a,b\n1,x;y\n2,z;w\n', DELETE, 'b\nx;y\nz;w\n', NAMED, named({ dialect: { delimiter: ',' } }));
  });

  it('is not changed under other blocks that share the entry', () => {
    const descriptor = named({ repeat: true, ends: { with: { emptyLine: true } }, key: ['a'] });
    checkRefused('$0a,b\n1,2\n\na,b\n3,4\n', rename('x'), /columns of 2 blocks in one entry/, descriptor);
    checkEdit('a,$0b\n1,2\n\na,b\n3,4\n', rename('x'), 'a,x\n1,2\n\na,b\n3,4\n', descriptor);
  });
});

describe('renaming a column', () => {
  it('changes columns, key and patterns, and keeps the comments', () => {
    const descriptor = (name, pattern) => `
      {
        // The monthly export.
        "blocks": [
          { "kind": "properties", "ends": { "with": { "pattern": "${pattern},.*" } } },
          {
            "starts": { "with": { "pattern": "${pattern},.*" } }, // by its names
            "hasColumnNames": true,
            "key": [/* unique */ "${name}"],
            "columns": [{ "name": "${name}", "type": "integer" }],
          },
        ],
      }`;
    const [before, after] = [descriptor('id', 'id'), descriptor('No. (new)', 'No\\\\. \\\\(new\\\\)')];
    checkEdit('by,me\nid,x\n$07,a\n', rename('No. (new)'), 'by,me\nNo. (new),x\n7,a\n', before, after);
  });

  it('keeps a pattern that other blocks start with', () => {
    const starting = (pattern) => named({ repeat: true, starts: { with: { pattern } } });
    checkEdit('$0a,b\n1,2\na,b\n3,4\n', rename('x'), 'x,b\n1,2\na,b\n3,4\n', starting('a,b'), starting('a,b|x,b'));
  });

  it('keeps quotes and padding, and works beside a broken record', () => {
    checkEdit(
      'a , $0"b" \n1,"2\n',
      rename('c"'),
      'a , "c""" \n1,"2\n',
      named({ dialect: { trim: true, delimiter: ',' } }),
    );
  });

  it('renames the unit in a row of units, and else the name', () => {
    const descriptor = named({ columnNameRows: 2 });
    checkEdit('len,wide\nm,$0m\n1,2\n', rename('cm'), 'len,wide\nm,cm\n1,2\n', descriptor);
    const { document, selection } = openSource('len,wide\nm,m\n1,$02\n', descriptor);
    assert.equal(nameToRename(document, selection.start), 'wide');
  });

  it('refuses an empty name and one that is taken', () => {
    checkRefused('$0a,b\n1,2\n', rename(' '), /must not be empty/, NAMED);
    checkRefused('$0a,b\n1,2\n', rename('b'), /Column 2 has this name/, NAMED);
  });
});

describe("a column's values", () => {
  it('are found inside quotes and padding', () => {
    const { document, selection } = openSource(
      'a,$0b\n1, "x\ny" \n2\n3,  z\n4,\n',
      named({ dialect: { trim: true, delimiter: ',' } }),
    );
    const spans = valueSpans(document, columnAt(document, selection.start));
    assert.deepEqual(
      spans.map(({ start, end }) => document.text.slice(start, end)),
      ['x\ny', 'z', ''],
    );
  });
});
