import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { REPLACEMENT } from '../decoding/encodings';
import { parse } from '../library/parse';
import type { ParsedDocument, ReadDocument } from '../library/parsed-document';
import type { WriteOptions } from '../library/write/options';
import { stringify, type DocumentToWrite } from '../library/write/stringify';
import { BloxError } from '../messages/errors';
import { findDescriptorFile, readDescriptorFile } from './descriptor-file';
import { fileError } from './file-errors';
import type { ReadOptions } from './read-file';
import { FileReplacement } from './replace-file';

/** `parse` of a file, with its descriptor and encoding found as the editor finds them. */
export async function load(file: string | URL, options: ReadOptions = {}): Promise<ReadDocument> {
  const path = pathOf(file, 'load');
  const given = options.descriptor ?? (options.blocks ? undefined : (await findDescriptorFile(path))?.descriptor);
  const descriptor = typeof given === 'string' ? await readDescriptorFile(given) : given;
  try {
    return parse(await readFile(path), { ...options, descriptor });
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Writes a document in one step, in the encoding and line ends that it came with. A failure leaves the file as it was. */
export async function save(
  file: string | URL,
  document: DocumentToWrite & Partial<Pick<ParsedDocument, 'encoding' | 'problems'>>,
  options: WriteOptions = {},
): Promise<void> {
  const path = pathOf(file, 'save');
  const doubt = document?.problems?.find(({ code, severity }) => code === 'encoding' && severity !== 'info');
  if (doubt && options.encoding === undefined && stringify(document, options).includes(REPLACEMENT)) {
    const advice = 'Load it with the right "encoding", or give one to save it all the same.';
    throw new BloxError(
      'unwritable',
      `${path}: Line ${doubt.line} had bytes that are not valid ${document.encoding}, and they would be lost. ${advice}`,
    );
  }
  const encoding =
    options.encoding ?? document?.encoding ?? (options.descriptor ?? document?.descriptor)?.encoding ?? 'utf-8';
  const bytes = stringify(document, { ...options, encoding });
  const replacement = new FileReplacement(path);
  replacement.write(bytes);
  replacement.commit();
}

export function pathOf(file: string | URL, caller: string): string {
  if (file instanceof URL) return fileURLToPath(file);
  if (typeof file === 'string' && !/[\r\n]/.test(file)) return file;
  throw new BloxError('option', `${caller} takes a path first. For a text, use parse or stringify.`);
}
