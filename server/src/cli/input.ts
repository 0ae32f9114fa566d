import { statSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import type { DescriptorFiles } from '#engine/descriptor/lookup';
import type { Descriptor } from '#engine/model/descriptor';
import { findDescriptorIn, readDescriptorFile } from '#engine/files/descriptor-file';
import { fileError } from '#engine/files/file-errors';
import { diskFiles, readChunksSync } from '#engine/files/read-text';
import { BloxError } from '#engine/messages/errors';
import { descriptorOf } from '#engine/library/options';
import type { Limits } from '#engine/syntax/limits';
import { reportContradictions, type HearContradiction } from './contradictions';
import { ClosedPipe, clearStatus, isTerminal, note, raiseExitStatus, showStatus } from './output';
import { endOfInputKeys, isNullDevice } from './platform';

/** The flags of every command that reads CSV. */
export interface ReadingFlags {
  readonly descriptor?: string;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly limit?: Partial<Limits>;
}

export interface InputFile {
  /** As the user typed it. `-` is standard input. */
  readonly path: string;
  /** For messages. */
  readonly name: string;
  /** With the flags applied. It has no `blocks` where the layout is to be detected. */
  readonly descriptor: Descriptor;
  readonly descriptorPath: string | undefined;
}

/** Progress appears only where the work is not over at once. */
const PROGRESS_DELAY = 500;
const PROGRESS_INTERVAL = 100;

export function addReadingOptions(command: Command): Command {
  return command
    .option('-d, --descriptor <file>', 'the descriptor to use, in place of the one found beside or above the file')
    .option('--encoding <name>', 'the encoding of the input, such as windows-1252 (default: detected)')
    .option('--delimiter <text>', 'the delimiter of blocks that declare none; "tab" for a tab', parseDelimiter)
    .option('--limit <name=number>', 'set the limit fieldSize, recordSize or columns; may be repeated', parseLimit);
}

/** Finds the descriptor of a file. It throws a `BloxError` where that is missing or broken. */
export async function openInput(
  path: string,
  flags: ReadingFlags,
  files = diskFiles,
  hear?: HearContradiction,
): Promise<InputFile> {
  const found = await chooseDescriptor(path, flags, files);
  if (found) await reportContradictions(found, hear);
  const { encoding, delimiter, limit: limits } = flags;
  const descriptor = descriptorOf({ descriptor: found?.descriptor, encoding, limits, dialect: { delimiter } });
  return { path, name: inputName(path), descriptor, descriptorPath: found?.path };
}

export function inputName(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

/**
 * Gives the bytes of a file to `reader` and ends it, with progress on a terminal. A chunk is valid only during the call.
 * @param afterChunk Called between chunks. Returning false stops the reading.
 */
export async function feedInput(
  path: string,
  reader: { write(bytes: Uint8Array): void; end(): void },
  afterChunk?: () => boolean | void,
): Promise<void> {
  let size = 0;
  let due = Date.now() + PROGRESS_DELAY;
  try {
    if (path === '-' && isTerminal(0)) note(`Reading standard input. End it with ${endOfInputKeys()}.`);
    for await (const chunk of path === '-' ? process.stdin : isNullDevice(path) ? [] : readChunksSync(path)) {
      reader.write(chunk);
      if (afterChunk?.() === false) return;
      size += chunk.length;
      if (Date.now() < due) continue;
      due = Date.now() + PROGRESS_INTERVAL;
      showProgress(path, size);
      // Signals are heard only between turns of the event loop.
      await new Promise(setImmediate);
    }
    reader.end();
  } catch (error) {
    throw fileError(inputName(path), error);
  } finally {
    clearStatus();
  }
}

/** All bytes of a file, for `parse` or `decodeBytes`. Pass what those throw through `fileError` to name the file. */
export async function readInputBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  await feedInput(path, { write: (bytes) => chunks.push(Buffer.from(bytes)), end() {} });
  return Buffer.concat(chunks);
}

/** Reports in one line why some work could not be done, and makes the exit status 2. */
export function reportFailure(error: unknown): void {
  if (error instanceof ClosedPipe) throw error;
  note(`blox: ${error instanceof BloxError ? error.message : `Unexpected failure: ${String(error)}`}`);
  if (process.env.BLOX_DEBUG) console.error(error);
  raiseExitStatus(2);
}

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

export function parseDelimiter(text: string): string {
  if (text === '') throw new InvalidArgumentError('Expected one or more characters.');
  return text === 'tab' || text === '\\t' ? '\t' : text;
}

function parseLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const parts = /^(?:limits\.)?(fieldSize|recordSize|columns)=(\d+)$/.exec(text);
  if (!parts) throw new InvalidArgumentError('Expected fieldSize, recordSize or columns, as in fieldSize=50000000.');
  return { ...earlier, [parts[1]]: Number(parts[2]) };
}

async function chooseDescriptor(
  path: string,
  { descriptor }: ReadingFlags,
  files: DescriptorFiles,
): Promise<{ path: string; descriptor: Descriptor } | undefined> {
  if (descriptor !== undefined) return { path: descriptor, descriptor: await readDescriptorFile(descriptor) };
  return path === '-' || isNullDevice(path) ? undefined : findDescriptorIn(files, path);
}

function showProgress(path: string, size: number): void {
  if (!isTerminal(2) || (path === '-' && isTerminal(0))) return;
  const total = path === '-' ? 0 : (statSync(path, { throwIfNoEntry: false })?.size ?? 0);
  showStatus(
    `${inputName(path)}: ${Math.round(size / 1e6)} MB${total ? ` (${Math.floor((100 * size) / total)}%)` : ''}`,
  );
}
