import type { Descriptor } from '../../model/descriptor';
import type { Block } from '../../model/block';
import { Feeder } from '../../machine/feeder';
import type { Row } from '../../model/row';
import { COMMON_DELIMITERS } from '../../syntax/dialect';
import { writeField } from '../../syntax/field-writer';
import type { Fields } from '../../syntax/fields';
import { BloxError } from '../../messages/errors';
import { RowReader } from '../../machine/row-reader';
import { Boundaries, type LineJudge } from './boundaries';

export interface Style {
  readonly qualify: 'needed' | 'always';
  /** Absent where each line keeps its own. */
  readonly lineEnd?: string;
}

const BATCH_SIZE = 2 ** 14;

/**
 * Writes a stream's records in one style, and all else as it is. It reads its own output as it goes,
 * and throws where any row would mean something else than before.
 */
export class Reformatter {
  hasChanged = false;

  private readonly reader: RowReader;
  private readonly rereader: Feeder;
  private readonly boundaries: Boundaries;
  private judge: LineJudge = () => undefined;
  private isDialectOpen = false;
  private isFirstRow = true;
  private opensBlock = false;
  private rereadOpensBlock = false;
  private batch = '';
  /** What the rows meant that have not been read again yet, from `compared` on. */
  private meanings: string[] = [];
  private compared = 0;

  /** @param name The file, for messages. */
  constructor(
    private readonly descriptor: Descriptor,
    private readonly style: Style,
    private readonly name: string,
    private readonly send: (text: string) => void,
  ) {
    this.boundaries = new Boundaries(descriptor);
    this.reader = new RowReader(descriptor, {
      blockStart: (block) => this.blockStart(block),
      row: (row) => this.row(row),
    });
    this.rereader = new Feeder(descriptor, {
      blockStart: () => (this.rereadOpensBlock = true),
      row: (row) => this.compare(row),
      blockEnd() {},
    });
  }

  get encoding(): string {
    return this.reader.decoder.encoding;
  }

  write(bytes: Uint8Array): void {
    this.reader.write(bytes);
  }

  end(): void {
    this.reader.end();
    if (this.isFirstRow && this.reader.bom) this.send('\uFEFF');
    this.rereader.end(this.batch);
    if (this.compared < this.meanings.length) throw this.refusal('its last line would be lost');
  }

  private blockStart(block: Block): boolean {
    const entry = this.boundaries.entries[block.entryIndex ?? -1];
    this.judge = this.boundaries.judgeFor(entry, block.shape.dialect);
    this.isDialectOpen = (entry?.dialect ?? this.descriptor.dialect)?.delimiter === undefined;
    this.opensBlock = true;
    return true;
  }

  private row(row: Row): void {
    const loss = this.reader.decoder.doubts.find(({ isLoss }) => isLoss);
    if (loss && loss.offset < row.base + row.next) {
      throw this.refusal(`line ${row.line} has bytes that are not valid ${this.encoding}, and they would be lost`);
    }
    if (row.kind === 'text' && row.findings.some(({ code }) => code === 'limit')) {
      throw this.refusal(`line ${row.line} is over a limit. To read it, raise "limits.recordSize"`);
    }
    const { content, lineEnd } = row;
    const hasFields = row.kind === 'record' || row.kind === 'names';
    const text = (hasFields ? this.restyle(row) : content) + this.restyleEnd(row);
    if (this.isFirstRow && this.reader.bom) this.send('\uFEFF');
    this.isFirstRow = false;
    this.hasChanged ||= text !== content + lineEnd;
    this.meanings.push(meaningOf(row, this.opensBlock));
    this.opensBlock = false;
    this.send(text);
    this.batch += text;
    if (this.batch.length < BATCH_SIZE) return;
    this.rereader.write(this.batch);
    this.batch = '';
    this.meanings = this.meanings.slice(this.compared);
    this.compared = 0;
  }

  private restyleEnd({ lineEnd, block }: Row): string {
    const isRecordDelimiter = lineEnd === block?.shape.dialect.recordDelimiter;
    return this.style.lineEnd && !isRecordDelimiter ? lineEnd.replace(/\r\n|[\r\n]/, this.style.lineEnd) : lineEnd;
  }

  private restyle({ fields, content, text, start }: Row): string {
    // Nobody knows what the fields of a broken record were meant to be, and a boundary must stay one.
    if (fields.isBroken || this.judge(content)) return content;
    const written = Array.from({ length: fields.count }, (_, at) => this.restyleField(fields, at));
    const join = (): string => text.slice(start, fields.starts[0]) + written.join(fields.dialect.delimiter);
    const isRecord = (line: string): boolean => line !== '' && !this.judge(line);
    const line = join();
    if (isRecord(line)) return line;
    // It was the first field's qualifiers that kept the line from being a boundary.
    if (fields.isQualified(0)) written[0] = writeField(fields.value(0), fields.dialect, true) ?? written[0];
    return isRecord(join()) ? join() : content;
  }

  private restyleField(fields: Fields, at: number): string {
    const { dialect } = fields;
    const typed = (): string => fields.text.slice(fields.starts[at], fields.ends[at]);
    const value = fields.valueOrNull(at);
    if (value === null) return fields.value(at);
    // An escape may stand for a character that the encoding lacks.
    if (dialect.unicodeEscapes && typed().includes('\\u')) return typed();
    // Detection leans on the qualifiers around padding, marks and other delimiters.
    const isEvidence = (): boolean =>
      /^[\s#']|\s$/.test(value) || COMMON_DELIMITERS.some((delimiter) => value.includes(delimiter));
    const qualifies = this.style.qualify === 'always' || (this.isDialectOpen && fields.isQualified(at) && isEvidence());
    return writeField(value, dialect, qualifies) ?? typed();
  }

  private compare(row: Row): void {
    if (meaningOf(row, this.rereadOpensBlock) !== this.meanings[this.compared++]) {
      const advice = this.descriptor.blocks?.length ? '' : '. A descriptor would pin the layout down; see "blox init"';
      throw this.refusal(`line ${row.line} would then be read differently${advice}`);
    }
    this.rereadOpensBlock = false;
  }

  private refusal(cause: string): BloxError {
    return new BloxError('unwritable', `${this.name}: It cannot be formatted, because ${cause}.`);
  }
}

function meaningOf({ kind, fields, content }: Row, opensBlock: boolean): string {
  let meaning = opensBlock ? `+${kind}` : kind;
  if (kind !== 'record' && kind !== 'names') return meaning + content;
  for (let at = 0; at < fields.count; at++) {
    const value = fields.valueOrNull(at);
    meaning += value === null ? ' ' : ` ${value.length}:${value}`;
  }
  return meaning;
}
