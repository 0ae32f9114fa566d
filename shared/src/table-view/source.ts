// What the table view needs of its records, wherever they are: in an open file, on disk or in memory.
import type { RecordValues } from '../machine/record-values';
import type { Block, Column } from '../model/block';
import type { CellAddress, CellProblem } from './types';

/** One tab of the view: a block, or a table in memory. */
export interface Sheet extends Pick<Block, 'kind' | 'recordTypes'> {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly delimiter?: string;
  /** Those that are known so far. */
  readonly recordCount: number;
  /** From the record at index `first` to the last, known so far or not. */
  records(first: number): Iterable<RecordValues>;
  /** The problems of the records at these ascending indexes, by index. Those of the names are under -1. */
  problems?(indexes: readonly number[]): Map<number, CellProblem[]>;
}

/** Lets other work through during a long loop, and throws where the loop is to end. */
export interface Pacing {
  readonly isDue: boolean;
  pause(): Promise<void>;
}

export interface TableSource {
  /** Changes whenever a record that was given out would read differently. */
  readonly revision: string;
  /** How much has been read, from 0 to 1. Absent once all is known. */
  readonly progress?: number;
  sheets(): readonly Sheet[];
  /** The cell at, or nearest to, a place in the file. Both count from 0. */
  locate(line: number, character: number, pace: Pacing): Promise<CellAddress>;
}

export function describeBlock(block: Block, name: string): Omit<Sheet, 'recordCount' | 'records'> {
  const { kind, columns, recordTypes, shape } = block;
  return { name, kind, columns, recordTypes, delimiter: shape.dialect.delimiter };
}
