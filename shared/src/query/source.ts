// What a query or an export reads: a stream, or a document that has been parsed.
import { createReadStream } from 'node:fs';
import { fileError } from '../files/file-errors';
import type { ParsedDocument } from '../library/parsed-document';
import { recordListener, type TakeValues } from '../machine/record-values';
import { RowReader } from '../machine/row-reader';
import type { Problem } from '../messages/problem';
import { blockName, type Block } from '../model/block';
import type { Descriptor } from '../model/descriptor';

export interface BlockHead extends Pick<Block, 'kind' | 'columns' | 'recordTypes'> {
  readonly name: string;
  readonly index: number;
  readonly delimiter: string;
}

export interface SourceListener {
  /** Gives what takes the block's records, or nothing where they are not wanted. */
  blockStart(head: BlockHead): TakeValues | undefined;
  blockEnd(): void;
  /** Those of the wanted blocks, and those of the whole file. */
  problem(problem: Problem): void;
}

export interface Source {
  /** The value of `_file`. */
  readonly name: string;
  read(listener: SourceListener): Promise<void> | void;
}

const FILE_PROBLEMS: readonly Problem['code'][] = ['encoding', 'missing-block'];

/** @param feed Writes the whole input to the reader, and ends it. */
export function streamSource(
  name: string,
  descriptor: Descriptor,
  feed: (reader: RowReader) => Promise<void> | void,
): Source {
  return {
    name,
    read(listener) {
      let take: TakeValues | undefined;
      const records = recordListener((block, index) => {
        const { delimiter } = block.shape.dialect;
        return (take = listener.blockStart({ ...block, name: blockName(block, index), index, delimiter }));
      });
      const reader = new RowReader(descriptor, {
        ...records,
        blockEnd() {
          take = undefined;
          listener.blockEnd();
        },
        problem(_, word) {
          const problem = word();
          if (take || FILE_PROBLEMS.includes(problem.code)) listener.problem(problem);
        },
      });
      return feed(reader);
    },
  };
}

/** @param afterChunk Gets the number of bytes read so far. It stops the reading by throwing. */
export function fileSource(
  name: string,
  path: string,
  descriptor: Descriptor,
  afterChunk: (size: number) => void,
): Source {
  return streamSource(name, descriptor, async (reader) => {
    try {
      const stream = createReadStream(path);
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        reader.write(chunk);
        afterChunk(stream.bytesRead);
      }
      reader.end();
    } catch (error) {
      throw fileError(name, error);
    }
  });
}

/** The records and names as they are now, with any changes made since the document was parsed. */
export function documentSource(name: string, { blocks, problems }: ParsedDocument): Source {
  return {
    name,
    read(listener) {
      const wanted = new Set<string | null>();
      blocks.forEach((block, index) => {
        const { columnDetails, columns: names, recordTypes } = block;
        const columns = (names.length > 0 ? names : columnDetails.map(() => '')).map((given, at) => ({
          ...(columnDetails[at] ?? { notes: [] }),
          name: given,
        }));
        const types = [...(recordTypes?.types ?? [])].map(
          ([value, type]) => [value, { name: type.name, columns: type.columnDetails }] as const,
        );
        const take = listener.blockStart({
          ...{ name: block.name, index, kind: block.kind, delimiter: block.dialect.delimiter, columns },
          recordTypes: recordTypes && { column: recordTypes.column, types: new Map(types) },
        });
        if (take) {
          wanted.add(block.name);
          for (const { values, line, type } of block.records) take({ values, line, recordType: type });
        }
        listener.blockEnd();
      });
      for (const problem of problems) {
        if (wanted.has(problem.block) || FILE_PROBLEMS.includes(problem.code)) listener.problem(problem);
      }
    },
  };
}
