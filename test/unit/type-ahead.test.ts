import assert from 'node:assert/strict';
import fc from 'fast-check';
import { keyOf, play, withKey } from '../../client/src/navigation/type-ahead';
import { seeded } from '../support/arbitraries';

describe('keys typed ahead of moves', () => {
  it('give what they would have given if each had waited', () => {
    const values = fc.array(fc.constantFrom('', 'a', 'old'), { minLength: 1, maxLength: 5 });
    const keys = fc.array(fc.constantFrom(1, -1, 'x', 'yz'), { maxLength: 10 });
    const property = fc.property(values, fc.nat(), fc.constantFrom(1, -1), keys, (given, chosen, first, rest) => {
      const start = (fields, at) => fields.slice(0, at).reduce((sum, field) => sum + field.length + 1, 0);
      const spans = given.map((value, at) => ({ start: start(given, at), end: start(given, at) + value.length }));
      const own = chosen % given.length;
      const cursor = { before: spans.slice(0, own).reverse(), own: spans[own], after: spans.slice(own + 1) };

      const [fields, steps] = [[...given], []];
      let [at, isSelected] = [own, true];
      for (const key of [first, ...rest]) {
        if (typeof key === 'string') {
          [fields[at], isSelected] = [(isSelected ? '' : fields[at]) + key, false];
          steps.push(withKey(steps.pop(), { takesBack: 0, text: key }));
        } else {
          if (at + key in fields) [at, isSelected] = [at + key, true];
          steps.push({ direction: key });
        }
      }
      const end = start(fields, at) + fields[at].length;
      assert.deepEqual(play(given.join(), [{ ...cursor, selection: spans[own] }], steps), {
        text: fields.join(),
        selections: [{ start: isSelected ? start(fields, at) : end, end }],
      });
    });
    fc.assert(property, seeded(1000));
  });

  it('include an input method that replaces its last character, and no edit elsewhere', () => {
    const cursor = [{ start: 5, end: 5 }];
    const accent = keyOf([{ start: 4, end: 5, text: 'é' }], cursor);
    assert.equal(withKey({ direction: 1, typed: 'caf´' }, accent).typed, 'café');
    assert.equal(withKey({ direction: 1 }, accent), undefined);
    assert.equal(keyOf([{ start: 0, end: 2, text: 'x' }], cursor), undefined);
  });
});
