import assert from 'node:assert/strict';
import { applyEdit, checkEdit, checkRefused, named, openSource } from '../../support/edits';
import { survey } from '../../support/scan';

const MOVE = { kind: 'moveColumn', direction: 'right' };
const DELETE = { kind: 'deleteColumn' };
const rename = (name) => ({ kind: 'renameColumn', name });
const adapting = (marked, edit, descriptor) => applyEdit(openSource(marked, descriptor), edit, 'withDescriptor');
const tablesOf = ({ text, descriptor }) =>
  survey(text, descriptor).blocks.map(({ columns, records }) => [columns, ...records].join(' '));

describe('an edit that detection would read otherwise', () => {
  const text = '$0year,2020\n1.5,2.5\n3.5,4.5\n\nStaff\nid,role\n1,cook\n';

  it('is made under a descriptor that keeps the layout', () => {
    const result = adapting(text, rename('1.25'));
    assert.deepEqual(tablesOf(result), ['1.25,2020 1.5,2.5 3.5,4.5', 'id,role 1,cook']);
    assert.doesNotMatch(result.descriptorText, /"line"/);
  });

  it('adds the blocks to a descriptor that has none, and keeps the rest', () => {
    const result = adapting(text, rename('1.25'), '// Ours.\n{ "encoding": "utf-8" }');
    assert.match(result.descriptorText, /^\/\/ Ours.\n\{ "encoding": "utf-8", "blocks"/);
    assert.equal(tablesOf(result)[0], '1.25,2020 1.5,2.5 3.5,4.5');
  });

  it('is made in the file alone', () => {
    const result = applyEdit(openSource(text), rename('1.25'), 'fileOnly');
    assert.deepEqual([result.text, result.descriptor], [text.replace('$0year', '1.25'), undefined]);
  });

  it('names a column in the descriptor where the block has no names', () => {
    const bare = '1,$02.5\n2,4.5\n3,6.5\n';
    const result = adapting(bare, rename('weight'));
    assert.deepEqual(result.descriptor.blocks[0].columns, [{ name: 'weight', index: 2 }]);
    assert.deepEqual(result.changes, []);
    assert.throws(() => applyEdit(openSource(bare), rename('weight'), 'fileOnly'), /no line of column names/);
  });
});

describe('an edit of one of the blocks that an entry describes', () => {
  const sections = { repeat: true, starts: { with: { pattern: '(?<name>\\w+),Header,.*' } }, key: ['a'] };
  const text = 'Fees,Header,a\nFees,Data,3\nTrades,Header,a,b\nTrades,Data,1,2\nCash,Header,a\nCash,Data,4\n';
  const days = named({ repeat: true, starts: { after: { pattern: 'Day' } }, key: ['a'] });

  it('gives the block an entry of its own, and leaves the shared one as it is', () => {
    const { descriptor } = adapting(text.replace('a,b', '$0a,b'), rename('id'), named(sections));
    const own = {
      name: 'Trades',
      optional: true,
      starts: { with: { pattern: 'Trades,Header.*' } },
      hasColumnNames: true,
      key: ['id'],
    };
    assert.deepEqual(descriptor.blocks, [own, ...named(sections).blocks]);
  });

  it('finds the block by its new text where the pattern cannot follow', () => {
    const result = adapting(text.replace('Trades', '$0Trades'), MOVE, named(sections));
    assert.deepEqual(result.descriptor.blocks[0].starts, { with: { pattern: 'Header,Trades.*' } });
    assert.deepEqual(tablesOf(result), [
      'Fees,Header,a Fees,Data,3',
      'Header,Trades,a,b Data,Trades,1,2',
      'Cash,Header,a Cash,Data,4',
    ]);
  });

  it('gives the first of like blocks a start that takes no other', () => {
    const regions = named({ repeat: true, starts: { after: { pattern: '(?<name>North|South)' } }, key: ['a'] });
    const { descriptor, notice } = adapting('North\n$0a,b\n1,2\nSouth\na,b\n3,4\n', rename('id'), regions);
    assert.deepEqual([descriptor.blocks[0].starts, notice], [{ after: { pattern: 'North,*' } }, undefined]);
    assert.deepEqual(survey('South\na,b\n3,4\n', descriptor).faults, []);
  });

  it('takes a line number where nothing else tells them apart, and says so', () => {
    const { descriptor, notice } = adapting('Day\na,b\n1,2\n\nDay\n$0a,b\n3,4\n', rename('id'), days);
    assert.deepEqual(descriptor.blocks[0].starts, { after: { line: 5 } });
    assert.match(notice, /line numbers/);
  });

  it('offers no padding that would be read as a part of the values', () => {
    const descriptor = { blocks: [{ starts: { with: { pattern: '\\S+' } } }] };
    const source = openSource('Made on Monday\n$0pen,2\nstapler,100\n', descriptor);
    assert.throws(() => applyEdit(source, { kind: 'pad' }, 'fileOnly'), /Nothing was changed/);
    assert.deepEqual(tablesOf(applyEdit(source, { kind: 'pad' }, 'withDescriptor')), [' pen,2 stapler,100']);
  });
});

describe('deleting the only value of a row', () => {
  it('takes a row of names out of the count', () => {
    const [before, after] = [2, 1].map((columnNameRows) => named({ columnNameRows }));
    checkEdit(',2031,\nid,$0low,high\n1,2,3\n', DELETE, ',\nid,high\n1,3\n', before, after);
  });

  it('finds another end for a block that ended with an empty line', () => {
    const text = 'a,$0b,c\n1,2,3\n,5,\n7,8,9\n\nPrinted on Monday\n';
    const descriptor = named({ ends: { with: { emptyLine: true } } });
    checkRefused(text, DELETE, /line 4 would then be read as a line of text/, descriptor);
    const result = adapting(text, DELETE, descriptor);
    assert.deepEqual(result.descriptor.blocks[0].ends, { with: { pattern: 'Printed on Monday,*' } });
    assert.deepEqual(tablesOf(result), ['a,c 1,3 7,9']);
  });
});
