/** How the fields of one block are written. */
export interface Dialect {
  readonly delimiter: string;
  readonly qualifier: string | null;
  readonly escape: 'doubled' | 'backslash';
  readonly comment: string | null;
  readonly trim: boolean;
  /** Null stands for any line end: CRLF, LF or CR. */
  readonly recordDelimiter: string | null;
  readonly skipEmptyRecords: boolean;
  readonly nullValues: readonly string[];
  readonly unicodeEscapes: boolean;
  /** With backslash escapes: `\n`, `\r` and `\t` stand for a line feed, a carriage return and a tab. */
  readonly controlEscapes?: boolean;
}

export type DialectOptions = Partial<Dialect>;

export const DEFAULT_DIALECT: Dialect = {
  delimiter: ',',
  qualifier: '"',
  escape: 'doubled',
  comment: null,
  trim: false,
  recordDelimiter: null,
  skipEmptyRecords: true,
  nullValues: [],
  unicodeEscapes: false,
};

/** The delimiters that detection tries first, in the order that breaks a tie. */
export const COMMON_DELIMITERS: readonly string[] = [',', ';', '\t', '|'];

/** Later layers win. A key that is present but undefined counts as absent. */
export function mergeDialects(...layers: (DialectOptions | undefined)[]): DialectOptions {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function resolveDialect(...layers: (DialectOptions | undefined)[]): Dialect {
  const dialect = { ...DEFAULT_DIALECT, ...mergeDialects(...layers) };
  return dialect.recordDelimiter === '\r\n' ? { ...dialect, recordDelimiter: null } : dialect;
}
