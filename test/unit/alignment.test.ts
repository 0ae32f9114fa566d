import assert from 'node:assert/strict';
import { BlockWidths } from '#engine/alignment/block-widths';
import { displayWidth, wideRuns } from '#engine/alignment/display-width';
import { BlockDocument } from '#engine/document/block-document';

/** The lines of one block, padded. */
function aligned(lines, entry = {}, widest = undefined) {
  const text = lines.join('\n');
  const document = new BlockDocument(text, {
    blocks: [{ hasColumnNames: true, dialect: { delimiter: ';' }, ...entry }],
  });
  const rows = [...document.rows()].filter(({ fields }) => fields.length > 0);
  const textsOf = ({ fields }) => fields.map(({ start, end }) => text.slice(start, end));
  const widths = new BlockWidths(document.blocks()[0].block, widest);
  for (const row of rows) widths.add(row, textsOf(row));
  return rows.flatMap((row) =>
    widths
      .paddings(row, textsOf(row))
      .map(({ before, after }, at) => ' '.repeat(before) + textsOf(row)[at] + ' '.repeat(after))
      .join(';')
      .split('\n'),
  );
}

describe('display width', () => {
  const cases = [
    ['Latin text', 'Größe', 5],
    ['Cyrillic text', 'Цена', 4],
    ['CJK', '東京a', 5],
    ['full- and half-width forms', 'Ａｱ', 3],
    ['a combining accent', 'e\u0301', 1],
    ['Thai vowel marks', 'น้ำ', 2],
    ['decomposed Hangul', '한글'.normalize('NFD'), 4],
    ['decomposed kana', 'が'.normalize('NFD'), 2],
    ['an emoji', '🍎', 2],
    ['a skin tone', '👍🏽', 2],
    ['a joined family', '👨‍👩‍👧‍👦', 2],
    ['two flags', '🇯🇵🇫🇷', 4],
    ['a keycap', '1\ufe0f\u20e3', 2],
    ['a symbol as text and as emoji', '\u2764\u2764\ufe0f', 3],
    ['invisible characters', '\ufeffa\u200bb', 2],
    ['half a surrogate pair', '\ud83d', 1],
  ];
  for (const [name, text, width] of cases) it(`of ${name}`, () => assert.equal(displayWidth(text), width));

  it('finds the runs of CJK, without emoji', () => {
    assert.deepEqual(wideRuns('a東京🍎𠮷b'), [
      [1, 3],
      [5, 7],
    ]);
  });
});

describe("a block's widths", () => {
  it('put text left and numbers right', () => {
    assert.deepEqual(aligned(['item;price;note', '東京;1.234,50;x', 'a;-2;', '"b;c";€ 7;y', 'd;n/a;z']), [
      'item ;   price;note',
      '東京 ;1.234,50;x',
      'a    ;      -2;',
      '"b;c";     € 7;y',
      'd    ;     n/a;z',
    ]);
  });

  it('follow a declared type, and take no date for a number', () => {
    const columns = [{ name: 'code', type: 'string' }];
    assert.deepEqual(aligned(['code;day;z', '7;1.2.2024;x', '12;11.12.2024;x'], { columns }), [
      'code;day       ;z',
      '7   ;1.2.2024  ;x',
      '12  ;11.12.2024;x',
    ]);
  });

  it('line up what follows a field of several lines', () => {
    assert.deepEqual(aligned(['id;note;z', 'a;"a long first line', 'end";x']), [
      'id;note;z',
      'a ;"a long first line',
      'end"   ;x',
    ]);
  });

  it('let a very wide field stick out', () => {
    assert.deepEqual(aligned(['a;second;z', 'far too wide;b;x', 'bb;b;x'], {}, 8), [
      'a ;second;z',
      'far too wide;b;x',
      'bb;b     ;x',
    ]);
  });

  it('are separate for each record type', () => {
    const recordTypes = { types: { A: { width: 3 }, B: { width: 3 } } };
    assert.deepEqual(aligned(['A;long one;x', 'B;1;x', 'A;s;x', 'B;22;x'], { hasColumnNames: false, recordTypes }), [
      'A;long one;x',
      'B; 1;x',
      'A;s       ;x',
      'B;22;x',
    ]);
  });
});
