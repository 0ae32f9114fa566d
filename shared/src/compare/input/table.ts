import { columnsOf, type Column } from '../../model/block';
import { withLineFeeds } from './normalise';
import { linePlace, type Place } from './record-store';
import type { SideBlock } from './side';

const UNNAMED: Column = { name: '', notes: [] };

/** The records of a block that have the same columns: all of them, or those of one record type. */
export class Table {
  /** Up to the last one that has a name or holds something. Padding makes no columns. */
  readonly columns: readonly Column[];
  private occurrences: (number | undefined)[] | undefined;

  /**
   * @param records Places in the store.
   * @param lastField It stands for all fields from there on, so that one runaway record does not widen all others.
   */
  constructor(
    readonly owner: SideBlock,
    readonly records: Int32Array,
    known: readonly Column[],
    readonly lastField: number,
  ) {
    const { store } = owner;
    let width = known.findLastIndex(({ name, entry }) => name !== '' || entry) + 1;
    for (let at = 0; at < records.length; at++) {
      let span = store.fieldCount(records[at]);
      while (span > width && store.value(records[at], span - 1).trim() === '') span--;
      if (span > width) width = span;
    }
    this.columns = Array.from({ length: Math.min(width, lastField + 1) }, (_, field) => known[field] ?? UNNAMED);
  }

  column(field: number): Column {
    return this.columns[field] ?? UNNAMED;
  }

  /** The name that people see. */
  label(field: number): string {
    if (this.owner.block.kind !== 'properties') return this.column(field).name || `Column ${field + 1}`;
    return this.column(field).name || (['Key', 'Value'][field] ?? `Value ${field}`);
  }

  value(record: number, field: number): string {
    if (field >= this.columns.length) return '';
    const { store } = this.owner;
    if (field < this.lastField) return store.value(record, field);
    return this.fieldsFrom(record, field)
      .map((value) => JSON.stringify(withLineFeeds(value)))
      .join(',');
  }

  /** One value for each column, and more where the record has more. A key/value line has only its own. */
  values(record: number): string[] {
    const values = this.fieldsFrom(record, 0);
    const width = this.owner.block.kind === 'properties' ? 0 : this.namedWidth;
    while (values.length < width) values.push('');
    return values;
  }

  /** Which of the columns with its name it is, counted from 1. Undefined where it is the only one. */
  occurrence(field: number): number | undefined {
    if (!this.occurrences) {
      const counts = new Map<string, number>();
      const numbers = this.columns.map(({ name }) => counts.set(name, (counts.get(name) ?? 0) + 1).get(name));
      this.occurrences = this.columns.map(({ name }, at) =>
        name === '' || counts.get(name) === 1 ? undefined : numbers[at],
      );
    }
    return this.occurrences[field];
  }

  /** The cell of a column's names that holds `text`, or else its first name or value. */
  columnPlace(field: number, text = this.column(field).name): Place {
    const { store, firstNames, first, line } = this.owner;
    for (let row = firstNames; row < first; row++) {
      if (store.value(row, field).trim() === text.trim()) return store.place(row, field);
    }
    const row = firstNames < first ? firstNames : this.records.at(0);
    return row === undefined ? linePlace(line) : store.place(row, field);
  }

  private get namedWidth(): number {
    return this.columns.findLastIndex(({ name }) => name !== '') + 1;
  }

  private fieldsFrom(record: number, first: number): string[] {
    const { store } = this.owner;
    const values: string[] = [];
    for (let field = first; field < store.fieldCount(record); field++) values.push(store.value(record, field));
    while (values.at(-1) === '') values.pop();
    return values;
  }
}

export interface TablePair {
  readonly recordType: string | undefined;
  readonly left: Table;
  readonly right: Table;
}

/** Splits two blocks into the tables that are compared with each other. `keeps` chooses the records. */
export function tablePairs(
  left: SideBlock,
  right: SideBlock,
  keeps?: (owner: SideBlock, record: number) => boolean,
): TablePair[] {
  const isTyped = left.block.recordTypes !== undefined && right.block.recordTypes !== undefined;
  const [leftTypes, rightTypes] = [left, right].map((owner) => {
    const all = new Int32Array(owner.end - owner.first).map((_, at) => owner.first + at);
    const records = keeps ? all.filter((record) => keeps(owner, record)) : all;
    return isTyped ? splitByType(owner, records) : new Map([[undefined, records]]);
  });
  return [...new Set([...leftTypes.keys(), ...rightTypes.keys()])].map((recordType) => {
    const none = new Int32Array();
    const [leftRecords, rightRecords] = [leftTypes.get(recordType), rightTypes.get(recordType)];
    // A type that only one side has brings records, not columns.
    const leftColumns = columnsOf((leftRecords ? left : right).block, recordType);
    const rightColumns = columnsOf((rightRecords ? right : left).block, recordType);
    const usualWidth = Math.max(meanWidth(left, leftRecords ?? none), meanWidth(right, rightRecords ?? none));
    const lastField = Math.max(leftColumns.length, rightColumns.length, Math.ceil(4 * usualWidth)) + 64;
    return {
      recordType,
      left: new Table(left, leftRecords ?? none, leftColumns, lastField),
      right: new Table(right, rightRecords ?? none, rightColumns, lastField),
    };
  });
}

/** Where the block has column names of its own, they serve the types that have none, which then make one table. */
function splitByType({ block, store }: SideBlock, records: Int32Array): Map<string | undefined, Int32Array> {
  const groups = new Map<string | undefined, number[]>(block.hasColumnNames ? [[undefined, []]] : []);
  for (const record of records) {
    const code = store.value(record, block.recordTypes?.column ?? 0).trim();
    const type = block.hasColumnNames && !block.recordTypes?.types.has(code) ? undefined : code;
    const group = groups.get(type);
    if (group) group.push(record);
    else groups.set(type, [record]);
  }
  return new Map([...groups].map(([type, group]) => [type, Int32Array.from(group)]));
}

function meanWidth({ store }: SideBlock, records: Int32Array): number {
  return records.reduce((sum, record) => sum + store.fieldCount(record), 0) / (records.length || 1);
}
