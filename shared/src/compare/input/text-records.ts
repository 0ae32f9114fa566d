import { countLineBreaks } from '../../syntax/characters';
import type { Dialect } from '../../syntax/dialect';
import { ENCODED, Fields, QUALIFIED } from '../../syntax/fields';
import { hashText } from '../hash';
import type { Place, RecordStore } from './record-store';

interface Source {
  readonly text: string;
  readonly dialect: Dialect;
}

/** What `heads` holds for each record. */
const [FIRST_MARK, SOURCE, LINE, BREAKS, INDENT, HEAD_SIZE] = [0, 1, 2, 3, 4, 5];
const FLAG_BITS = 2;

/** All records of a file as offsets into its text, so that millions of fields make no strings and no garbage. */
export class TextRecords implements RecordStore {
  count = 0;
  qualifiedFields = 0;
  private readonly sources: Source[] = [];
  private heads: Int32Array = new Int32Array(16 * HEAD_SIZE);
  /** For each field its start and flags, and after a record's last field where one more would start. */
  private marks: Int32Array = new Int32Array(64);
  private readonly decoder = new Fields();

  /** @param indent The characters on its line before its first field. */
  add(fields: Fields, line: number, indent: number): void {
    const { text, dialect, count, starts, flags } = fields;
    const source = this.sources[this.sources.length - 1] as Source | undefined;
    if (source?.dialect !== dialect || source.text !== text) this.sources.push({ text, dialect });
    const head = this.count++ * HEAD_SIZE;
    const heads = (this.heads = withRoom(this.heads, head + 2 * HEAD_SIZE));
    const first = heads[head + FIRST_MARK];
    const marks = (this.marks = withRoom(this.marks, first + count + 1));
    for (let field = 0; field < count; field++) {
      marks[first + field] = (starts[field] << FLAG_BITS) | flags[field];
      this.qualifiedFields += flags[field] & QUALIFIED;
    }
    marks[first + count] = (fields.end + dialect.delimiter.length) << FLAG_BITS;
    heads[head + SOURCE] = this.sources.length - 1;
    heads[head + LINE] = line;
    heads[head + BREAKS] = fields.breaks;
    heads[head + INDENT] = indent;
    heads[head + HEAD_SIZE + FIRST_MARK] = first + count + 1;
  }

  line(record: number, field = 0): number {
    const head = record * HEAD_SIZE;
    return field > 0 && this.heads[head + BREAKS] > 0 ? this.place(record, field).line : this.heads[head + LINE];
  }

  fieldCount(record: number): number {
    return this.firstMark(record + 1) - this.firstMark(record) - 1;
  }

  value(record: number, field: number): string {
    return field < this.fieldCount(record) ? this.decode(record, field).value(0) : '';
  }

  isNull(record: number, field: number): boolean {
    if (field >= this.fieldCount(record)) return this.source(record).dialect.nullValues.includes('');
    return this.decode(record, field).valueOrNull(0) === null;
  }

  hashFields(record: number, fields: Int32Array, hashes: Int32Array, offset: number): void {
    const { marks } = this;
    const { text, dialect } = this.source(record);
    const first = this.firstMark(record);
    const count = this.fieldCount(record);
    const gap = dialect.delimiter.length;
    for (let at = 0; at < fields.length; at++) {
      const field = fields[at];
      if (field >= count) {
        hashes[offset + at] = 0;
        continue;
      }
      const mark = marks[first + field];
      const inset = mark & QUALIFIED;
      hashes[offset + at] =
        mark & ENCODED
          ? hashText(this.value(record, field))
          : hashText(text, (mark >> FLAG_BITS) + inset, (marks[first + field + 1] >> FLAG_BITS) - gap - inset);
    }
  }

  isWrittenLike(record: number, other: RecordStore, otherRecord: number): boolean {
    return other instanceof TextRecords && this.raw(record) === other.raw(otherRecord);
  }

  place(record: number, field?: number): Place {
    const raw = this.raw(record);
    const startOf = (at: number): number => this.marks[this.firstMark(record) + at] >> FLAG_BITS;
    const locate = (offset: number): [number, number] => {
      const before = raw.slice(0, offset);
      const lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
      if (lineStart === 0) return [this.line(record), this.heads[record * HEAD_SIZE + INDENT] + offset + 1];
      return [this.line(record) + countLineBreaks(before), offset - lineStart + 1];
    };
    let [start, end] = [field === undefined ? 0 : raw.length, raw.length];
    if (field !== undefined && field < this.fieldCount(record)) {
      start = startOf(field) - startOf(0);
      end = startOf(field + 1) - startOf(0) - this.source(record).dialect.delimiter.length;
    }
    const [[line, column], [endLine, endColumn]] = [locate(start), locate(end)];
    return { line, column, endLine, endColumn };
  }

  /** The record as it is written, without its line end. */
  private raw(record: number): string {
    const { text, dialect } = this.source(record);
    const end = this.marks[this.firstMark(record + 1) - 1] >> FLAG_BITS;
    return text.slice(this.marks[this.firstMark(record)] >> FLAG_BITS, end - dialect.delimiter.length);
  }

  private decode(record: number, field: number): Fields {
    const { decoder, marks } = this;
    const { text, dialect } = this.source(record);
    const at = this.firstMark(record) + field;
    decoder.text = text;
    decoder.dialect = dialect;
    decoder.starts[0] = marks[at] >> FLAG_BITS;
    decoder.ends[0] = (marks[at + 1] >> FLAG_BITS) - dialect.delimiter.length;
    decoder.flags[0] = marks[at] & (QUALIFIED | ENCODED);
    return decoder;
  }

  private firstMark(record: number): number {
    return this.heads[record * HEAD_SIZE + FIRST_MARK];
  }

  private source(record: number): Source {
    return this.sources[this.heads[record * HEAD_SIZE + SOURCE]];
  }
}

function withRoom(list: Int32Array, length: number): Int32Array {
  if (length <= list.length) return list;
  const larger = new Int32Array(2 * length);
  larger.set(list);
  return larger;
}
