import { BloxError } from '../messages/errors';
import type { ChunkDecoder } from './code-pages';
import { REPLACEMENT, bitsOfOpenOrder, chunkDecoder, encodingName, isUnicode, joinBytes } from './encodings';
import { HEAD_SIZE, byteOrder, describeBinary, markedEncoding, unmarkedUtf16 } from './file-head';
import { guessCodePage } from './guess-code-page';
import { Utf8Decoder, asciiStart, weighUtf8 } from './utf8';

/** A reason to think that the text is not what its author wrote. */
export interface EncodingDoubt {
  /** Where it was met in the text, counting a byte-order mark as one character. */
  readonly offset: number;
  readonly message: string;
  /** An info is about a guess that is probably right. */
  readonly severity: 'warning' | 'info';
  /** Whether bytes were replaced, so that writing the text back would lose them. */
  readonly isLoss: boolean;
}

/** How many bytes, from the first that is not ASCII, show that a file is UTF-8, and how many show its code page. */
const UTF8_SAMPLE = 2 ** 12;
const CODE_PAGE_SAMPLE = 2 ** 15;
/** How much of the text before them is shown to the guess, so that it sees the whole first word. */
const LEAD_IN = 256;
const ADVICE = 'Name the right one with --encoding, or with "encoding" in the descriptor.';

/**
 * Turns bytes into text as they arrive, and finds out their encoding. Each decision looks at a fixed stretch
 * of bytes, so the result does not depend on how they are cut. A byte-order mark stays in the text as U+FEFF.
 */
export class ByteDecoder {
  /** While all bytes have been ASCII, it is the given one or `utf-8`. */
  encoding: string;
  bom = false;
  /** In the order of their offsets: at most one on the choice of encoding, and one on the first bad bytes. */
  readonly doubts: EncodingDoubt[] = [];

  private readonly given: string | undefined;
  /** Set where the given name leaves the byte order to be found. */
  private readonly bits: number | undefined;
  private stage: 'head' | 'ascii' | 'sample' = 'head';
  private decoder: ChunkDecoder | undefined;
  private held: Uint8Array[] = [];
  private heldSize = 0;
  private wanted = HEAD_SIZE;
  private length = 0;
  private leadIn = '';

  /** A byte-order mark overrules `encoding`. */
  constructor(encoding?: string) {
    this.given = encoding === undefined ? undefined : encodingName(encoding);
    this.bits = encoding === undefined ? undefined : bitsOfOpenOrder(encoding);
    this.encoding = this.given ?? 'utf-8';
  }

  /** Throws where the bytes are those of a binary file. */
  write(bytes: Uint8Array): string {
    if (this.decoder) return this.checked(this.decoder.write(bytes));
    this.held.push(bytes);
    this.heldSize += bytes.length;
    const text = this.heldSize >= this.wanted ? this.decide(false) : '';
    // The caller may fill the same array again.
    if (this.held.length > 0) this.held.push(new Uint8Array(this.held.pop() ?? []));
    return text;
  }

  end(): string {
    const text = this.decoder ? '' : this.decide(true);
    return text + (this.decoder ? this.checked(this.decoder.end()) : '');
  }

  private decide(isLast: boolean): string {
    let bytes = joinBytes(this.held);
    let ascii = '';
    if (this.stage === 'head') {
      const encoding = this.encodingFromHead(bytes.subarray(0, HEAD_SIZE));
      if (encoding) return this.settle(encoding, bytes);
      this.stage = 'ascii';
    }
    if (this.stage === 'ascii') {
      ascii = asciiStart(bytes);
      this.length += ascii.length;
      this.leadIn = (this.leadIn + ascii.slice(-LEAD_IN)).slice(-LEAD_IN);
      bytes = bytes.subarray(ascii.length);
      if (bytes.length > 0) this.stage = 'sample';
      this.wanted = 0;
    }
    const encoding = bytes.length > 0 ? this.encodingFromSample(bytes, isLast) : undefined;
    if (encoding) return ascii + this.settle(encoding, bytes);
    this.held = bytes.length > 0 ? [bytes] : [];
    this.heldSize = bytes.length;
    return ascii;
  }

  private encodingFromHead(head: Uint8Array): string | undefined {
    const { bits } = this;
    const given = bits ? `utf-${bits}${byteOrder(head, bits / 8)}` : this.given;
    const marked = markedEncoding(head);
    this.bom = marked !== undefined;
    const found = marked ?? (bits || given?.startsWith('utf-32') ? given : unmarkedUtf16(head));
    const binary = marked ? undefined : describeBinary(head, (found ?? given) !== undefined);
    if (binary) throw new BloxError('binary', binary);
    if (marked || !given) return found;
    if (found && found !== given) this.doubt(`The text is read as ${given}, but it looks like ${found}. ${ADVICE}`);
    return isUnicode(given) || found ? given : undefined;
  }

  /** Undefined where more bytes are needed. */
  private encodingFromSample(bytes: Uint8Array, isLast: boolean): string | undefined {
    const weigh = (size: number): { good: number; bad: number } | undefined => {
      this.wanted = size;
      return bytes.length >= size || isLast ? weighUtf8(bytes.subarray(0, size), bytes.length >= size) : undefined;
    };
    const first = weigh(UTF8_SAMPLE);
    if (!first) return undefined;
    if (this.given) {
      if (first.bad === 0) this.doubt(`The text is read as ${this.given}, but it looks like utf-8. ${ADVICE}`);
      return this.given;
    }
    const all = first.bad === 0 ? first : weigh(CODE_PAGE_SAMPLE);
    if (!all) return undefined;
    if (all.good >= 2 * all.bad) return 'utf-8';
    const sample = joinBytes([new TextEncoder().encode(this.leadIn), bytes.subarray(0, CODE_PAGE_SAMPLE)]);
    const { encoding, certainty, rival } = guessCodePage(sample);
    const other = rival ? `, but it could be ${rival} or another encoding` : '';
    const message = `The text is not UTF-8. It is read as ${encoding}${other}. ${ADVICE}`;
    if (certainty !== 'sure') this.doubt(message, certainty === 'likely' ? 'info' : 'warning');
    return encoding;
  }

  private settle(encoding: string, bytes: Uint8Array): string {
    this.encoding = encoding;
    this.held = [];
    this.decoder = encoding === 'utf-8' ? new Utf8Decoder() : chunkDecoder(encoding);
    return this.checked(this.decoder.write(bytes));
  }

  private checked(text: string): string {
    const bad = this.decoder instanceof Utf8Decoder ? this.decoder.firstBad : text.indexOf(REPLACEMENT);
    if (bad >= 0 && !this.doubts.some(({ isLoss }) => isLoss)) {
      const message = `Bytes here are not valid ${this.encoding}. They and any later ones are read as ${REPLACEMENT}. The file is damaged, or has another encoding. ${ADVICE}`;
      this.doubts.push({ offset: this.length + bad, message, severity: 'warning', isLoss: true });
    }
    this.length += text.length;
    return text;
  }

  private doubt(message: string, severity: EncodingDoubt['severity'] = 'warning'): void {
    this.doubts.push({ offset: this.length, message, severity, isLoss: false });
  }
}
