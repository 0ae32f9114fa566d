import assert from 'node:assert/strict';
import { draftDescriptor } from '#engine/descriptor-writer/draft';
import { readDescriptor } from '#engine/descriptor/read';
import { survey } from '../support/scan';

const outline = ({ blocks }) =>
  blocks
    .map(
      ({ kind, lines, columns, records }) =>
        `${lines.join('-')}${kind === 'table' ? `:${columns.join('/')}` : 'p'}(${records.length})`,
    )
    .join(' ');

/** `%` in a text stands for one record this month and for three next month, and `$` for a number that changes. */
const month = (text, records, number) =>
  text.replace(/%(.*)\n/g, (_, record) => `${record}\n`.repeat(records)).replaceAll('$', number);

/** Corrects this month's file, both as it is detected and under the descriptor that it would get. */
function check(text, corrections, expected, expectedNextMonth, source = undefined) {
  const [now, later] = [month(text, 1, '7'), month(text, 3, '1024')];
  for (let written of source ? [source] : [undefined, draftDescriptor(now, 'x.csv', undefined).text]) {
    for (const correction of [corrections].flat()) {
      const drafted = draftDescriptor(now, 'x.csv', written, correction);
      assert.equal(drafted.warning, undefined);
      written = drafted.text;
    }
    const { descriptor } = readDescriptor(written);
    assert.deepEqual([outline(survey(now, descriptor)), survey(now, descriptor).faults], [expected, []]);
    assert.deepEqual([outline(survey(later, descriptor)), survey(later, descriptor).faults], [expectedNextMonth, []]);
    if (source) return descriptor;
  }
}

const STAFF = '\nStaff\nid,role\n%$,cook\n';

describe('one correction, which also fits the next export,', () => {
  it('makes key/value lines of a table', () => {
    const text = `Setup\nitem,count\nMass,$\nVolume,12,[ml]\nDepth,4\nRate,9\n${STAFF}`;
    check(text, { kind: 'keys', firstLine: 2, lastLine: 6 }, '2-6p(5) 9-10:id/role(1)', '2-6p(5) 9-12:id/role(3)');
  });

  it('makes a key/value line of a last record', () => {
    const text = `item,qty,price\nink,2,3\n%pen,$,1.5\nBalance,$\n${STAFF}`;
    check(
      text,
      { kind: 'keys', firstLine: 4, lastLine: 4 },
      '1-3:item/qty/price(2) 4-4p(1) 7-8:id/role(1)',
      '1-5:item/qty/price(4) 6-6p(1) 9-12:id/role(3)',
    );
  });

  it('makes a record of a row of units, and of the names', () => {
    const text = `time,flow,heat\ns,m/s,°C\n%$,1.5,20\n2,1.6,21\n${STAFF}`;
    check(
      text,
      { kind: 'record', line: 2 },
      '1-4:time/flow/heat(3) 7-8:id/role(1)',
      '1-6:time/flow/heat(5) 9-12:id/role(3)',
    );
    check('pen,blue\n%ink,black\n', { kind: 'record', line: 1 }, '1-2:(2)', '1-4:(4)');
  });

  it('makes a record of a note below a table', () => {
    const text = `item,qty,price\n%pen,$,1.5\nink,2,3\n\nSource: our own count.,,\n${STAFF}`;
    check(
      text,
      { kind: 'record', line: 5 },
      '1-5:item/qty/price(3) 8-9:id/role(1)',
      '1-7:item/qty/price(5) 10-13:id/role(3)',
    );
  });

  it('makes a row of names of a first record', () => {
    const text = `name,city\ntext,text\n%Ann,Oslo\nBo,Bern\n${STAFF}`;
    const source =
      '{ "blocks": [{ "hasColumnNames": true, "ends": { "with": { "emptyLine": true } }, "key": ["name"] }, { "starts": { "after": { "pattern": "Staff" } }, "hasColumnNames": true }] }';
    const { blocks } = check(
      text.replace('%Ann', 'Ann'),
      { kind: 'units', line: 2 },
      '1-4:name/city(2) 7-8:id/role(1)',
      '1-4:name/city(2) 7-10:id/role(3)',
      source,
    );
    assert.deepEqual(blocks[0].key, ['name']);
  });

  it('makes a note of a line at the top, in the middle or at the end', () => {
    check(
      'Report,final,x\nitem,qty,price\n%pen,$,1.5\n',
      { kind: 'note', line: 1 },
      '2-3:item/qty/price(1)',
      '2-5:item/qty/price(3)',
    );
    check(
      'item,qty,price\n%pen,4,1.5\nPage $\nink,2,3\n',
      { kind: 'note', line: 3 },
      '1-4:item/qty/price(2)',
      '1-6:item/qty/price(4)',
    );
    check(
      'item,qty,price\n%pen,4,1.5\nink,2,3\nChecked,$,\n',
      { kind: 'note', line: 4 },
      '1-3:item/qty/price(2)',
      '1-5:item/qty/price(4)',
    );
  });

  it('starts a new table', () => {
    const text = 'name,role\n%Ana,cook\nroom,use\n%Attic,store\n';
    check(text, { kind: 'newTable', line: 3 }, '1-2:name/role(1) 3-4:room/use(1)', '1-4:name/role(3) 5-8:room/use(3)');
  });

  it('joins the table above', () => {
    const text = `item,qty,price\n%pen,$,1.5\n\n[Extras]\nlamp,none,free\n%cap,2,3\n${STAFF}`;
    check(
      text,
      { kind: 'join', line: 5 },
      '1-6:item/qty/price(3) 9-10:id/role(1)',
      '1-10:item/qty/price(7) 13-16:id/role(3)',
    );
  });

  it('lets records be short', () => {
    check(
      `item,qty,price\n%pen,$,1.5\nink,2\npad,3,4\n${STAFF}`,
      { kind: 'ragged', line: 3 },
      '1-4:item/qty/price(3) 7-8:id/role(1)',
      '1-6:item/qty/price(5) 9-12:id/role(3)',
    );
  });

  it('can follow another', () => {
    const text = 'name,role\n%Ana,cook\nroom,use\n%Attic,store\nCellar\n';
    check(
      text,
      [
        { kind: 'newTable', line: 3 },
        { kind: 'ragged', line: 5 },
      ],
      '1-2:name/role(1) 3-5:room/use(2)',
      '1-4:name/role(3) 5-9:room/use(4)',
    );
  });

  it('changes one block of an entry that repeats, and no other', () => {
    const source =
      '{ "blocks": [{ "starts": { "after": { "pattern": "\\\\[(?<name>.+)\\\\]" } }, "repeat": true, "hasColumnNames": true }] }';
    const text = '[Setup]\nMode,fast\nRate,$\n[Stock]\nsku,n\n%A,$\n[Staff]\nid,role\n%1,cook\n';
    check(
      text,
      { kind: 'keys', firstLine: 2, lastLine: 3 },
      '2-3p(2) 5-6:sku/n(1) 8-9:id/role(1)',
      '2-3p(2) 5-8:sku/n(3) 10-13:id/role(3)',
      source,
    );
  });

  it('is refused with a reason where it makes no sense', () => {
    const attempt = (correction) => () => draftDescriptor('Stock\nsku,n\nA,1\n\n', 'x.csv', undefined, correction);
    assert.throws(attempt({ kind: 'join', line: 2 }), /no table above line 2/);
    assert.throws(attempt({ kind: 'record', line: 3 }), /Line 3 is a record already/);
    assert.throws(attempt({ kind: 'note', line: 4 }), /Line 4 is empty/);
  });
});
