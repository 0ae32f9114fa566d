import type { Descriptor } from '../../model/descriptor';
import { encodingName, isUnicode } from '../../decoding/encodings';
import { blockName } from '../../model/block';
import { findColumn } from '../../model/columns';
import type { Entry } from '../../layout/entry-rules';
import { quote } from '../../messages/quote';
import { resolveDialect } from '../../syntax/dialect';
import { BloxError } from '../../messages/errors';
import { descriptorOf } from '../options';
import { Boundaries, lineMatching } from './boundaries';
import { OpenBlock } from './open-block';
import { validateBlockOptions, validateWriteOptions, type BlockOptions, type WriteOptions } from './options';
import { Page } from './page';
import { ReadBack } from './read-back';

/** Lays blocks out as text, with the titles, gaps and end lines that their descriptor asks for. */
export class Composer {
  readonly page: Page;
  readonly descriptor: Descriptor;
  readonly boundaries: Boundaries;
  private open: OpenBlock | undefined;
  private previous: OpenBlock | undefined;
  private readonly used = new Set<Entry>();
  private count = 0;
  /** Off while the caller writes the lines between blocks itself. */
  addsGaps = true;
  /** Whether an empty line after the previous block would be one of its records. */
  private keepsEmptyRecords = false;

  /** @param readsBack Off where most of the text is passed through as it was read. */
  constructor(
    send: (text: string) => void,
    private readonly options: WriteOptions,
    readsBack = true,
  ) {
    validateWriteOptions(options);
    const descriptor = (this.descriptor = descriptorOf(options));
    const encoding = encodingName(descriptor.encoding ?? 'utf-8');
    const readBack = readsBack && descriptor.blocks?.length ? new ReadBack(descriptor) : undefined;
    this.boundaries = new Boundaries(descriptor);
    this.page = new Page(send, options.lineEnd ?? '\n', encoding, readBack);
    if (options.bom && !isUnicode(encoding)) throw new BloxError('option', `${encoding} has no byte-order mark.`);
    if (options.bom ?? (isUnicode(encoding) && encoding !== 'utf-8')) send('\uFEFF');
  }

  /** The open block. Where there is none, one without a name starts. */
  get block(): OpenBlock {
    return this.open ?? this.startBlock({});
  }

  startBlock(options: BlockOptions): OpenBlock {
    validateBlockOptions(options);
    const entry = this.entryFor(options);
    const name = blockName({ name: options.name ?? entry?.source.name }, this.count);
    const block = new OpenBlock(
      this.page,
      this.boundaries,
      this.descriptor,
      entry,
      name,
      { ...this.options, ...options },
      options.dialect,
    );
    const title = options.title ?? this.titleFor(entry, options.name ?? entry?.source.name);
    this.endBlock();
    this.leavePrevious(title ?? options.headerLines?.[0]);
    this.approach(entry, title);
    if (title !== undefined) this.page.putLine(title);
    if (entry) this.used.add(entry);
    this.count++;
    this.open = block;
    const isTitleInside = title !== undefined && entry !== undefined && !entry.starts?.isAfter;
    block.start((entry?.source.headerSize ?? 0) - (isTitleInside ? 1 : 0));
    return block;
  }

  /** The entry that a block would be written by. It throws where the descriptor has entries and none fits. */
  entryFor({ name, title }: BlockOptions): Entry | undefined {
    const { entries } = this.boundaries;
    if (entries.length === 0) return undefined;
    const free = [
      ...entries.filter((entry) => !this.used.has(entry)),
      ...entries.filter(({ source }) => source.repeat),
    ];
    const names = free.map(({ source }) => source.name ?? '');
    const isNamedByTitle = ({ starts, source }: Entry): boolean =>
      starts?.pattern?.name(title ?? lineMatching(starts, source.starts, name) ?? '') === name;
    const entry =
      (name === undefined ? undefined : (free[findColumn(names, name)] ?? free.find(isNamedByTitle))) ??
      free.find(({ starts }) => title !== undefined && starts?.pattern?.matches(title)) ??
      free.find(({ source }) => name === undefined || source.name === undefined);
    if (entry) return entry;
    const isUsed = name === undefined || entries.some(({ source }) => source.name === name);
    const cause = isUsed ? 'allows no further block here. An entry with "repeat" would' : `has no block ${quote(name)}`;
    throw new BloxError('unwritable', `The descriptor ${cause}.`);
  }

  /** Each line of `text` becomes a comment. */
  writeComment(text: string): void {
    const { comment, recordDelimiter } = this.open?.dialect ?? resolveDialect(this.descriptor.dialect);
    if (comment === null)
      throw new BloxError('unwritable', 'A comment cannot be written: the dialect has no "comment".');
    const lines = text.split(/\r\n|[\r\n]/).flatMap((line) => (recordDelimiter ? line.split(recordDelimiter) : line));
    for (const line of lines) this.writeLine(comment + line);
  }

  writeLine(text: string): void {
    if (this.open) this.open.flush();
    else this.leavePrevious(text);
    this.page.putLine(text);
  }

  endBlock(): void {
    if (!this.open) return;
    this.open.end();
    [this.previous, this.open] = [this.open, undefined];
  }

  end(): void {
    this.endBlock();
    const line = this.endLine();
    const startsBlock = this.boundaries.entries.some(({ starts }) => starts?.pattern?.matches(line ?? ''));
    if (line !== undefined && !startsBlock) this.page.putLine(line);
    this.page.end();
  }

  private titleFor(entry: Entry | undefined, name: string | undefined): string | undefined {
    if (!entry) return this.boundaries.entries.length === 0 ? name : undefined;
    const { starts, source } = entry;
    if (!starts?.pattern || !(starts.isAfter || source.headerSize)) return undefined;
    const title = lineMatching(starts, source.starts, name);
    if (title !== undefined || !starts.isAfter) return title;
    throw new BloxError('unwritable', `Block ${quote(name ?? '')} needs a title: it starts ${starts.description}.`);
  }

  private endLine(): string | undefined {
    const entry = this.previous?.entry;
    return entry?.ends?.isAfter ? undefined : lineMatching(entry?.ends, entry?.source.ends);
  }

  /** Writes what ends the previous block, unless the line that comes next does. False where none waited for that. */
  leavePrevious(next: string | undefined): boolean {
    const { page, previous } = this;
    if (!previous) return false;
    const ends = previous.entry?.ends;
    const line = next !== undefined && ends?.pattern?.matches(next) ? undefined : this.endLine();
    this.previous = undefined;
    if (line !== undefined) page.putLine(line);
    else if (ends?.line !== undefined) page.moveTo(ends.line);
    else if ((ends?.isByEmptyLine || (!previous.entry && this.addsGaps)) && !page.endsWithEmptyLine && next !== '')
      page.putLine('');
    this.keepsEmptyRecords = !previous.dialect.skipEmptyRecords && !ends?.isByEmptyLine && previous.entry !== undefined;
    return true;
  }

  /** Goes to the line that the block's title, or else the block, starts on. */
  private approach(entry: Entry | undefined, title: string | undefined): void {
    const { page } = this;
    const starts = entry?.starts;
    page.finishLine();
    if (starts?.line !== undefined) return page.moveTo(starts.line - (starts.isAfter && title !== undefined ? 1 : 0));
    const countsLines = this.boundaries.entries.some(
      (other) => (other.starts?.line ?? other.ends?.line ?? 0) >= page.line,
    );
    const wantsGap =
      starts?.isByEmptyLine || !(!this.addsGaps || page.isEmpty || countsLines || this.keepsEmptyRecords);
    if (wantsGap && !page.endsWithEmptyLine) page.putLine('');
  }
}
