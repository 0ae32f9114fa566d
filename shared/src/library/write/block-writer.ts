import { encodeText } from '../../decoding/encodings';
import { blockName } from '../../model/block';
import { BloxError } from '../../messages/errors';
import { BlockRecord } from '../record';
import type { BlockInfo } from '../types';
import { Composer } from './composer';
import type { BlockOptions, WriteOptions } from './options';

/** What a writer needs of a Node `Writable`. */
export interface NodeWritable {
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown;
  end(callback: (error?: Error | null) => void): unknown;
  on(event: 'error', listener: (error: Error) => void): unknown;
}

/** What a writer needs of a web `WritableStream`. */
export interface WebWritable {
  getWriter(): { write(chunk: Uint8Array): Promise<void>; close(): Promise<void> };
}

/** A stream gets bytes. A function gets the text, and may return a promise to slow the writer down. */
export type Destination = NodeWritable | WebWritable | ((text: string) => unknown);

interface Channel {
  send(text: string): unknown;
  close(): unknown;
}

const CHUNK_SIZE = 2 ** 15;

/** Writes blocks to a stream. A value that would not read back is qualified, or refused with a `BloxError`. */
export class BlockWriter {
  readonly #composer: Composer;
  readonly #channel: Channel;
  #pending = '';
  /** The chunks that the destination has not taken yet. */
  readonly #underWay = new Set<Promise<unknown>>();
  #failure: { error: unknown } | undefined;
  #hasEnded = false;

  constructor(destination: Destination, options: WriteOptions = {}) {
    this.#composer = new Composer((text) => (this.#pending += text), options);
    this.#channel = channelTo(destination, this.#composer.page.encoding, (error) => (this.#failure ??= { error }));
  }

  /** Ends the open block, and writes the title, header lines and names of the next. That may be one that was read. */
  startBlock(block: BlockOptions | BlockInfo | string = {}): void {
    this.#do((composer) => composer.startBlock(optionsOf(block)));
  }

  /** Returns false where the destination lags: `await flush()` then keeps memory flat. */
  writeRecord(record: readonly unknown[] | BlockRecord): boolean {
    const values = record instanceof BlockRecord ? record.values : record;
    return this.#do((composer) => composer.block.writeRecord(values));
  }

  /**
   * Writes an object by the block's columns, or by those of its record type. It returns what `writeRecord` does.
   * @param recordType By default, the value that the object has for the type's column.
   */
  writeObject(object: object, recordType?: string): boolean {
    return this.#do((composer) => composer.block.writeObject(object, recordType));
  }

  /** Writes the dialect's comment prefix and `text`. */
  writeComment(text: string): void {
    this.#do((composer) => composer.writeComment(text));
  }

  /** Writes a line as it is, such as a note after a block. */
  writeLine(text = ''): void {
    this.#do((composer) => composer.writeLine(text));
  }

  endBlock(): void {
    this.#do((composer) => composer.endBlock());
  }

  /** Passes on all that has been written, and waits until the destination has taken it. */
  async flush(): Promise<void> {
    this.#send();
    await Promise.all(this.#underWay);
    if (this.#failure) throw this.#failure.error;
  }

  /** Writes the rest, and closes a stream. */
  async end(): Promise<void> {
    this.#do((composer) => composer.end());
    this.#hasEnded = true;
    await this.flush();
    await this.#channel.close();
  }

  #do(work: (composer: Composer) => void): boolean {
    if (this.#failure) throw this.#failure.error;
    if (this.#hasEnded) throw new BloxError('option', 'The writer has ended, and writes no more.');
    work(this.#composer);
    if (this.#pending.length >= CHUNK_SIZE) this.#send();
    return this.#underWay.size <= 1;
  }

  #send(): void {
    const text = this.#pending;
    this.#pending = '';
    const result = text === '' ? undefined : this.#channel.send(text);
    if (!(result instanceof Promise)) return;
    const sent: Promise<unknown> = result
      .catch((error: unknown) => (this.#failure ??= { error }))
      .then(() => this.#underWay.delete(sent));
    this.#underWay.add(sent);
  }
}

function optionsOf(block: BlockOptions | BlockInfo | string): BlockOptions {
  if (typeof block === 'string') return { name: block };
  if (!block || !('columnDetails' in block)) return block;
  const { name, index, columns, hasColumnNames } = block;
  // A name that only counts the block is no title.
  return { name: name === blockName({ name: undefined }, index) ? undefined : name, columns, hasColumnNames };
}

function channelTo(destination: Destination, encoding: string, fail: (error: Error) => void): Channel {
  if (typeof destination === 'function') return { send: destination, close() {} };
  if (typeof destination !== 'object' || !destination || !('getWriter' in destination || 'write' in destination)) {
    throw new BloxError('option', 'The destination must be a writable stream or a function.');
  }
  if ('getWriter' in destination) {
    const writer = destination.getWriter();
    return { send: (text) => writer.write(encodeText(text, encoding)), close: () => writer.close() };
  }
  const called = (call: (callback: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) => call((error) => (error ? reject(error) : resolve())));
  destination.on('error', fail);
  return {
    send: (text) => called((callback) => destination.write(encodeText(text, encoding), callback)),
    // Standard output belongs to the whole program, which may have more to say.
    close: () => ('_isStdio' in destination ? undefined : called((callback) => destination.end(callback))),
  };
}
