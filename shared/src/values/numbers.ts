import { escapeRegExp } from '../syntax/characters';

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
