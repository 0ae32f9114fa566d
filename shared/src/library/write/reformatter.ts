import type { Descriptor } from '../../model/descriptor';
import type { Block } from '../../model/block';
import { Feeder } from '../../machine/feeder';
import type { Row } from '../../model/row';
import type { TakeRecord } from '../../machine/plain-records';
import { escapeRegExp } from '../../syntax/characters';
import type { Dialect } from '../../syntax/dialect';
import { resolveLimits } from '../../syntax/limits';
import { scanText } from '../record';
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

const BATCH_SIZE = 2 ** 16;

/** A row as one string, or the values of a plain record. */
type Meaning = string | readonly string[];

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
  private meanings: Meaning[] = [];
  private compared = 0;

  /** @param name The file, for messages. */
  constructor(
    private readonly descriptor: Descriptor,
    private readonly style: Style,
    private readonly name: string,
    private readonly send: (text: string) => void,
    private readonly usesFastPath = true,
  ) {
    this.boundaries = new Boundaries(descriptor);
    this.reader = new RowReader(descriptor, {
      blockStart: (block) => this.blockStart(block),
      row: (row) => this.row(row),
      // With a listener, a stray qualifier keeps its record off the fast path.
      problem: () => undefined,
    });
    this.rereader = new Feeder(descriptor, {
      blockStart: ({ shape }) => {
        this.rereadOpensBlock = true;
        const take: TakeRecord = (values, line) => this.compare(values, line);
        this.rereader.machine.fastPath = usesFastPath && shape.dialect.nullValues.length === 0 ? { take } : undefined;
      },
      row: (row) => this.compare(meaningOf(row, this.rereadOpensBlock), row.line),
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
    this.send(this.batch);
    this.rereader.end(this.batch);
    if (this.compared < this.meanings.length) throw this.refusal('its last line would be lost');
  }

  private blockStart(block: Block): true | TakeRecord {
    const entry = this.boundaries.entries[block.entryIndex ?? -1];
    this.judge = this.boundaries.judgeFor(entry, block.shape.dialect);
    this.isDialectOpen = (entry?.dialect ?? this.descriptor.dialect)?.delimiter === undefined;
    this.opensBlock = true;
    const { dialect } = block.shape;
    const isSimple = this.style.qualify === 'needed' && dialect.nullValues.length === 0 && dialect.comment === null;
    return isSimple && this.usesFastPath ? this.plainRestyler(dialect) : true;
  }

  /** A plain record changes only by losing qualifiers, and that can be read off its text. */
  private plainRestyler(dialect: Dialect): TakeRecord {
    const { qualifier } = dialect;
    const mark = escapeRegExp(qualifier ?? '"');
    const qualified = new RegExp(`${mark}([^${mark}]*)${mark}(?:${mark}[^${mark}]*${mark})*`, 'g');
    const bare = (field: string, value: string): string =>
      field.length > value.length + 2 || value.includes(dialect.delimiter) || (this.isDialectOpen && isEvidence(value))
        ? field
        : value;
    return (values, _, text, start, end) => {
      const content = text.slice(start, end);
      let line = qualifier !== null && content.includes(qualifier) ? content.replace(qualified, bare) : content;
      if (line !== content && (line === '' || this.judge(line) || this.judge(content))) {
        line = this.restyle(scanText(content, dialect, resolveLimits(this.descriptor.limits)), content, '');
      }
      const lineEnd = text[end] === '\r' ? '\r\n' : '\n';
      this.hasChanged ||= line !== content || (this.style.lineEnd ?? lineEnd) !== lineEnd;
      this.put(line + (this.style.lineEnd ?? lineEnd), values);
      return true;
    };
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
    const text =
      (hasFields ? this.restyle(row.fields, content, row.text.slice(row.start, row.fields.starts[0])) : content) +
      this.restyleEnd(row);
    if (this.isFirstRow && this.reader.bom) this.send('\uFEFF');
    this.isFirstRow = false;
    this.hasChanged ||= text !== content + lineEnd;
    this.put(text, meaningOf(row, this.opensBlock));
    this.opensBlock = false;
  }

  private put(text: string, meaning: Meaning): void {
    this.meanings.push(meaning);
    this.batch += text;
    if (this.batch.length < BATCH_SIZE) return;
    this.send(this.batch);
    this.rereader.write(this.batch);
    this.batch = '';
    this.meanings = this.meanings.slice(this.compared);
    this.compared = 0;
  }

  private restyleEnd({ lineEnd, block }: Row): string {
    const isRecordDelimiter = lineEnd === block?.shape.dialect.recordDelimiter;
    return this.style.lineEnd && !isRecordDelimiter ? lineEnd.replace(/\r\n|[\r\n]/, this.style.lineEnd) : lineEnd;
  }

  private restyle(fields: Fields, content: string, prefix: string): string {
    // Nobody knows what the fields of a broken record were meant to be, and a boundary must stay one.
    if (fields.isBroken || this.judge(content)) return content;
    const written = Array.from({ length: fields.count }, (_, at) => this.restyleField(fields, at));
    const join = (): string => prefix + written.join(fields.dialect.delimiter);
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
    const qualifies =
      this.style.qualify === 'always' || (this.isDialectOpen && fields.isQualified(at) && isEvidence(value));
    return writeField(value, dialect, qualifies) ?? typed();
  }

  private compare(meaning: Meaning, line: number): true {
    if (!isSameMeaning(meaning, this.meanings[this.compared++] ?? '')) {
      const advice = this.descriptor.blocks?.length ? '' : '. A descriptor would pin the layout down; see "blox init"';
      throw this.refusal(`line ${line} would then be read differently${advice}`);
    }
    this.rereadOpensBlock = false;
    return true;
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

function isSameMeaning(one: Meaning, other: Meaning): boolean {
  if (typeof one !== 'string' && typeof other !== 'string')
    return one.length === other.length && one.every((value, at) => value === other[at]);
  const asText = (meaning: Meaning): string =>
    typeof meaning === 'string' ? meaning : `record${meaning.map((value) => ` ${value.length}:${value}`).join('')}`;
  return asText(one) === asText(other);
}

/** Detection leans on the qualifiers around padding, marks and other delimiters. */
function isEvidence(value: string): boolean {
  return /^[\s#']|\s$|[,;\t|]/.test(value);
}
