import assert from 'node:assert/strict';
import { compare } from '#engine/compare/index';
import { readSide } from '#engine/compare/input/side';
import { areSidesEqual, matchSides } from '#engine/compare/match';
import { resultOf } from '#engine/compare/report/changes';
import { parse } from '#engine/library/parse';
import { dedent } from './scan';

export const ONE_TABLE = { blocks: [{ hasColumnNames: true }] };
/** Tables under titles such as `[Stock]`. */
export const TITLED_TABLE = { starts: { after: { pattern: '\\[(?<name>.+)\\]' } }, repeat: true, hasColumnNames: true };
export const TITLED = { blocks: [TITLED_TABLE] };

export function comparisonOf(left, right, { descriptor = ONE_TABLE, rightDescriptor = descriptor, ...options } = {}) {
  return matchSides(readSide([dedent(left)], descriptor), readSide([dedent(right)], rightDescriptor), options);
}

/** The differences of two texts. The command's way, the library's way and the quiet way must all agree on them. */
export function differences(left, right, given = {}) {
  const { descriptor = ONE_TABLE, rightDescriptor = descriptor, ...options } = given;
  const comparison = comparisonOf(left, right, given);
  const result = resultOf(comparison);
  const documents = [parse(dedent(left), { descriptor }), parse(dedent(right), { descriptor: rightDescriptor })];
  assert.deepEqual(compare(...documents, options), result);
  assert.equal(areSidesEqual(comparison.left, comparison.right, options), result.equal);
  return result.differences;
}

/** As in `cell-changed count 4 → 5`. */
export function brief({ kind, column, left, right }) {
  const values = [left, right].flatMap((side) => (side ? String(side.value) : []));
  return [kind, column, [...new Set(values)].join(' → ')].filter((part) => part !== null).join(' ');
}

export function checkCompare(left, right, expected, options) {
  assert.deepEqual(differences(left, right, options).map(brief), expected);
}

/** Numbers from 0 up to `below`, the same for the same seed. */
export function randomSource(seed) {
  let state = seed;
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * below);
  };
}

export function shuffled(items, random) {
  const result = [...items];
  for (let at = result.length - 1; at > 0; at--) {
    const other = random(at + 1);
    [result[at], result[other]] = [result[other], result[at]];
  }
  return result;
}
