import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { DescriptorDraft } from '#engine/descriptor/draft';
import { seeded } from '../../support/arbitraries';

function drafted(text, change) {
  const draft = new DescriptorDraft(text);
  change(draft);
  return draft.text;
}

describe('a draft of a descriptor', () => {
  it('adds a key in the style of its neighbours', () => {
    const add = (draft) => draft.set(['dialect', 'trim'], true);
    assert.equal(drafted('{ "a": 1 }', add), '{ "a": 1, "dialect": { "trim": true } }');
    assert.equal(
      drafted('{\r\n\t"a": 1 // one\r\n}', add),
      '{\r\n\t"a": 1, // one\r\n\t"dialect": { "trim": true }\r\n}',
    );
    assert.equal(drafted('{\n  "a": 1,\n}', add), '{\n  "a": 1,\n  "dialect": { "trim": true },\n}');
  });

  it('removes a member with its line', () => {
    assert.equal(
      drafted('[\n  1,\n  2,\n  3\n]', (draft) => draft.remove([1])),
      '[\n  1,\n  3\n]',
    );
    assert.equal(
      drafted('{ "a": 1, "b": 2 }', (draft) => draft.remove(['b'])),
      '{ "a": 1 }',
    );
    assert.equal(
      drafted('[1, 2, 3]', (draft) => draft.remove([1])),
      '[1, 3]',
    );
  });

  it('stays valid and keeps every comment, however it is laid out', () => {
    const gap = fc.constantFrom('', ' ', '\n  ', ' /* c, */ ', ' // c,\n', '\r\n');
    const items = fc.array(fc.tuple(gap, gap), { maxLength: 4 });
    const property = fc.property(
      items,
      gap,
      fc.boolean(),
      fc.nat(4),
      fc.boolean(),
      (gaps, last, comma, at, removes) => {
        const values = gaps.map((_, index) => index);
        const text = `[${gaps.map(([before, after], index) => before + index + after)}${comma && values.length ? ',' : ''}${last}]`;
        const result = drafted(text, (draft) => (removes ? draft.remove([at]) : draft.insert([], at, 9)));
        const errors = [];
        const expected = removes ? values.toSpliced(at, 1) : values.toSpliced(at, 0, 9);
        assert.deepEqual([parse(result, errors, { allowTrailingComma: true }), errors], [expected, []]);
        assert.equal(result.split('c,').length, text.split('c,').length);
      },
    );
    fc.assert(property, seeded(500));
  });
});
