import type { ColumnEntry } from '../../model/descriptor';
import { finerDigitsReader } from '../../values/dates';
import { numberReader, type NumberFormat } from '../../values/numbers';
import { Invalid, valueReader } from '../../values/value-reader';
import type { CompareOptions } from '../types';

/** Gives texts that count as equal the same spelling. */
export type Normaliser = (text: string) => string;

/** Editors and Git change the line ends inside a value along with those between records, so they never count. */
export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** Makes line ends alike, and applies the options for letter case and surrounding space. */
export function fold(text: string, { ignoreCase, ignoreSpace }: CompareOptions): string {
  const trimmed = withLineFeeds(ignoreSpace ? text.trim() : text);
  // By way of upper case, ß meets ss and a final sigma meets the other.
  return ignoreCase ? trimmed.toUpperCase().toLowerCase() : trimmed;
}

/** Undefined where values count as they are written, but for their line ends. */
export function normaliser(entry: ColumnEntry | undefined, options: CompareOptions): Normaliser | undefined {
  const read = typedSpelling(entry, options);
  const split = entry?.split;
  if (!read && split === undefined && !options.ignoreCase && !options.ignoreSpace) return undefined;
  const one: Normaliser = (text) => read?.(text) ?? fold(text, options);
  if (split === undefined) return one;
  return (text) => (text === '' ? '' : JSON.stringify(text.split(split).map((item) => one(item.trim()))));
}

/** Marks a value that was read by type, so that no text that failed to be read can look like it. */
const TYPED = '\u0001';

/** The number in a normalised value, or NaN. */
export function numberIn(normalised: string): number {
  return normalised.startsWith(TYPED) ? Number(normalised.slice(1)) : NaN;
}

type Spelling = (text: string) => string | undefined;

function typedSpelling(entry: ColumnEntry | undefined, { tolerance }: CompareOptions): Spelling | undefined {
  if (entry?.type === undefined) return tolerance === undefined ? undefined : untypedNumber;
  if (entry.type === 'string') return undefined;
  if (entry.type === 'integer' || entry.type === 'number') return numberSpelling(entry);
  const read = valueReader(entry);
  const finer = entry.type === 'boolean' ? undefined : finerDigitsReader(entry.format);
  return (text) => {
    const value = text === '' ? undefined : read(text);
    return value === undefined || value instanceof Invalid
      ? undefined
      : `${TYPED}=${Number(value)}.${finer?.(text) ?? ''}`;
  };
}

/** It works on the digits, because two long numbers can differ and yet round to the same double. */
function numberSpelling(format: NumberFormat): Spelling {
  const read = numberReader(format);
  return (text) => {
    const plain = read(text.trim());
    if (plain === undefined) return undefined;
    const [, sign, whole, fraction = '', exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(plain) ?? [];
    const digits = (whole + fraction).replace(/^0+/, '');
    const significant = digits.replace(/0+$/, '');
    const power = Number(exponent) - fraction.length + digits.length - significant.length;
    return TYPED + (significant === '' ? '0' : `${sign}${significant}e${power}`);
  };
}

const withPoint = numberSpelling({});
const withComma = numberSpelling({ decimal: ',' });

/** `1,234` may be a thousand or one, so it stays text until a descriptor says which. */
function untypedNumber(text: string): string | undefined {
  if (!text.includes(',')) return withPoint(text);
  return /^\D*[1-9]\d{0,2},\d{3}\s*$/.test(text) ? undefined : withComma(text);
}
