import type { ChunkDecoder } from './code-pages';
import { REPLACEMENT, joinBytes } from './encodings';

// Without `stream`, a TextDecoder is several times as fast and gives compact strings.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export class Utf8Decoder implements ChunkDecoder {
  /** Where the first bad bytes are in the text that was returned last, or -1. */
  firstBad = -1;
  private tail: Uint8Array = new Uint8Array();

  write(chunk: Uint8Array): string {
    const bytes = this.tail.length > 0 ? joinBytes([this.tail, chunk]) : chunk;
    const whole = wholeLength(bytes);
    this.tail = Uint8Array.from(bytes.subarray(whole));
    return this.decode(bytes.subarray(0, whole));
  }

  end(): string {
    return this.decode(this.tail);
  }

  private decode(bytes: Uint8Array): string {
    const text = decoder.decode(bytes);
    this.firstBad = text.includes(REPLACEMENT) ? decodeKeepingBadApart(bytes).indexOf(REPLACEMENT) : -1;
    return text;
  }
}

/** The text of the bytes before the first one that is not ASCII. */
export function asciiStart(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  if (text.length === bytes.length && !text.includes(REPLACEMENT)) return text;
  return decoder.decode(bytes.subarray(0, text.search(/[\u0080-\uffff]/)));
}

/** How many characters beyond ASCII a sample holds if it is UTF-8, and how many bad sequences. */
export function weighUtf8(sample: Uint8Array, isCut: boolean): { good: number; bad: number } {
  const text = decodeKeepingBadApart(isCut ? sample.subarray(0, wholeLength(sample)) : sample);
  const bad = text.split(REPLACEMENT).length - 1;
  return { good: text.replace(/[^\u0080-\uffff]+/g, '').length - bad, bad };
}

/** A file may hold U+FFFD as a proper character. Here that becomes U+FFFC, so that U+FFFD means bad bytes. */
function decodeKeepingBadApart(bytes: Uint8Array): string {
  return decoder.decode(
    bytes.map((byte, at) => (byte === 0xbd && bytes[at - 1] === 0xbf && bytes[at - 2] === 0xef ? 0xbc : byte)),
  );
}

/** The length without a last character whose other bytes are still to come. */
function wholeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
