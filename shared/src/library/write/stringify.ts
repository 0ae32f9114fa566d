import type { Descriptor } from '../../model/descriptor';
import { encodeText, encodingName, isUnicode, unencodable } from '../../decoding/encodings';
import { quote } from '../../messages/quote';
import { countLineBreaks } from '../../syntax/characters';
import { OBJECT } from '../arguments';
import { BloxError } from '../../messages/errors';
import type { ParsedBlock, ParsedLine } from '../parsed-document';
import { Composer } from './composer';
import { validateWriteOptions, type BlockToWrite, type RecordToWrite, type WriteOptions } from './options';
import { Rewriter, interleave, valuesOfRecord } from './rewriter';

/** What `parse` gave, perhaps changed, or a document made in code. */
export interface DocumentToWrite {
  readonly blocks: readonly (ParsedBlock | BlockToWrite)[];
  readonly lines?: readonly ParsedLine[];
  readonly bom?: boolean;
  readonly descriptor?: Descriptor;
}

/**
 * The text of a document, or of a list of records; with the option `encoding`, its bytes.
 * What `parse` read, and neither the caller nor the options have changed, comes back exactly.
 */
export function stringify(
  document: DocumentToWrite | readonly RecordToWrite[],
  options: WriteOptions & { encoding: string },
): Uint8Array;
export function stringify(
  document: DocumentToWrite | readonly RecordToWrite[],
  options: WriteOptions & { encoding: undefined },
): string;
export function stringify(
  document: DocumentToWrite | readonly RecordToWrite[],
  options: WriteOptions & { encoding: string | undefined },
): string | Uint8Array;
export function stringify(document: DocumentToWrite | readonly RecordToWrite[], options?: WriteOptions): string;
export function stringify(
  given: DocumentToWrite | readonly RecordToWrite[],
  options: WriteOptions = {},
): string | Uint8Array {
  validateWriteOptions(options);
  const document = documentOf(given);
  if (!Array.isArray(document?.blocks))
    throw new BloxError('option', 'stringify takes a list of records, or a document such as { blocks: [block] }.');
  const { blocks, lines = [], bom, descriptor } = document;
  const pieces: string[] = [];
  const settings = {
    descriptor,
    bom: bom && isUnicode(encodingName(options.encoding ?? 'utf-8')),
    lineEnd: firstLineEnd(document),
    ...options,
    // A string can hold every character, whatever file the descriptor is for.
    encoding: options.encoding ?? 'utf-8',
  };
  const composer = new Composer((text) => pieces.push(text), settings, !blocks.some(isParsed) && lines.length === 0);
  const rewriter = new Rewriter(composer, options);
  const writeBlock = (block: ParsedBlock | BlockToWrite): void => {
    if (isParsed(block)) return rewriter.writeBlock(block);
    const { records = [], ...start } = block;
    rewriter.finishRow();
    const open = composer.startBlock(start);
    for (const record of records) {
      const values = valuesOfRecord(record);
      if (values) open.writeRecord(values);
      else open.writeObject(record);
    }
    composer.endBlock();
  };
  interleave(blocks, lines, writeBlock, (line) => rewriter.writeLine(line));
  rewriter.end();
  composer.end();
  const text = pieces.join('');
  return options.encoding === undefined ? text : encodeAll(text, composer.page.encoding);
}

function documentOf(given: DocumentToWrite | readonly RecordToWrite[]): DocumentToWrite {
  if (!Array.isArray(given)) return given as DocumentToWrite;
  return { blocks: OBJECT.allows(given[0]) && isParsed(given[0]) ? given : [{ records: given }] };
}

function isParsed(block: ParsedBlock | BlockToWrite): block is ParsedBlock {
  return 'lines' in block && 'columnDetails' in block;
}

function firstLineEnd({ blocks, lines = [] }: DocumentToWrite): WriteOptions['lineEnd'] {
  const [first] = blocks.filter(isParsed);
  const end =
    [...lines, ...(first?.lines ?? [])].find(({ lineEnd }) => lineEnd !== undefined)?.lineEnd ??
    Rewriter.lineEndOf(first?.records[0]);
  return /\r\n|[\r\n]/.exec(end ?? '')?.[0] as WriteOptions['lineEnd'];
}

function encodeAll(text: string, encoding: string): Uint8Array {
  const lacking = unencodable(text, encoding);
  if (lacking === undefined) return encodeText(text, encoding);
  const line = countLineBreaks(text, 0, text.indexOf(lacking)) + 1;
  throw new BloxError('unwritable', `Line ${line} cannot be written: ${encoding} has no character ${quote(lacking)}.`);
}
