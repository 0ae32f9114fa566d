import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import daff from 'daff';
import { inferSchema, initParser } from 'udsv';
import { readSide } from '#engine/compare/input/side';
import { matchSides } from '#engine/compare/match';
import { resultOf } from '#engine/compare/report/changes';
import { randomSource, shuffled } from '../support/compare';
import { ms, race, report } from './measure';

const RECORDS = 100_000;
const NAMES = 'order,customer,day,town,product,count,price,currency,state,note';
const csv = (rows) => [NAMES, ...rows, ''].join('\n');

function orders(count, random, mark = '') {
  const pick = (...words) => words[random(words.length)];
  return Array.from(
    { length: count },
    (_, at) =>
      [
        1e7 + at,
        `customer ${random(5e4)}`,
        `2024-${10 + random(3)}-${10 + random(19)}`,
        `town ${random(900)}`,
        `P${random(5e3)}`,
        1 + random(40),
        (random(1e5) / 100).toFixed(2),
        pick('EUR', 'USD', 'CHF'),
        pick('open', 'paid', 'sent'),
        `note ${random(1e6)}`,
      ].join(`${mark},`) + mark,
  );
}

/** Shuffled, with one cell changed in every hundredth record. With `firstHit` 1, never in the unique column. */
function changedPair(count, firstHit = 0) {
  const random = randomSource(1);
  const rows = orders(count, random);
  const changed = rows.map((row, at) =>
    at % 100 === 0
      ? row
          .split(',')
          .with(firstHit + random(10 - firstHit), `new ${at}`)
          .join()
      : row,
  );
  return [csv(rows), csv(shuffled(changed, random))];
}

function unrelatedPair(count) {
  return [csv(orders(count, randomSource(1))), csv(orders(count, randomSource(2), 'x'))];
}

/** One record over and over. On the right, the same cell has changed in every other one. */
function identicalPair(count) {
  const [row] = orders(1, randomSource(1));
  return [csv(Array(count).fill(row)), csv(Array.from({ length: count }, (_, at) => (at % 2 ? `${row}!` : row)))];
}

/** As `blox diff` and the editor do it. Each of these returns the number of differences. */
function fromText([left, right]) {
  return resultOf(matchSides(readSide([left], {}), readSide([right], {}), {})).differences.length;
}

function throughParse([left, right]) {
  const { compare, parse } = createRequire(__filename)('../../dist/library/index.cjs');
  return compare(parse(left), parse(right)).differences.length;
}

function withDaff(texts) {
  const read = (text) => initParser(inferSchema(text, { header: () => [] })).stringArrs(text);
  const [left, right] = texts.map((text) => new daff.TableView(read(text)));
  const flags = Object.assign(new daff.CompareFlags(), { ordered: false, unchanged_context: 0 });
  const rows = [];
  new daff.TableDiff(daff.compareTables(left, right, flags).align(), flags).hilite(new daff.TableView(rows));
  return rows.filter(([action]) => ['->', '+++', '---'].includes(action)).length;
}

/** Each side must find `share` differences for each record. */
async function growth(work, makePair, records, share, target, rounds) {
  const [small, large] = [records, 10 * records].map((count) => {
    const texts = makePair(count);
    return () => assert.equal(fromText(texts), share * count);
  });
  const times = await race({ small, large }, rounds);
  report(work, times.large / times.small, target, `${ms(times.small)}, ${ms(times.large)}`);
}

/** A change in the unique column slows daff several times over, so the first shape is the harder one to win. */
async function againstDaff(shape, firstHit) {
  const texts = changedPair(RECORDS, firstHit);
  assert.equal(fromText(texts), 1000);
  const times = await race(
    { text: () => fromText(texts), parsed: () => throughParse(texts), daff: () => withDaff(texts) },
    5,
  );
  for (const [way, time] of [
    ['from text', times.text],
    ['parse and compare', times.parsed],
  ]) {
    const detail = `${ms(time)}; daff with udsv ${ms(times.daff)}; 100,000 shuffled records, 1,000 differences`;
    report(`${shape}, ${way}, times as fast as daff`, times.daff / time, { least: 3 }, detail);
  }
}

export async function run() {
  await againstDaff('Key unchanged', 1);
  await againstDaff('Key changed too', 0);
  await growth('Ten times the records from text, times the time', changedPair, RECORDS, 0.01, { most: 12 }, 3);
  // Quadratic growth would be 100.
  await growth('Nothing in common, ten times the records', unrelatedPair, RECORDS / 10, 2, { most: 20 }, 3);
  await growth('Identical records, ten times the records', identicalPair, RECORDS / 10, 0.5, { most: 20 }, 3);
}
