import type { Block } from '../model/block';
import { mainNamesRow } from '../model/columns';
import type { Row, RowKind } from '../model/row';
import { recordTypeOf } from '../problems/record-checks';

/** Absolute offsets. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A block and where it lies. `start` includes the title; `end` ends its last row that is not blank. */
export interface DocumentBlock extends Span {
  readonly block: Block;
  /** Its place in the document, counted from 0. */
  readonly index: number;
  /** The name that people see. */
  readonly name: string;
  readonly titleStart: number | undefined;
  /** All rows of column names. */
  readonly names: Span | undefined;
  /** From the first record to the end of the last. */
  readonly records: Span | undefined;
  readonly recordCount: number;
}

/** A row as a value that may be kept. `end` is before the line end and `next` after it. */
export interface DocumentRow extends Span {
  readonly kind: RowKind;
  readonly next: number;
  /** Counted from 1. */
  readonly line: number;
  readonly lastLine: number;
  readonly block: DocumentBlock | undefined;
  /** The number of records of its block that come before it. */
  readonly recordIndex: number;
  readonly recordType: string | undefined;
  /** Empty unless it is a record or a row of names. */
  readonly fields: readonly DocumentField[];
  /** Whether a qualifier or limit problem leaves it in doubt where its fields end. */
  readonly isBroken: boolean;
  readonly reason: string | undefined;
}

/** From delimiter to delimiter, with qualifiers and padding. */
export interface DocumentField extends Span {
  readonly value: string;
  readonly qualified: boolean;
}

export function keepRow(row: Row, block: DocumentBlock | undefined, recordIndex: number): DocumentRow {
  const { kind, base, line, lastLine, reason } = row;
  const hasFields = kind === 'record' || kind === 'names';
  const fields: DocumentField[] = [];
  for (let at = 0; hasFields && at < row.fields.count; at++) {
    const { starts, ends } = row.fields;
    fields.push({
      start: base + starts[at],
      end: base + ends[at],
      value: row.fields.value(at),
      qualified: row.fields.isQualified(at),
    });
  }
  return {
    kind,
    start: base + row.start,
    end: base + row.end,
    next: base + row.next,
    line,
    lastLine,
    block,
    recordIndex,
    recordType: kind === 'record' && block ? recordTypeOf(row.fields, block.block.shape) : undefined,
    fields,
    isBroken: hasFields && row.fields.isBroken,
    reason,
  };
}

/** Of several rows of names among `rows`, the one that does not hold groups or units. */
export function mainNamesAmong(rows: readonly DocumentRow[]): DocumentRow | undefined {
  const names = rows.filter(({ kind }) => kind === 'names');
  return names[mainNamesRow(names.map(({ fields }) => ({ values: fields.map(({ value }) => value) })))];
}
