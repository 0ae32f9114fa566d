import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { seeded } from '../../support/arbitraries';
import { applyEdit, checkEdit, checkRefused, named, openSource } from '../../support/edits';

const MOVE = { kind: 'moveColumn', direction: 'right' };
const rename = (name) => ({ kind: 'renameColumn', name });

describe('editing a file that is one plain table', () => {
  it('makes an edit that detection then reads otherwise, and says so', () => {
    const { notice } = checkEdit('year,2020\n1.5,2.5\n3.5,4.5\n', rename('1.25'), '1.25,2020\n1.5,2.5\n3.5,4.5\n');
    assert.match(notice, /without a descriptor line 1 will now be read as a record/);
  });

  it('says nothing where detection reads it as before', () => {
    assert.equal(checkEdit('a,b\n1,2\n', MOVE, 'b,a\n2,1\n').notice, undefined);
  });

  it('still refuses where another block is at stake', () => {
    checkRefused('$0year,2020\n1.5,2.5\n3.5,4.5\n\nStaff\nid,role\n1,cook\n', rename('1.25'), /With a descriptor/);
  });

  it('refuses no edit of the first column, and gives what another reader expects', () => {
    const VALUES = [['1', '2'], ['Ann', 'Di Lo'], ['4.5', '60.1'], ['2024-01-10'], ['', 'x'], ['#12'], ['a;b', 'note']];
    const EDITS = [
      [{ kind: 'insertColumn', side: 'before', name: 'new' }, (row, at) => [at ? '' : 'new', ...row]],
      [{ kind: 'insertColumn', side: 'before', name: '' }, (row) => ['', ...row]],
      [MOVE, ([first, second, ...rest]) => [second, first, ...rest]],
      [{ kind: 'deleteColumn' }, (row) => row.slice(1)],
      [rename('2021'), (row, at) => (at ? row : row.with(0, '2021'))],
    ];
    const table = fc
      .shuffledSubarray(['id', 'name', 'Total', '2020', 'Amount (EUR)'], { minLength: 3 })
      .chain((names) => fc.tuple(fc.constant(names), ...names.map(() => fc.constantFrom(...VALUES))))
      .chain(([names, ...columns]) => {
        const record = fc.tuple(...columns.map((values) => fc.constantFrom(...values)));
        return fc.array(record, { minLength: 1, maxLength: 6 }).map((records) => [names, ...records]);
      });
    let noticed = 0;
    const property = fc.property(table, (rows) => {
      const source = openSource(rows.map((row) => `${row.join(',')}\n`).join(''));
      const [block, other] = source.document.blocks();
      fc.pre(!other && block?.names?.start === 0 && block.recordCount === rows.length - 1);
      for (const [edit, expect] of EDITS) {
        const { text, notice } = applyEdit(source, edit);
        assert.deepEqual(parse(text), rows.map(expect));
        if (notice) noticed++;
      }
    });
    fc.assert(property, seeded(100));
    assert.ok(noticed > 0);
  });
});

describe('editing blocks that one entry finds by their leading columns', () => {
  const descriptor = named({ repeat: true, starts: { with: { pattern: '(?<name>\\w+),Header,.*' } } });
  const other = 'Fees,Header,day\nFees,Data,3\n';

  it('moves the other columns, and leaves the entry alone', () => {
    const text = `Trades,Header,$0a,b\nTrades,Data,1,2\n${other}`;
    checkEdit(text, MOVE, `Trades,Header,b,a\nTrades,Data,2,1\n${other}`, descriptor);
  });

  it('names the pattern as the cause where those columns would move', () => {
    const text = `${other}$0Trades,Header,a,b\nTrades,Data,1,2\n`;
    checkRefused(text, MOVE, /descriptor finds a block by the text of line 3/, descriptor);
  });
});
