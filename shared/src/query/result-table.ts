import { deserialize, serialize } from 'node:v8';
import type { ColumnType } from '../model/descriptor';
import type { SqlValue } from './column-types';
import type { Rows } from './run';
import type { Spool } from './spool';
import type { TypedBatch, TypedTable } from './typed-table';

const BATCH_VALUES = 2 ** 14;
const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_AND_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?$/;

/** The type of a result's column. SQLite has types for values only, so it is the one that they all have. */
export class ResultType {
  private found: ColumnType | undefined;

  constructor(private readonly likely: ColumnType | undefined) {}

  get type(): ColumnType {
    return this.found ?? this.likely ?? 'string';
  }

  add(value: SqlValue): void {
    if (value === null || this.found === 'string') return;
    const own = this.typeOf(value);
    const { found = own } = this;
    const numeric: ColumnType[] = ['boolean', 'integer', 'number'];
    const ranks = [found, own].map((type) => numeric.indexOf(type));
    this.found = found === own ? own : ranks.includes(-1) ? 'string' : numeric[Math.max(...ranks)];
  }

  private typeOf(value: string | number | bigint): ColumnType {
    const { likely } = this;
    if (typeof value === 'bigint') return 'integer';
    if (typeof value === 'number') {
      if (likely === 'boolean' && (value === 0 || value === 1)) return likely;
      return likely !== 'number' && Number.isSafeInteger(value) ? 'integer' : 'number';
    }
    const type = likely === 'string' ? undefined : DATE.test(value) ? 'date' : DATE_AND_TIME.test(value) && 'datetime';
    return type && !Number.isNaN(Date.parse(value)) ? type : 'string';
  }
}

/** Takes all rows of a result into the spool, and gives them as a table. */
export function resultTable({ columns, likelyTypes, rows }: Rows, spool: Spool): TypedTable {
  const types = likelyTypes.map((likely) => new ResultType(likely));
  const stored: (() => Buffer)[] = [];
  let values = columns.map((): SqlValue[] => []);
  let rowCount = 0;
  const store = (): void => {
    if (values[0].length > 0) stored.push(spool.keep(serialize(values)));
    values = columns.map(() => []);
  };
  for (const row of rows) {
    row.forEach((value, at) => {
      types[at].add(value);
      values[at].push(value);
    });
    rowCount++;
    if (values[0].length * columns.length >= BATCH_VALUES) store();
  }
  store();
  return {
    name: 'Result',
    columns: columns.map((name, at) => ({ name, type: types[at].type })),
    rowCount,
    *batches(): Generator<TypedBatch> {
      for (const load of stored) {
        const batch = deserialize(load()) as SqlValue[][];
        yield { length: batch[0].length, values: batch };
      }
    },
  };
}

export function* rowsOf(table: TypedTable): Generator<SqlValue[]> {
  for (const { length, values } of table.batches()) {
    for (let at = 0; at < length; at++) yield values.map((column) => column[at]);
  }
}
