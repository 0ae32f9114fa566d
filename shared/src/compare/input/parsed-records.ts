import { BlockRecord, fieldsOf, sourceOf } from '../../library/record';
import type { FieldValue } from '../../library/types';
import { countLineBreaks } from '../../syntax/characters';
import { hashText, NONE } from '../hash';
import { linePlace, type Place, type RecordStore } from './record-store';

interface ParsedRow {
  readonly values: readonly FieldValue[];
  readonly line: number;
}

const BATCH_SIZE = 32;
const NO_VALUES: readonly FieldValue[] = [];

/** The records of a parsed document, with whatever values they have now. Of a place it knows only the line. */
export class ParsedRecords implements RecordStore {
  readonly qualifiedFields = 0;
  count = 0;
  private readonly rows: ParsedRow[];
  /** For the record that was asked about last, the line breaks up to the end of each value. */
  private measured: { record: number; breaks: number[] } | undefined;

  /** @param capacity How many rows to make room for. A long list that grows leaves much garbage. */
  constructor(capacity: number) {
    this.rows = new Array<ParsedRow>(capacity);
  }

  add(row: ParsedRow): void {
    this.rows[this.count++] = row;
  }

  line(record: number, field = 0): number {
    const { values, line } = this.rows[record];
    if (field === 0) return line;
    if (this.measured?.record !== record) {
      let breaks = 0;
      this.measured = { record, breaks: values.map((value) => (breaks += countLineBreaks(value ?? ''))) };
    }
    return line + (this.measured.breaks[Math.min(field, values.length) - 1] ?? 0);
  }

  fieldCount(record: number): number {
    return this.rows[record].values.length;
  }

  value(record: number, field: number): string {
    const row = this.rows[record];
    const value = row.values[field];
    return value === null ? nullSpelling(row, field) : String(value ?? '');
  }

  isNull(record: number, field: number): boolean {
    const row = this.rows[record];
    if (field < row.values.length) return row.values[field] === null;
    return row instanceof BlockRecord && row.block.dialect.nullValues.includes('');
  }

  hashFields(record: number, fields: Int32Array, hashes: Int32Array, offset: number): void {
    const { values } = this.rows[record];
    for (let at = 0; at < fields.length; at++) {
      const value = values[fields[at]];
      hashes[offset + at] = hashText(typeof value === 'string' ? value : this.value(record, fields[at]));
    }
  }

  isWrittenLike(record: number, other: RecordStore, otherRecord: number): boolean {
    return other instanceof ParsedRecords && areSame(this.rows[record].values, other.rows[otherRecord].values);
  }

  /**
   * In a shuffled file the partners lie all over the memory, and most of the time goes on waiting for it. Short loops
   * over a batch, which look only at lengths, let the processor fetch many at once.
   */
  areWrittenLike(records: Int32Array, other: RecordStore, partners: Int32Array): Uint8Array {
    const alike = new Uint8Array(records.length);
    if (!(other instanceof ParsedRecords)) return alike;
    const [own, others]: (readonly FieldValue[])[][] = [[], []];
    for (let first = 0; first < records.length; first += BATCH_SIZE) {
      const size = Math.min(BATCH_SIZE, records.length - first);
      for (let at = 0; at < size; at++) {
        own[at] = this.rows[records[first + at]].values;
        others[at] = partners[first + at] === NONE ? NO_VALUES : other.rows[partners[first + at]].values;
      }
      for (let at = 0; at < size; at++)
        alike[first + at] = Number(others[at] !== NO_VALUES && own[at].length === others[at].length);
      for (let field = 0; field < own[0].length; field++) {
        for (let at = 0; at < size; at++) {
          if (alike[first + at] === 1 && own[at][field]?.length !== others[at][field]?.length) alike[first + at] = 0;
        }
      }
      for (let at = 0; at < size; at++)
        if (alike[first + at] === 1 && !areSame(own[at], others[at])) alike[first + at] = 0;
    }
    return alike;
  }

  place(record: number, field = 0): Place {
    return linePlace(this.line(record, field));
  }
}

function areSame(values: readonly FieldValue[], others: readonly FieldValue[]): boolean {
  if (values.length !== others.length) return false;
  for (let at = 0; at < values.length; at++) if (values[at] !== others[at] || values[at] === null) return false;
  return true;
}

/** How the text spelt a null. Empty for one that the caller put there. */
function nullSpelling(row: ParsedRow, at: number): string {
  if (!(row instanceof BlockRecord)) return '';
  const [fields, field] = [fieldsOf(row), sourceOf(row).layout.fieldOf(at)];
  return field >= 0 && field < fields.count && fields.valueOrNull(field) === null ? fields.value(field) : '';
}
