/* eslint-disable no-control-regex -- Signatures are made of control characters. */

/** How many bytes at the start of a file show what kind of file it is. */
export const HEAD_SIZE = 512;

const BYTE_ORDER_MARKS: [mark: string, encoding: string][] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

const SAVE = 'Save it as CSV from a spreadsheet first.';
const UNPACK = 'Unpack it first.';
const SIGNATURES: [signature: RegExp, kind: string, advice?: string][] = [
  [/^PK\x03\x04.*opendocument\.spreadsheet/s, 'an OpenDocument workbook (.ods)', SAVE],
  [/^PK\x03\x04.*(\[Content_Types\]\.xml|xl\/|_rels\/|docProps\/)/s, 'an Excel workbook (.xlsx) or Office file', SAVE],
  [/^PK(\x03\x04|\x05\x06)/, 'a ZIP archive', UNPACK],
  [/^\xd0\xcf\x11\xe0/, 'an Excel workbook (.xls) or Office file', SAVE],
  [/^\x1f\x8b/, 'a gzip archive', UNPACK],
  [/^BZh\d1AY&SY/, 'a bzip2 archive', UNPACK],
  [/^\xfd7zXZ\0/, 'an xz archive', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'a Zstandard archive', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^Rar!\x1a\x07/, 'a RAR archive', UNPACK],
  [/^.{256}\0ustar/s, 'a tar archive', UNPACK],
  [/^%PDF-\d/, 'a PDF document'],
  [/^SQLite format 3\0/, 'an SQLite database'],
  [/^PAR1\x15/, 'a Parquet file'],
  [/^ARROW1\0/, 'an Arrow file'],
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^\x7fELF/, 'a program'],
];

/** Control characters that no text uses. Those that some exports take as delimiters are left out. */
const BINARY = /[\0\x04-\x08\x0e-\x19]/g;

export function markedEncoding(head: Uint8Array): string | undefined {
  const start = String.fromCharCode(...head.subarray(0, 4));
  return BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** UTF-16 without a mark shows in its delimiters and line ends, which have a zero byte, always on the same side. */
export function unmarkedUtf16(head: Uint8Array): string | undefined {
  const length = Math.min(head.length, contentLength(head) + 1);
  const whole = head.subarray(0, length - (length % 2));
  if (!whole.includes(0)) return undefined;
  const [little, big] = ['utf-16le', 'utf-16be'].map((encoding) => {
    const text = new TextDecoder(encoding).decode(whole, { stream: true });
    const isText = !text.includes('\uFFFD') && !text.match(BINARY);
    return isText ? (text.match(/[\t\n\r -~]/g)?.length ?? 0) : 0;
  });
  // A stray zero byte in other text also makes one such character.
  if (Math.max(little, big) < Math.max(2, whole.length / 40)) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

/** The byte order of UTF-16 or UTF-32 without a mark: the one in which more of the text is ASCII, as delimiters are. */
export function byteOrder(head: Uint8Array, unitSize: number): 'le' | 'be' {
  let lead = 0;
  for (let at = 0; at + unitSize <= head.length; at += unitSize) {
    const unit = head.subarray(at, at + unitSize);
    const isAsciiAt = (place: number): boolean =>
      unit.every((byte, other) => (other === place ? byte < 0x80 : byte === 0));
    lead += Number(isAsciiAt(0)) - Number(isAsciiAt(unitSize - 1));
  }
  return lead >= 0 ? 'le' : 'be';
}

/** A sentence on what the file is, where its first bytes show that it is not text. */
export function describeBinary(head: Uint8Array, isWideText: boolean): string | undefined {
  const start = String.fromCharCode(...head);
  const [, kind, advice] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  if (kind) return `This is ${kind}, not CSV text.${advice ? ` ${advice}` : ''}`;
  const content = start.slice(0, contentLength(head));
  // A binary file may also have little but zeros after its first bytes, so what is left must look like records.
  const judged = /[\r\n,;\t|]/.test(content) && !content.match(BINARY) ? content : start;
  const controls = isWideText ? 0 : (judged.match(BINARY)?.length ?? 0);
  if (controls < Math.max(4, 0.03 * head.length)) return undefined;
  return 'This is a binary file, not CSV text. If it is text after all, name its encoding.';
}

/** The length without the zeros with which some programs fill a file up to a size. */
function contentLength(head: Uint8Array): number {
  return head.findLastIndex((byte) => byte !== 0) + 1;
}
