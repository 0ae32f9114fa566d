import { escapeRegExp } from '../syntax/characters';

/** A number's `format`. The zeros after its point are the decimals that are always written. `thousands` does the grouping. */
export const NUMBER_FORMAT = /^(#,##)?0(?:\.(0*)(#*))?$/;

const MINUS = 45;
const ZERO = 48;

export interface NumberFormat {
  readonly decimal?: string;
  readonly thousands?: string;
}

/**
 * Makes a reader that gives a number's plain spelling (`-1234.50`), or undefined for any other text.
 * The spelling is text so that no digit of a long number is lost.
 */
export function numberReader({ decimal, thousands }: NumberFormat): (text: string) => string | undefined {
  const point = decimal ?? (thousands === '.' ? ',' : '.');
  const group =
    thousands === undefined ? undefined : /\s/.test(thousands) ? '[ \u00a0\u202f]' : escapeRegExp(thousands);
  // Groups of two before the last are the Indian way: 12,34,567.
  const whole = group === undefined ? '\\d*' : `\\d{1,3}(?:${group}\\d{2,3})*${group}\\d{3}|\\d*`;
  const expression = new RegExp(`^([-+\u2212]?)(${whole})(?:${escapeRegExp(point)}(\\d*))?([eE][-+]?\\d+)?$`);
  return (text) => {
    const parts = text.length <= 400 ? expression.exec(text) : null;
    if (!parts || (!parts[2] && !parts[3])) return undefined;
    const [, sign, digits, fraction, exponent = ''] = parts;
    const plain = (group === undefined ? digits : digits.replace(/\D/g, '')) || '0';
    return (sign && sign !== '+' ? '-' : '') + plain + (fraction ? `.${fraction}` : '') + exponent;
  };
}

/** So many digits, and the power of ten that divides them, are exact. Their quotient is then what `Number` gives. */
const MOST_EXACT_DIGITS = 15;

/**
 * Reads digits with at most a minus before them and one `decimal` among them. Most numbers are written so, and this is
 * several times as quick as an expression. Any other text gives NaN, and so does a needless leading zero.
 */
export function simpleNumber(text: string, decimal: string): number {
  const { length } = text;
  const first = length > 0 && text.charCodeAt(0) === MINUS ? 1 : 0;
  if (length === first || length - first > MOST_EXACT_DIGITS) return NaN;
  let digits = 0;
  let divisor = 0;
  for (let at = first; at < length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (at === first + 1 && digits === 0) return NaN;
      digits = digits * 10 + digit;
      divisor *= 10;
    } else if (digit + ZERO === decimal.charCodeAt(0) && divisor === 0 && at > first && at < length - 1) divisor = 1;
    else return NaN;
  }
  return (first === 1 ? -digits : digits) / (divisor || 1);
}

/** Orders two plain spellings by all their digits. */
export function compareDigits(left: string, right: string): number {
  const [one, other] = [left, right].map((plain) => {
    const [, whole = '0', fraction = '', exponent = '0'] =
      /^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d{1,3}))?$/i.exec(plain) ?? [];
    return { digits: BigInt(whole + fraction), power: Number(exponent) - fraction.length };
  });
  const least = Math.min(one.power, other.power);
  const [first, second] = [one, other].map(({ digits, power }) => digits * 10n ** BigInt(power - least));
  return first < second ? -1 : Number(first > second);
}
