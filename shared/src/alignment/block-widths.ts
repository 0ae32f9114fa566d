import { columnsOf, type Block } from '../model/block';
import { displayWidth } from './display-width';

/** A record or a row of names. Titles, header lines and comments take no part in alignment. */
export interface AlignedRow {
  readonly kind: string;
  readonly recordType: string | undefined;
  readonly fields: readonly { readonly value: string }[];
}

/** The spaces that put a field in its column. */
export interface Padding {
  readonly before: number;
  readonly after: number;
}

interface ColumnMeasure {
  width: number;
  numbers: number;
  others: number;
}

/** Numbers as exports write them: with either decimal mark, grouped, in brackets, or with a currency or per cent sign. */
const NUMBER =
  /^[-+\u2212(]?(?:\p{Sc} ?)?-?(?:\d+(?:[.,' \u00a0\u202f]\d{3})*(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?(?:\s?[%\p{Sc}])?[-)]?$/iu;
const LONGEST_NUMBER = 40;
/** A column of numbers may hold this many of them for each other value, such as "n/a". */
const NUMBERS_FOR_EACH_OTHER = 3;

/**
 * The widths of one block's columns. Each record type has its own. Add every row, then ask for each row's paddings.
 * `texts` are a row's fields as they will be shown, with their qualifiers.
 */
export class BlockWidths {
  private readonly measures = new Map<string | undefined, ColumnMeasure[]>();

  /**
   * @param widest A field wider than this sticks out of its column instead of widening it.
   * @param widthOf The cells that one line of a field takes.
   */
  constructor(
    private readonly block: Block,
    private readonly widest = Infinity,
    private readonly widthOf = displayWidth,
  ) {}

  add(
    row: AlignedRow,
    texts: readonly string[],
    values: readonly string[] = row.fields.map(({ value }) => value),
  ): void {
    this.widen(row, texts);
    if (row.kind !== 'record') return;
    const measures = this.measuresOf(row.recordType);
    for (let at = 0; at < texts.length; at++) {
      const value = values[at].trim();
      if (value === '' || this.block.shape.dialect.nullValues.includes(value)) continue;
      if (looksLikeNumber(value)) measures[at].numbers++;
      else measures[at].others++;
    }
  }

  /** Makes room for a row without counting its values, so it may be called again for the same row. */
  widen(row: AlignedRow, texts: readonly string[]): void {
    const measures = this.measuresOf(row.recordType);
    for (let at = 0; at < texts.length; at++) {
      const measure = (measures[at] ??= { width: 0, numbers: 0, others: 0 });
      const width = this.widthOf(lastLineOf(texts[at]));
      if (width > measure.width && width <= this.widest) measure.width = width;
    }
  }

  /** The cells that a column of a block without record types takes. */
  widthAt(index: number): number {
    return this.measuresOf(undefined)[index]?.width ?? 0;
  }

  /** Whether a column aligns right: by its declared type, or else by its values. */
  isNumeric(index: number, recordType?: string): boolean {
    const declared = columnsOf(this.block, recordType)[index]?.entry?.type;
    if (declared !== undefined) return declared === 'integer' || declared === 'number';
    const { numbers = 0, others = 0 } = this.measuresOf(recordType)[index] ?? {};
    return this.block.kind === 'table' && numbers > 0 && numbers >= NUMBERS_FOR_EACH_OTHER * others;
  }

  /**
   * The last field gets nothing after it. What follows a field of several lines is lined up on that field's
   * last line, and what follows a field that sticks out returns to its column as soon as there is room.
   */
  paddings(
    row: AlignedRow,
    texts: readonly string[],
    delimiterWidth = this.widthOf(this.block.shape.dialect.delimiter),
  ): Padding[] {
    const measures = this.measuresOf(row.recordType);
    let columnEnd = 0;
    let position = 0;
    return texts.map((text, at) => {
      const lastLine = lastLineOf(text);
      const isOneLine = lastLine.length === text.length;
      columnEnd += measures[at]?.width ?? 0;
      position = (isOneLine ? position : 0) + this.widthOf(lastLine);
      const spare = Math.max(0, columnEnd - position);
      position += spare + delimiterWidth;
      columnEnd += delimiterWidth;
      const isLast = at === texts.length - 1;
      const alignsRight = isOneLine && text !== '' && this.isNumeric(at, row.recordType);
      return alignsRight ? { before: spare, after: 0 } : { before: 0, after: isLast ? 0 : spare };
    });
  }

  private measuresOf(recordType: string | undefined): ColumnMeasure[] {
    const key = recordType !== undefined && this.block.recordTypes?.types.has(recordType) ? recordType : undefined;
    let measures = this.measures.get(key);
    if (!measures) this.measures.set(key, (measures = []));
    return measures;
  }
}

export function looksLikeNumber(value: string): boolean {
  return value.length <= LONGEST_NUMBER && NUMBER.test(value);
}

function lastLineOf(text: string): string {
  if (!/[\r\n]/.test(text)) return text;
  return text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
}
