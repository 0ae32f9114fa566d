import { BloxError } from '../library/errors';
import { refuseUnknownOptions } from '../library/options';
import { quote } from '../problems/wording';
import type { CompareOptions } from './types';

interface Rule {
  readonly expected: string;
  allows(value: unknown): boolean;
}

const isNames = (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === 'string');
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const FLAG: Rule = { expected: 'true or false', allows: (value) => typeof value === 'boolean' };
const RULES: Record<keyof CompareOptions, Rule> = {
  key: {
    expected: 'a list of column names, or one such list for each block',
    allows: (value) => isNames(value) || (isObject(value) && Object.values(value).every(isNames)),
  },
  rowOrder: FLAG,
  columnOrder: FLAG,
  blockOrder: FLAG,
  ignoreText: FLAG,
  ignoreColumns: { expected: 'a list of column names', allows: isNames },
  ignoreCase: FLAG,
  ignoreSpace: FLAG,
  tolerance: { expected: 'a number, 0 or more', allows: (value) => Number.isFinite(value) && Number(value) >= 0 },
};

/** Options come from JavaScript and over the wire too, where a misspelt one would silently give another result. */
export function checkOptions(options: unknown): CompareOptions {
  if (options === undefined || options === null) return {};
  if (!isObject(options)) throw new BloxError('option', 'The compare options must be an object.');
  refuseUnknownOptions(options, Object.keys(RULES));
  for (const [name, value] of Object.entries(options)) {
    const { allows, expected } = RULES[name as keyof CompareOptions];
    if (value !== undefined && !allows(value))
      throw new BloxError('option', `The option ${quote(name)} must be ${expected}.`);
  }
  return options;
}
