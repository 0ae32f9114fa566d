import type { ColumnEntry } from '../model/descriptor';
import { quote } from '../messages/quote';
import { FORMAT_TOKEN, MONTHS, dateReader, finerDigitsReader } from './dates';
import { NUMBER_FORMAT } from './numbers';

const readIsoDate = dateReader(undefined, true);

/** A number with more digits than a JavaScript number holds, in JSON's spelling. */
export class LongNumber {
  constructor(readonly digits: string) {}
}

/** A date with its digits below a millisecond. */
class FineDate extends Date {
  constructor(
    time: number,
    readonly finer: string,
  ) {
    super(time);
  }
}

/**
 * The text of a value in its column's format; null for null and undefined. A string is written as it is.
 * It throws a `RangeError` that says why, where no text would read back as the value.
 */
export function writeValue(value: unknown, column: ColumnEntry): string | null {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return null;
  if (typeof value === 'number' || typeof value === 'bigint') return writeNumber(String(value), column);
  if (value instanceof LongNumber) return writeNumber(value.digits, column);
  if (value instanceof Date) return writeDate(value, column);
  if (Array.isArray(value)) return writeList(value, column);
  if (typeof value !== 'boolean') throw new RangeError(`it is of type ${typeof value}, which has no text`);
  return (column.type === 'boolean' ? column.format?.split('/')[value ? 0 : 1] : undefined) ?? String(value);
}

/** JSON carries a date as an ISO string. In a column with a date format, this makes it a date again. */
export function reviveDate(value: unknown, column: ColumnEntry | undefined): unknown {
  if (typeof value !== 'string' || column?.format === undefined || !column.type?.startsWith('date')) return value;
  const time = /^\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?$/.test(value) ? readIsoDate(value) : undefined;
  return typeof time === 'number' ? new FineDate(time, finerDigitsReader(undefined)(value)) : value;
}

function writeList(values: readonly unknown[], column: ColumnEntry): string {
  const { split } = column;
  if (split === undefined) throw new RangeError('it is a list, and its column has no "split"');
  const items = values.map((value) => writeValue(value, { ...column, split: undefined }) ?? '');
  const text = items.join(split);
  const readBack = text.trim() === '' ? [] : text.split(split).map((item) => item.trim());
  const lost = items.find((item, at) => item !== readBack[at]);
  if (lost === undefined) return text;
  throw new RangeError(`its item ${quote(lost)} would not read back from a list with ${quote(split)} between`);
}

function writeNumber(digits: string, { type, decimal, thousands, format }: ColumnEntry): string {
  const [, , fixed = ''] = (type === 'number' || type === 'integer' ? NUMBER_FORMAT.exec(format ?? '') : null) ?? [];
  const isLongWhole = type === 'integer' && digits.includes('e+') && Number.isFinite(Number(digits));
  const parts = /^(-?)(\d+)(?:\.(\d+))?([eE].*)?$/.exec(isLongWhole ? String(BigInt(Number(digits))) : digits);
  if (!parts) throw new RangeError(`${digits} is not a finite number`);
  const [, sign, whole, own = '', exponent = ''] = parts;
  // A format only adds zeros. Rounding would write another value than the one given.
  const fraction = type === 'integer' || exponent ? own : own.padEnd(fixed.length, '0');
  if (type === 'integer' && (fraction || exponent)) throw new RangeError(`${digits} is not a whole number`);
  const grouped = thousands === undefined ? whole : whole.replace(/\B(?=(?:\d{3})+$)/g, () => thousands);
  return sign + grouped + (fraction ? (decimal ?? (thousands === '.' ? ',' : '.')) + fraction : '') + exponent;
}

/** In UTC, as dates are read. */
function writeDate(date: Date, { type, format }: ColumnEntry): string {
  const year = date.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) throw new RangeError('it is not a date between the years 0 and 9999');
  const iso = date.toISOString();
  if (format === undefined) return type === 'date' ? iso.slice(0, 10) : iso;
  const [month, day, hour] = [date.getUTCMonth(), date.getUTCDate(), date.getUTCHours()];
  const halfDayHour = String(hour % 12 || 12);
  const parts: Partial<Record<string, string>> = {
    yyyy: iso.slice(0, 4),
    yy: iso.slice(2, 4),
    MMMM: MONTHS[month],
    MMM: MONTHS[month].slice(0, 3),
    MM: iso.slice(5, 7),
    M: String(month + 1),
    dd: iso.slice(8, 10),
    d: String(day),
    HH: iso.slice(11, 13),
    H: String(hour),
    hh: halfDayHour.padStart(2, '0'),
    h: halfDayHour,
    mm: iso.slice(14, 16),
    ss: iso.slice(17, 19),
    a: hour < 12 ? 'AM' : 'PM',
    XXX: 'Z',
  };
  return format.replace(FORMAT_TOKEN, (token) => {
    if (token.startsWith("'") && token.length > 1) return token.slice(1, -1);
    if (token.startsWith('S'))
      return (iso.slice(20, 23) + (date instanceof FineDate ? date.finer : ''))
        .padEnd(token.length, '0')
        .slice(0, token.length);
    const part = /^[YD]/.test(token) ? token.toLowerCase() : token;
    if (part === 'yy' && (year < 1969 || year > 2068)) throw new RangeError(`two digits cannot hold the year ${year}`);
    return parts[part] ?? token;
  });
}
