// Long blocks are edited on the fast path. It must give just what the plain way gives.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BlockDocument } from '#engine/document/block-document';
import { PlainRow } from '#engine/document/plain-row';
import { settle } from '#engine/editing/rewrite';
import { SAME_VALUES } from '#engine/editing/written-rows';
import { seeded } from '../../support/arbitraries';
import { TABLE_EDITS, editedText, withoutFastPath } from '../../support/edits';

const USUAL = ['pen', 'blue pad', '7', '-12.50', '東京', '"ink"', '"a@b"', '"say ""hi"""', '""', ''];
const ODD = [' x', 'y ', ' "q" ', '#7', '32"', 'a;b', 'a|b', 'NULL', '"two\nlines"', 'x@y', '\t', '"a" b', '😀'];
const field = fc.oneof({ weight: 40, arbitrary: fc.constantFrom(...USUAL) }, fc.constantFrom(...ODD));
const DIALECTS = [undefined, {}, { trim: true }, { comment: '#' }, { nullValues: ['NULL'] }, { qualifier: null }];

const file = fc
  .record({
    records: fc.array(fc.tuple(fc.nat(99), field, field, field), { minLength: 40, maxLength: 70 }),
    delimiter: fc.constantFrom(',', ';', '\t'),
    gap: fc.constantFrom('', '', ' '),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    dialect: fc.constantFrom(...DIALECTS),
    rules: fc.constantFrom({}, { key: ['id'], columns: [{ name: 'item', type: 'number', required: true }] }),
    column: fc.nat(3),
  })
  .map(({ records, delimiter, gap, lineEnd, dialect, rules, column }) => {
    const names = ['id', 'item', 'note', 'place'];
    const lines = [names, ...records].map((fields) => fields.join(delimiter + gap).replaceAll('@', delimiter));
    const descriptor = dialect && { dialect: { ...dialect, delimiter }, blocks: [{ hasColumnNames: true, ...rules }] };
    return { text: lines.join(lineEnd) + lineEnd, descriptor, offset: lines[0].indexOf(names[column]) };
  });

describe('the fast path of edits', () => {
  it('gives the rows that the scanner gives', () => {
    let plain = 0;
    const property = fc.property(file, ({ text, descriptor }) => {
      const rowsOf = (isQuick) => [...new BlockDocument(text, descriptor, 512).rows(0, text.length, isQuick)];
      const expected = withoutFastPath(() => rowsOf(false));
      const rows = rowsOf(true);
      plain += rows.filter((row) => row instanceof PlainRow).length;
      const copied = (row) => Object.fromEntries(Object.keys(expected[0]).map((key) => [key, row[key]]));
      assert.deepEqual(rows.map(copied), expected);
    });
    fc.assert(property, seeded(100));
    assert.ok(plain > 1000, `${plain} plain rows`);
  });

  for (const edit of TABLE_EDITS) {
    it(`gives the same text, or the same refusal, for ${Object.values(edit).join(' ')}`, () => {
      let made = 0;
      const property = fc.property(file, fc.boolean(), ({ text, descriptor, offset }, ignoresLayout) => {
        const run = () => editedText(text, descriptor, offset, edit, ignoresLayout);
        const outcome = run();
        assert.deepEqual(outcome, withoutFastPath(run));
        if (outcome.text !== undefined) made++;
      });
      fc.assert(property, seeded(25));
      assert.ok(made >= 5, `${made} edits were made`);
    });
  }

  describe('is read back', () => {
    const text = `id,item,sum\n${Array.from({ length: 100 }, (_, at) => `${at},pen ${at},${at}.50\n`).join('')}`;
    const settleLine = (written, meaning, ignoresLayout) => {
      const document = new BlockDocument(text);
      const row = [...document.rows(0, text.length, true)][61];
      assert.ok(row instanceof PlainRow);
      const changes = [{ start: row.start, end: row.end, text: written, meaning }];
      return settle({ document, ignoresLayout }, { blocks: document.blocks(), changes });
    };

    it('and refused where a value would change', () => {
      for (const ignoresLayout of [false, true]) {
        assert.equal(settleLine('60,"pen 60",60.50', SAME_VALUES, ignoresLayout).changes.length, 1);
        assert.throws(() => settleLine('60,pen 61,60.50', SAME_VALUES, ignoresLayout), /line 62 .* other values/);
      }
    });

    it('and refused where a moved record would not stay one', () => {
      assert.equal(settleLine('5,pen 5,5.50', { moved: true }).changes.length, 1);
      assert.throws(() => settleLine('# 5', { moved: true }), /line 62 would then be read as a comment/);
    });
  });
});
