// The way to the values of a block's records: `BlockDocument.records` for an open file, `recordListener` for a stream.
import type { Block } from '../model/block';
import type { Row } from '../model/row';
import { recordTypeOf } from '../problems/record-checks';
import type { TakeRecord } from './plain-records';
import type { RowListener } from './row-reader';

export interface RecordValues {
  /** Null stands for one of the dialect's `nullValues`. */
  readonly values: readonly (string | null)[];
  /** Counted from 1. */
  readonly line: number;
  readonly recordType: string | undefined;
}

export type TakeValues = (record: RecordValues) => void;

export function valuesOfRow({ fields, line, block }: Row): RecordValues {
  const hasNulls = fields.dialect.nullValues.length > 0;
  const values = hasNulls ? Array.from({ length: fields.count }, (_, at) => fields.valueOrNull(at)) : fields.values();
  return { values, line, recordType: block && recordTypeOf(fields, block.shape) };
}

/** `take` for the fast path. That does not tell a qualified value from a bare one, so it cannot serve a block with nulls. */
export function takingPlainRecords({ shape }: Block, take: TakeValues): TakeRecord | undefined {
  if (shape.dialect.nullValues.length > 0) return undefined;
  return (values, line) => {
    take({ values, line, recordType: undefined });
    return true;
  };
}

/** @param choose Gives what takes a block's records, or nothing for a block to skip. */
export function recordListener(
  choose: (block: Block, index: number) => TakeValues | undefined,
): Required<Pick<RowListener, 'blockStart' | 'row'>> {
  let take: TakeValues | undefined;
  return {
    blockStart(block, index) {
      take = choose(block, index);
      return take !== undefined && (takingPlainRecords(block, take) ?? true);
    },
    row(row) {
      if (row.kind === 'record') take?.(valuesOfRow(row));
    },
  };
}
