// `query` of the library.
import { fileURLToPath } from 'node:url';
import { findDescriptorFile, readDescriptorFile } from '../files/descriptor-file';
import { validateOptions } from '../library/arguments';
import { DESCRIPTOR_OPTIONS, descriptorOf, type DescriptorInput, type DescriptorOptions } from '../library/options';
import type { ParsedDocument } from '../library/parsed-document';
import { BloxError } from '../messages/errors';
import type { Problem } from '../messages/problem';
import { runQuery } from './run';
import { documentSource, fileSource, type Source } from './source';

/** The path of a file, or a parsed document. */
export type QueryInput = string | URL | ParsedDocument;

/** All but `signal` are for the files. A document has been read already. */
export interface QueryOptions extends Omit<DescriptorOptions, 'descriptor'> {
  /** A descriptor or its path. The default is the one that the editor would use; `{}` is none. */
  readonly descriptor?: DescriptorInput | string;
  /** It is heard while files are read. SQLite then runs on the caller's thread, to its end. */
  readonly signal?: AbortSignal;
}

export interface QueryResult {
  readonly columns: string[];
  /** Each has one value for each column. A date is ISO 8601 text, a boolean 0 or 1, an integer beyond 2^53 a bigint. */
  readonly rows: (string | number | bigint | null)[][];
  /** Those of the blocks that were read, and what was left out or counted as NULL. */
  readonly problems: (Problem & { readonly file: string })[];
}

/** Runs one `SELECT` of SQLite over the blocks of files and documents. It rejects with a `BloxError` for any other. */
export async function query(
  sql: string,
  inputs: QueryInput | readonly QueryInput[],
  options: QueryOptions = {},
): Promise<QueryResult> {
  if (typeof sql !== 'string') throw new BloxError('option', 'query takes the SQL first, as a string.');
  validateOptions(options, { ...DESCRIPTOR_OPTIONS, signal: undefined });
  options.signal?.throwIfAborted();
  const sources = await Promise.all([inputs].flat().map((input, at) => sourceOf(input, at, options)));
  const problems: QueryResult['problems'] = [];
  return runQuery(
    sql,
    sources,
    (problem) => problems.push(problem),
    ({ columns, rows }) => ({ columns: [...columns], rows: [...rows], problems }),
  );
}

async function sourceOf(input: QueryInput, index: number, options: QueryOptions): Promise<Source> {
  if (typeof input !== 'string' && !(input instanceof URL)) {
    if (Array.isArray(input?.blocks)) return documentSource(`document${index + 1}`, input);
    throw new BloxError('option', 'query takes paths, or documents from parse or load.');
  }
  const path = input instanceof URL ? fileURLToPath(input) : input;
  if (/[\r\n]/.test(path))
    throw new BloxError('option', 'query takes a string for a path. For a text, pass parse(text).');
  const given = options.descriptor ?? (options.blocks ? undefined : (await findDescriptorFile(path))?.descriptor);
  const descriptor = typeof given === 'string' ? await readDescriptorFile(given) : given;
  return fileSource(path, path, descriptorOf({ ...options, descriptor }), () => options.signal?.throwIfAborted());
}
