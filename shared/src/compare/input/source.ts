import type { Descriptor } from '../../model/descriptor';
import { ByteDecoder } from '../../decoding/byte-decoder';
import { encodingName, isUnicode } from '../../decoding/encodings';
import { readSide, type Side } from './side';

const PIECE_SIZE = 2 ** 22;

/** A file to compare, and how to read it. */
export interface Source {
  readonly content: string | Uint8Array;
  readonly descriptor: Descriptor;
  /** The descriptor is the other file's. This one may have been saved with another encoding or delimiter. */
  readonly isBorrowed: boolean;
}

/**
 * It throws a `BloxError` for a binary file.
 * @param onProgress Hears the share that has been read, from 0 to 1.
 */
export function readSource(
  { content, descriptor, isBorrowed }: Source,
  onProgress?: (share: number) => void,
): { side: Side; warnings: string[] } {
  let pieces = [content as string];
  let decoder: ByteDecoder | undefined;
  if (typeof content !== 'string') {
    [decoder, pieces] = decode(content, isBorrowed ? undefined : descriptor.encoding);
    if (isBorrowed && descriptor.encoding && !isUnicode(decoder.encoding)) {
      [decoder, pieces] = decode(
        content,
        isUnicode(encodingName(descriptor.encoding)) ? undefined : descriptor.encoding,
      );
    }
  }
  let side = readSide(pieces, descriptor, (done) => onProgress?.(done / pieces.length));
  if (isBorrowed && declaresDelimiter(descriptor) && countSplitBlocks(side) < Math.max(1, side.blocks.length)) {
    const detected = readSide(pieces, withoutDelimiters(descriptor));
    if (countSplitBlocks(detected) > 2 * countSplitBlocks(side)) side = detected;
  }
  side.encoding = decoder?.encoding;
  return { side, warnings: decoder?.doubts.map(({ message }) => message) ?? [] };
}

/** In pieces, because a file can be longer than a string. */
function decode(bytes: Uint8Array, encoding: string | undefined): [ByteDecoder, string[]] {
  const decoder = new ByteDecoder(encoding);
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_SIZE) pieces.push(decoder.write(bytes.subarray(at, at + PIECE_SIZE)));
  return [decoder, [...pieces, decoder.end()]];
}

function declaresDelimiter({ dialect, blocks = [] }: Descriptor): boolean {
  return [dialect, ...blocks.map((entry) => entry.dialect)].some((declared) => declared?.delimiter !== undefined);
}

function withoutDelimiters(descriptor: Descriptor): Descriptor {
  const clear = <Owner extends Pick<Descriptor, 'dialect'>>(owner: Owner): Owner => ({
    ...owner,
    dialect: { ...owner.dialect, delimiter: undefined },
  });
  return { ...clear(descriptor), blocks: descriptor.blocks?.map(clear) };
}

/** The blocks whose first row holds their delimiter at all. */
function countSplitBlocks({ blocks, store }: Side): number {
  return blocks.filter(({ firstNames, end }) => firstNames < end && store.fieldCount(firstNames) > 1).length;
}
