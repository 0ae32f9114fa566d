import { closeSync, openSync, promises, readFileSync, readSync, readdirSync, statSync } from 'node:fs';
import type { DescriptorFiles } from '../descriptor/lookup';
import { ByteDecoder, type EncodingDoubt } from '../decoding/byte-decoder';
import { fileError } from './file-errors';

export interface DecodedText {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  readonly bom: boolean;
  /** Their offsets count in `text`. */
  readonly doubts: readonly EncodingDoubt[];
}

/** Small enough for the text to die young, which keeps the heap flat. */
const CHUNK_SIZE = 2 ** 16;

/** Throws a `BloxError` for a binary file or an unknown encoding. For a stream, use a `ByteDecoder`. */
export function decodeBytes(bytes: Uint8Array, encoding?: string): DecodedText {
  const decoder = new ByteDecoder(encoding);
  const text = decoder.write(bytes) + decoder.end();
  const mark = decoder.bom ? 1 : 0;
  const doubts = decoder.doubts.map((doubt) => ({ ...doubt, offset: doubt.offset - mark }));
  return { text: text.slice(mark), encoding: decoder.encoding, bom: decoder.bom, doubts };
}

/** Throws a `BloxError` whose message is one line that names the file. */
export async function readTextFile(path: string, options: { encoding?: string } = {}): Promise<DecodedText> {
  try {
    return decodeBytes(await promises.readFile(path), options.encoding);
  } catch (error) {
    throw fileError(path, error);
  }
}

/** The bytes of a file, for a command that has nothing else to do meanwhile. Each chunk overwrites the one before. */
export function* readChunksSync(path: string): Generator<Uint8Array> {
  const file = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
    for (let size; (size = readSync(file, buffer)) > 0;) yield buffer.subarray(0, size);
  } finally {
    closeSync(file);
  }
}

/** The disk, for the descriptor look-up. A descriptor that is there but cannot be read is an error, not an absence. */
export const diskFiles: DescriptorFiles = {
  async list(folder) {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  },
  async read(path) {
    try {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory() !== false) return undefined;
      return decodeBytes(readFileSync(path)).text;
    } catch (error) {
      if (['ENOTDIR', 'ENAMETOOLONG'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw fileError(path, error);
    }
  },
};
