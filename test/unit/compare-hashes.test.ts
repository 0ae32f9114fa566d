import assert from 'node:assert/strict';
import { hashText } from '#engine/compare/hash';
import { checkCompare, randomSource, shuffled } from '../support/compare';

/** Two texts of one length and one hash. */
function collision() {
  const random = randomSource(1);
  for (const seen = new Map(); ;) {
    const text = `v${(36 ** 6 + random(2 ** 32)).toString(36)}`;
    const earlier = seen.get(hashText(text)) ?? text;
    if (earlier !== text) return [earlier, text];
    seen.set(hashText(text), text);
  }
}

describe('two values with the same hash', () => {
  it('differ, wherever they stand among shuffled records', () => {
    const [one, other] = collision();
    assert.equal(one.length, other.length);
    for (const place of [0, 31, 32, 69]) {
      const rows = (value) => Array.from({ length: 70 }, (_, at) => `${at},${at === place ? value : 'x'}\n`);
      const [left, right] = [rows(one), shuffled(rows(other), randomSource(2))].map((all) => `id,v\n${all.join('')}`);
      checkCompare(left, right, [`cell-changed v ${one} → ${other}`]);
    }
  });
});
