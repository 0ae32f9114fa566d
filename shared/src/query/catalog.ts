// Reads the sources once, and gives their blocks the names that they have as tables.
import { parse } from 'node:path';
import type { TakeValues } from '../machine/record-values';
import type { Problem } from '../messages/problem';
import type { Column } from '../model/block';
import { totalsNotice } from '../values/totals';
import { Part, cleanName } from './part';
import type { BlockHead, Source } from './source';
import { Spool } from './spool';
import { fold } from './sql-text';

export interface FileProblem extends Problem {
  /** The file that it is in, as `_file` has it. */
  readonly file: string;
}

export type Report = (problem: FileProblem) => void;

export interface Table {
  readonly name: string;
  readonly parts: readonly Part[];
  /** Whether the name is a block's place or a file's name, and not that of a block or record type. */
  readonly isAlias?: boolean;
}

/** What to keep the values of. The names of all else are noted too. */
export interface Wanted {
  /** @param tables The names of the tables that the block may turn out to be part of. */
  block(tables: readonly string[], head: BlockHead): boolean;
  column(name: string, field: number): boolean;
}

export const EVERYTHING: Wanted = { block: () => true, column: () => true };

const KEY_AND_VALUE: readonly Column[] = [
  { name: 'key', notes: [], entry: { type: 'string' } },
  { name: 'value', notes: [] },
];

export class Catalog {
  readonly spool = new Spool();
  /** Those whose records were read, in order. */
  parts: Part[] = [];
  private readonly named = new Map<string, Table & { parts: Part[] }>();
  private readonly aliases = new Map<string, Table & { parts: Part[] }>();

  private constructor(
    private readonly wanted: Wanted,
    private readonly report: Report,
  ) {}

  /** The catalog's records can be read until `use` has settled. */
  static async read<Result>(
    sources: readonly Source[],
    wanted: Wanted,
    report: Report,
    use: (catalog: Catalog) => Result | Promise<Result>,
  ): Promise<Result> {
    const catalog = new Catalog(wanted, report);
    try {
      for (const [at, source] of sources.entries()) await catalog.add(source, at === 0);
      return await use(catalog);
    } finally {
      catalog.spool.close();
    }
  }

  /** A block's own name hides an alias. */
  get tables(): Table[] {
    return [...this.named.values(), ...[...this.aliases].flatMap(([key, table]) => (this.named.has(key) ? [] : table))];
  }

  /** Where some of the parts that were read pass `test`, it forgets that the others were. */
  prefer(test: (part: Part) => boolean): void {
    if (this.parts.some(test)) this.parts = this.parts.filter(test);
  }

  /** Says which total rows the tables leave out. */
  reportTotals(tables: readonly Table[]): void {
    for (const part of new Set(tables.flatMap(({ parts }) => parts))) {
      const lines = [...part.totalLines].slice(0, 5);
      const message = totalsNotice({ count: part.totalLines.size, lines });
      if (message) this.report(problemAt(part, lines[0], { code: 'line-left-out', severity: 'info', message }));
    }
  }

  private async add(source: Source, isFirst: boolean): Promise<void> {
    const stem = tableName(parse(source.name).name.replace(/^<(.*)>$/, '$1'));
    const tablesOfFile: Part[][] = [];
    let open: Part[] = [];
    await source.read({
      blockStart: (head) => {
        const place = isFirst ? [`block${head.index + 1}`] : [];
        const mayBeOnlyTable = head.kind !== 'properties' && tablesOfFile.length === 0;
        const { parts, take } = this.open(source.name, head, mayBeOnlyTable ? [...place, stem] : place);
        open = parts;
        for (const name of place) enter(this.aliases, name, parts, true);
        if (head.kind !== 'properties') tablesOfFile.push(parts);
        return take;
      },
      blockEnd: () => open.forEach((part) => part.end()),
      problem: (problem) => this.report({ ...problem, file: source.name }),
    });
    const isPlace = /^block\d+$/i.test(stem) && this.aliases.has(fold(stem));
    if (tablesOfFile.length === 1 && stem && !isPlace) enter(this.aliases, stem, tablesOfFile[0], true);
  }

  private open(file: string, head: BlockHead, aliases: readonly string[]): { parts: Part[]; take?: TakeValues } {
    const name = tableName(head.name) || `Block ${head.index + 1}`;
    const types = [...(head.recordTypes?.types ?? [])].map(([value, type]) => ({
      ...{ value, columns: type.columns },
      name: tableName(type.name ?? value) || name,
    }));
    const isWanted = this.wanted.block([name, ...aliases, ...types.map((type) => type.name)], head);
    const makePart = (called: string, columns: readonly Column[]): Part =>
      new Part(called, file, head, columns, this.spool, (column, at) => isWanted && this.wanted.column(column, at));
    const own = makePart(name, head.kind === 'properties' ? KEY_AND_VALUE : types.length > 0 ? [] : head.columns);
    const typed = new Map(types.map((type) => [type.value, makePart(type.name, type.columns)]));
    const parts = [own, ...typed.values()];
    enter(this.named, name, parts);
    for (const part of typed.values()) if (fold(part.name) !== fold(name)) enter(this.named, part.name, [part]);
    if (!isWanted) return { parts };
    this.parts.push(...parts);
    if (typed.size === 0) return { parts, take: (record) => own.add(record) };
    return { parts, take: (record) => (typed.get(record.recordType ?? '') ?? own).add(record) };
  }
}

/** The names of a table's columns: those of its parts, united. */
export function columnNamesOf({ parts }: Table, which: 'all' | 'kept' = 'all'): string[] {
  const names = new Map<string, string>();
  for (const { columns } of parts) {
    for (const [key, { name, slot }] of columns) {
      if (!names.has(key) && (which === 'all' || slot >= 0)) names.set(key, name);
    }
  }
  return [...names.values()];
}

export function problemAt(part: Part, line: number, what: Pick<Problem, 'code' | 'severity' | 'message'>): FileProblem {
  return { ...what, line, column: 1, endLine: line, endColumn: 1, block: part.block.name, file: part.file };
}

function enter(tables: Map<string, Table & { parts: Part[] }>, name: string, parts: Part[], isAlias = false): void {
  const table = tables.get(fold(name));
  if (table) table.parts.push(...parts);
  else tables.set(fold(name), { name, parts: [...parts], isAlias });
}

/** SQLite keeps the names that start with `sqlite_` for itself. */
function tableName(name: string): string {
  return cleanName(name).replace(/^(?=sqlite_)/i, '_');
}
