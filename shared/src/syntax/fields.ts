import { SPACE, TAB } from './characters';
import { DEFAULT_DIALECT, type Dialect } from './dialect';

/** The field is enclosed in qualifiers. */
export const QUALIFIED = 1;
/** The value is more than a slice of the text: it must be trimmed or unescaped. */
export const ENCODED = 2;

/** What was wrong with how a record is written. Positions are relative to the window. */
export interface Fault {
  readonly code: 'unclosed-qualifier' | 'text-after-qualifier' | 'stray-qualifier' | 'limit';
  readonly field: number;
  readonly start: number;
  readonly end: number;
  /** For `limit`: which one. */
  readonly detail?: string;
  readonly expected?: number;
}

/** The record that was scanned last, as positions in the window. It is reused: copy what you keep. */
export class Fields {
  text = '';
  dialect: Dialect = DEFAULT_DIALECT;
  count = 0;
  /** Each field from delimiter to delimiter, with its qualifiers and padding. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly flags: number[] = [];
  /** The end of the last field, and the start of what follows the record delimiter. */
  end = 0;
  next = 0;
  /** Line breaks before `end`. */
  breaks = 0;
  /** The record's first error, or else its first stray qualifier. */
  fault: Fault | undefined;

  value(index: number): string {
    const flags = this.flags[index];
    if (flags === 0) return this.text.slice(this.starts[index], this.ends[index]);
    if (flags === QUALIFIED) return this.text.slice(this.starts[index] + 1, this.ends[index] - 1);
    return decode(this.text.slice(this.starts[index], this.ends[index]), this.isQualified(index), this.dialect);
  }

  /** The value, or null for one of the dialect's unqualified spellings of null. */
  valueOrNull(index: number): string | null {
    const value = this.value(index);
    return this.dialect.nullValues.includes(value) && !this.isQualified(index) ? null : value;
  }

  values(): string[] {
    const values = new Array<string>(this.count);
    for (let index = 0; index < values.length; index++) values[index] = this.value(index);
    return values;
  }

  isQualified(index: number): boolean {
    return (this.flags[index] & QUALIFIED) !== 0;
  }

  /** The number of fields up to the last one that holds more than white space. */
  span(): number {
    let span = this.count;
    while (span > 0 && this.value(span - 1).trim() === '') span--;
    return span;
  }

  /** Whether the fields may be split otherwise than their author meant. */
  get isBroken(): boolean {
    return this.fault !== undefined && this.fault.code !== 'stray-qualifier';
  }
}

const CONTROLS = { n: '\n', r: '\r', t: '\t' };

function decode(raw: string, qualified: boolean, dialect: Dialect): string {
  let value = dialect.trim ? trimPadding(raw) : raw;
  if (qualified) value = value.slice(1, -1);
  const { qualifier, escape, delimiter, unicodeEscapes } = dialect;
  if (qualified && qualifier !== null && escape === 'doubled')
    value = value.split(qualifier + qualifier).join(qualifier);
  if ((escape === 'doubled' && !unicodeEscapes) || !value.includes('\\')) return value;
  return value.replace(
    /\\(?:u([0-9a-fA-F]{4})|(\\)|([nrt])|(?=(.)))/gs,
    (typed, hex?: string, slash?: string, letter?: 'n' | 'r' | 't', next?: string) => {
      if (hex !== undefined) return unicodeEscapes ? String.fromCharCode(parseInt(hex, 16)) : typed;
      if (escape === 'doubled') return typed;
      if (letter) return dialect.controlEscapes ? CONTROLS[letter] : letter === delimiter[0] ? letter : typed;
      // Any other backslash stays, so that a Windows path survives.
      return slash ?? (next === qualifier || next === delimiter[0] ? '' : typed);
    },
  );
}

/** Drops the spaces and tabs that `trim` treats as padding. */
export function trimPadding(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isPadding(text.charCodeAt(start))) start++;
  while (end > start && isPadding(text.charCodeAt(end - 1))) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

/** Where the padding at `from` ends. A delimiter is none, even if it is a space or a tab. */
export function afterPadding(text: string, from: number, delimiterCode: number): number {
  let at = from;
  while (isPadding(text.charCodeAt(at)) && text.charCodeAt(at) !== delimiterCode) at++;
  return at;
}

export function isPadding(code: number): boolean {
  return code === SPACE || code === TAB;
}
