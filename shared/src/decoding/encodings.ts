import { BloxError } from '../messages/errors';
import { quote } from '../messages/quote';
import { codePageDecoder, encodeInCodePage, isCodePage, type ChunkDecoder } from './code-pages';

export const REPLACEMENT = '\uFFFD';

/** The one spelling of a Unicode encoding, or a code page's name in lower case. It throws on an unknown name. */
export function encodingName(given: string): string {
  const name = given.trim().toLowerCase();
  const unicode = /^utf[-_]?(?:(8)(?:-?(?:bom|sig))?|(16|32)[-_]?(le|be)?)$/.exec(name);
  if (unicode) return `utf-${unicode[1] ?? unicode[2] + (unicode[3] ?? 'le')}`;
  if (/^ucs-?2$/.test(name)) return 'utf-16le';
  if (isCodePage(name)) return name;
  const common = 'utf-8, utf-16le, windows-1252, windows-1251, gbk and shift_jis';
  throw new BloxError('option', `The encoding ${quote(given)} is not known. Common ones are ${common}.`);
}

/** For UTF-16 or UTF-32 without a byte order in its name, the number of bits. */
export function bitsOfOpenOrder(given: string): number | undefined {
  const found = /^(?:utf[-_]?(16|32)|ucs-?2)$/i.exec(given.trim());
  return found ? Number(found[1] ?? 16) : undefined;
}

export function isUnicode(encoding: string): boolean {
  return encoding.startsWith('utf-');
}

/** A decoder that keeps a byte-order mark as U+FEFF. UTF-8 has its own, which tells bad bytes from good ones. */
export function chunkDecoder(encoding: string): ChunkDecoder {
  if (!encoding.startsWith('utf-16')) return codePageDecoder(encoding);
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
}

/** Ask `unencodable` first: a character that the encoding lacks is replaced. */
export function encodeText(text: string, encoding: string): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  if (!encoding.startsWith('utf-16')) return encodeInCodePage(text, encoding);
  const view = new DataView(new ArrayBuffer(2 * text.length));
  const isLittleEndian = encoding === 'utf-16le';
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** The first character of `text` that would not read back from `encoding`. */
export function unencodable(text: string, encoding: string): string | undefined {
  if (isUnicode(encoding)) return /\p{Surrogate}/u.exec(text)?.[0];
  if (!/[^\0-\x7f]/.test(text)) return undefined;
  const survives = (part: string): boolean =>
    !part.includes(REPLACEMENT) && codePageDecoder(encoding).write(encodeInCodePage(part, encoding)) === part;
  return survives(text) ? undefined : [...text].find((character) => !survives(character));
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const joined = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
