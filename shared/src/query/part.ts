import type { RecordValues } from '../machine/record-values';
import type { Column } from '../model/block';
import type { ColumnEntry } from '../model/descriptor';
import { unnamedKey } from '../values/bindings';
import { TotalRows } from '../values/totals';
import { packBatch, unpackBatch, type Batch } from './batch';
import type { BlockHead } from './source';
import type { Spool } from './spool';
import { UniqueNames, fold } from './sql-text';

export interface PartColumn {
  readonly name: string;
  readonly entry: ColumnEntry | undefined;
  /** Its place in a record. */
  readonly field: number;
  /** Its place in a batch's `texts`, or -1 where its values were not kept. */
  readonly slot: number;
}

const BATCH_RECORDS = 1024;
const BATCH_CHARACTERS = 2 ** 19;

/** The records of one block, or of one record type in it, as text. A column's type is known only after the last. */
export class Part {
  /** By their folded names. */
  readonly columns = new Map<string, PartColumn>();
  readonly totalLines = new Set<number>();
  recordCount = 0;

  private readonly names = new UniqueNames();
  private readonly keptFields: number[] = [];
  private readonly stored: (() => Buffer)[] = [];
  private width = 0;
  private lines: number[] = [];
  private texts: string[][] = [];
  private characters = 0;
  private totals: TotalRows<number> | undefined;
  /** The lines that `totals` has been given and has not passed on. */
  private readonly undecided: number[] = [];

  constructor(
    readonly name: string,
    readonly file: string,
    readonly block: BlockHead,
    columns: readonly Column[],
    private readonly spool: Spool,
    private readonly wants: (column: string, field: number) => boolean,
  ) {
    for (const { name: given, entry } of columns) this.addColumn(given, entry);
    if (block.kind === 'table' && !block.recordTypes) this.totals = new TotalRows((line) => this.decideUpTo(line));
  }

  add({ values, line }: RecordValues): void {
    for (let at = this.width; at < values.length; at++) {
      while (values[at] && this.width <= at) this.addColumn('', undefined);
    }
    const { keptFields, texts } = this;
    for (let slot = 0; slot < keptFields.length; slot++) {
      const text = values[keptFields[slot]] ?? '';
      texts[slot].push(text);
      this.characters += text.length + 4;
    }
    this.recordCount++;
    if (this.lines.push(line) >= BATCH_RECORDS || this.characters >= BATCH_CHARACTERS) this.store();
    if (!this.totals) return;
    this.undecided.push(line);
    this.totals.add(values, line, line);
  }

  end(): void {
    if (this.lines.length > 0) this.store();
    for (const line of this.undecided.splice(0)) this.totalLines.add(line);
    this.totals = undefined;
  }

  *batches(withTotals: boolean): Generator<Batch> {
    for (const load of this.stored) {
      const batch = unpackBatch(load());
      const isKept = (_: unknown, at: number): boolean => !this.totalLines.has(batch.lines[at]);
      if (withTotals || this.totalLines.size === 0 || batch.lines.every(isKept)) yield batch;
      else yield { lines: batch.lines.filter(isKept), texts: batch.texts.map((texts) => texts?.filter(isKept)) };
    }
  }

  private decideUpTo(passed: number): void {
    const { undecided } = this;
    if (undecided.length === 1) return void undecided.pop();
    for (const line of undecided.splice(0, undecided.indexOf(passed) + 1)) {
      if (line !== passed) this.totalLines.add(line);
    }
  }

  private addColumn(given: string, entry: ColumnEntry | undefined): void {
    const field = this.width++;
    if (entry?.ignore) return;
    const name = this.names.take(cleanName(given) || unnamedKey(field));
    const slot = this.wants(name, field) ? this.keptFields.push(field) - 1 : -1;
    if (slot >= 0) this.texts.push(this.lines.map(() => ''));
    this.columns.set(fold(name), { name, entry, field, slot });
  }

  private store(): void {
    const { lines, texts } = this;
    this.stored.push(this.spool.keep(packBatch(lines, texts)));
    this.lines = [];
    this.texts = texts.map(() => []);
    this.characters = 0;
  }
}

/** A name that can be typed on one line. */
export function cleanName(name: string): string {
  return name.replace(/\s*\p{Cc}[\s\p{Cc}]*/gu, ' ').trim();
}
