import { Pattern } from '../syntax/pattern';
import type { BlockEntry, Descriptor } from '../model/descriptor';
import { isEmptyLine } from '../syntax/characters';
import { COMMON_DELIMITERS, mergeDialects, resolveDialect, type Dialect, type DialectOptions } from '../syntax/dialect';
import type { Input } from '../syntax/input';
import { BoundaryTest, type TestedLine } from './boundary';
import type { Cursor } from './layout';

export interface Entry {
  readonly index: number;
  readonly source: BlockEntry;
  readonly dialect: DialectOptions;
  readonly starts: BoundaryTest | undefined;
  readonly ends: BoundaryTest | undefined;
  readonly textLines: Pattern | undefined;
}

/** `last` is a row after which the block ends. `outside` is no row of the block. */
export type Standing = 'inside' | 'last' | 'outside';

/** The boundary rules of a descriptor: which entry starts on a line, and whether a line is still in a block. */
export class EntryRules {
  readonly entries: readonly Entry[];
  /** The dialect of lines in no block. */
  readonly outer: Dialect;
  /** Every delimiter that may pad an empty line, longest first. */
  readonly delimiters: readonly string[];

  constructor(
    private readonly input: Input,
    descriptor: Descriptor,
  ) {
    this.entries = (descriptor.blocks ?? []).map((source, index) => ({
      index,
      source,
      dialect: mergeDialects(descriptor.dialect, source.dialect),
      starts: source.starts && new BoundaryTest(source.starts),
      ends: source.ends && new BoundaryTest(source.ends),
      textLines: source.textLines === undefined ? undefined : new Pattern(source.textLines),
    }));
    this.outer = resolveDialect(descriptor.dialect);
    const declared = this.entries.flatMap((entry) => entry.dialect.delimiter ?? []);
    this.delimiters = [...new Set([...declared, ...COMMON_DELIMITERS])].sort(
      (left, right) => right.length - left.length,
    );
  }

  /** The entries that may still occur. One that starts on a line number can do so only once. */
  candidates(seen: readonly boolean[]): Entry[] {
    return this.entries.filter(({ index, source, starts }) => !seen[index] || (source.repeat && !starts?.line));
  }

  lineAt({ position, line }: Cursor, dialect: Dialect): TestedLine {
    const { input } = this;
    const delimiters = this.delimiters.includes(dialect.delimiter)
      ? this.delimiters
      : [dialect.delimiter, ...this.delimiters];
    return {
      number: line,
      startsWith: (prefix) => input.startsWith(prefix, position),
      text: () => input.text.slice(position, input.lineEnd(position)),
      isEmpty: () => isEmptyLine(input.text, position, input.lineEnd(position), delimiters, dialect.qualifier),
    };
  }

  /** The first candidate whose own `starts` falls on the line at `cursor`, or on the one after it. */
  startingAt(cursor: Cursor, candidates: readonly Entry[], dialect: Dialect): Entry | undefined {
    const line = this.lineAt(cursor, dialect);
    return candidates.find(({ starts }) => {
      if (!starts) return false;
      if (starts.isReached(cursor.line)) return true;
      if (!starts.matches(line)) return false;
      if (!starts.isAfter || starts.pattern) return true;
      // A number or an empty line is no evidence of a block unless something follows it.
      const position = this.input.nextLine(cursor.position);
      if (this.input.atEnd(position)) return false;
      return !starts.isByEmptyLine || !this.lineAt({ ...cursor, position }, dialect).isEmpty();
    });
  }

  /** Where the row at `cursor` stands in a block of `entry`. */
  standing(cursor: Cursor, entry: Entry, candidates: readonly Entry[], dialect: Dialect): Standing {
    const { ends } = entry;
    if (!cursor.atLineStart) return 'inside';
    if (!ends) return this.startingAt(cursor, candidates, dialect) ? 'outside' : 'inside';
    if (ends.isReached(cursor.line)) return 'outside';
    if (!ends.matches(this.lineAt(cursor, dialect))) return 'inside';
    return ends.isAfter ? 'last' : 'outside';
  }

  /** What a row inside a block is. */
  kindAt(position: number, dialect: Dialect, entry?: Entry): 'comment' | 'text' | 'blank' | 'record' {
    const { input } = this;
    const { comment, recordDelimiter, skipEmptyRecords, delimiter, qualifier } = dialect;
    if (comment !== null && input.startsWith(comment, position)) return 'comment';
    if (entry?.textLines?.matches(input.text.slice(position, input.lineEnd(position)))) return 'text';
    if (!skipEmptyRecords) return 'record';
    return isEmptyLine(input.text, position, input.rowEnd(position, recordDelimiter), [delimiter], qualifier)
      ? 'blank'
      : 'record';
  }
}
