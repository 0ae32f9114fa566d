import { fillerStart } from '../../syntax/characters';
import { mergeDialects, resolveDialect } from '../../syntax/dialect';
import type { Fields } from '../../syntax/fields';
import { resolveLimits } from '../../syntax/limits';
import type { BlockView } from '../block-view';
import type { RecordLayout } from '../record-layout';
import { descriptorOf } from '../options';
import { namesSources } from '../parse';
import { BlockRecord, fieldsOf, scanText, sourceOf } from '../record';
import type { FieldValue } from '../types';
import { BloxError } from '../../messages/errors';
import type { NewLine, ParsedBlock, ParsedLine } from '../parsed-document';
import { BlockColumns, requireObject } from './block-columns';
import type { Composer } from './composer';
import { FIELD_OPTIONS, type WriteOptions } from './options';
import { RecordFormatter } from './record-formatter';

/** Writes what `parse` read. A row, and in a changed row each field, keeps its text for as long as its value is the same. */
export class Rewriter {
  /** Whether the options ask for every field to be written anew. */
  private readonly restyles: boolean;
  /** What must end the last row if anything follows it. The last row of a text may have had no end. */
  private owedEnd = '';
  private filler = '';
  private isInLongLine = false;
  /** The block that the text so far ends with, unless a line has followed it. */
  private last: ParsedBlock | undefined;

  constructor(
    private readonly composer: Composer,
    private readonly options: WriteOptions,
  ) {
    this.restyles = Object.entries(options).some(
      ([key, value]) => value !== undefined && (key === 'dialect' || key in FIELD_OPTIONS),
    );
  }

  static lineEndOf(record: unknown): string | undefined {
    return record instanceof BlockRecord ? sourceOf(record).lineEnd : undefined;
  }

  writeBlock(block: ParsedBlock): void {
    const { composer, options } = this;
    const entry = composer.boundaries.entries[block.entryIndex ?? -1];
    this.separate(block);
    const dialect = options.dialect
      ? resolveDialect(descriptorOf({ dialect: mergeDialects(block.dialect, options.dialect) }).dialect)
      : block.dialect;
    const context = {
      dialect,
      options,
      encoding: composer.page.encoding,
      blockName: block.name,
      judge: composer.boundaries.judgeFor(entry, dialect),
      isDelimiterOpen: (entry?.dialect ?? composer.descriptor.dialect)?.delimiter === undefined,
    };
    const details = block.columns.length > 0 ? block.columns : block.columnDetails.map(() => '');
    const named = details.map((name, at) => ({ notes: [], ...block.columnDetails.at(at), name }));
    const columns = new BlockColumns(named, context, block.recordTypes ? {} : options);
    const ownEnd = dialect.recordDelimiter ?? composer.page.lineEnd;
    const endOf = (read: string | undefined): string =>
      read === undefined || dialect.recordDelimiter !== block.dialect.recordDelimiter ? ownEnd : read;

    const writeRecord = (record: object): void => {
      const values = columns.texts(valuesOfRecord(record) ?? columns.valuesOf(record));
      const isRead = record instanceof BlockRecord && record.block.dialect === block.dialect;
      if (!isRead) return this.put(columns.formatter.format(values), ownEnd, ownEnd);
      const { layout, lineEnd } = sourceOf(record);
      this.put(this.rewrite(fieldsOf(record), layout, values, columns.formatter), endOf(lineEnd), ownEnd);
    };
    const writeLine = (line: ParsedLine): void => {
      const source = namesSources.get(line);
      if (!source) return this.writeLine(line);
      const { view, prefixLength } = source;
      const fields = scanText(line.text.slice(prefixLength), block.dialect, view.limits);
      const read =
        view.layout.picks?.map((field) => (field >= 0 && field < fields.count ? fields.value(field) : '')) ??
        fields.values();
      const names = line.line === block.headerLine ? renamed(read, view, block.columns) : read;
      const { qualify, escapeFormulas } = options;
      const formatter = new RecordFormatter({ ...context, names, options: { qualify, escapeFormulas } });
      const values = columns.pick(names).map((name) => name ?? '');
      const text = this.rewrite(fields, view.layout, values, formatter, true);
      this.put(line.text.slice(0, prefixLength) + text, endOf(line.lineEnd), ownEnd);
    };
    // The lines that followed the last record, such as the gap before the next block, still do.
    const lines = block.lines.map((line) => {
      const isTrailing = line.line > block.lastLine && (block.recordCount > 0 || block.hasColumnNames);
      return { line, position: isTrailing ? Infinity : (line.position ?? Number.MAX_VALUE) };
    });
    lines.sort((one, other) => (one.position === other.position ? 0 : one.position - other.position));
    interleave(block.records, lines, writeRecord, ({ line }) => writeLine(line));
    this.last = block;
  }

  writeLine({ text, lineEnd = this.composer.page.lineEnd }: NewLine): void {
    if (typeof text !== 'string') throw new BloxError('option', 'A line must be an object with its "text".');
    this.last = undefined;
    if (lineEnd === '' && text !== '' && fillerStart(text, 0) === 0) return void (this.filler += text);
    this.composer.leavePrevious(text);
    // A spreadsheet's hint must go on naming the delimiter.
    const delimiter = this.options.dialect?.delimiter;
    this.put(delimiter && /^sep=.$/i.test(text) ? `sep=${delimiter}` : text, lineEnd, this.composer.page.lineEnd);
  }

  /** The filler that the text ended with comes after all that was added, since anywhere else it would be data. */
  end(): void {
    this.composer.page.put(this.filler, '');
  }

  finishRow(): void {
    this.composer.page.put('', this.owedEnd);
    this.owedEnd = '';
  }

  /** Blocks that did not touch in the text that was read would read back as one if they touched now. */
  private separate(block: ParsedBlock): void {
    const { last, composer } = this;
    const wasNext = last && block.startLine <= Math.max(last.lastLine, last.lines.at(-1)?.line ?? 0) + 1;
    if (composer.leavePrevious(block.lines[0]?.text) || !last || (wasNext && block.index === last.index + 1)) return;
    const entry = composer.boundaries.entries[last.entryIndex ?? -1];
    if (entry && !entry.ends?.isByEmptyLine) return;
    this.finishRow();
    if (!composer.page.endsWithEmptyLine) composer.page.putLine('');
  }

  private put(text: string, end: string, usualEnd: string): void {
    const { page } = this.composer;
    // A line over the limit was read in pieces, of which only the last has an end.
    if (!this.isInLongLine) this.finishRow();
    this.isInLongLine = end === '' && text.length > resolveLimits(this.composer.descriptor.limits).recordSize;
    page.put(text, this.options.lineEnd ? end.replace(/\r\n|[\r\n]/, this.options.lineEnd) : end);
    this.owedEnd = end === '' ? usualEnd : '';
  }

  private rewrite(
    fields: Fields,
    layout: RecordLayout,
    values: readonly FieldValue[],
    formatter: RecordFormatter,
    isNames = false,
  ): string {
    const valueAt = (field: number): FieldValue => (isNames ? fields.value(field) : fields.valueOrNull(field));
    const fieldOf = (at: number): number => layout.fieldOf(at);
    const isSame = (value: FieldValue, at: number): boolean =>
      fieldOf(at) >= 0 && fieldOf(at) < fields.count && valueAt(fieldOf(at)) === value;
    const isWhole =
      values.length === fields.count && values.every((value, at) => fieldOf(at) === at && isSame(value, at));
    if (isWhole && !this.restyles) return fields.text.slice(0, fields.end);
    // A stray or unclosed qualifier could pair up with a new one.
    if (this.restyles || fields.isBroken) return formatter.format(values, [], isNames);
    const textOf = (field: number): string => fields.text.slice(fields.starts[field], fields.ends[field]);
    // A bare last field may end in a way that is safe only before a line end, as with a backslash.
    const mayHaveFollower = (field: number): boolean => field < fields.count - 1 || fields.isQualified(field);
    const kept = values.map((value, at) =>
      isSame(value, at) && (at === values.length - 1 || mayHaveFollower(fieldOf(at))) ? textOf(fieldOf(at)) : undefined,
    );
    return formatter.format(values, kept, isNames);
  }
}

/** A row of names with the caller's changes. Where several rows make up a name, an unchanged one keeps its part. */
function renamed(read: readonly string[], view: BlockView, columns: readonly string[]): string[] {
  const before =
    view.block.columns.length > 0
      ? view.layout.names.map((_, at) => view.block.columns[view.layout.fieldOf(at)]?.name)
      : [];
  if (columns.length !== view.layout.names.length) return [...columns];
  if (columns.every((name, at) => name === before[at])) return [...read];
  return Array.from({ length: Math.max(read.length, columns.length) }, (_, at) =>
    at < columns.length && columns[at] !== before[at] ? columns[at] : (read[at] ?? ''),
  );
}

/** Undefined for an object that is to be mapped. */
export function valuesOfRecord(record: object): readonly unknown[] | undefined {
  if (Array.isArray(record)) return record;
  requireObject(record);
  const { values } = record as { values?: unknown };
  const hasOnlyValues = Object.keys(record).every((key) => ['values', 'index', 'line'].includes(key));
  return Array.isArray(values) && hasOnlyValues ? values : undefined;
}

/** Writes each line before the item at its position, and the lines beyond the last item at the end. */
export function interleave<Item, Line extends { readonly position: number }>(
  items: readonly Item[],
  lines: readonly Line[],
  writeItem: (item: Item) => void,
  writeLine: (line: Line) => void,
): void {
  let next = 0;
  items.forEach((item, position) => {
    while (next < lines.length && lines[next].position <= position) writeLine(lines[next++]);
    writeItem(item);
  });
  lines.slice(next).forEach((line) => writeLine(line));
}
