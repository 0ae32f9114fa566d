import { escapeRegExp } from '../syntax/characters';

/** Milliseconds since 1970. A time without a zone counts as UTC, so that results do not depend on the machine. */
export type DateReading = number | 'ambiguous' | undefined;

export const DAY = 86_400_000;

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

/** The tokens of a date format, or a literal in apostrophes, or any other character. */
export const FORMAT_TOKEN = /yyyy|YYYY|yy|YY|M{1,4}|dd?|DD?|HH?|hh?|mm|ss|S{1,9}|a|XXX|'[^']*'|[^]/g;

type Parts = Partial<Record<string, string>>;

const ZONE = '(?<zone>Z|UTC|GMT|(?:UTC|GMT)?[-+]\\d\\d(?::?\\d\\d)?)';
const TOKENS: Parts = {
  yyyy: '(?<year>\\d{4})',
  yy: '(?<year>\\d\\d)',
  MMMM: '(?<month>[a-z]{3,9})',
  MMM: '(?<month>[a-z]{3})',
  MM: '(?<month>\\d\\d)',
  M: '(?<month>\\d\\d?)',
  dd: '(?<day>\\d\\d)',
  d: '(?<day>\\d\\d?)',
  HH: '(?<hour>\\d\\d)',
  H: '(?<hour>\\d\\d?)',
  hh: '(?<hour>\\d\\d)',
  h: '(?<hour>\\d\\d?)',
  mm: '(?<minute>\\d\\d)',
  ss: '(?<second>\\d\\d)',
  a: '(?<half>[ap]m)',
  XXX: ZONE,
};
const TIME = `(?:[T ](?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)? ?(?<half>[ap]m)? ?${ZONE}?)?`;

/** Makes a reader for dates in `format`. It throws where the format names a part twice or has an unknown letter. */
export function dateReader(format: string | undefined, withTime: boolean): (text: string) => DateReading {
  if (format === undefined) return readerWithoutFormat(withTime ? TIME : '');
  const expression = expressionOf(format);
  return (text) => toTime(expression.exec(text)?.groups);
}

/** Makes a reader for the digits of a time below a millisecond, which a `Date` cannot hold. They end in no 0. */
export function finerDigitsReader(format: string | undefined): (text: string) => string {
  const expression = format === undefined ? /:\d\d[.,](?<fraction>\d+)/ : expressionOf(format);
  return (text) => (expression.exec(text.trim())?.groups?.fraction ?? '').slice(3).replace(/0+$/, '');
}

function expressionOf(format: string): RegExp {
  const source = format.replace(FORMAT_TOKEN, (token) => {
    if (token.startsWith("'") && token.length > 1) return escapeRegExp(token.slice(1, -1));
    if (token.startsWith('S')) return `(?<fraction>\\d{${token.length}})`;
    const known = TOKENS[/^[YD]/.test(token) ? token.toLowerCase() : token];
    if (known === undefined && /[a-zA-SU-Y]/.test(token)) throw new Error(`"${token}" stands for no part of a date`);
    return known ?? escapeRegExp(token);
  });
  const names: string[] = source.match(/\(\?<\w+>/g) ?? [];
  if (new Set(names).size < names.length) throw new Error('it names a part twice (MM is the month, mm the minute)');
  return new RegExp(`^${source}$`, 'i');
}

/** Reads year-first dates, and year-last dates where the numbers show which is the day. */
function readerWithoutFormat(time: string): (text: string) => DateReading {
  const yearFirst = new RegExp(`^(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)${time}$`, 'i');
  const yearLast = new RegExp(`^(?<day>\\d\\d?)[-/. ](?<month>\\d\\d?|[a-z]{3,9})[-/. ](?<year>\\d{4})${time}$`, 'i');
  return (text) => {
    const parts = yearLast.exec(text)?.groups;
    if (!parts) return toTime(yearFirst.exec(text)?.groups);
    const dayFirst = toTime(parts);
    const monthFirst = /\d/.test(parts.month) ? toTime({ ...parts, day: parts.month, month: parts.day }) : undefined;
    if (dayFirst !== undefined && monthFirst !== undefined && dayFirst !== monthFirst) return 'ambiguous';
    return dayFirst ?? monthFirst;
  };
}

/** Two-digit years turn at 69, as POSIX has it. */
export function fullYear(digits: string): number {
  return Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 69 ? 2000 : 1900);
}

function toTime(parts: Parts | undefined): number | undefined {
  if (!parts) return undefined;
  const { year = '1970', month = '1', day = '1', hour = '0', minute = '0', second = '0', half, zone = 'Z' } = parts;
  const monthIndex = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.findIndex((name) => name.toLowerCase().startsWith(month.toLowerCase()));
  const date = new Date(0);
  date.setUTCFullYear(fullYear(year), monthIndex, Number(day));
  if (date.getUTCMonth() !== monthIndex || date.getUTCDate() !== Number(day)) return undefined;
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const [, sign = '+', zoneHours = 0, zoneMinutes = 0] = (zone !== 'Z' && /([-+])(\d\d):?(\d\d)?/.exec(zone)) || [];
  const offset = Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const milliseconds = Number((parts.fraction ?? '').padEnd(3, '0').slice(0, 3));
  return date.setUTCHours(hours, Number(minute) - offset, Number(second), milliseconds);
}
