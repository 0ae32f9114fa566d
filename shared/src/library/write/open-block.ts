import type { Descriptor } from '../../model/descriptor';
import type { Column } from '../../model/block';
import type { Entry } from '../../layout/entry-rules';
import { quote } from '../../messages/quote';
import { mergeDialects, resolveDialect, type Dialect, type DialectOptions } from '../../syntax/dialect';
import { valueAtPath } from '../../values/object-paths';
import { reviveDate } from '../../values/value-writer';
import { BloxError } from '../../messages/errors';
import { descriptorOf, type SelectionOptions } from '../options';
import type { FieldValue } from '../types';
import { BlockColumns, columnForPath, columnsToWrite, leafPaths, requireObject, withoutGroups } from './block-columns';
import type { Boundaries } from './boundaries';
import type { BlockOptions } from './options';
import type { Page } from './page';
import type { MeantRow } from './read-back';
import { RecordFormatter, type FormatterContext } from './record-formatter';

/** The block that is being written: its header lines, names and records. */
export class OpenBlock {
  readonly dialect: Dialect;
  private readonly context: Omit<FormatterContext, 'names'>;
  private readonly identity: MeantRow['block'];
  private readonly types = new Map<string, BlockColumns>();
  private readonly typeField: number;
  private columns: BlockColumns | undefined;
  /** Where the columns are those of the first object, a later one must not have more. */
  private hasOwnColumns = false;
  private owesNames = true;
  private isAtFirstLine = true;
  /** A record that ends the block if it is the last, and must be qualified if it is not. */
  private held: { values: FieldValue[]; formatter: RecordFormatter } | undefined;

  constructor(
    private readonly page: Page,
    boundaries: Boundaries,
    descriptor: Descriptor,
    readonly entry: Entry | undefined,
    name: string,
    private readonly options: BlockOptions,
    ownDialect: DialectOptions | undefined,
  ) {
    const declared = entry?.dialect ?? descriptor.dialect;
    const { recordTypes = entry?.source.recordTypes } = options;
    this.dialect = resolveDialect(descriptorOf({ dialect: mergeDialects(declared, ownDialect) }).dialect);
    this.identity = { name, entryIndex: entry?.index };
    this.context = {
      dialect: this.dialect,
      options,
      encoding: page.encoding,
      blockName: name,
      judge: boundaries.judgeFor(entry, this.dialect),
      isDelimiterOpen: declared?.delimiter === undefined,
    };
    const given = withoutGroups(options);
    const columns = given ? columnsToWrite(given, entry?.source) : [];
    if (columns.length > 0) this.columns = this.columnsOf(columns, options);
    this.typeField = (recordTypes?.column ?? 1) - 1;
    for (const [code, type] of Object.entries(recordTypes?.types ?? {})) {
      const own = columnsToWrite(type.columns, undefined);
      while (own.length > 0 && own.length < (type.width ?? 0)) own.push({ name: '', notes: [] });
      this.types.set(code, this.columnsOf(own, {}));
    }
  }

  start(headerSize: number): void {
    const { headerLines = [], title } = this.options;
    for (let at = 0; at < Math.max(headerLines.length, headerSize); at++) this.page.putLine(headerLines[at] ?? '');
    this.isAtFirstLine = headerSize <= 0 && headerLines.length === 0 && title === undefined;
    if (this.columns) this.writeNames();
  }

  /** @param isJson Takes ISO strings for dates. */
  writeRecord(values: readonly unknown[], isJson = false): void {
    if (!Array.isArray(values))
      throw new BloxError('option', 'A record must be an array. For an object, use writeObject.');
    const typed = this.types.size > 0 ? this.types.get(String(values[this.typeField]).trim()) : undefined;
    this.write(typed ?? (this.columns ??= this.columnsOf([], this.options)), values, isJson);
  }

  /** @param isJson Takes ISO strings for dates, and refuses a property that no column takes. */
  writeObject(object: object, recordType?: string, isJson = false): void {
    requireObject(object);
    if (!this.columns && this.options.columns?.length) {
      this.columns = this.columnsOf(
        columnsToWrite(withoutGroups(this.options, object), this.entry?.source),
        this.options,
      );
    }
    const code = this.types.size > 0 ? this.typeOf(object, recordType) : undefined;
    if (code === undefined && !this.columns?.columns.length) {
      this.columns = this.columnsOf(columnsToWrite(leafPaths(object).map(columnForPath), undefined), this.options);
      this.hasOwnColumns = true;
    }
    const columns = (code === undefined ? this.columns : this.types.get(code)) as BlockColumns;
    const stray = isJson || (this.hasOwnColumns && !this.options.select) ? columns.strayPath(object) : undefined;
    if (stray !== undefined) throw this.objectRefusal(`the block has no column for its ${quote(stray)}`);
    const values = columns.valuesOf(object);
    if (code !== undefined) values[this.typeField] = code;
    this.write(columns, values, isJson);
  }

  /** Writes a held record as one that is not the last. */
  flush(isLast = false): void {
    const { held } = this;
    this.held = undefined;
    if (held) this.putRow('record', held.formatter.format(held.values, [], isLast), held.values.length);
  }

  end(): void {
    this.flush(true);
  }

  private typeOf(object: object, given: string | undefined): string {
    const isOfType = ([code, { bindings, columns }]: [string, BlockColumns]): boolean => {
      if (given !== undefined) return given === code && columns.length > 0;
      const binding = bindings.find(({ index }) => index === this.typeField);
      return binding !== undefined && String(valueAtPath(object, binding.path)).trim() === code;
    };
    const [code] = [...this.types].find(isOfType) ?? [];
    if (code !== undefined) return code;
    throw this.objectRefusal(
      `it is of none of the record types with columns among ${[...this.types.keys()].join(', ')}`,
    );
  }

  private objectRefusal(cause: string): BloxError {
    return new BloxError('unwritable', `An object of block ${quote(this.identity.name)} cannot be written: ${cause}.`);
  }

  private write(columns: BlockColumns, given: readonly unknown[], isJson: boolean): void {
    const { formatter } = columns;
    const values = columns.texts(
      isJson ? given.map((value, at) => reviveDate(value, columns.columns[at]?.entry)) : given,
    );
    if (this.owesNames) this.writeNames();
    const { ends } = this.entry ?? {};
    const lastLine = ends?.isAfter && ends.pattern ? formatter.format(values, [], true) : undefined;
    const mayBeLast = lastLine !== undefined && ends?.pattern?.matches(lastLine);
    const line = mayBeLast ? undefined : formatter.format(values, [], this.mayStartBlock);
    this.flush();
    if (line === undefined) this.held = { values, formatter };
    else this.putRow('record', line, values.length);
  }

  private get mayStartBlock(): boolean {
    const starts = this.entry?.starts;
    return this.isAtFirstLine && starts !== undefined && !starts.isAfter;
  }

  private writeNames(): void {
    const { columns, options } = this;
    const { hasColumnNames, columnNameRows, columnNamesPrefix } = this.entry?.source ?? {};
    const names = columns?.names ?? [];
    const isDeclared = hasColumnNames ?? (columnNameRows ?? columnNamesPrefix) !== undefined;
    this.owesNames = false;
    if (!(options.hasColumnNames ?? (this.entry ? isDeclared : names.some(Boolean)))) return;
    if (!columns || !names.some(Boolean)) {
      throw new BloxError('unwritable', `Block ${quote(this.identity.name)} needs column names. Give its "columns".`);
    }
    const notes = (options.columnNotes ?? []).map((row) => columns.pick(row).map((note) => note ?? ''));
    // A row of names cannot be empty, so the names themselves fill those that the descriptor counts on.
    const rows = Array.from({ length: columnNameRows ?? 1 + notes.length }, (_, at) => notes[at - 1] ?? names);
    const { qualify, escapeFormulas } = options;
    const formatter = new RecordFormatter({ ...this.context, names, options: { qualify, escapeFormulas } });
    for (const row of rows) {
      this.putRow('names', (columnNamesPrefix ?? '') + formatter.format(row, [], this.mayStartBlock), row.length);
    }
  }

  private putRow(kind: MeantRow['kind'], line: string, fieldCount: number): void {
    this.isAtFirstLine = false;
    this.page.put(line, this.dialect.recordDelimiter ?? this.page.lineEnd, { kind, fieldCount, block: this.identity });
  }

  private columnsOf(columns: readonly Column[], selection: SelectionOptions): BlockColumns {
    return new BlockColumns(columns, this.context, selection);
  }
}
