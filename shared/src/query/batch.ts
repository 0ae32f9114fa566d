// Records as bytes. JSON would do, but reading it enters every short text in the runtime's table of strings.

/** Some records, column by column. Null is an empty field. A column that a later record brought is absent. */
export interface Batch {
  readonly lines: number[];
  readonly texts: ((string | null)[] | undefined)[];
}

/** The counts of records and columns, the lines, the length of each text, and then all texts. */
export function packBatch(lines: readonly number[], texts: readonly (readonly string[])[]): Buffer {
  const numbers = new Uint32Array(2 + lines.length * (1 + texts.length));
  numbers.set([lines.length, texts.length]);
  numbers.set(lines, 2);
  let at = 2 + lines.length;
  for (const column of texts) for (const text of column) numbers[at++] = text.length;
  const all = texts.map((column) => column.join('')).join('');
  const bytes = Buffer.allocUnsafeSlow(numbers.byteLength + Buffer.byteLength(all));
  bytes.set(new Uint8Array(numbers.buffer));
  bytes.write(all, numbers.byteLength);
  return bytes;
}

/** @param bytes They must start at a multiple of four in their buffer. */
export function unpackBatch(bytes: Buffer): Batch {
  const [count, width] = new Uint32Array(bytes.buffer, bytes.byteOffset, 2);
  const numbers = new Uint32Array(bytes.buffer, bytes.byteOffset, 2 + count * (1 + width));
  const all = bytes.toString('utf8', numbers.byteLength);
  const lines: number[] = [];
  const texts: (string | null)[][] = [];
  let [at, start] = [2, 0];
  while (lines.length < count) lines.push(numbers[at++]);
  while (texts.length < width) {
    const column: (string | null)[] = [];
    while (column.length < count) {
      const length = numbers[at++];
      column.push(length === 0 ? null : all.slice(start, (start += length)));
    }
    texts.push(column);
  }
  return { lines, texts };
}
