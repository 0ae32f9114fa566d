import type { ColumnEntry, ColumnType } from '../model/descriptor';
import { splitAmount } from './amounts';
import { dateReader, finerDigitsReader, fullYear, type DateReading } from './dates';
import { compareDigits, numberReader, simpleNumber } from './numbers';
import { Invalid, valueReader } from './value-reader';

/** One way to read a column's values. */
export interface Reading {
  readonly type: Exclude<ColumnType, 'string'>;
  /** How people would name it where two readings fit, as in "day first". */
  readonly label: string;
  readonly decimal?: string;
  /** A value as a number: a date as milliseconds, a boolean as 0 or 1. Undefined where the text is no such value. */
  read(text: string): number | undefined;
  /** Orders two values that `read` gives as one number, by the digits that a number cannot hold. */
  untie(left: string, right: string): number;
}

/** A leading zero, or more digits than a number holds, marks an identifier. */
const IDENTIFIER = /^(?:[-+]?0\d|\d{16,}$)/;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
const YEAR_FIRST = /^\d{4}/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}(?:[T ].*)?)$/;
/** With dashes the year may as well come first, and `1.2.10` is a version. */
const SHORT_YEAR = /^(\d\d?\/\d\d?\/|\d\d\.\d\d\.|\d\d?[- ][a-z]{3,9}[- ])(\d\d)(?=$| \d)/i;
/** Such a date could also have its year first. */
export const DOUBTFUL_YEAR = /^\d\d([./])\d\d\1(?:[0-2]\d|3[01])(?=$| )/;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?,? /i;
const MONTH_NAME_FIRST = /^([a-z]{3,9})\.? (?:(\d\d?),? )?(\d{4}),?/i;
const BOOLEANS = new Map(Object.entries({ true: 1, yes: 1, false: 0, no: 0 }));

export function declaredReading(entry: ColumnEntry): Reading | undefined {
  if (entry.type === undefined || entry.type === 'string') return undefined;
  const read = valueReader(entry);
  return {
    type: entry.type,
    label: entry.type,
    read(text) {
      const value = read(text);
      return value instanceof Invalid ? undefined : Number(value);
    },
    untie: entry.type.startsWith('date') ? untieTimes(entry.format) : untieNumbers(numberReader(entry)),
  };
}

let readings: readonly Reading[] | undefined;

/** The readings to try on a column without a declared type. */
export function possibleReadings(): readonly Reading[] {
  return (readings ??= [
    numberReading('.', [',', ' ', "'"]),
    numberReading(',', ['.', ' ', "'"]),
    ...dateReadings(),
    { type: 'boolean', label: 'true or false', read: (text) => BOOLEANS.get(text.toLowerCase()), untie: () => 0 },
  ]);
}

function numberReading(decimal: string, marks: readonly string[]): Reading {
  const readers = marks.map((thousands) => numberReader({ decimal, thousands }));
  const spell = (typed: string): string | undefined => {
    const isPlain = PLAIN_NUMBER.test(typed);
    const text = isPlain ? typed : splitAmount(typed)?.digits;
    if (text === undefined || IDENTIFIER.test(text)) return undefined;
    let plain = isPlain && (decimal === '.' || !text.includes('.')) ? text : undefined;
    for (const read of readers) plain ??= read(text);
    return plain;
  };
  return {
    type: 'number',
    label: decimal === '.' ? 'with a decimal point' : 'with a decimal comma',
    decimal,
    read(typed) {
      const simple = simpleNumber(typed, decimal);
      const value = Number.isNaN(simple) ? Number(spell(typed)) : simple;
      return Number.isFinite(value) ? value : undefined;
    },
    untie: untieNumbers(spell),
  };
}

function dateReadings(): Reading[] {
  const readDate = dateReader(undefined, true);
  // Both readings are asked in turn, and agree on a date whose year comes first.
  let last: { text: string; time: DateReading } | undefined;
  const read = (typed: string, isDayFirst: boolean): DateReading => {
    if (YEAR_FIRST.test(typed))
      return (last = last?.text === typed ? last : { text: typed, time: readDate(typed) }).time;
    const text = typed
      .replace(WEEKDAY, '')
      .replace(SHORT_YEAR, (_, start: string, year: string) => start + fullYear(year))
      .replace(MONTH_NAME_FIRST, (_, month: string, day = '1', year: string) => `${day} ${month} ${year}`);
    const parts = YEAR_LAST.exec(text);
    const [day, month] = isDayFirst ? [1, 2] : [2, 1];
    return readDate(parts ? `${parts[3].slice(0, 4)}-${parts[month]}-${parts[day]}${parts[3].slice(4)}` : text);
  };
  return [true, false].map((isDayFirst) => ({
    type: 'date',
    label: isDayFirst ? 'day first' : 'month first',
    read(typed) {
      const time = read(typed, isDayFirst);
      return typeof time === 'number' ? time : undefined;
    },
    untie: untieTimes(undefined),
  }));
}

function untieNumbers(spell: (text: string) => string | undefined): Reading['untie'] {
  return (left, right) =>
    left.length > 15 || right.length > 15 ? compareDigits(spell(left) ?? '', spell(right) ?? '') : 0;
}

function untieTimes(format: string | undefined): Reading['untie'] {
  const finer = finerDigitsReader(format);
  return (left, right) => (left === right ? 0 : compareDigits(`0.${finer(left)}0`, `0.${finer(right)}0`));
}
