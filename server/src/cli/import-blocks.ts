import type { ColumnEntry } from '#engine/model/descriptor';
import { nearest } from '#engine/messages/nearest';
import { findColumn } from '#engine/model/columns';
import { BloxError } from '#engine/messages/errors';
import { columnForPath, leafPaths } from '#engine/library/write/block-columns';
import type { Composer } from '#engine/library/write/composer';
import type { OpenBlock } from '#engine/library/write/open-block';
import type { BlockOptions } from '#engine/library/write/options';
import { quote } from '#engine/messages/quote';
import { resolveDialect } from '#engine/syntax/dialect';
import type { JsonListener, JsonRecord } from './json-blocks';
import { isSpelling, speller, type Spelling } from './spelling';

interface Facts {
  name?: string;
  kind?: string;
  title?: string;
  headerLines?: string[];
  delimiter?: string;
  columns?: string[];
  columnNotes?: string[][];
  linesAbove?: string[];
  namesLines?: string[];
  innerLines?: { after: number; text: string }[];
  spelling?: Spelling;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isListOf = (isItem: (value: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(isItem);
const isInnerLine = (value: unknown): boolean => isText(Object(value).text) && Number.isInteger(Object(value).after);
const FACTS = new Map<string, [test: (value: unknown) => boolean, expected: string]>([
  ['name', [isText, 'a string']],
  ['kind', [isText, 'a string']],
  ['title', [isText, 'a string']],
  ['headerLines', [isListOf(isText), 'a list of strings']],
  ['delimiter', [isText, 'a string']],
  ['columns', [isListOf(isText), 'a list of strings']],
  ['columnNotes', [isListOf(isListOf(isText)), 'a list of lists of strings']],
  ['linesAbove', [isListOf(isText), 'a list of strings']],
  ['linesBelow', [isListOf(isText), 'a list of strings']],
  ['namesLines', [isListOf(isText), 'a list of strings']],
  ['innerLines', [isListOf(isInnerLine), 'a list of objects with "after" and "text"']],
  ['spelling', [isSpelling, 'an object with patterns of "q" and "-" in "names" and "records"']],
]);

/** So many characters of a block's first records are held, to learn its columns and to wait for late facts. */
const MOST_HELD = 2 ** 20;

/** Writes the blocks that it hears in JSON. */
export class BlockImporter implements JsonListener {
  private facts: Facts = {};
  private held: JsonRecord[] = [];
  private heldSize = 0;
  private open: OpenBlock | undefined;
  /** Notes that are not written, because a descriptor says what stands around its blocks. */
  droppedNotes = 0;
  /** Notes from among the records of a long block, which are known only when those have been written. */
  lateNotes = 0;

  /** @param blockName For records that do not say which block they are of. */
  constructor(
    private readonly composer: Composer,
    private readonly file: string,
    private readonly blockName: string | undefined,
    private readonly keepsSpelling: boolean,
  ) {}

  fact(key: string, value: unknown, line: number): void {
    const [test, expected] = FACTS.get(key) ?? [];
    const known = [...FACTS.keys(), 'records'];
    if (!test) throw this.fault(line, `Unknown key ${quote(key)}. Did you mean "${nearest(key, known)}"?`);
    if (!test(value)) throw this.fault(line, `"${key}" must be ${expected}.`);
    if (key === 'linesBelow') {
      this.composer.addsGaps = this.isDescribed;
      return this.writeNotes(value as string[]);
    }
    if (key === 'innerLines' && this.open) {
      const texts = (value as NonNullable<Facts['innerLines']>)
        .map(({ text }) => text)
        .filter((text) => text.trim() !== '');
      this.lateNotes += texts.length;
      return this.writeNotes(texts);
    }
    // The records of a long block are written by now, and their values are all there.
    if (key === 'spelling' && this.open) return;
    if (this.open) throw this.fault(line, `In a long block, "${key}" must come before "records".`);
    Object.assign(this.facts, { [key]: value });
  }

  record(record: JsonRecord): void {
    if (this.open) return this.write(this.open, record);
    this.held.push(record);
    this.heldSize += record.text.length;
    if (this.heldSize > MOST_HELD) this.start();
  }

  blockEnd(): void {
    if (!this.open) this.start();
    this.composer.endBlock();
    this.facts = {};
    this.open = undefined;
  }

  private start(): void {
    const { composer, held } = this;
    const { title, headerLines, columnNotes, linesAbove, innerLines = [] } = this.facts;
    const namesLines = this.isDescribed ? undefined : this.facts.namesLines;
    composer.addsGaps = this.isDescribed || linesAbove === undefined;
    this.writeNotes(linesAbove ?? []);
    const name = (/^Block \d+$/.test(this.facts.name ?? '') ? undefined : this.facts.name) ?? this.blockName;
    const entry = composer.entryFor({ name, title });
    const declared = (entry?.dialect ?? composer.descriptor.dialect)?.delimiter;
    const options: BlockOptions = {
      // Without a descriptor a name would become a title, which a block from an export may not have had.
      name: entry || this.facts.kind === undefined ? name : undefined,
      title: entry && !entry.starts?.isAfter ? undefined : title,
      headerLines,
      columns: entry?.source.recordTypes ? this.facts.columns : this.columns(entry?.source.columns ?? []),
      columnNotes,
      ...(namesLines && { hasColumnNames: false }),
      dialect: { delimiter: declared ?? this.facts.delimiter },
    };
    const spelling = this.isDescribed || !this.keepsSpelling ? undefined : this.facts.spelling;
    composer.page.respell = spelling && speller(spelling, resolveDialect(composer.descriptor.dialect, options.dialect));
    const open = (this.open = composer.startBlock(options));
    this.held = [];
    this.heldSize = 0;
    this.writeNotes(namesLines ?? []);
    let next = 0;
    for (let count = 0; count <= held.length; count++) {
      const isDue = (line: { after: number } | undefined): boolean =>
        line !== undefined && (line.after <= count || count === held.length);
      while (isDue(innerLines[next])) this.writeNotes([innerLines[next++].text]);
      if (count < held.length) this.write(open, held[count]);
    }
  }

  private get isDescribed(): boolean {
    return this.composer.boundaries.entries.length > 0;
  }

  private writeNotes(lines: readonly string[]): void {
    if (this.isDescribed) this.droppedNotes += lines.filter((line) => line.trim() !== '').length;
    else for (const line of lines) this.composer.writeLine(line);
  }

  /** Those that the JSON lists; else one for each key of the first records, then the descriptor's others. */
  private columns(declared: readonly ColumnEntry[]): BlockOptions['columns'] {
    if (this.facts.columns?.length) return this.facts.columns;
    const paths = new Map<string, string[]>();
    for (const { value, text } of this.held) {
      const fresh = Array.isArray(value) ? [] : leafPaths(value).filter((path) => !paths.has(path.join('.')));
      const place = (path: string[]): number => text.indexOf(`${JSON.stringify(path[0])}:`);
      if (fresh.some(([key]) => /^\d+$/.test(key))) fresh.sort((left, right) => place(left) - place(right));
      for (const path of fresh) paths.set(path.join('.'), path);
    }
    // A null where other records have a nested object is no column of its own.
    const parents = new Set(
      [...paths.values()].flatMap((path) => path.map((_, depth) => path.slice(0, depth).join('.'))),
    );
    const leaves = [...paths].filter(([key]) => key === '' || !parents.has(key));
    const keys = declared.map(({ path, name }) => path ?? name ?? '');
    const others = leaves.filter(([key]) => findColumn(keys, key) < 0);
    if (others.length === 0 && declared.length > 0) return declared;
    const columns = leaves.map(([key, path]) => {
      const entry = declared[findColumn(keys, key)];
      return entry ? { ...entry, index: undefined, name: entry.name ?? key } : columnForPath(path);
    });
    const unseen = declared.filter((_, at) => !leaves.some(([key]) => findColumn(keys, key) === at));
    return [...columns, ...unseen.flatMap(({ name }) => name ?? [])];
  }

  private write(open: OpenBlock, { value, line }: JsonRecord): void {
    try {
      // Without its delimiter, a key that has no value would be read as a note.
      const isLoneKey = this.facts.kind === 'properties' && Array.isArray(value) && value.length === 1;
      if (Array.isArray(value)) open.writeRecord(isLoneKey ? [...value, ''] : value, true);
      else open.writeObject(value, undefined, true);
    } catch (error) {
      throw error instanceof BloxError && error.code !== 'file' ? this.fault(line, error.message) : error;
    }
  }

  private fault(line: number, message: string): BloxError {
    return new BloxError('unwritable', `${this.file}:${line}: ${message}`);
  }
}
