/** A stretch of a file. Lines and columns count from 1, and the end is exclusive. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** All records and rows of names of a file, numbered from 0. */
export interface RecordStore {
  readonly count: number;
  readonly qualifiedFields: number;
  /** The line on which the record starts, or one of its fields. */
  line(record: number, field?: number): number;
  fieldCount(record: number): number;
  /** A field that the record lacks is empty. */
  value(record: number, field: number): string;
  isNull(record: number, field: number): boolean;
  /** Writes the hashes of the values of `fields` to `hashes`, from `offset` on. */
  hashFields(record: number, fields: Int32Array, hashes: Int32Array, offset: number): void;
  /** A quick test that, in the same dialect, two records have the same values. It may say no where they have. */
  isWrittenLike(record: number, other: RecordStore, otherRecord: number): boolean;
  /** The same for many pairs, where that is quicker: 1 for each that is alike. A partner may be `NONE`. */
  areWrittenLike?(records: Int32Array, other: RecordStore, partners: Int32Array): Uint8Array;
  /** Where a field is written, or the whole record. A field that the record lacks is at its end. */
  place(record: number, field?: number): Place;
}

export function linePlace(line: number, length = 0): Place {
  return { line, column: 1, endLine: line, endColumn: length + 1 };
}
