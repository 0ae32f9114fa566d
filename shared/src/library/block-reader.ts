import type { Descriptor } from '../model/descriptor';
import type { Block, BlockExtent } from '../model/block';
import type { TakeRecord } from '../machine/plain-records';
import type { Row } from '../model/row';
import type { Problem } from '../messages/problem';
import { quote } from '../messages/quote';
import { resolveLimits, type Limits } from '../syntax/limits';
import { CHOICE, OBJECT, unknownName, validateOptions } from './arguments';
import { BlockView } from './block-view';
import { BloxError } from '../messages/errors';
import {
  RECORD_OPTIONS,
  descriptorToParse,
  isChosenBlock,
  type BlockChoice,
  type ParseOptions,
  type RecordOptions,
} from './options';
import type { BlockRecord } from './record';
import { RowReader, type RowListener } from '../machine/row-reader';
import type { BlockInfo } from './types';
import type { TextLine } from './parsed-document';

/** `block` is absent for a line in no block. */
export type LineHandler = (line: TextLine, block: BlockInfo | undefined) => void;

export interface Handlers {
  /** It may return further handlers, for this block alone. */
  blockStart?: (block: BlockInfo) => unknown;
  title?: LineHandler;
  headerLine?: LineHandler;
  /** Once for each block whose columns have names, before its first record. */
  columnNames?: (columns: readonly string[], block: BlockInfo) => void;
  /** Each row of names as it is written: those of groups and units too. */
  namesLine?: LineHandler;
  record?: (record: BlockRecord, block: BlockInfo) => void;
  comment?: LineHandler;
  blankLine?: LineHandler;
  /** A line that belongs to no table, such as a note. */
  textLine?: LineHandler;
  blockEnd?: (block: BlockInfo & BlockExtent) => void;
  /** It comes before the event of its row. A `line-left-out` comes when its block ends, and a `missing-block` last. */
  problem?: (problem: Problem) => void;
}

const LINE_HANDLERS = {
  title: 'title',
  header: 'headerLine',
  names: 'namesLine',
  comment: 'comment',
  blank: 'blankLine',
  text: 'textLine',
} as const;

const HANDLER_NAMES = ['blockStart', 'columnNames', 'record', 'blockEnd', 'problem', ...Object.values(LINE_HANDLERS)];

interface Subscription {
  readonly block: BlockChoice | undefined;
  readonly handlers: Handlers;
  readonly options: RecordOptions;
}

/** A subscription while a block that it has chosen is open. */
interface Listening {
  readonly handlers: Handlers;
  readonly view: BlockView;
  readonly skipRecords: number;
  owesNames: boolean;
}

/** Reads text or bytes that arrive in pieces of any size, and calls handlers. It holds only what is not yet decided. */
export class BlockReader {
  readonly #rows: RowReader;
  readonly #limits: Limits;
  readonly #options: ParseOptions;
  readonly #subscriptions: Subscription[];
  readonly #listener: RowListener;
  /** Absent between blocks. */
  #listening: Listening[] | undefined;
  #isStopped = false;
  /** What to report at the end, until the block of the option `block` is met. */
  #absentBlock: Problem | undefined;
  /** The index of the next record. A run of plain records always follows one that came as a row. */
  #nextIndex = 0;

  constructor(options: ParseOptions = {}, handlers: Handlers = {}) {
    if (HANDLER_NAMES.some((name) => typeof (options as Record<string, unknown>)?.[name] === 'function')) {
      throw new BloxError('option', 'The handlers come second, as in new BlockReader({}, { record }).');
    }
    const descriptor = descriptorToParse(options);
    this.#absentBlock = absentBlockProblem(options.block, descriptor);
    this.#options = options;
    this.#limits = resolveLimits(descriptor.limits);
    this.#subscriptions = [];
    this.#listener = {
      blockStart: (block, index, startLine) => this.#blockStart(block, index, startLine),
      row: (row, recordIndex) => this.#row(row, recordIndex),
      blockEnd: (extent) => this.#blockEnd(extent),
    };
    this.#rows = new RowReader(descriptor, this.#listener, options.skipLines);
    this.#subscribe({ block: options.block, handlers, options });
  }

  /** The encoding of the bytes so far. Absent where the chunks are strings. */
  get encoding(): string | undefined {
    return this.#rows.encoding;
  }

  /** Attaches handlers to one block. A block for which nobody has a `record` handler is passed over cheaply. */
  on(block: BlockChoice, handlers: Handlers, options: RecordOptions = {}): this {
    if (!CHOICE.allows(block) || !OBJECT.allows(handlers)) {
      throw new BloxError('option', "on takes a block and its handlers, as in on('Stock', { record }).");
    }
    validateOptions(options, RECORD_OPTIONS);
    this.#subscribe({ block, handlers, options: { ...this.#options, ...options } });
    return this;
  }

  write(chunk: string | Uint8Array): void {
    if (this.#goesOn()) this.#rows.write(chunk);
    this.#options.signal?.throwIfAborted();
  }

  end(chunk?: string | Uint8Array): void {
    if (this.#goesOn()) this.#rows.end(chunk);
    if (this.#absentBlock && this.#goesOn()) this.#subscriptions[0].handlers.problem?.(this.#absentBlock);
    this.#absentBlock = undefined;
    this.#options.signal?.throwIfAborted();
  }

  /** Ends the reading: no handler is called after the one that is running, and further input is ignored. */
  stop(): void {
    this.#isStopped = true;
    this.#rows.stop();
  }

  #goesOn(): boolean {
    if (this.#options.signal?.aborted) this.stop();
    return !this.#isStopped;
  }

  #subscribe(subscription: Subscription): void {
    validateHandlers(subscription.handlers);
    this.#subscriptions.push(subscription);
    this.#hear(subscription.handlers);
  }

  /** Problems are looked for only once somebody wants them. */
  #hear(handlers: Handlers): Handlers {
    if (handlers.problem) this.#listener.problem ??= (_, word) => this.#problem(word());
    return handlers;
  }

  #blockStart(block: Block, index: number, startLine: number): boolean | TakeRecord {
    this.#listening = [];
    for (const { block: choice, handlers, options } of this.#subscriptions) {
      const view = new BlockView(block, index, startLine, this.#limits, options);
      if (!isChosenBlock(choice, view.info)) continue;
      if (options === this.#options) this.#absentBlock = undefined;
      const owesNames = view.info.columns.length > 0;
      const listening = { handlers, view, skipRecords: options.skipRecords ?? 0, owesNames };
      const own = this.#goesOn() && handlers.blockStart?.(view.info);
      if (isHandlers(own)) this.#listening.push({ ...listening, handlers: this.#hear(own) });
      this.#listening.push(listening);
      for (const problem of absentColumnProblems(view)) if (this.#goesOn()) handlers.problem?.(problem);
    }
    const [first, ...others] = this.#listening.filter(({ handlers }) => handlers.record);
    return first !== undefined && (others.length > 0 || !first.view.isPlain || this.#shortcutFor(first));
  }

  #shortcutFor({ handlers, view, skipRecords }: Listening): TakeRecord {
    const { info } = view;
    const { signal } = this.#options;
    return (values, line, text, start, end) => {
      const index = this.#nextIndex++;
      if (index >= skipRecords) handlers.record?.(view.plainRecord(values, index, line, text, start, end), info);
      return signal ? this.#goesOn() : !this.#isStopped;
    };
  }

  #row(row: Row, recordIndex: number): void {
    const { kind } = row;
    if (kind === 'record') this.#nextIndex = recordIndex + 1;
    if (kind !== 'record') {
      const line = textLineOf(row);
      this.#tell((handlers, block) => handlers[LINE_HANDLERS[kind]]?.(line, block));
      if (kind !== 'names') return;
    }
    for (const listening of this.#listening ?? []) {
      if (listening.owesNames) this.#tellNames(listening);
      const { handlers, view } = listening;
      if (kind === 'record' && handlers.record && recordIndex >= listening.skipRecords && this.#goesOn()) {
        handlers.record(view.recordOf(row, recordIndex), view.info);
      }
    }
  }

  #tellNames(listening: Listening): void {
    const { info } = listening.view;
    listening.owesNames = false;
    if (this.#goesOn()) listening.handlers.columnNames?.(info.columns, info);
  }

  #blockEnd(extent: BlockExtent): void {
    for (const listening of this.#listening ?? []) {
      if (listening.owesNames) this.#tellNames(listening);
      if (this.#goesOn()) listening.handlers.blockEnd?.({ ...listening.view.info, ...extent });
    }
    this.#listening = undefined;
  }

  #problem(problem: Problem): void {
    // A doubt about the encoding is met once, and concerns every block.
    const isForAll = problem.code === 'encoding';
    const chosen = this.#subscriptions.filter(
      ({ block }) => isForAll || (!this.#listening && isChosenBlock(block, { name: problem.block ?? '', index: -1 })),
    );
    for (const handlers of new Set([...(this.#listening ?? []), ...chosen].map((party) => party.handlers))) {
      if (this.#goesOn()) handlers.problem?.(problem);
    }
  }

  /** Calls those who listen to the open block or, between blocks, those who listen to the whole text. */
  #tell(call: (handlers: Handlers, block: BlockInfo | undefined) => void): void {
    if (this.#listening) {
      for (const { handlers, view } of this.#listening) if (this.#goesOn()) call(handlers, view.info);
    } else {
      for (const { block, handlers } of this.#subscriptions)
        if (block === undefined && this.#goesOn()) call(handlers, block);
    }
  }
}

/** A misspelt handler would never be called. The methods that a class has besides are its own affair. */
function validateHandlers(handlers: Handlers): void {
  if (!OBJECT.allows(handlers)) throw new BloxError('option', 'The handlers must be an object, such as { record }.');
  if (Object.getPrototypeOf(handlers) !== Object.prototype) return;
  for (const [name, member] of Object.entries(handlers)) {
    if (typeof member === 'function' && !HANDLER_NAMES.includes(name))
      throw unknownName('handler', name, HANDLER_NAMES);
  }
}

/** An arrow function may return anything by the way, as `(block) => (current = block)` does. */
function isHandlers(value: unknown): value is Handlers {
  const members = typeof value === 'object' && value !== null ? Object.values(value) : [];
  return members.length > 0 && members.every((member) => member === undefined || typeof member === 'function');
}

/** @internal */
export function textLineOf({ kind, content, line, lineEnd }: Row): TextLine {
  return { kind: kind as TextLine['kind'], text: content, line, lineEnd };
}

/** For a text without the chosen block. The descriptor itself says whether one of its blocks may be absent. @internal */
export function absentBlockProblem(choice: BlockChoice | undefined, { blocks = [] }: Descriptor): Problem | undefined {
  if (choice === undefined || blocks.some(({ name }) => name && isChosenBlock(choice, { name, index: -1 }))) return;
  const block = typeof choice === 'string' ? choice : null;
  const message = `The chosen block ${block === null ? `at index ${choice}` : quote(block)} is not in the text.`;
  return { code: 'missing-block', severity: 'warning', line: 1, column: 1, endLine: 1, endColumn: 1, block, message };
}

/** @internal */
export function absentColumnProblems({ absentColumns, info }: BlockView): Problem[] {
  const { name: block, startLine: line } = info;
  return absentColumns.map((column) => {
    const message = `The selected column ${quote(column)} is not in block ${quote(block)}.`;
    return { code: 'missing-column', severity: 'error', line, column: 1, endLine: line, endColumn: 1, block, message };
  });
}
