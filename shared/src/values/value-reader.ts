import type { ColumnEntry } from '../model/descriptor';
import { dateReader } from './dates';
import { numberReader } from './numbers';

/** An integer beyond 2^53 is a bigint, so that it keeps its digits. */
export type TypedValue = string | number | bigint | boolean | Date;

/** A value that its column does not allow. */
export class Invalid {
  /** @param expected What would have been right, as in "a whole number". */
  constructor(readonly expected: string) {}
}

export type ValueReader = (text: string) => TypedValue | Invalid;

/** Makes a reader for one non-empty value of a column's type. It throws where the column's format is not valid. */
export function valueReader(column: ColumnEntry): ValueReader {
  switch (column.type) {
    case 'integer':
    case 'number':
      return numberValueReader(column);
    case 'boolean':
      return booleanReader(column.format);
    case 'date':
    case 'datetime':
      return dateValueReader(column);
    default:
      return (text) => text;
  }
}

function numberValueReader(column: ColumnEntry): ValueReader {
  const read = numberReader(column);
  const whole = `1${column.thousands ?? ''}234`;
  const decimal = column.decimal ?? (column.thousands === '.' ? ',' : '.');
  const invalid = new Invalid(column.type === 'integer' ? 'a whole number' : `a number such as ${whole}${decimal}5`);
  return (text) => {
    const plain = read(text.trim());
    if (plain === undefined) return invalid;
    const value = Number(plain);
    if (column.type === 'number') return Number.isFinite(value) ? value : invalid;
    if (!/^-?\d+$/.test(plain)) return invalid;
    return Number.isSafeInteger(value) ? value : BigInt(plain);
  };
}

function booleanReader(format: string | undefined): ValueReader {
  const pairs = (format ? [format] : ['true/false', 'yes/no', 'y/n', 't/f', '1/0']).map((pair) => pair.split('/'));
  if (pairs[0].length !== 2) throw new Error('it must be two spellings, as in "yes/no"');
  const spellings = new Map(pairs.flatMap((pair) => pair.map((word, at) => [word.toLowerCase(), at === 0] as const)));
  const invalid = new Invalid(pairs[0].join(' or '));
  return (text) => spellings.get(text.trim().toLowerCase()) ?? invalid;
}

function dateValueReader({ type, format }: ColumnEntry): ValueReader {
  const read = dateReader(format, type === 'datetime');
  const layout = format ?? (type === 'date' ? 'yyyy-MM-dd' : 'yyyy-MM-dd HH:mm:ss');
  const invalid = new Invalid(`${type === 'date' ? 'a date' : 'a date and time'} written as ${layout}`);
  const ambiguous = new Invalid('a date whose day and month cannot be swapped, or a "format" such as "dd/MM/yyyy"');
  return (text) => {
    const time = read(text.trim());
    return time === undefined ? invalid : time === 'ambiguous' ? ambiguous : new Date(time);
  };
}
