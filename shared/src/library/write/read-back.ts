import type { Descriptor } from '../../model/descriptor';
import { Feeder } from '../../machine/feeder';
import type { Row } from '../../model/row';
import { quote } from '../../messages/quote';
import { BloxError } from '../../messages/errors';

/** A row with fields, as the writer meant it. */
export interface MeantRow {
  readonly kind: 'names' | 'record';
  readonly fieldCount: number;
  /** The same object for all rows of one block. */
  readonly block: { readonly name: string; readonly entryIndex: number | undefined };
}

const BATCH_SIZE = 2 ** 14;

/**
 * Reads what a writer writes, under its descriptor, and throws where a row comes back as something else.
 * Line numbers, header sizes and patterns can clash in more ways than a writer could foresee.
 */
export class ReadBack {
  private readonly feeder: Feeder;
  private readonly meant = new Map<number, MeantRow>();
  private length = 0;
  private batch = '';
  private blockRead: MeantRow['block'] | undefined;
  private lastBlock: MeantRow['block'] | undefined;

  constructor(descriptor: Descriptor) {
    const blockStart = (): void => (this.blockRead = undefined);
    this.feeder = new Feeder(descriptor, { blockStart, blockEnd() {}, row: (row) => this.compare(row) });
  }

  write(text: string, meant?: MeantRow): void {
    if (meant) this.meant.set(this.length, meant);
    this.length += text.length;
    this.batch += text;
    if (this.batch.length < BATCH_SIZE) return;
    this.feeder.write(this.batch);
    this.batch = '';
  }

  end(): void {
    this.feeder.end(this.batch);
    for (const { block } of this.meant.values()) {
      throw new BloxError(
        'unwritable',
        `A record of block ${quote(block.name)} would not read back under the descriptor.`,
      );
    }
  }

  private compare(row: Row): void {
    const meant = this.meant.get(row.base + row.start);
    const hasFields = row.kind === 'names' || row.kind === 'record';
    if (!meant && !hasFields) return;
    this.meant.delete(row.base + row.start);
    const reading = meant?.kind === row.kind ? this.otherReading(row, meant) : AS_KIND[row.kind];
    if (reading === undefined) return;
    const intent = meant ? `${AS_KIND[meant.kind]} of block ${quote(meant.block.name)}` : 'text';
    const start = `Line ${row.line}, ${quote(row.content)}, is written as ${intent}`;
    throw new BloxError('unwritable', `${start}, but the descriptor would read it as ${reading}.`);
  }

  private otherReading(row: Row, { block, fieldCount }: MeantRow): string | undefined {
    const isInOwnBlock = this.blockRead ? this.blockRead === block : this.lastBlock !== block;
    this.blockRead = this.lastBlock = block;
    if (!isInOwnBlock || row.block?.entryIndex !== block.entryIndex) return 'part of another block';
    if (row.fields.count === fieldCount && !row.fields.isBroken) return undefined;
    if (row.fields.fault?.code === 'limit') return 'over its limits';
    return `delimited by ${quote(row.fields.dialect.delimiter)}. Give the block's dialect in the descriptor`;
  }
}

const AS_KIND: Record<Row['kind'], string> = {
  title: 'a title',
  header: 'a header line',
  names: 'the column names',
  record: 'a record',
  comment: 'a comment',
  blank: 'an empty line',
  text: 'text in no block',
};
