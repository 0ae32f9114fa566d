import type { BlockDocument } from '../document/block-document';
import type { TextChange } from '../document/changes';
import { pickRecords } from '../document/pick';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import { columnsOf } from '../model/block';
import { lineEndOf, settleSteps, type NewRecord, type RecordStep } from './record-steps';
import { Refusal, UnsteadyLayout, unlessRefused } from './refusal';
import type { Source } from './rewrite';
import { EMPTY_FIELD, changeRow, checkSound, dialectOf, filledTo, inPlaceOf } from './written-rows';
import { isNull, meaningOf, newField, writtenFields, type WrittenField } from './written-rows';

/** Values by their column, counted from 0. */
export type Cells = ReadonlyMap<number, string>;

/** An edit of a block's records, which are named by their index in the block. */
export type RecordEdit =
  | {
      readonly kind: 'set';
      readonly cells: ReadonlyMap<number, Cells>;
      /** New records, which go beside the one at `record`. */
      readonly added?: {
        readonly record: number;
        readonly side: 'before' | 'after';
        readonly records: readonly Cells[];
      };
    }
  | { readonly kind: 'duplicate' | 'delete'; readonly records: readonly number[] }
  /** `order` has each record once. */
  | { readonly kind: 'reorder'; readonly order: ArrayLike<number> };

/** Works out the edit, or throws a `Refusal`. Fields that it does not name keep their text. */
export function planRecordEdit(source: Source, blockIndex: number, edit: RecordEdit): TextChange[] {
  const block = source.document.blocks()[blockIndex];
  const attempt = (qualifies: boolean): TextChange[] =>
    settleSteps(source, block, new StepWriter(source.document, block, qualifies).stepsFor(edit));
  try {
    return attempt(false);
  } catch (error) {
    // In quotes, a value is no longer taken for a title, a comment or an empty line.
    const mayHelp = error instanceof UnsteadyLayout && edit.kind === 'set';
    const changes = mayHelp && unlessRefused(() => attempt(true));
    if (!changes) throw error;
    return changes;
  }
}

class StepWriter {
  constructor(
    private readonly document: BlockDocument,
    private readonly block: DocumentBlock,
    private readonly qualifies: boolean,
  ) {}

  stepsFor(edit: RecordEdit): RecordStep[] {
    switch (edit.kind) {
      case 'set': {
        const steps: RecordStep[] = this.rowsAt(edit.cells.keys()).map((row) => ({
          row,
          change: this.changed(row, edit.cells.get(row.recordIndex) ?? new Map()),
        }));
        if (!edit.added?.records.length) return steps;
        const row = this.anchor(edit.added.record);
        const records = edit.added.records.map((cells) => this.created(row, cells));
        const own = steps.find((step) => step.row.start === row.start);
        const side = row.kind === 'record' ? edit.added.side : 'after';
        const all = [...steps.filter((step) => step !== own), { ...own, row, [side]: records }];
        return all.sort((left, right) => left.row.start - right.row.start);
      }
      case 'duplicate': {
        // Each run of neighbours is repeated as a whole, after its last record.
        const steps: RecordStep[] = [];
        let run: NewRecord[] = [];
        this.rowsAt(edit.records).forEach((row, at, rows) => {
          run.push(this.copied(row));
          if (rows[at + 1]?.recordIndex === row.recordIndex + 1) return;
          steps.push({ row, after: run });
          run = [];
        });
        return steps;
      }
      case 'delete':
        return this.rowsAt(edit.records).map((row) => ({ row, change: 'delete' }));
      case 'reorder':
        return this.reordered(edit.order);
    }
  }

  private reordered(order: ArrayLike<number>): RecordStep[] {
    if (this.block.block.recordTypes) {
      throw new Refusal('In a block with record types, a record belongs to those above it, so the order must stay.');
    }
    const rows: DocumentRow[] = [];
    const records: NewRecord[] = [];
    for (const row of this.document.recordRows(this.block, 0)) {
      records.push(this.copied(row));
      // The fields of all records at once would take many times the size of the text.
      rows.push({ ...row, fields: [] });
    }
    return rows
      .filter((_, at) => records[order[at]].text !== records[at].text)
      .map((row) => ({ row, change: { ...records[order[row.recordIndex]], start: row.start, end: row.end } }));
  }

  private rowsAt(indexes: Iterable<number>): DocumentRow[] {
    const picked = pickRecords(Uint32Array.from(indexes).sort(), (at) => this.document.recordRows(this.block, at));
    return Array.from(picked, ([, row]) => row);
  }

  /** The record at `index`, or the last row of a block that has none. */
  private anchor(index: number): DocumentRow {
    const row = this.block.recordCount > 0 ? this.rowsAt([index])[0] : this.document.cellAt(this.block.end)?.row;
    if (!row) throw new Refusal('There is no such record.');
    return checkSound(row);
  }

  private changed(row: DocumentRow, cells: Cells): RecordStep['change'] {
    const dialect = dialectOf(this.block);
    let fields = writtenFields(this.document, checkSound(row));
    for (const [column, typed] of cells) {
      const old = fields[column] ?? EMPTY_FIELD;
      const value = this.withLineEnds(typed);
      if (value === old.value || (value === '' && isNull(old, dialect))) continue;
      if (column >= fields.length) fields = filledTo(fields, column + 1);
      fields[column] = inPlaceOf(old, this.field(value, row, old.qualified && value !== ''), dialect);
    }
    this.checkNotEmpty(fields);
    return changeRow(this.document, row, fields, dialect)[0];
  }

  /** A record that is to stand beside `row`, and has its width and its record type. */
  private created(row: DocumentRow, cells: Cells): NewRecord {
    const { block } = this.block;
    const dialect = dialectOf(this.block);
    const { width } = block.shape;
    const usual = block.recordTypes || !width ? row.fields.length : width.usual;
    let fields = filledTo([], usual || columnsOf(block, row.recordType).length || 1);
    const all = new Map(cells);
    const typeColumn = block.recordTypes?.column;
    if (typeColumn !== undefined && !all.has(typeColumn)) all.set(typeColumn, row.recordType ?? '');
    for (const [column, value] of all) {
      if (column >= fields.length) fields = filledTo(fields, column + 1);
      fields[column] = this.field(this.withLineEnds(value), row, false);
    }
    this.checkNotEmpty(fields);
    return { text: fields.map(({ text }) => text).join(dialect.delimiter), meaning: meaningOf(fields, dialect) };
  }

  private checkNotEmpty(fields: readonly WrittenField[]): void {
    const isEmpty = fields.every(({ value }) => value.trim() === '');
    if (isEmpty && dialectOf(this.block).skipEmptyRecords && this.block.block.shape.detected) {
      throw new Refusal('A record without any value would be read as an empty line. To be rid of it, delete it.');
    }
  }

  private copied(row: DocumentRow): NewRecord {
    const meaning = meaningOf(checkSound(row).fields, dialectOf(this.block));
    return { text: this.document.text.slice(row.start, row.end), meaning };
  }

  private field(value: string, row: DocumentRow, wasQualified: boolean): WrittenField {
    const qualifies = this.qualifies || wasQualified;
    return value === '' && !qualifies ? EMPTY_FIELD : newField(value, dialectOf(this.block), row, qualifies);
  }

  /** An editor turns each line end that it is given into the file's own. */
  private withLineEnds(value: string): string {
    return value.replace(/\r\n?|\n/g, () => lineEndOf(this.document));
  }
}
