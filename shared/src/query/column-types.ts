// Gives a column its type in SQL, by the inference that the hover uses.
import type { ColumnEntry, ColumnType } from '../model/descriptor';
import { ColumnSummariser, DistinctBudget } from '../values/summary';
import { Invalid, valueReader } from '../values/value-reader';

/** A date is ISO 8601 text, and a boolean 0 or 1. An integer beyond 2^53 is a bigint. */
export type SqlValue = string | number | bigint | null;

export interface Typing {
  readonly type: ColumnType;
  /** Undefined where the text is not of the type. Absent for a column of strings. */
  readonly read?: (text: string) => SqlValue | undefined;
  readonly isEmpty?: boolean;
  readonly invalid: number;
  readonly doubt?: string;
  readonly hasAmbiguousDates?: boolean;
}

const IDENTIFIER = /^\s*(?:0\d+|\d{16,})\s*$/;
const BEYOND_64_BITS = /\d{19}/;
const FRACTION = /[.,]\d\d?(?!\d)/;
/** Enough to remember the readings of some years of days. */
const BYTES_FOR_DISTINCT = 2 ** 18;
const MOST_DATES_REMEMBERED = 4096;

/** Inference has just one reading for such a number. A point before three digits may also be a thousands mark. */
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.(?:\d\d?|\d{4,30}))?$/;

/** The short way for a column that has nothing but plain numbers. */
export class PlainNumbers {
  isPossible: boolean;
  private type: 'integer' | 'number' | undefined;

  constructor(entry: ColumnEntry | undefined) {
    this.isPossible = entry?.type === undefined && entry?.split === undefined;
  }

  add(texts: readonly (string | null)[]): void {
    for (let at = 0; at < texts.length && this.isPossible; at++) {
      const text = texts[at];
      if (text === null) continue;
      this.isPossible = PLAIN_NUMBER.test(text);
      if (this.type !== 'number') this.type = text.includes('.') ? 'number' : 'integer';
    }
  }

  result(): Typing | undefined {
    return this.isPossible && this.type ? { type: this.type, read: Number, invalid: 0 } : undefined;
  }
}

export class TypeFinder {
  private readonly summariser: ColumnSummariser;
  private hasIdentifier = false;
  private hasFraction = false;

  /** @param isStrict Whether one value of another type makes it a column of strings. */
  constructor(
    private readonly entry: ColumnEntry | undefined,
    delimiter: string,
    private readonly isStrict: boolean,
  ) {
    const budget = Object.assign(new DistinctBudget(), { bytes: BYTES_FOR_DISTINCT });
    this.summariser = new ColumnSummariser({ entry, delimiter, budget, top: 0 });
  }

  add(texts: readonly (string | null)[]): void {
    const { type, split } = this.entry ?? {};
    if (type === 'string' || split !== undefined) this.hasIdentifier ||= texts.length > 0;
    const identifier = type === undefined ? IDENTIFIER : type === 'integer' ? BEYOND_64_BITS : undefined;
    for (let at = 0; at < texts.length && !this.hasIdentifier; at++) {
      const text = texts[at];
      if (text === null) continue;
      this.summariser.add(text);
      if (text.length > 15 || text.charCodeAt(0) <= 0x30) this.hasIdentifier = identifier?.test(text) ?? false;
      this.hasFraction ||= FRACTION.test(text);
    }
  }

  result(): Typing {
    if (this.hasIdentifier) return { type: 'string', invalid: 0 };
    const { summariser, entry } = this;
    const { type, count, empty, invalid, doubt, min, max } = summariser.result();
    const read = summariser.sortKey();
    const isDeclared = entry?.type !== undefined;
    if (!read || (this.isStrict && invalid > 0)) {
      return {
        type: 'string',
        invalid: 0,
        isEmpty: count === empty,
        doubt,
        hasAmbiguousDates: summariser.hasAmbiguousDates,
      };
    }
    if (type === 'date' || type === 'datetime') return { type, read: isoReader(read), invalid, doubt };
    if (type === 'integer' && isDeclared) return { type, read: exactReader(entry), invalid };
    // Amounts such as 12.00 must not be divided as integers.
    const isReal =
      type === 'integer' && (this.hasFraction || !Number.isSafeInteger(Math.max(-Number(min), Number(max))));
    return { type: isReal ? 'number' : type, read, invalid, doubt };
  }
}

/** The type that holds the values of all `types`, if there is one. */
export function commonType(types: readonly ColumnType[]): ColumnType | undefined {
  const families: ColumnType[][] = [[types[0] ?? 'string'], ['number', 'integer'], ['datetime', 'date']];
  return families.find((family) => types.every((type) => family.includes(type)))?.[0];
}

function exactReader(entry: ColumnEntry): Typing['read'] {
  const read = valueReader(entry);
  return (text) => {
    const value = read(text);
    return value instanceof Invalid ? undefined : (value as number | bigint);
  };
}

/** It gives the time too, which a column of dates cuts off. */
function isoReader(read: (text: string) => number | undefined): Typing['read'] {
  const known = new Map<string, string>();
  return (text) => {
    let iso = known.get(text);
    if (iso !== undefined) return iso;
    const time = read(text);
    if (time === undefined) return undefined;
    iso = new Date(time).toISOString().replace(/(\.000)?Z$/, '');
    if (known.size < MOST_DATES_REMEMBERED) known.set(text, iso);
    return iso;
  };
}
