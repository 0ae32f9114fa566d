import assert from 'node:assert/strict';
import fc from 'fast-check';
import { RE2JS } from 're2js';
import { Pattern } from '#engine/syntax/pattern';
import { seeded } from '../support/arbitraries';

describe('a pattern', () => {
  for (const [source, text, other] of [
    ['\\Qa/b\\E', 'a/b', 'a\\/b'],
    ['\\QC:\\users\\k[]', 'C:\\users\\k[]', 'C:usersk'],
    ['a\\Q|.\\E*', 'a|', 'a'],
    ['[]a]', ']', 'b'],
    ['[^]a]', 'b', ']'],
    ['[][]+', '[]', 'a'],
    ['[^][]+', 'ab', '['],
    ['[[:digit:](?<]+', '1(?<', 'P'],
    // JavaScript's spellings, where RE2 has no use for them.
    ['a[^]*', 'a\nb', 'b'],
    ['[^]*[ab]', 'x\na', 'x'],
    ['\\u00e4', 'ä', 'u00e4'],
  ]) {
    it(`${source} matches ${JSON.stringify(text)}, but not ${JSON.stringify(other)}`, () => {
      assert.deepEqual([new Pattern(source).matches(text), new Pattern(source).matches(other)], [true, false]);
    });
  }

  it('means what it means in RE2', () => {
    const joined = (pieces, maxLength) =>
      fc.array(fc.constantFrom(...pieces), { maxLength }).map((all) => all.join(''));
    const sources = joined(['a', '/', '[', ']', '[]a]', '[^]a]', '\\Q', '\\E', '\\\\', '*', '|', '[:alpha:]', '.'], 5);
    const texts = fc.array(joined([...'a/[]\\*|'], 3), { minLength: 20, maxLength: 20 });
    const property = fc.property(sources, texts, (source, tried) => {
      let reference;
      try {
        reference = RE2JS.compile(source);
      } catch {
        fc.pre(false);
      }
      const pattern = new Pattern(source);
      for (const text of tried) assert.equal(pattern.matches(text), reference.testExact(text));
    });
    fc.assert(property, seeded(500));
  });
});
