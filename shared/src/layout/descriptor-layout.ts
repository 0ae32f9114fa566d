import type { Descriptor } from '../model/descriptor';
import { escapeRegExp } from '../syntax/characters';
import type { Dialect } from '../syntax/dialect';
import type { Fields } from '../syntax/fields';
import type { Input } from '../syntax/input';
import { Scanner } from '../syntax/scanner';
import type { Shape, MissingBlock } from '../model/block';
import { declaredDelimiter } from './delimiter';
import { readBlockStart } from './entry-start';
import { EntryRules, type Entry } from './entry-rules';
import { RECORD, type Cursor, type Layout, type Plan, type SureRecords } from './layout';

export interface DescribedState {
  /** For each entry, whether it has occurred. */
  readonly seen: readonly boolean[];
  readonly open?: { readonly index: number; readonly shape: Shape };
  /** Set once the open block's last row has been planned. `follower` is an entry that starts after that row. */
  readonly ending?: { readonly follower: number | undefined };
}

/** The layout that a descriptor's `blocks` lay down. */
export class DescribedLayout implements Layout<DescribedState> {
  readonly initial: DescribedState;
  readonly horizon: number;
  private readonly rules: EntryRules;
  private scanner: Scanner | undefined;
  private known: { seen: readonly boolean[]; candidates: Entry[] } | undefined;

  constructor(
    private readonly input: Input,
    descriptor: Descriptor,
  ) {
    this.rules = new EntryRules(input, descriptor);
    const { entries } = this.rules;
    this.initial = { seen: entries.map(() => false) };
    this.horizon = entries.reduce((last, { starts, ends }) => Math.max(last, starts?.line ?? 0, ends?.line ?? 0), 1);
  }

  decide(cursor: Cursor, state: DescribedState, fields: Fields): Plan<DescribedState> | typeof RECORD {
    const { open, seen, ending } = state;
    if (!open) return this.decideOutside(cursor, state);
    if (ending?.follower !== undefined)
      return { ...this.start(this.rules.entries[ending.follower], cursor, seen, false), closes: true };
    const { dialect } = open.shape;
    const standing = ending
      ? 'outside'
      : this.rules.standing(cursor, this.rules.entries[open.index], this.candidates(seen), dialect);
    if (standing === 'outside') return { closes: true, rows: [], state: { seen } };
    const found = this.rules.kindAt(cursor.position, dialect, this.rules.entries[open.index]);
    const kind = found === 'blank' && this.isEmptyValue(cursor, open.shape) ? 'record' : found;
    if (standing === 'last')
      return { rows: [{ kind }], state: { ...state, ending: this.endingAt(cursor, seen, dialect) } };
    if (kind !== 'record') return { rows: [{ kind }], state };
    if (this.scanner?.dialect !== dialect) this.scanner = new Scanner(this.input, dialect);
    this.scanner.scan(cursor.position, fields);
    return RECORD;
  }

  sureRecords({ open, seen, ending }: DescribedState): SureRecords | undefined {
    if (!open || ending) return undefined;
    const { ends, textLines } = this.rules.entries[open.index];
    const tests = ends ? [ends] : this.candidates(seen).flatMap(({ starts }) => starts ?? []);
    const { comment, delimiter, qualifier } = open.shape.dialect;
    const prefixes = [
      ...[...tests.map(({ pattern }) => pattern), textLines].flatMap((pattern) => pattern?.prefix ?? []),
      ...(comment === null ? [] : [comment]),
    ];
    if (prefixes.includes('')) return undefined;
    const filler = escapeRegExp(this.rules.delimiters.join('') + delimiter + (qualifier ?? ''));
    // The second look-ahead finds a character that no empty line has.
    const guard = `${prefixes.map((prefix) => `(?!${escapeRegExp(prefix)})`).join('')}(?=[ \\t${filler}]*[^\\s${filler}])`;
    return {
      guard,
      holdsFor: (character) => !filler.includes(character) && !prefixes.some(([first]) => first === character),
    };
  }

  missing({ seen }: DescribedState): MissingBlock[] {
    return this.rules.entries
      .filter(({ index, source }) => !seen[index] && !source.optional)
      .map(({ index, source, starts }) => ({
        entryIndex: index,
        name: source.name ?? `Entry ${index + 1}`,
        expected: starts?.description ?? 'with the first line that no other block takes',
      }));
  }

  /** `""` in a table of one column. */
  private isEmptyValue(cursor: Cursor, { width, dialect }: Shape): boolean {
    return width?.expected === 1 && this.rules.lineAt(cursor, dialect).text() === dialect.qualifier?.repeat(2);
  }

  private decideOutside(cursor: Cursor, state: DescribedState): Plan<DescribedState> {
    const { rules } = this;
    const candidates = this.candidates(state.seen);
    const marked = rules.startingAt(cursor, candidates, rules.outer);
    if (marked?.starts) {
      const hasTitle = marked.starts.isAfter && !marked.starts.isReached(cursor.line);
      return this.start(marked, cursor, state.seen, hasTitle);
    }
    const line = rules.lineAt(cursor, rules.outer);
    // An entry that has not occurred goes before one that would repeat. One whose end has passed cannot start.
    const free = candidates.filter(({ starts, ends }) => !starts && !ends?.isReached(cursor.line));
    const next = free.find(({ index }) => !state.seen[index]) ?? free[0];
    const keepsEmpty =
      next?.dialect.skipEmptyRecords === false && !next.source.hasColumnNames && !next.ends?.isByEmptyLine;
    if (line.isEmpty() && !(keepsEmpty && line.text().trim() !== '')) return { rows: [{ kind: 'blank' }], state };
    const isDeclaration = cursor.line === 1 && !next?.source.headerSize && declaredDelimiter(line.text()) !== undefined;
    if (isDeclaration) return { rows: [{ kind: 'comment' }], state };
    if (next) return this.start(next, cursor, state.seen, false);
    return { rows: [{ kind: rules.kindAt(cursor.position, rules.outer) === 'comment' ? 'comment' : 'text' }], state };
  }

  private start(entry: Entry, cursor: Cursor, before: readonly boolean[], hasTitle: boolean): Plan<DescribedState> {
    const seen = before[entry.index] ? before : before.with(entry.index, true);
    const { block, rows, lastRow } = readBlockStart(
      this.input,
      this.rules,
      entry,
      this.candidates(seen),
      cursor,
      hasTitle,
    );
    const ending = lastRow && this.endingAt(lastRow, seen, block.shape.dialect);
    return { opens: block, rows, state: { seen, open: { index: entry.index, shape: block.shape }, ending } };
  }

  /** A block's last line may be the one that the next block starts after. */
  private endingAt(lastRow: Cursor, seen: readonly boolean[], dialect: Dialect): DescribedState['ending'] {
    const followers = this.candidates(seen).filter(({ starts }) => starts?.isAfter && starts.line === undefined);
    return { follower: this.rules.startingAt(lastRow, followers, dialect)?.index };
  }

  private candidates(seen: readonly boolean[]): Entry[] {
    if (this.known?.seen !== seen) this.known = { seen, candidates: this.rules.candidates(seen) };
    return this.known.candidates;
  }
}
