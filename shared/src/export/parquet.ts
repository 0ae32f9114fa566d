import type { ParquetWriter } from 'hyparquet-writer';
import type { ColumnType } from '../model/descriptor';
import type { SqlValue } from '../query/column-types';
import type { TypedTable } from '../query/typed-table';
import { DAY } from '../values/dates';
import { timeOf } from './time';

type Element = ConstructorParameters<typeof ParquetWriter>[0]['schema'][number];

const KINDS: Record<ColumnType, { element: Omit<Element, 'name'>; convert(value: NonNullable<SqlValue>): unknown }> = {
  string: { element: { type: 'BYTE_ARRAY', converted_type: 'UTF8' }, convert: String },
  integer: { element: { type: 'INT64' }, convert: BigInt },
  number: { element: { type: 'DOUBLE' }, convert: Number },
  boolean: { element: { type: 'BOOLEAN' }, convert: Boolean },
  date: { element: { type: 'INT32', converted_type: 'DATE' }, convert: (iso) => timeOf(String(iso)) / DAY },
  datetime: {
    element: { type: 'INT64', converted_type: 'TIMESTAMP_MILLIS' },
    convert: (iso) => BigInt(timeOf(String(iso))),
  },
};

/** About how many bytes of memory the values of one row group take. Only one is held at a time. */
const GROUP_WEIGHT = 2 ** 24;
const VALUE_WEIGHT = 32;

export async function writeParquet(table: TypedTable, write: (bytes: Uint8Array) => void): Promise<void> {
  const { ByteWriter, ParquetWriter: Writer } = await import('hyparquet-writer');
  const { columns } = table;
  const bytes = new ByteWriter();
  const drain = (): void => {
    write(bytes.getBytes());
    bytes.index = 0;
  };
  const elements = columns.map(({ name, type }): Element => ({
    name,
    repetition_type: 'OPTIONAL',
    ...KINDS[type].element,
  }));
  const writer = new Writer({ writer: bytes, schema: [{ name: 'root', num_children: columns.length }, ...elements] });
  let group = columns.map((): unknown[] => []);
  let weight = 0;
  const writeGroup = async (): Promise<void> => {
    const columnData = columns.map(({ name }, at) => ({ name, data: group[at], offsetIndex: false }));
    await writer.write({ columnData, rowGroupSize: group[0].length });
    drain();
    group = columns.map(() => []);
    weight = 0;
    // Signals are heard only between turns of the event loop.
    await new Promise(setImmediate);
  };
  for (const { values } of table.batches()) {
    columns.forEach(({ type }, at) => {
      for (const value of values[at]) {
        group[at].push(value === null ? null : KINDS[type].convert(value));
        weight += VALUE_WEIGHT + (typeof value === 'string' ? value.length : 0);
      }
    });
    if (weight >= GROUP_WEIGHT) await writeGroup();
  }
  if (weight > 0) await writeGroup();
  await writer.finish();
  drain();
}
