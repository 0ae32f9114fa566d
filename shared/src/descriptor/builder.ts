import { mergeDialects, type DialectOptions } from '../syntax/dialect';
import type { BlockEntry, ColumnEntry, LineTest, RecordTypesEntry } from '../model/descriptor';

export interface BoundaryBuilder {
  /** The boundary is the matching line. */
  with(): LineTestBuilder;
  /** The boundary is the line after the matching one. */
  after(): LineTestBuilder;
}

export interface LineTestBuilder {
  line(line: number): BlockBuilder;
  /** A regular expression that matches the whole line. */
  pattern(pattern: string | RegExp): BlockBuilder;
  emptyLine(): BlockBuilder;
}

/** Builds an entry of a descriptor's `blocks`. Each step gives a new builder, so one can be the base of several. */
export function block(name?: string): BlockBuilder {
  return new BlockBuilder(name === undefined ? {} : { name });
}

export class BlockBuilder {
  constructor(private readonly entry: BlockEntry) {}

  starts(): BoundaryBuilder {
    return this.boundary('starts');
  }

  ends(): BoundaryBuilder {
    return this.boundary('ends');
  }

  headerSize(headerSize: number): BlockBuilder {
    return this.set({ headerSize });
  }

  hasColumnNames(hasColumnNames = true): BlockBuilder {
    return this.set({ hasColumnNames });
  }

  columnNameRows(columnNameRows: number): BlockBuilder {
    return this.set({ columnNameRows });
  }

  columnNamesPrefix(columnNamesPrefix: string): BlockBuilder {
    return this.set({ columnNamesPrefix });
  }

  properties(): BlockBuilder {
    return this.set({ kind: 'properties' });
  }

  repeat(repeat = true): BlockBuilder {
    return this.set({ repeat });
  }

  optional(optional = true): BlockBuilder {
    return this.set({ optional });
  }

  ragged(ragged = true): BlockBuilder {
    return this.set({ ragged });
  }

  textLines(pattern: string | RegExp): BlockBuilder {
    return this.set({ textLines: typeof pattern === 'string' ? pattern : sourceOf(pattern) });
  }

  dialect(dialect: DialectOptions): BlockBuilder {
    return this.set({ dialect: mergeDialects(this.entry.dialect, dialect) });
  }

  key(...key: string[]): BlockBuilder {
    return this.set({ key });
  }

  columns(...columns: (string | ColumnEntry)[]): BlockBuilder {
    return this.set({ columns: columns.map((column) => (typeof column === 'string' ? { name: column } : column)) });
  }

  recordTypes(recordTypes: RecordTypesEntry): BlockBuilder {
    return this.set({ recordTypes });
  }

  /** The entry. Options take a builder as it is, and `JSON.stringify` calls this. */
  toJSON(): BlockEntry {
    return this.entry;
  }

  private set(keys: BlockEntry): BlockBuilder {
    return new BlockBuilder({ ...this.entry, ...keys });
  }

  private boundary(side: 'starts' | 'ends'): BoundaryBuilder {
    const tests = (where: 'with' | 'after'): LineTestBuilder => {
      const set = (test: LineTest): BlockBuilder => this.set({ [side]: { [where]: test } });
      return {
        line: (line) => set({ line }),
        pattern: (pattern) => set({ pattern: typeof pattern === 'string' ? pattern : sourceOf(pattern) }),
        emptyLine: () => set({ emptyLine: true }),
      };
    };
    return { with: () => tests('with'), after: () => tests('after') };
  }
}

function sourceOf({ source, ignoreCase }: RegExp): string {
  return ignoreCase ? `(?i)${source}` : source;
}
