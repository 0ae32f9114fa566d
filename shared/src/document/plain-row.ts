import type { Dialect } from '../syntax/dialect';
import { afterPadding, trimPadding } from '../syntax/fields';
import type { DocumentBlock, DocumentField, DocumentRow } from './rows';

/** A one-line record of sound form and the usual width, as the fast path gives it. Its `fields` are worked out only if they are asked for. */
export class PlainRow implements DocumentRow {
  // With `declare`, a field is set once and not first to undefined, which shows in the time per record.
  declare readonly text: string;
  declare readonly values: readonly string[];
  declare readonly start: number;
  declare readonly next: number;
  declare readonly line: number;
  declare readonly block: DocumentBlock;
  declare readonly recordIndex: number;
  declare private known: DocumentField[] | undefined;

  constructor(
    text: string,
    values: readonly string[],
    start: number,
    next: number,
    line: number,
    block: DocumentBlock,
    recordIndex: number,
  ) {
    this.text = text;
    this.values = values;
    this.start = start;
    this.next = next;
    this.line = line;
    this.block = block;
    this.recordIndex = recordIndex;
    this.known = undefined;
  }

  get kind(): 'record' {
    return 'record';
  }

  get end(): number {
    return this.start + this.text.length;
  }

  get lastLine(): number {
    return this.line;
  }

  get recordType(): undefined {
    return undefined;
  }

  get isBroken(): boolean {
    return false;
  }

  get reason(): undefined {
    return undefined;
  }

  /** Each field from delimiter to delimiter, with its qualifiers and padding. */
  get texts(): readonly string[] {
    const { text, values } = this;
    const { delimiter, qualifier, trim } = this.dialect;
    if (qualifier === null || !text.includes(qualifier)) return trim ? text.split(delimiter) : values;
    let from = 0;
    return values.map((value) => {
      const open = trim ? afterPadding(text, from, delimiter.charCodeAt(0)) : from;
      const isQualified = text[open] === qualifier;
      let own = value;
      if (isQualified || trim) {
        const doubled = isQualified && value.includes(qualifier) ? value.split(qualifier).length - 1 : 0;
        const end = text.indexOf(delimiter, open + value.length + (isQualified ? doubled + 2 : 0));
        own = text.slice(from, end < 0 ? undefined : end);
      }
      from += own.length + 1;
      return own;
    });
  }

  get fields(): readonly DocumentField[] {
    const { qualifier, trim } = this.dialect;
    let end = this.start - 1;
    return (this.known ??= this.texts.map((text, at) => {
      const start = end + 1;
      end = start + text.length;
      return { start, end, value: this.values[at], qualified: (trim ? trimPadding(text) : text)[0] === qualifier };
    }));
  }

  private get dialect(): Dialect {
    return this.block.block.shape.dialect;
  }
}
