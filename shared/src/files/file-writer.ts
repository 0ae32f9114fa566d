import { BlockWriter as StreamWriter, type Destination, type NodeWritable } from '../library/write/block-writer';
import type { WriteOptions } from '../library/write/options';
import { pathOf } from './load';
import { FileReplacement } from './replace-file';

/** Writes blocks to a stream, or to the file at a path, which changes only at `end`. */
export class BlockWriter extends StreamWriter {
  constructor(destination: Destination | string | URL, options?: WriteOptions) {
    const isPath = typeof destination === 'string' || destination instanceof URL;
    super(isPath ? replacing(pathOf(destination, 'BlockWriter')) : destination, options);
  }
}

/** The drafts of writers that have not ended. They are removed when the program does. */
const unfinished = new Set<FileReplacement>();
const discardAll = (): void => unfinished.forEach((file) => file.discard());

function replacing(path: string): NodeWritable {
  let file: FileReplacement | undefined;
  const attempt = (work: (open: FileReplacement) => void, callback: (error?: Error) => void): void => {
    try {
      if (!file) unfinished.add((file = new FileReplacement(path)));
      if (!process.listeners('exit').includes(discardAll)) process.on('exit', discardAll);
      work(file);
    } catch (error) {
      return callback(error as Error);
    }
    callback();
  };
  return {
    write: (chunk, callback) => attempt((open) => open.write(chunk), callback),
    end: (callback) =>
      attempt((open) => {
        unfinished.delete(open);
        open.commit();
      }, callback),
    on: () => undefined,
  };
}
