import { BlockRecord, fieldsOf, sourceOf } from '../../library/record';
import type { FieldValue } from '../../library/types';
import { countLineBreaks } from '../../syntax/characters';
import { hashText } from '../hash';
import { linePlace, type Place, type RecordStore } from './record-store';

interface ParsedRow {
  readonly values: readonly FieldValue[];
  readonly line: number;
}

/** The records of a parsed document, with whatever values they have now. Of a place it knows only the line. */
export class ParsedRecords implements RecordStore {
  readonly qualifiedFields = 0;
  readonly rows: ParsedRow[] = [];
  /** For the record that was asked about last, the line breaks up to the end of each value. */
  private measured: { record: number; breaks: number[] } | undefined;

  get count(): number {
    return this.rows.length;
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
    if (!(other instanceof ParsedRecords)) return false;
    const [values, others] = [this.rows[record].values, other.rows[otherRecord].values];
    return values.length === others.length && values.every((value, at) => value === others[at] && value !== null);
  }

  place(record: number, field = 0): Place {
    return linePlace(this.line(record, field));
  }
}

/** How the text spelt a null. Empty for one that the caller put there. */
function nullSpelling(row: ParsedRow, at: number): string {
  if (!(row instanceof BlockRecord)) return '';
  const [fields, field] = [fieldsOf(row), sourceOf(row).layout.fieldOf(at)];
  return field >= 0 && field < fields.count && fields.valueOrNull(field) === null ? fields.value(field) : '';
}
