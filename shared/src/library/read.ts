import type { Problem } from '../messages/problem';
import { BlockReader, type Handlers, type LineHandler } from './block-reader';
import { BloxError } from '../messages/errors';
import type { ParseOptions } from './options';
import type { BlockRecord } from './record';
import type { BlockExtent } from '../model/block';
import type { BlockInfo } from './types';
import type { TextLine } from './parsed-document';

type Chunk = string | Uint8Array;

/** What `read` needs of a web `ReadableStream`. */
export interface WebStream {
  getReader(): { read(): Promise<{ done: boolean; value?: Chunk }>; cancel(): Promise<void> };
}

/** A Node stream, a web stream, or any other source of strings or bytes. */
export type ChunkSource = AsyncIterable<Chunk> | Iterable<Chunk> | WebStream | Uint8Array;

type LineEventType = 'title' | 'headerLine' | 'comment' | 'blankLine' | 'textLine';

/** Each `type` is the name of a handler of `BlockReader`. */
export type ReadEvent =
  | { readonly type: 'blockStart'; readonly block: BlockInfo }
  | { readonly type: 'columnNames'; readonly columns: readonly string[]; readonly block: BlockInfo }
  | { readonly type: 'record'; readonly record: BlockRecord; readonly block: BlockInfo }
  | { readonly type: LineEventType; readonly line: TextLine; readonly block: BlockInfo | undefined }
  | { readonly type: 'blockEnd'; readonly block: BlockInfo & BlockExtent }
  | { readonly type: 'problem'; readonly problem: Problem };

/** A larger chunk is read in parts, so that only so many events wait at a time. */
const MOST_AT_ONCE = 2 ** 16;

interface Tap {
  next(): Promise<IteratorResult<Chunk>> | IteratorResult<Chunk>;
  close(): unknown;
}

/** The events of a stream. It is read only as fast as they are taken, and is closed when the loop is left. */
export async function* read(source: ChunkSource, options: ParseOptions = {}): AsyncGenerator<ReadEvent, void> {
  const { signal } = options;
  const events: ReadEvent[] = [];
  const tap = tapOf(source);
  try {
    const reader = new BlockReader(options, collectInto(events));
    for (let isDone = false; !isDone;) {
      const next = await unlessAborted(() => tap.next(), signal);
      isDone = next.done ?? false;
      for (const part of next.done ? [undefined] : partsOf(next.value)) {
        if (part === undefined) reader.end();
        else reader.write(part);
        for (const event of events.splice(0)) {
          signal?.throwIfAborted();
          yield event;
        }
      }
    }
  } finally {
    // A source that has stalled may never answer, and what it says on closing changes nothing.
    Promise.resolve(tap.close()).catch(() => undefined);
  }
}

function collectInto(events: ReadEvent[]): Required<Omit<Handlers, 'namesLine'>> {
  const lineEvent =
    (type: LineEventType): LineHandler =>
    (line, block) =>
      events.push({ type, line, block });
  return {
    blockStart: (block) => events.push({ type: 'blockStart', block }),
    title: lineEvent('title'),
    headerLine: lineEvent('headerLine'),
    columnNames: (columns, block) => events.push({ type: 'columnNames', columns, block }),
    record: (record, block) => events.push({ type: 'record', record, block }),
    comment: lineEvent('comment'),
    blankLine: lineEvent('blankLine'),
    textLine: lineEvent('textLine'),
    blockEnd: (block) => events.push({ type: 'blockEnd', block }),
    problem: (problem) => events.push({ type: 'problem', problem }),
  };
}

function tapOf(source: ChunkSource): Tap {
  const marks = ['getReader', Symbol.asyncIterator, Symbol.iterator];
  if (typeof source !== 'object' || source === null || !marks.some((mark) => mark in source)) {
    throw new BloxError(
      'option',
      'The source must be a stream, such as response.body or blob.stream(), or in Node a path. For a text, use parse.',
    );
  }
  if (source instanceof Uint8Array) return tapOf([source]);
  if ('getReader' in source) {
    const reader = source.getReader();
    return { next: () => reader.read() as Promise<IteratorResult<Chunk>>, close: () => reader.cancel() };
  }
  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  return {
    next: () => iterator.next(),
    close() {
      // The iterator of a Node stream would wait for the chunk that it has asked for.
      (source as { destroy?(): void }).destroy?.();
      return iterator.return?.();
    },
  };
}

function* partsOf(chunk: Chunk): Generator<Chunk> {
  if (!(chunk?.length > MOST_AT_ONCE)) return yield chunk ?? null;
  for (let at = 0; at < chunk.length; at += MOST_AT_ONCE) {
    yield typeof chunk === 'string' ? chunk.slice(at, at + MOST_AT_ONCE) : chunk.subarray(at, at + MOST_AT_ONCE);
  }
}

async function unlessAborted<Result>(work: () => Result | Promise<Result>, signal?: AbortSignal): Promise<Result> {
  if (!signal) return work();
  signal.throwIfAborted();
  let abort = (): void => undefined;
  const aborted = new Promise<never>((_, reject) => (abort = () => reject(signal.reason)));
  signal.addEventListener('abort', abort);
  try {
    return await Promise.race([work(), aborted]);
  } finally {
    signal.removeEventListener('abort', abort);
  }
}
