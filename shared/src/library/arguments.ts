import { nearest } from '../messages/nearest';
import { quote } from '../messages/quote';
import { DEFAULT_DIALECT } from '../syntax/dialect';
import { BloxError } from '../messages/errors';

/** What an option's value must be. */
export interface Rule {
  readonly expected: string;
  allows(value: unknown): boolean;
}

/** An option without a rule is checked where it is used. */
export type Rules = Readonly<Record<string, Rule | undefined>>;

export const FLAG: Rule = { expected: 'true or false', allows: (value) => typeof value === 'boolean' };
export const TEXT: Rule = { expected: 'a string', allows: (value) => typeof value === 'string' };
export const COUNT: Rule = {
  expected: 'a whole number, 0 or more',
  allows: (value) => value === Infinity || (Number.isInteger(value) && Number(value) >= 0),
};
export const OBJECT: Rule = {
  expected: 'an object',
  allows: (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
};
export const CHOICE: Rule = {
  expected: 'a name, or an index counted from 0',
  allows: (value) => TEXT.allows(value) || COUNT.allows(value),
};
export const NAMES: Rule = listOf('a list of column names', TEXT);
export const COLUMNS: Rule = listOf('a list of column names or indexes', CHOICE);

/** What other CSV libraries call the options that have another name here. */
const OTHER_NAMES = new Map([
  ['header', 'hasColumnNames'],
  ['headers', 'hasColumnNames'],
  ['columns', 'columnNames'],
  ['separator', 'delimiter'],
  ['quote', 'qualifier'],
  ['quoteChar', 'qualifier'],
  ['comments', 'comment'],
  ['skipEmptyLines', 'skipEmptyRecords'],
  ['newline', 'lineEnd'],
  ['quoted', 'qualify'],
]);

export function listOf(expected: string, item?: Rule): Rule {
  return { expected, allows: (value) => Array.isArray(value) && value.every((one) => item?.allows(one) ?? true) };
}

export function oneOf(...values: string[]): Rule {
  const expected = `one of ${values.map((value) => JSON.stringify(value)).join(', ')}`;
  return { expected, allows: (value) => values.includes(value as string) };
}

/** Options come from JavaScript too, where a misspelt or mistyped one would silently give another result. */
export function validateOptions(options: unknown, rules: Rules): void {
  // `texts.map(parse)` passes an index.
  if (typeof options === 'number') return;
  if (!OBJECT.allows(options)) throw new BloxError('option', 'The options must be an object.');
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(rules, name)) throw unknownName('option', name, Object.keys(rules));
    const rule = rules[name];
    if (value === undefined || !rule || rule.allows(value)) continue;
    throw new BloxError('option', `The option ${quote(name)} must be ${rule.expected}.`);
  }
}

export function unknownName(kind: 'option' | 'handler', name: string, known: readonly string[]): BloxError {
  const meant = OTHER_NAMES.get(name) ?? name;
  const close = known.includes(meant) ? meant : nearest(name, known);
  let hint = `The ${kind}s are ${known.filter((one) => !one.startsWith('$')).join(', ')}.`;
  if (Object.hasOwn(DEFAULT_DIALECT, meant) && known.includes('dialect')) {
    hint = `Did you mean { dialect: { ${meant} } }?`;
  } else if (close === meant || isAlike(name.toLowerCase(), close.toLowerCase())) {
    hint = `Did you mean ${quote(close)}?`;
  }
  return new BloxError('option', `Unknown ${kind} ${quote(name)}. ${hint}`);
}

/** The nearest name may still be far off, and then misleads. Alike ones share most of their pairs of letters. */
function isAlike(typed: string, name: string): boolean {
  const pairs = Array.from({ length: typed.length + 1 }, (_, at) => ` ${typed} `.slice(at, at + 2));
  return pairs.filter((pair) => ` ${name} `.includes(pair)).length >= pairs.length / 2;
}
