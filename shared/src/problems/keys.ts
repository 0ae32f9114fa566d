import type { Row } from '../model/row';
import type { Finding } from '../messages/problem';

/** A record's key, and the absolute offsets of its first key field. */
export interface RecordKey {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A record has no key where its block declares none, its fields are in doubt, or all its key fields are empty. */
export function keyOf(row: Row): RecordKey | undefined {
  const columns = row.block?.shape.key;
  if (row.kind !== 'record' || !columns?.length) return undefined;
  const { fields } = row;
  const inDoubt = fields.isBroken || row.findings.some(({ code }) => code === 'column-count');
  if (inDoubt || columns.some((column) => column >= fields.count)) return undefined;
  const values = columns.map((column) => fields.valueOrNull(column) ?? '');
  if (values.every((value) => value === '')) return undefined;
  const [first] = columns;
  return { text: JSON.stringify(values), start: row.base + fields.starts[first], end: row.base + fields.ends[first] };
}

export function duplicateKey({ text, start, end }: RecordKey, firstLine: number): Finding {
  return { code: 'duplicate-key', start, end, expected: firstLine, actual: (JSON.parse(text) as string[]).join(', ') };
}
