import type { Dialect } from '../syntax/dialect';
import { Fields } from '../syntax/fields';
import { Input } from '../syntax/input';
import type { Limits } from '../syntax/limits';
import { Scanner } from '../syntax/scanner';
import type { RecordLayout } from './record-layout';
import { BloxError } from '../messages/errors';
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

/** What a run of plain records shares, so that each of them is small. They end with a plain line end. @internal */
export interface RecordOrigin extends Omit<RecordSource, 'lineEnd'> {
  /** The window that holds the records. */
  readonly text: string;
  readonly lineEnd: string | undefined;
}

/** @internal */
export let sourceOf: (record: BlockRecord) => RecordSource;

/** One record. It may be kept. All but its values is worked out only when it is asked for. */
export class BlockRecord {
  // With `declare`, a field is set once and not first to undefined, which shows in the time per record.
  declare values: FieldValue[];
  /** Its place among its block's records, counted from 0. */
  declare readonly index: number;
  /** The line that it starts on. */
  declare readonly line: number;

  readonly #origin: RecordOrigin;
  readonly #start: number;
  readonly #end: number;

  static {
    sourceOf = (record) => {
      const { layout, indent, hasProblems, text, lineEnd } = record.#origin;
      const end = record.#end;
      return { layout, indent, hasProblems, lineEnd: lineEnd ?? (text.startsWith('\r\n', end) ? '\r\n' : text[end]) };
    };
  }

  /** @internal */
  constructor(values: FieldValue[], index: number, line: number, origin: RecordOrigin, start: number, end: number) {
    this.values = values;
    this.index = index;
    this.line = line;
    this.#origin = origin;
    this.#start = start;
    this.#end = end;
  }

  get block(): BlockInfo {
    return this.#origin.layout.view.info;
  }

  /** Its type, in a block with record types. */
  get type(): string | undefined {
    return this.#origin.layout.type;
  }

  /** The names of its values: those of its record type, or else of its block. */
  get columns(): readonly string[] {
    return this.#origin.layout.names;
  }

  /** The record as it is written, without its line end. */
  get raw(): string {
    return this.#origin.text.slice(this.#start, this.#end);
  }

  /** Undefined where there is no such column, or the record ends before it. */
  get(column: ColumnChoice): FieldValue | undefined {
    return this.values[this.#origin.layout.indexOf(column)];
  }

  isQualified(column: ColumnChoice): boolean {
    const fields = fieldsOf(this);
    const field = this.#origin.layout.fieldOf(this.#origin.layout.indexOf(column));
    return field >= 0 && field < fields.count && fields.isQualified(field);
  }
}

/** @internal */
export function requireRecord(record: BlockRecord): void {
  if (record instanceof BlockRecord) return;
  throw new BloxError(
    'option',
    'A record must be one that parse, read or BlockReader gave, and not its values or a copy.',
  );
}

/** @internal */
export function recordsIn(records: Iterable<BlockRecord>): Iterable<BlockRecord> {
  if (typeof records?.[Symbol.iterator] === 'function') return records;
  throw new BloxError('option', 'The records must be a list, such as parse(text).blocks[0].records.');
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
  // Without its record delimiter, a line end or NUL that closes the last field would be taken for the file's.
  input.setWindow(text + (dialect.recordDelimiter ?? '\n'), 0, true);
  const fields = new Fields();
  new Scanner(input, dialect).scan(0, fields);
  return fields;
}
