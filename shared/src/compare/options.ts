import { FLAG, NAMES, OBJECT, validateOptions, type Rule } from '../library/arguments';
import { BloxError } from '../messages/errors';
import type { CompareOptions } from './types';

const isKey = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.every((column) => typeof column === 'string' || (Number.isInteger(column) && column > 0));

const RULES: Record<keyof CompareOptions, Rule> = {
  key: {
    expected: 'a list of column names or numbers from 1, or one such list for each block',
    allows: (value) => isKey(value) || (OBJECT.allows(value) && Object.values(value as object).every(isKey)),
  },
  rowOrder: FLAG,
  columnOrder: FLAG,
  blockOrder: FLAG,
  ignoreText: FLAG,
  ignoreColumns: NAMES,
  ignoreCase: FLAG,
  ignoreSpace: FLAG,
  tolerance: { expected: 'a number, 0 or more', allows: (value) => Number.isFinite(value) && Number(value) >= 0 },
};

/** Options come from JavaScript and over the wire too, where a misspelt one would silently give another result. */
export function checkOptions(options: unknown): CompareOptions {
  if (options === undefined || options === null) return {};
  if (!OBJECT.allows(options)) throw new BloxError('option', 'The compare options must be an object.');
  validateOptions(options, RULES);
  return options;
}
