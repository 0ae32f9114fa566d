import assert from 'node:assert/strict';
import { quickFixes } from '#engine/editing/fixes/quick-fixes';
import { NAMED, applyEdit, named, openSource } from '../../support/edits';

/** What each offered fix gives, in order, by its title. */
function offered(marked, descriptor = named({ dialect: { delimiter: ',' } })) {
  const source = openSource(marked, descriptor);
  const fixes = quickFixes(source.document, source.selection);
  return fixes.map(({ title, choice, isPreferred }) => ({
    title,
    isPreferred,
    ...applyEdit(source, { kind: 'fix', ...choice }),
  }));
}

const HEAD = 'id,name,qty\n1,pen,4\n';
const mended = (record) => offered(`${HEAD}$0${record}\n`)[0].text.slice(HEAD.length, -1);
const forAll = (marked, title, descriptor) => offered(marked, descriptor).find((fix) => title.test(fix.title));

describe('quick fixes', () => {
  it('are not offered for a sound record', () => {
    assert.deepEqual(offered(`${HEAD}$02,ink,5\n3\n`), []);
  });

  it('pad a short record, or all in the block and no others', () => {
    const descriptor = named({ repeat: true, ends: { with: { emptyLine: true } } });
    const fixes = offered(`${HEAD}$02\n3,"a\nb"\n\na,b\n1,2\n3\n`, descriptor);
    assert.deepEqual(
      fixes.map(({ title, text }) => [title, text.slice(HEAD.length)]),
      [
        ['Pad the record with 2 empty fields', '2,,\n3,"a\nb"\n\na,b\n1,2\n3\n'],
        ['Pad all short records in this block', '2,,\n3,"a\nb",\n\na,b\n1,2\n3\n'],
      ],
    );
  });

  it('pad all records where they agree and the names are more', () => {
    assert.equal(offered('$0a,b,c\n1,2\n3,4\n5,6\n')[0].text, 'a,b,c\n1,2,\n3,4,\n5,6,\n');
  });

  it('drop surplus fields only if they are empty', () => {
    assert.equal(mended('2,ink,5,,""'), '2,ink,5');
    assert.equal(
      forAll(`${HEAD}$02,a,5,\n3,b,6,x\n4,c,7, \n5,d,8,,\n6,e,9\n`, /Drop all/).text,
      `${HEAD}2,a,5\n3,b,6,x\n4,c,7, \n5,d,8\n6,e,9\n`,
    );
    assert.equal(forAll(`${HEAD}$02,ink,5,x,\n`, /Drop/), undefined);
  });

  it('drop the empty field of a doubled delimiter', () => {
    const [first, ...others] = offered(`${HEAD}$03,,mug,6\n`);
    assert.deepEqual(
      [first.title, first.isPreferred, first.text],
      ['Drop an empty field before "mug"', true, `${HEAD}3,mug,6\n`],
    );
    assert.deepEqual(
      others.map(({ title }) => title),
      ['Quote "mug,6" as one field', 'Drop all empty surplus fields in this block'],
    );
    assert.equal(mended('3,mug,,,6'), '3,mug,6');
  });

  it('put no text into a column of numbers unless that is chosen for the one record', () => {
    const { text, notice } = forAll(`${HEAD}$02,ink, blue,5\n3,mug,6,oops\n4,,cap,7\n5,box,1\n6,nib,2\n`, /Quote all/);
    assert.equal(text, `${HEAD}2,"ink, blue",5\n3,mug,6,oops\n4,,cap,7\n5,box,1\n6,nib,2\n`);
    assert.match(notice, /line 4 and 1 more/);
  });

  it('do not drop an empty last field that a bare delimiter has pushed out', () => {
    const text = 'id,name,qty,note\n1,pen,4,\n2,pad,5,\n3,cap,1,\n$04,a,6,,\n5,ink, blue,7,\n';
    assert.equal(forAll(text, /Drop all/).text, text.replace('$04,a,6,,', '4,a,6,'));
    assert.equal(
      offered(text.replace('$0', '').replace('5,ink', '$05,ink'))[0].title,
      'Quote "ink, blue" as one field',
    );
  });

  it('quote the field that most likely holds the delimiter, and offer the others', () => {
    assert.deepEqual(
      offered(`${HEAD}$02,ink, blue,5\n`).map(({ title, isPreferred }) => [title, isPreferred]),
      [
        ['Quote "ink, blue" as one field', true],
        ['Quote "2,ink" as one field', false],
        ['Quote " blue,5" as one field', false],
        ['Quote all fields that hold the delimiter in this block', false],
      ],
    );
    assert.equal(mended('2,ink,1,250.00'), '2,ink,"1,250.00"');
    assert.equal(mended('2,a,b,c,5'), '2,"a,b,c",5');
    assert.equal(mended('2,ink, blue",5'), '2,"ink, blue",5');
  });

  it('keep the spaces inside a value of a padded block', () => {
    const [{ text }] = offered('id ,name ,qty\n1  ,pen  ,4\n$02  ,ink, blue ,5\n', named({ dialect: { trim: true } }));
    assert.match(text, /\n2 {2},"ink, blue" ,5\n/);
  });

  it('quote all, but leave and name a record that can be mended in two ways', () => {
    const { text, notice } = forAll('a,b\nx,y\nv,w\nt,u\n$0p, q,r\nk,l,m\ns,t, u\n', /Quote all/);
    assert.equal(text, 'a,b\nx,y\nv,w\nt,u\n"p, q",r\nk,l,m\ns,"t, u"\n');
    assert.match(notice, /more than one way: line 6\./);
  });

  it('do not quote where there is no qualifier', () => {
    assert.deepEqual(offered(`${HEAD}$02,ink, blue,5\n`, named({ dialect: { qualifier: null } })), []);
  });

  it('close a quote where the record then has its width', () => {
    assert.equal(mended('2,"ink,5'), '2,"ink",5');
    assert.equal(mended('2,"ink, blue,5'), '2,"ink, blue",5');
    assert.equal(mended('"2,"ink","5"'), '"2","ink","5"');
    assert.equal(mended('2,"a ""b"" c,5'), '2,"a ""b"" c",5');
    assert.equal(forAll(`${HEAD}$02,"a,5\n3,b,6\n4,c,"x"y\n`, /Close all/).text, `${HEAD}2,"a",5\n3,b,6\n4,c,"x"y\n`);
  });

  it('escape quotes, and keep every character', () => {
    assert.equal(mended('2,"say "hi" now",5'), '2,"say ""hi"" now",5');
    assert.equal(mended('2,"a "b", c",5'), '2,"a ""b"", c",5');
    assert.equal(mended('2,"y"z,5'), '2,"""y""z",5');
    assert.equal(mended('2,32",5"'), '2,"32""","5"""');
    assert.equal(mended('"a"b,"c"d,5'), '"""a""b","""c""d",5');
    assert.equal(forAll(`${HEAD}$02,32",5\n3,"y"z,6\n`, /Escape all/).text, `${HEAD}2,"32""",5\n3,"""y""z",6\n`);
  });

  it('escape with a backslash where the block does', () => {
    const [{ text }] = offered('a,b\n$01,32"\n', named({ dialect: { escape: 'backslash' } }));
    assert.equal(text, 'a,b\n1,"32\\""\n');
  });

  it('add all missing names at once', () => {
    const records = '1,2,3\n4,5,6\n7,8,9\n';
    assert.equal(offered(`$0a\n${records}`)[0].text, `a,Column 2,Column 3\n${records}`);
    assert.equal(offered(`$0"a","b",\n${records}`)[0].text, `"a","b","Column 3"\n${records}`);
    assert.equal(forAll('a,b\n$01,2,3\n', /Add the missing/, NAMED).text, 'a,b,Column 3\n1,2,3\n');
    assert.equal(forAll('a,b\n$01,2,3\n4,5\n', /Add the missing/, NAMED), undefined);
  });

  it('take missing names from the descriptor', () => {
    const descriptor = named({ columns: [{ name: 'qty' }] });
    assert.equal(offered('$0a,b\n1,2,3\n4,5,6\n7,8,9\n', descriptor)[0].text, 'a,b,qty\n1,2,3\n4,5,6\n7,8,9\n');
    assert.equal(offered('$0a,b\n1,2\n', descriptor)[0].text, 'a,b,qty\n1,2,\n');
  });
});
