import { ByteDecoder } from '../decoding/byte-decoder';
import { chunkDecoder } from '../decoding/encodings';
import { countUpTo } from '../document/text-store';

/** A file that can be read at any place. */
export interface Bytes {
  readonly size: number;
  read(position: number, length: number): Uint8Array;
}

const CHUNK_SIZE = 2 ** 15;
const CHUNKS_KEPT = 16;
/** In no encoding with bytes for units is a byte below this a part of a longer character. */
const LOWEST_TRAIL_BYTE = 0x30;
const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** A file's text by offset, of which only a few chunks are in memory. Chunks end between characters. */
export class DiskText {
  /** Where each chunk that has been met starts, and where the last of them ends. */
  private readonly positions = [0];
  private readonly offsets = [0];
  private readonly kept = new Map<number, string>();
  /** Kept until a byte that is not ASCII has settled the encoding. */
  private guess: ByteDecoder | undefined;
  private encoding: string;

  /** Throws a `BloxError` for a binary file or an unknown encoding. */
  constructor(
    private readonly bytes: Bytes,
    encoding: string | undefined,
    private readonly chunkSize = CHUNK_SIZE,
  ) {
    const head = new ByteDecoder(encoding);
    const text = head.write(bytes.read(0, 4 * CHUNK_SIZE)) + (bytes.size <= 4 * CHUNK_SIZE ? head.end() : '');
    this.encoding = head.encoding;
    const isOpen = encoding === undefined && head.encoding === 'utf-8' && !/[^\0-\x7f]/.test(text);
    this.guess = isOpen ? new ByteDecoder() : undefined;
    this.guess?.write(new TextEncoder().encode(text));
  }

  /** The share of the file that has been met. */
  get progress(): number {
    return this.positions[this.positions.length - 1] / Math.max(1, this.bytes.size);
  }

  /** At least `size` characters from `offset`, which has been met, unless the text ends first. */
  window(offset: number, size: number): { text: string; isFinal: boolean } {
    const pieces: string[] = [];
    let at = countUpTo(this.offsets.length, (one) => this.offsets[one] <= offset) - 1;
    for (; this.positions[at] < this.bytes.size && this.offsets[at] < offset + size; at++) {
      pieces.push(this.chunk(at).slice(Math.max(0, offset - this.offsets[at])));
    }
    return { text: pieces.join(''), isFinal: this.positions[at] >= this.bytes.size };
  }

  private chunk(at: number): string {
    let text = this.kept.get(at);
    if (text !== undefined) return text;
    const position = this.positions[at];
    if (at + 1 < this.positions.length) {
      text = this.decode(this.bytes.read(position, this.positions[at + 1] - position));
    } else {
      const bytes = this.cut(position);
      text = this.decode(bytes);
      if (this.guess && (text.length !== bytes.length || text.includes('\uFFFD'))) {
        this.guess.write(this.bytes.read(position, bytes.length + 2 * CHUNK_SIZE));
        this.guess.end();
        [this.encoding, this.guess] = [this.guess.encoding, undefined];
        text = this.decode(bytes);
      }
      // A file that has become shorter ends here.
      this.positions.push(bytes.length > 0 ? position + bytes.length : this.bytes.size);
      this.offsets.push(this.offsets[at] + text.length);
    }
    if (this.kept.size >= CHUNKS_KEPT) this.kept.delete(this.kept.keys().next().value as number);
    this.kept.set(at, text);
    return text;
  }

  private cut(position: number): Uint8Array {
    for (let size = this.chunkSize; ; size *= 2) {
      const bytes = this.bytes.read(position, size);
      if (bytes.length < size || this.encoding.startsWith('utf-32')) return bytes;
      if (this.encoding.startsWith('utf-16')) {
        const high = bytes[size - (this.encoding.endsWith('le') ? 1 : 2)];
        return (high & 0xfc) === 0xd8 ? bytes.subarray(0, size - 2) : bytes;
      }
      const last = bytes.findLastIndex((byte) => byte < LOWEST_TRAIL_BYTE);
      if (last >= 0) return bytes.subarray(0, last + 1);
    }
  }

  private decode(bytes: Uint8Array): string {
    if (this.encoding === 'utf-8') return UTF8.decode(bytes);
    const decoder = chunkDecoder(this.encoding);
    return decoder.write(bytes) + decoder.end();
  }
}
