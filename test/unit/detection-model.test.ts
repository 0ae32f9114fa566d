import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import fc from 'fast-check';
import { judgeBy } from '#engine/detection/model/forest';
import { ROLES } from '#engine/detection/model/question';
import { boost } from '../../shared/fit/boost';
import { examplesOf, featureNames, fingerprintOf } from '../../shared/fit/examples';
import { madeUpFile } from '../../shared/fit/made-up/files';
import { Random, times } from '../../shared/fit/random';
import weights from '../../shared/src/detection/model/weights.json';
import { seeded } from '../support/arbitraries';
import { survey } from '../support/scan';

function madeUpExamples(seed, files) {
  const random = new Random(seed);
  return times(files, () => examplesOf(madeUpFile(random), 1, undefined, random)).flat();
}

function shareRight(judge, examples) {
  const right = examples.filter(({ topic, features, allowed, right }) => {
    const open = ROLES[topic].filter((_, at) => allowed & (1 << at));
    const chances = judge({ topic, allowed: open, sheet: { values: features } });
    return right & (1 << chances.indexOf(Math.max(...chances)));
  });
  return right.length / examples.length;
}

describe("detection's model", () => {
  it('was fitted on the features that the code gives', () => {
    for (const [topic, names] of Object.entries(featureNames())) {
      assert.equal(weights[topic].features, fingerprintOf(names), 'Run "npm run fit" after a change to the features.');
    }
  });

  it('has the same features for every line', () => {
    const names = featureNames();
    for (const { topic, features } of madeUpExamples(2, 100)) assert.equal(features.length, names[topic].length);
  });

  it('is under 200 KB', () => assert.ok(statSync('shared/src/detection/model/weights.json').size < 200_000));

  it('is right about the lines of made-up files that it was not fitted on', () => {
    assert.ok(shareRight(judgeBy(weights), madeUpExamples(987, 300)) > 0.96);
  });

  it('is fitted the same from the same seed, and learns', () => {
    const starts = (seed) => madeUpExamples(seed, 100).filter(({ topic }) => topic === 'start');
    const fit = (seed) => Buffer.from(boost(starts(3), new Random(seed), 15)).toString('base64');
    assert.equal(fit(1), fit(1));
    assert.notEqual(fit(1), fit(2));
    assert.ok(shareRight(judgeBy({ start: { trees: fit(1) } }), starts(4)) > 0.75);
  });
});

describe('a sound rectangular file', () => {
  const word = fc.constantFrom('pen', 'Oslo', 'New York', 'n/a', 'A-17', 'see the note', 'TOTAL', 'true', '');
  const number = fc.oneof(fc.nat(3000).map(String), fc.constantFrom('1.5', '-20.25', '2024-03-01', ''));
  const files = fc.array(fc.constantFrom(word, number), { minLength: 2, maxLength: 7 }).chain((columns) =>
    fc.tuple(
      fc.uniqueArray(fc.stringMatching(/^[a-m]{3,8}$/), { minLength: columns.length, maxLength: columns.length }),
      fc.array(
        fc.tuple(...columns).filter((cells) => cells[0] !== ''),
        { minLength: 1, maxLength: 40, size: 'max' },
      ),
      fc.constantFrom(',', ';', '\t'),
    ),
  );

  it('is one table from its first line to its last, without faults', () => {
    fc.assert(
      fc.property(files, ([names, records, delimiter]) => {
        const { blocks, faults } = survey([names, ...records].map((cells) => `${cells.join(delimiter)}\n`).join(''));
        assert.deepEqual(
          [blocks.map(({ kind, lines }) => [kind, lines]), faults],
          [[['table', [1, records.length + 1]]], []],
        );
      }),
      seeded(300),
    );
  });
});
