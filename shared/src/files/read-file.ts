import { createReadStream, existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { BloxError } from '../messages/errors';
import type { DescriptorInput, ParseOptions } from '../library/options';
import { read as readStream, type ChunkSource, type ReadEvent } from '../library/read';
import { findDescriptorFile, readDescriptorFile } from './descriptor-file';
import { fileError } from './file-errors';

export interface ReadOptions extends Omit<ParseOptions, 'descriptor'> {
  /** A descriptor or its path. For a file, the default is the one that the editor would use; `{}` is none. */
  readonly descriptor?: DescriptorInput | string;
}

/** The events of a file or stream. It is read only as fast as they are taken, and is closed when the loop is left. */
export function read(source: string | URL | ChunkSource, options: ReadOptions = {}): AsyncGenerator<ReadEvent, void> {
  if (source instanceof URL) return readFile(fileURLToPath(source), options);
  if (typeof source === 'string') return readFile(source, options);
  const { descriptor } = options;
  return typeof descriptor === 'string'
    ? readWithDescriptorFile(source, descriptor, options)
    : readStream(source, { ...options, descriptor });
}

async function* readFile(path: string, options: ReadOptions): AsyncGenerator<ReadEvent, void> {
  if (/[\r\n]/.test(path) && !existsSync(path)) {
    throw new BloxError('option', 'read takes a string for a path. For a text, use parse(text) or read([text]).');
  }
  const descriptor = options.descriptor ?? (options.blocks ? undefined : (await findDescriptorFile(path))?.descriptor);
  // The file is opened only when its first chunk is wanted, so an error before that leaves nothing open.
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield* createReadStream(path);
  }
  try {
    yield* read(chunks(), { ...options, descriptor });
  } catch (error) {
    throw fileError(path, error);
  }
}

async function* readWithDescriptorFile(
  source: ChunkSource,
  path: string,
  options: ReadOptions,
): AsyncGenerator<ReadEvent, void> {
  // A Node stream that fails while nobody listens would end the process. Its iterator reports the failure later.
  (source as { on?(event: string, listener: () => void): void }).on?.('error', () => undefined);
  yield* readStream(source, { ...options, descriptor: await readDescriptorFile(path) });
}
