import { COMMON_DELIMITERS, type DialectOptions } from '../syntax/dialect';
import { mostFrequent, type Peeked } from './peek';

/** Tried only where no common delimiter explains the lines well, and then they must explain all of them. */
const RARE_DELIMITERS: readonly string[] = ['::', '^', '~', '#'];
const GOOD_SCORE = 0.7;
/** These also fill times, addresses and sentences, so they come last of all. */
const DOUBTFUL_DELIMITERS: readonly string[] = [':', ' '];
const LEAST_SCORE = 0.25;

const NUMBER_WITH_COMMAS = /^\D{0,4}[\d .']*\d(?:,\d+)+(?:\.\d+)?\D{0,5}$/;
const DECIMAL_COMMA =
  /^\s*[-+−–(]?\p{Sc}?\s?[-−]?\d+(?:[.'\s]\d{3})*,\d+(?:[eE][-+]?\d+)?\)?-?(?:\s?[%\p{Sc}]|\s\p{L}{1,3})?\s*$/u;

/**
 * The delimiter that splits a block's first records most evenly and most cleanly; a comma where none does.
 * @param read The records, as they read with a candidate.
 */
export function detectDelimiter(given: DialectOptions, read: (delimiter: string) => readonly Peeked[]): string {
  const readings = new Map<string, readonly Peeked[]>();
  const readWith = (delimiter: string): readonly Peeked[] => {
    if (!readings.has(delimiter)) readings.set(delimiter, read(delimiter));
    return readings.get(delimiter) ?? [];
  };
  const usable = (delimiter: string): boolean => delimiter !== given.recordDelimiter && delimiter !== given.qualifier;
  const [first] = COMMON_DELIMITERS.filter(usable);
  const text = readWith(first)
    .map((record) => record.values.join(first))
    .join('\n');
  const occurring = (candidates: readonly string[]): string[] =>
    candidates.filter((delimiter) => usable(delimiter) && text.includes(delimiter));

  let best = { delimiter: first, score: 0 };
  const candidates = occurring(COMMON_DELIMITERS);
  for (const delimiter of candidates) {
    const records = readWith(delimiter);
    const isUnrivalled =
      candidates.length === 1 &&
      records.every(({ values }) => values.length > 2 && values.length === records[0].values.length);
    const score = isUnrivalled ? 1 : delimiterScore(records, delimiter);
    if (score > best.score) best = { delimiter, score };
  }
  if (best.delimiter === ',' && isDecimalColumn(readWith(','))) return ';';
  if (best.delimiter === '|' && readWith('|').every(hasOnlyDoubledDelimiters)) return '||';
  const others = [
    ...(best.score < GOOD_SCORE ? RARE_DELIMITERS : []),
    ...(best.score < LEAST_SCORE ? DOUBTFUL_DELIMITERS : []),
  ];
  return occurring(others).find((delimiter) => explainsAll(readWith(delimiter), delimiter)) ?? best.delimiter;
}

function hasOnlyDoubledDelimiters({ values }: Peeked): boolean {
  return (
    values.length % 2 === 1 &&
    values.every((value, at) => at % 2 === 0 || value === '') &&
    values[0] !== '' &&
    values.at(-1) !== ''
  );
}

/** From 0 to about 1: how many records share one width above 1, times how many fields look whole. */
function delimiterScore(records: readonly Peeked[], delimiter: string): number {
  const split = records.filter((record) => record.values.length > 1);
  if (split.length === 0) return 0;
  const usual = mostFrequent(split.map((record) => record.values.length));
  const evenness = (usual.count + 0.6 * (split.length - usual.count)) / records.length;
  const wholeness = split.reduce((sum, record) => sum + wholeShare(record, delimiter), 0) / split.length;
  // Commas are the one candidate that ordinary values are full of, and more columns are less likely to be chance.
  const prior = (delimiter === ',' ? 0.97 : 1) * (1 - 0.12 / usual.value);
  const namesAgree = records[0].values.length === usual.value ? 1 : 0.85;
  return evenness * wholeness * prior * namesAgree;
}

/** How few signs a record shows of having been cut in the wrong places. Its worst field weighs as much as all. */
function wholeShare(record: Peeked, delimiter: string): number {
  const { values, starts, ends } = record;
  const count = Math.min(values.length, 64);
  let whole = 0;
  let worst = 1;
  for (let at = 0; at < count; at++) {
    const value = values[at];
    const isQualified = ends[at] - starts[at] > value.length + 1;
    const score = isQualified ? 1 : wholeness(value.slice(0, 256), delimiter, at > 0);
    whole += score;
    worst = Math.min(worst, score);
  }
  return ((whole / count + worst) / 2) * (record.isBroken ? 0.4 : record.fault ? 0.7 : 1);
}

function wholeness(value: string, delimiter: string, followsDelimiter: boolean): number {
  if (value.trim().includes('\t')) return 0.3;
  if (delimiter === '\t' && /[,;]$/.test(value)) return 0.5;
  if (/;\S/.test(value) && !/&\w+;/.test(value)) return 0.62;
  if (/,\S/.test(value) && !NUMBER_WITH_COMMAS.test(value.trim())) return 0.7;
  if (/[;|]/.test(value)) return 0.8;
  // Prose has a space after its commas and semicolons.
  return followsDelimiter && /^ \p{L}/u.test(value) && ',;'.includes(delimiter) ? 0.8 : 1;
}

/** One name above numbers such as `1,5`, or placeholders for them: the commas are decimal marks, and there is one column. */
function isDecimalColumn([names, ...records]: readonly Peeked[]): boolean {
  const isDecimal = (record: Peeked): boolean =>
    record.values.length === 2 && DECIMAL_COMMA.test(record.values.join(','));
  return (
    records.length > 1 &&
    names.values.length === 1 &&
    records.some(isDecimal) &&
    records.every((record) => isDecimal(record) || record.values.length === 1) &&
    records.filter((record) => /\d/.test(record.values[0])).length >= records.length / 2
  );
}

function explainsAll(records: readonly Peeked[], delimiter: string): boolean {
  const width = records[0]?.values.length ?? 0;
  const even = records.filter((record) => record.values.length === width && !record.isBroken);
  if (width < 2 || records.length < 2 || even.length < 0.9 * records.length) return false;
  if (RARE_DELIMITERS.includes(delimiter))
    return records.every(({ values }) => values[0] !== '' && !values[0].includes(':/'));
  const texts = records.map((record) => record.values.join(delimiter));
  if (delimiter === ':')
    return width > 2 && !texts.some((text) => /: |:\/\/|^[^:]*\d:\d\d:\d\d|^(\w\w:){5}\w\w$/.test(text));
  const isData = ({ values, starts, ends }: Peeked): boolean =>
    values.some((value, at) => /^[-+]?[\d.]+(?:e[-+]?\d+)?$/i.test(value) || ends[at] - starts[at] > value.length);
  return records.length > 2 && !texts.some((text) => /: | {2}/.test(text)) && even.slice(1).every(isData);
}

/** The delimiter that a first line such as `sep=;` declares. */
export function declaredDelimiter(text: string): string | undefined {
  return /^"?sep=([^"]|\\t)"?[,;\t]*$/i.exec(text)?.[1].replace('\\t', '\t');
}
