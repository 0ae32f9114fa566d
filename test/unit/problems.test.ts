import assert from 'node:assert/strict';
import { survey } from '../support/scan';

/** Each `«…»` in the text marks the exact range of one problem. */
function checkProblems(marked, codes, entry = {}, more = {}) {
  const text = marked.replace(/[«»]/g, '');
  const { problems } = survey(text, { ...more, blocks: [{ name: 'T', hasColumnNames: true, ...entry }] });
  const lines = text.split('\n');
  const insert = (line, column, mark) =>
    (lines[line - 1] = lines[line - 1].slice(0, column - 1) + mark + lines[line - 1].slice(column - 1));
  for (const { line, column, endLine, endColumn } of problems.toReversed()) {
    insert(endLine, endColumn, '»');
    insert(line, column, '«');
  }
  assert.equal(lines.join('\n'), marked);
  assert.deepEqual(
    problems.map((problem) => problem.code),
    codes,
  );
  return problems.map((problem) => problem.message);
}

describe('column-count', () => {
  it('marks the surplus, or the end of a short record', () => {
    const messages = checkProblems(
      'a,b,c\n1,2,3\n4,5«»\n6,7,8\n9,10,11«,12,13»\n1,2,3«,»\n',
      Array(3).fill('column-count'),
    );
    assert.equal(messages[0], 'Expected 3 fields in block "T", but this record has 2. It ends before column "c".');
  });

  it('blames the names once where the records agree', () => {
    checkProblems(`«a,b»\n${'1,2,3,4\n'.repeat(50)}`, ['column-count']);
    checkProblems(`«a,b,c»\n${'1,2\n'.repeat(3)}`, ['column-count']);
    checkProblems(`«a,b,»\n${'1,2,3\n'.repeat(3)}`, ['column-count']);
  });

  it('accepts a trailing delimiter on every record, and padding', () => {
    checkProblems('a,b\n1,2,\n3,4,\n', []);
    checkProblems('a,b,\n1,2\n3,4\n', []);
    checkProblems('a,b,,\n1,2,,\n3,4,,\n', []);
    checkProblems('a,b\n1,2,\n3,4,\n5,6«,7»\n', ['column-count']);
  });

  it('lets a ragged block be short but not long', () => {
    checkProblems('a,b\n1\n2\n3\n4,5«,6»\n', ['column-count'], { ragged: true });
  });

  it('leaves key/value lines alone', () => {
    checkProblems('a,b\nc\nd,e,f\n', [], { kind: 'properties', hasColumnNames: false });
  });

  it('accepts a trailing delimiter on every typed record', () => {
    const recordTypes = { types: { H: { width: 2 }, D: { width: 3 } } };
    checkProblems('H,1,\nD,1,2,\nD,3,4,\nD,5,6«,7»\n', ['column-count'], { hasColumnNames: false, recordTypes });
  });

  it('holds each record type against its own width', () => {
    const recordTypes = {
      types: { H: { name: 'Head', width: 2 }, D: { columns: [{ name: 'type' }, { name: 'x' }, { name: 'y' }] } },
    };
    const messages = checkProblems(
      'H,1\nD,1,2\nD,1«»\nH,1«,2»\nH,1,\n«Z»,1\n',
      ['column-count', 'column-count', 'invalid-value'],
      { hasColumnNames: false, recordTypes },
    );
    assert.match(messages[0], /record type "D" of block "T".*column "y"/);
  });
});

describe('qualifier problems', () => {
  it('costs one line where a qualifier is not closed', () => {
    checkProblems('a,b\n1,x\n2,«"»oops, more\n3,y\n4«»\n5,"fine"\n', ['unclosed-qualifier', 'column-count']);
    checkProblems('a,b\n1,«"»x', ['unclosed-qualifier']);
  });

  it('lets a field span many lines', () => checkProblems(`a,b\n1,"${'x\n'.repeat(30_000)}"\n2«»`, ['column-count']));
  it('marks text after the closing qualifier', () =>
    checkProblems('a,b\n2,"y"«z»\n"x\ny","1"«2»\n', ['text-after-qualifier', 'text-after-qualifier']));
  it('notes a stray qualifier once', () => checkProblems('a,b\ntv,32«"» or 40"\n', ['stray-qualifier']));
});

describe('declared columns', () => {
  it('marks the second use of a name', () => checkProblems('a,b,«a»\n1,2,3\n', ['duplicate-column']));

  it('reports absent columns, absent values and repeated keys', () => {
    checkProblems('«id,n»\n1,2\n', ['missing-column'], { columns: [{ name: 'qty' }] });
    checkProblems('id,n\n1,«»\n', ['missing-value'], { columns: [{ name: 'n', required: true }] });
    const [message] = checkProblems('id,n\n1,2\n2,2\n«1»,3\n', ['duplicate-key'], { key: ['id'] });
    assert.match(message, /"1" in column "id".*line 2/);
  });

  const cases = [
    [{ type: 'integer', min: 1, max: 9 }, ['1', '+9', ''], ['0', '10', '1.5', 'x']],
    [{ type: 'number', decimal: ',', thousands: '.' }, ['1.234,5', '-0,5', '12'], ['1.23', '1,2,3', '-']],
    [{ type: 'boolean', format: 'ja/nein' }, ['Ja', 'nein'], ['true']],
    [{ type: 'date' }, ['2024-02-29', '13/01/2024', '01/13/2024', '02/02/2024'], ['2023-02-29', '01/02/2024']],
    [{ type: 'date', format: 'dd.MM.yyyy', min: '2024-01-01' }, ['01.02.2024'], ['2024-02-01', '31.12.2023']],
    [{ type: 'datetime', format: 'M/d/yy h:mm a' }, ['1/2/24 3:04 PM'], ['1/2/24 13:04 PM']],
    [{ values: ['a', 'b'], split: '|' }, ['a', 'a| b'], ['c', 'a|c']],
    [{ pattern: '[A-Z]+', max: 3 }, ['AB'], ['ab', 'AB1', 'ABCD']],
  ];
  for (const [column, right, wrong] of cases) {
    it(`checks ${JSON.stringify(column)}`, () => {
      const lines = ['k;v', ...right.map((value) => `k;${value}`), ...wrong.map((value) => `k;«${value}»`)];
      checkProblems(
        lines.join('\n'),
        wrong.map(() => 'invalid-value'),
        { columns: [{ name: 'v', ...column }], dialect: { delimiter: ';' } },
      );
    });
  }
});

describe('limits', () => {
  const limits = { fieldSize: 8, recordSize: 20, columns: 3 };
  it('gives one problem past each, and reads on', () => {
    const text = `a,b\n1,«x»xxxxxxxxx\n1,2,3,«4»,5\n«y»${'y'.repeat(70)}\n1,«"»x\n1,2\n3,4\n5«»\n`;
    checkProblems(text, ['limit', 'limit', 'limit', 'limit', 'column-count'], {}, { limits });
  });
});
