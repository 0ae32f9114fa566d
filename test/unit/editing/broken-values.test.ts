import assert from 'node:assert/strict';
import { extractBlock } from '#engine/editing/extract';
import { recordFilter } from '#engine/editing/filter';
import { checkEdit, checkRefused, openSource } from '../../support/edits';

const SORT = { kind: 'sort', direction: 'ascending' };

function filtered(marked, filter) {
  const { document, selection } = openSource(marked);
  return extractBlock(document, document.blocks()[0], 'table', recordFilter(document, selection.start, filter));
}

describe('a value with a bare line break', () => {
  const CALLS = 'id,qty,note\n3,7,done\n2,5,call back\nafter lunch\n1,4,open\n4,2,new\n';

  it('stays whole in a sort, with any delimiter', () => {
    for (const delimiter of ',;\t') {
      const sorted = 'id,qty,note\n1,4,open\n2,5,call back\nafter lunch\n3,7,done\n4,2,new\n';
      checkEdit(`$0${CALLS}`.replaceAll(',', delimiter), SORT, sorted.replaceAll(',', delimiter));
    }
  });

  it('stays whole in a sort where it stands in the middle of its record', () => {
    const text = '$0id,note,qty\n3,done,7\n2,call back\nafter lunch,5\n1,open,4\n4,new,2\n';
    checkEdit(text, SORT, 'id,note,qty\n1,open,4\n2,call back\nafter lunch,5\n3,done,7\n4,new,2\n');
  });

  it('stays whole in a filter', () => {
    assert.match(filtered(`$0${CALLS}`, '= 2').text, /^id,qty,note\n2,5,call back\nafter lunch,*\n$/);
    assert.doesNotMatch(filtered(`$0${CALLS}`, '!= 2').text, /lunch/);
  });

  it('keeps its column from being moved or deleted', () => {
    for (const edit of [{ kind: 'moveColumn', direction: 'left' }, { kind: 'deleteColumn' }])
      checkRefused(CALLS.replace('note', '$0note'), edit, /Line 4 may be the rest of a value/);
  });
});

describe('values with many digits', () => {
  const KINDS = {
    times: ['2031-10-26T02:30:00.123001Z', '2031-10-26T02:30:00.123500Z', '2031-10-26T02:30:00.1235001Z'],
    decimals: ['0.12345678901234567891', '0.12345678901234567892', '0.123456789012345678921'],
  };
  for (const [kind, [least, middle, most]] of Object.entries(KINDS)) {
    const text = `$0value,id\n${most},a\n${least},b\n${middle},c\n`;
    it(`are sorted by all of them: ${kind}`, () => {
      checkEdit(text, SORT, `value,id\n${least},b\n${middle},c\n${most},a\n`);
    });
    it(`are filtered by all of them: ${kind}`, () => {
      assert.equal(filtered(text, `> ${middle}`).text, `value,id\n${most},a\n`);
    });
  }
});

describe('a copy of a block', () => {
  it('tells of the lines that it leaves out', () => {
    const { notice } = filtered('$0day,item,sum\n,,[EUR]\n2024-01-01,pen,4.5\n# checked\n2024-01-02,ink,2\n', '2024');
    assert.equal(notice, 'Left out: 1 further row of names (line 2), 1 comment line (line 4).');
  });
});
