import assert from 'node:assert/strict';
import fc from 'fast-check';
import { draftDescriptor } from '#engine/descriptor-writer/draft';
import { readDescriptor } from '#engine/descriptor/read';
import { messyText, seeded } from '../support/arbitraries';
import { survey } from '../support/scan';

const descriptorOf = ({ text }) => readDescriptor(text).descriptor;
const layout = (text, descriptor) =>
  survey(text, descriptor).blocks.map(({ name, kind, lines, records }) => ({ name, kind, lines, records }));

describe('writing a descriptor', () => {
  /** Each is this month's export, as a function of the month and of its records. */
  const EXPORTS = {
    'titled tables': (month, rows) => `Report ${month} 2025\nid,n\n${rows}\nStaff\nid;role\n1;cook\n`,
    'keys, names and a footer': (month, rows) => `Month:,${month}\n\nid,n\n${rows}Source: counted in ${month} 2025.\n`,
    'names in a comment': (month, rows) => `# Counts for ${month}\n# id,n\n${rows}# checked\n${rows}`,
    'headings among records': (_, rows) => `id,n\nNorth\n${rows}\nSouth\n${rows}`,
    'touching tables': (_, rows) => `id,n\n${rows}day,low,high\n1,2,3\n2,3,4\n`,
    'sections in columns': (month, rows) =>
      `A,Header,x,y\nA,Data,1,2\n${month},Header,z,y,x\n${rows.replace(/^(?=.)/gm, `${month},Data,0,`)}`,
    'repeated blocks': (_, rows) => `#TIME\nat,zone\n1,2\n\n#DATA\nid,n\n${rows}\n`.repeat(rows.length / 4),
    'record types': (_, rows) => `10,a\n${'20,b,c\n30,1,2,3,4\n30,1,2,3,4\n'.repeat(rows.length)}90\n`,
  };
  for (const [name, make] of Object.entries(EXPORTS)) {
    it(`reproduces ${name}, also in next month's longer file`, () => {
      const [now, next] = [make('March', '1,2\n2,3\n'), make('April', '1,2\n2,3\n3,4\n4,5\n')];
      const drafted = draftDescriptor(now, undefined, undefined);
      assert.equal(drafted.warning, undefined);
      for (const text of [now, next]) {
        assert.deepEqual(layout(text, descriptorOf(drafted)), layout(text));
        assert.deepEqual(survey(text, descriptorOf(drafted)).faults, []);
      }
    });
  }

  it('is short for a plain table, and covers the files that follow a dated one', () => {
    const { text } = draftDescriptor('a;b\n1;2\n', 'sales-2025-03.csv', undefined);
    assert.deepEqual(JSON.parse(text), {
      version: 1,
      files: ['sales-*.csv'],
      dialect: { delimiter: ';' },
      blocks: [{ hasColumnNames: true }],
    });
  });

  it('is valid for any text, and has the detected blocks or warns', () => {
    const property = fc.property(messyText(15), (text) => {
      const drafted = draftDescriptor(text, 'x.csv', undefined);
      assert.deepEqual(readDescriptor(drafted.text).problems, []);
      const lines = (descriptor) => layout(text, descriptor).map((block) => block.lines);
      if (!drafted.warning && !text.startsWith('\n')) assert.deepEqual(lines(descriptorOf(drafted)), lines({}));
    });
    fc.assert(property, seeded(150));
  });
});

describe('correcting a layout', () => {
  const TEXT = 'Stock\nsku,count\nA1,4\nA2,5\n\nStaff\nname,role\nAna,cook\nroom,use\nAttic,store\n\nx^y\n1^2\n';
  const SOURCE = `{
  // Ours.
  "blocks": [
    { "name": "Stock", "starts": { "after": { "pattern": "Stock" } }, "hasColumnNames": true, /* why */ "key": ["sku"] },
    // The crew.
    { "name": "Staff", "starts": { "after": { "pattern": "Staff" } }, "ends": { "with": { "emptyLine": true } }, "hasColumnNames": true }
  ]
}`;
  function check(correction, expected, source = SOURCE, text = TEXT) {
    const drafted = draftDescriptor(text, 'x.csv', source ?? undefined, correction);
    const { blocks } = survey(text, descriptorOf(drafted));
    assert.equal(blocks.map(({ lines, columns }) => `${lines.join('-')}:${columns.join('/')}`).join(' '), expected);
    for (const comment of source?.match(/\/\/.*|\/\*.*?\*\//g) ?? [])
      assert.ok(drafted.text.includes(comment), comment);
    assert.doesNotMatch(drafted.text, /"line"/);
    return descriptorOf(drafted);
  }

  it('makes a block of lines that were in none', () => {
    check({ kind: 'block', firstLine: 12, lastLine: 13 }, '2-4:sku/count 7-10:name/role 12-13:x/y');
  });

  it('splits a block, by selection or by its second names', () => {
    check({ kind: 'block', firstLine: 9, lastLine: 10 }, '2-4:sku/count 7-8:name/role 9-10:room/use');
    check({ kind: 'names', line: 9 }, '2-4:sku/count 7-8:name/role 9-10:room/use');
  });

  it("shortens a block and keeps the user's keys", () => {
    const { blocks } = check({ kind: 'block', firstLine: 1, lastLine: 3 }, '2-3:sku/count 7-10:name/role');
    assert.deepEqual([blocks[0].name, blocks[0].key], ['Stock', ['sku']]);
  });

  it('moves the names down and keeps the title', () => {
    const { blocks } = check({ kind: 'names', line: 8 }, '2-4:sku/count 8-10:Ana/cook');
    assert.deepEqual([blocks[1].name, blocks[1].headerSize], ['Staff', 1]);
  });

  it('sets the delimiter of one block', () => {
    check({ kind: 'delimiter', line: 8, delimiter: 'o' }, '2-4:sku/count 7-10:name,r/le');
  });

  it('starts from what was detected where there is no descriptor, or one without blocks', () => {
    check({ kind: 'names', line: 1 }, '1-3:1/2', null, '1,2\n3,4\n5,6\n');
    check(
      { kind: 'delimiter', line: 1, delimiter: '/' },
      '1-2:a/b',
      '{ /* mine */ "encoding": "utf-8" }',
      'a/b\nc/d\n',
    );
  });

  it('refuses with a reason', () => {
    const attempt =
      (correction, source = SOURCE) =>
      () =>
        draftDescriptor(TEXT, 'x.csv', source, correction);
    assert.throws(attempt({ kind: 'delimiter', line: 12, delimiter: ';' }), /Line 12 is in no block/);
    assert.throws(attempt({ kind: 'delimiter', line: 2, delimiter: '"' }), /must not hold the qualifier/);
    assert.throws(attempt({ kind: 'block', firstLine: 5, lastLine: 5 }), /nothing on these lines/);
    assert.throws(attempt({ kind: 'names', line: 2 }, '{ "x": 1 }'), /Mend the descriptor first/);
  });
});
