import { ByteDecoder } from '#engine/decoding/byte-decoder';
import { quote } from '#engine/messages/quote';
import { JsonCursor, NEED_MORE_JSON } from './json-stream';

export interface JsonRecord {
  readonly value: object;
  /** The JSON that holds it, which alone knows the order of keys such as `2024`. */
  readonly text: string;
  readonly line: number;
}

/** Hears blocks as `blox export` writes them. A block's facts may come before or after its records. */
export interface JsonListener {
  fact(key: string, value: unknown, line: number): void;
  record(record: JsonRecord): void;
  blockEnd(): void;
}

/** A reading that pauses, by yielding, where it needs more text. */
type Steps<Result = void> = Generator<void, Result>;

const LOOK_AHEAD = 200;

/** Reads, from bytes that arrive in pieces, `{ "blocks": [...] }`, a list of records, or JSON Lines. */
export class JsonBlocksReader {
  private readonly decoder = new ByteDecoder();
  private readonly cursor: JsonCursor;
  private readonly steps = this.readAll();
  private wanted = 0;

  constructor(
    name: string,
    private readonly listener: JsonListener,
  ) {
    this.cursor = new JsonCursor(name);
  }

  write(bytes: Uint8Array): void {
    this.advance(this.decoder.write(bytes), false);
  }

  end(): void {
    this.advance(this.decoder.end(), true);
  }

  private advance(text: string, isFinal: boolean): void {
    const { cursor, decoder } = this;
    if (decoder.doubts.length > 0) throw cursor.fault('JSON must be UTF-8, and the text from here on is not.');
    cursor.append(text, isFinal);
    if (cursor.size < this.wanted && !isFinal) return;
    this.steps.next();
    // An unfinished value is scanned again on each try, so the tries must get rarer as it grows.
    this.wanted = cursor.size * 1.5;
  }

  private *readAll(): Steps {
    const { cursor, listener } = this;
    const start = yield* this.ask(() => cursor.peek(LOOK_AHEAD));
    if (/^\{\s*"blocks"\s*:\s*\[/.test(start)) {
      yield* this.members((key) =>
        key === 'blocks'
          ? this.items('[]', () => this.block())
          : key === 'linesBelow'
            ? this.fact(key)
            : this.unknownKey(key),
      );
    } else if (/^\[\s*[[\]{]/.test(start)) {
      yield* this.items('[]', () => this.record());
      listener.blockEnd();
    } else yield* this.lines();
    if ((yield* this.ask(() => cursor.peek())) !== '') throw cursor.fault('The JSON has already ended before this.');
  }

  private *block(): Steps {
    yield* this.members((key) => (key === 'records' ? this.items('[]', () => this.record()) : this.fact(key)));
    this.listener.blockEnd();
  }

  private *lines(): Steps {
    const { cursor, listener } = this;
    let open: string | undefined;
    while ((yield* this.ask(() => cursor.peek())) !== '') {
      const taken = yield* this.ask(() => cursor.takeValue());
      const { block, index, record, ...rest } = (taken.value ?? {}) as Record<string, unknown>;
      const isLabelled = typeof block === 'string' && typeof record === 'object' && Object.keys(rest).length === 0;
      const label = isLabelled ? JSON.stringify([block, index]) : '';
      if (open !== undefined && label !== open) listener.blockEnd();
      if (isLabelled && label !== open) listener.fact('name', block, taken.line);
      open = label;
      this.tellRecord(isLabelled ? { ...taken, value: record } : taken);
    }
    if (open !== undefined) listener.blockEnd();
  }

  private *record(): Steps {
    this.tellRecord(yield* this.ask(() => this.cursor.takeValue()));
  }

  private tellRecord({ value, text, line }: { value: unknown; text: string; line: number }): void {
    if (typeof value !== 'object' || value === null)
      throw this.cursor.fault('A record must be an object or a list.', line);
    this.listener.record({ value, text, line });
  }

  private *fact(key: string): Steps {
    const { value, line } = yield* this.ask(() => this.cursor.takeValue());
    this.listener.fact(key, value, line);
  }

  private unknownKey(key: string): never {
    throw this.cursor.fault(`Unknown key ${quote(key)} beside "blocks".`);
  }

  private members(read: (key: string) => Steps): Steps {
    return this.items('{}', () => this.member(read));
  }

  private *member(read: (key: string) => Steps): Steps {
    const { value: key } = yield* this.ask(() => this.cursor.takeValue());
    if (typeof key !== 'string') throw this.cursor.fault('Expected a key in double quotes.');
    yield* this.ask(() => this.cursor.take(':'));
    yield* read(key);
  }

  private *items([opening, closing]: string, read: () => Steps): Steps {
    const { cursor } = this;
    yield* this.ask(() => cursor.take(opening));
    if ((yield* this.ask(() => cursor.peek())) === closing) return void cursor.take(closing);
    do yield* read();
    while ((yield* this.ask(() => cursor.take(`,${closing}`))) === ',');
  }

  private *ask<Result>(question: () => Result): Steps<Result> {
    for (;;) {
      try {
        return question();
      } catch (error) {
        if (error !== NEED_MORE_JSON) throw error;
      }
      yield;
    }
  }
}
