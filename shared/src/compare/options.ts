import { FLAG, NAMES, OBJECT, validateOptions, type Rule } from '../library/arguments';
import { BloxError } from '../messages/errors';
import type { CompareOptions } from './types';

const RULES: Record<keyof CompareOptions, Rule> = {
  key: {
    expected: 'a list of column names, or one such list for each block',
    allows: (value) =>
      NAMES.allows(value) || (OBJECT.allows(value) && Object.values(value as object).every(NAMES.allows)),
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
