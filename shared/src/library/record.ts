import type { Row } from '../layout/row';
import type { Dialect } from '../syntax/dialect';
import { Fields } from '../syntax/fields';
import { Input } from '../syntax/input';
import type { Limits } from '../syntax/limits';
import { Scanner } from '../syntax/scanner';
import type { RecordLayout } from './block-view';
import type { ColumnChoice } from './options';
import type { BlockInfo, FieldValue } from './types';

/** What the library's own code may know about where a record came from. @internal */
export interface RecordSource {
  readonly layout: RecordLayout;
  /** Characters between the start of its line and the record. */
  readonly indent: number;
  readonly lineEnd: string;
  readonly hasProblems: boolean;
}

/** @internal */
export let sourceOf: (record: BlockRecord) => RecordSource;

/** One record. It may be kept. All but its values is worked out only when it is asked for. */
export class BlockRecord {
  values: FieldValue[];
  /** Its place among its block's records, counted from 0. */
  readonly index: number;
  /** The line that it starts on. */
  readonly line: number;

  readonly #layout: RecordLayout;
  readonly #text: string;
  readonly #start: number;
  readonly #end: number;
  readonly #next: number;
  readonly #indent: number;
  readonly #hasProblems: boolean;

  static {
    sourceOf = (record) => ({
      layout: record.#layout,
      indent: record.#indent,
      lineEnd: record.#text.slice(record.#end, record.#next),
      hasProblems: record.#hasProblems,
    });
  }

  /** @internal */
  constructor(values: FieldValue[], index: number, row: Row, layout: RecordLayout) {
    this.values = values;
    this.index = index;
    this.line = row.line;
    this.#layout = layout;
    this.#text = row.text;
    this.#start = row.start;
    this.#end = row.end;
    this.#next = row.next;
    this.#indent = row.indent;
    this.#hasProblems = row.findings.length > 0;
  }

  get block(): BlockInfo {
    return this.#layout.view.info;
  }

  /** Its type, in a block with record types. */
  get type(): string | undefined {
    return this.#layout.type;
  }

  /** The names of its values: those of its record type, or else of its block. */
  get columns(): readonly string[] {
    return this.#layout.names;
  }

  /** The record as it is written, without its line end. */
  get raw(): string {
    return this.#text.slice(this.#start, this.#end);
  }

  /** Undefined where there is no such column, or the record ends before it. */
  get(column: ColumnChoice): FieldValue | undefined {
    return this.values[this.#layout.indexOf(column)];
  }

  isQualified(column: ColumnChoice): boolean {
    const fields = fieldsOf(this);
    const field = this.#layout.fieldOf(this.#layout.indexOf(column));
    return field >= 0 && field < fields.count && fields.isQualified(field);
  }
}

let scanned: { record: BlockRecord; fields: Fields } | undefined;

/** The record's fields, with positions in its raw text. Scanning again on demand keeps them off the path of every record. @internal */
export function fieldsOf(record: BlockRecord): Fields {
  if (scanned?.record !== record) {
    const { info, limits } = sourceOf(record).layout.view;
    scanned = { record, fields: scanText(record.raw, info.dialect, limits) };
  }
  return scanned.fields;
}

/** Scans a text that is one record without its line end. @internal */
export function scanText(text: string, dialect: Dialect, limits: Limits): Fields {
  const input = new Input(limits);
  // Without its record delimiter, a line end that closes the last field would be taken for the file's.
  input.setWindow(text + (dialect.recordDelimiter ?? ''), 0, true);
  const fields = new Fields();
  new Scanner(input, dialect).scan(0, fields);
  return fields;
}
