import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BlockWidths } from '#engine/alignment/block-widths';
import { displayWidth } from '#engine/alignment/display-width';
import { boxedWidth, glyphBoxes } from '#engine/alignment/glyph-boxes';
import { BlockDocument } from '#engine/document/block-document';
import { seeded } from '../support/arbitraries';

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
});

describe('the boxes that glyphs are drawn in', () => {
  const boxes = (text) =>
    glyphBoxes(text).map(({ start, end, cells, isWide }) => `${text.slice(start, end)}:${cells}${isWide ? 'w' : ''}`);
  for (const [name, text, expected] of [
    ['none for Latin-1', 'Größe £4', []],
    ['one for a run of CJK, and one for each emoji', 'a東京🍎🍎𠮷b', ['東京:4w', '🍎:2', '🍎:2', '𠮷:2w']],
    ['one for each word of an alphabet', 'Цена за', ['Цена:4', 'за:2']],
    ['one for each symbol', '→→', ['→:1', '→:1']],
    ['one for a letter with its accent', 'cafe\u0301', ['e\u0301:1']],
    ['one for a keycap', '1\ufe0f\u20e3', ['1\ufe0f\u20e3:2']],
    ['one for a right-to-left phrase', 'a שלום 12 עולם b', ['שלום 12 עולם:12']],
    ['larger for a broad script', 'தமிழ்', ['தமிழ்:6']],
    ['larger for a mark that VS Code spells out', 'a\u200e1', ['\u200e:8']],
    ['none across lines', '東\r\n京', ['東:2w', '京:2w']],
    ['several for a long run', '東'.repeat(13), [`${'東'.repeat(12)}:24w`, '東:2w']],
  ]) {
    it(`are ${name}`, () => assert.deepEqual(boxes(text), expected));
  }

  it('add up, with the Latin-1 between them, to the width that a column allows', () => {
    const unit = fc.constantFrom(...'a1 é東한Яשلதிก่→❤🍎👍🏽🇯\t\u0301\u200d\u200e\ufe0f\u20e3\ufeff\u00ad');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 20 }), (text) => {
        let rest = text;
        let cells = 0;
        for (const box of glyphBoxes(text).reverse()) {
          rest = rest.slice(0, box.start) + rest.slice(box.end);
          cells += box.cells;
        }
        assert.match(rest, /^[a1 é\p{Mn}\p{Me}\p{Cf}]*$/u);
        assert.equal(cells + rest.replace(/[^a1 é]/g, '').length, boxedWidth(text));
      }),
      seeded(2000),
    );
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
