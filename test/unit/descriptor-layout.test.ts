import assert from 'node:assert/strict';
import { survey } from '../support/scan';

const numbered = Array.from({ length: 35 }, (_, at) => `${at + 1},v\n`).join('');
const titled = (pattern, more = {}) => ({ starts: { after: { pattern } }, hasColumnNames: true, ...more });
const toBlank = { ends: { with: { emptyLine: true } } };

function checkLines(text, blocks, lines) {
  const result = survey(text, { blocks });
  assert.deepEqual(
    result.blocks.map((block) => block.lines),
    lines,
  );
  assert.deepEqual(result.faults, []);
  return result;
}

describe('boundaries', () => {
  it('puts `after` on the next line, and the end outside the block', () => {
    checkLines(numbered, [{ starts: { after: { line: 18 } }, ends: { with: { line: 30 } } }], [[19, 29]]);
    checkLines(numbered, [{ starts: { with: { line: 18 } }, ends: { after: { line: 30 } } }], [[18, 30]]);
  });

  it('lets the end boundary start the next block', () => {
    checkLines(
      numbered,
      [{ ends: { with: { line: 10 } } }, { starts: { after: { line: 9 } } }],
      [
        [1, 9],
        [10, 35],
      ],
    );
    const blocks = [{ ends: { after: { pattern: '3,v' } } }, { starts: { after: { pattern: '3,v' } } }];
    checkLines(numbered, blocks, [
      [1, 3],
      [4, 35],
    ]);
  });

  it('gives each block its own delimiter and columns', () => {
    const text = 'Stock\nsku,count\nP1,7\n\nSales 2024\nid;amount;note\n1;2,50;"a;b"\n2;9,00;c\n';
    const { blocks } = checkLines(
      text,
      [titled('Stock', toBlank), titled('Sales.*', toBlank)],
      [
        [2, 3],
        [6, 8],
      ],
    );
    assert.deepEqual(blocks[1].columns, ['id', 'amount', 'note']);
    assert.deepEqual(blocks[1].records[0], ['1', '2,50', 'a;b']);
    assert.equal(blocks[1].startLine, 5);
  });

  it('does not parse header lines', () => {
    const { kinds } = checkLines(
      'Data\nby "x, y\n\na,b\n1,2\n',
      [titled('Data', { headerSize: 2, ...toBlank })],
      [[4, 5]],
    );
    assert.deepEqual(kinds, ['title', 'header', 'header', 'names', 'record']);
  });

  it('matches a pattern against the whole line', () => {
    checkLines('Data elsewhere\nx,y,z\n\nData\na,b\n1,2\n', [titled('Data', toBlank)], [[5, 6]]);
    checkLines('x\nB\na,b\n1,2\n', [titled('A|B')], [[3, 4]]);
    checkLines('x\nAC\na,b\n1,2\n', [titled('AB?C')], [[3, 4]]);
  });

  it('names repeated, touching and empty blocks by the group', () => {
    const text = '[One]\na,b\n1,2\n[None]\n[Two]\nc,d,e\n3,4,5\n';
    const { blocks } = checkLines(
      text,
      [titled('\\[(?<name>.+)\\]', { repeat: true })],
      [
        [2, 3],
        [4, 4],
        [6, 7],
      ],
    );
    assert.deepEqual(
      blocks.map((block) => block.name),
      ['One', 'None', 'Two'],
    );
  });

  it('takes a padded line as empty', () => {
    checkLines('Data,,\na,b,c\n1,2,3\n"", ,\nnotes,,\n', [titled('Data,*', toBlank)], [[2, 3]]);
  });

  it('starts after the last of several empty lines', () => {
    checkLines(
      'x\n\n\n1,2\n\n3,4\n\n',
      [{ starts: { after: { emptyLine: true } }, repeat: true }],
      [
        [4, 4],
        [6, 6],
      ],
    );
  });

  it('finds no boundary inside a qualified field', () => {
    checkLines('Data\na,b\n1,"x\n\nData\ny"\n2,z\n', [titled('Data', { ...toBlank, repeat: true })], [[2, 7]]);
  });

  it('gives blocks without a start the free lines in order', () => {
    const { blocks } = checkLines(
      ',\nk,v\nx,y,z\n\na;b\n1;2\n',
      [{ kind: 'properties', ...toBlank }, { hasColumnNames: true }],
      [
        [2, 3],
        [5, 6],
      ],
    );
    assert.deepEqual(
      blocks.map((block) => block.dialect.delimiter),
      [',', ';'],
    );
  });

  it('reports a block that never starts, unless it is optional', () => {
    const blocks = [titled('Stock'), titled('Sales', { name: 'Sales' }), titled('Notes', { optional: true })];
    const { problems } = survey('Stock\na,b\n', { blocks });
    assert.deepEqual(
      problems.map(({ code, line, block }) => [code, line, block]),
      [['missing-block', 1, 'Sales']],
    );
  });

  it('keeps the lines that `textLines` matches out of the records', () => {
    const { kinds } = checkLines(
      'a,b\n---\n1,2\nNorth\n3,4\n',
      [{ hasColumnNames: true, textLines: '[^,]+' }],
      [[1, 5]],
    );
    assert.deepEqual(kinds, ['names', 'text', 'record', 'text', 'record']);
  });

  it('starts no block on a sep= line', () => checkLines('sep=;\na;b\n1;2\n', [{ hasColumnNames: true }], [[2, 3]]));

  it('runs a pattern that would backtrack for ever', () => {
    assert.deepEqual(survey(`${'a'.repeat(5000)}\n`, { blocks: [titled('(a+)+b')] }).faults, [['missing-block', 1]]);
  });
});

describe('column names', () => {
  const columnsOf = (text, entry) => survey(text, { blocks: [entry] }).blocks[0].columns;

  it('takes units as notes and groups as prefixes where names repeat', () => {
    assert.deepEqual(columnsOf('time,wind,gust\ns,m/s,m/s\n1,2,3\n', { columnNameRows: 2 }), ['time', 'wind', 'gust']);
    assert.deepEqual(columnsOf(',Men,,Women,\nAge,n,%,n,%\n1,2,3,4,5\n', { columnNameRows: 2 }), [
      'Age',
      'Men n',
      'Men %',
      'Women n',
      'Women %',
    ]);
  });

  it('reads names behind a prefix', () => {
    assert.deepEqual(columnsOf('# nightly\n# id;city\n1;Oslo\n', { columnNamesPrefix: '#' }), ['id', 'city']);
  });

  it('takes names from the descriptor where the text has none', () => {
    assert.deepEqual(columnsOf('1,2,3\n', { columns: [{ name: 'a' }, { index: 3, name: 'c' }] }), ['a', '', 'c']);
  });
});

describe('dialects', () => {
  const recordsOf = (text, dialect) => survey(text, { dialect, blocks: [{ ragged: true }] }).blocks[0].records;
  const cases = [
    [
      "'it\\'s'||'x||y'||a\\||b||C:\\tmp",
      { delimiter: '||', qualifier: "'", escape: 'backslash' },
      [["it's", 'x||y', 'a||b', 'C:\\tmp']],
    ],
    ['# skip, me\n 1 ; " 2 " \n', { delimiter: ';', comment: '#', trim: true }, [['1', ' 2 ']]],
    ['"a\t"b"\n', { delimiter: '\t', qualifier: null }, [['"a', '"b"']]],
    [
      'a,b~1,"~"~\n2,x\ny\n',
      { recordDelimiter: '~' },
      [
        ['a', 'b'],
        ['1', '~'],
        ['2', 'x\ny'],
      ],
    ],
    ['a,b\n,\n\n1,2', { skipEmptyRecords: false }, [['a', 'b'], ['', ''], [''], ['1', '2']]],
    ['\\u00e4,"\\u0041"', { unicodeEscapes: true }, [['ä', 'A']]],
    [
      '\uFEFFa,b\r1,2\r\n3,"x\r\n""y"""\n',
      {},
      [
        ['a', 'b'],
        ['1', '2'],
        ['3', 'x\r\n"y"'],
      ],
    ],
  ];
  for (const [text, dialect, records] of cases) {
    it(`reads ${JSON.stringify(dialect)}`, () => assert.deepEqual(recordsOf(text, dialect), records));
  }
});
