// Turns the texts of a table's parts into typed rows.
import { counted } from '../messages/figures';
import { quote } from '../messages/quote';
import type { ColumnType } from '../model/descriptor';
import { columnNamesOf, problemAt, type Report, type Table } from './catalog';
import { PlainNumbers, TypeFinder, commonType, type SqlValue, type Typing } from './column-types';
import type { Part } from './part';
import { fold } from './sql-text';

export interface TypedColumn {
  readonly name: string;
  readonly type: ColumnType;
}

export interface TypedTable {
  readonly name: string;
  readonly columns: readonly TypedColumn[];
  readonly rowCount: number;
  /** Some rows at a time, column by column. A batch is never empty. */
  batches(): Iterable<TypedBatch>;
}

export interface TypedBatch {
  readonly length: number;
  readonly values: readonly (readonly SqlValue[])[];
}

export const ORIGINS = ['_file', '_block', '_line'] as const;
export type Origin = (typeof ORIGINS)[number];

export interface TypingOptions {
  /** The columns to take, in this order. By default, all whose values were kept. */
  readonly columns?: readonly string[];
  /** Columns to add at the end. */
  readonly origins?: readonly Origin[];
  /** For a workbook, whose cells have types of their own: total rows stay, and so do values of another type, as text. */
  readonly keepsAll?: boolean;
  /** For SQLite, which would end a text at a NUL. */
  readonly replacesNul?: boolean;
}

interface ColumnPlan extends TypedColumn {
  readonly typings: ReadonlyMap<Part, Typing>;
}

interface Misfits {
  count: number;
  readonly part: Part;
  readonly line: number;
  readonly text: string;
}

const NOUNS: Record<ColumnType, string> = {
  integer: 'a number',
  number: 'a number',
  date: 'a date',
  datetime: 'a date',
  boolean: 'true or false',
  string: 'text',
};

/** Values that are not of their column's type are reported when the last batch has been taken. */
export function typedTable(table: Table, report: Report, options: TypingOptions = {}): TypedTable {
  const { columns = columnNamesOf(table, 'kept'), origins = [], keepsAll = false } = options;
  const { parts } = table;
  const found = new Map(parts.map((part) => [part, findTypes([part], columns)]));
  const plans = columns.map((name, at) => {
    const holders = parts.filter((part) => part.columns.has(fold(name)));
    return planColumn(name, new Map(holders.map((part) => [part, found.get(part)?.[at] as Typing])), report);
  });
  return {
    name: table.name,
    columns: [
      ...plans.map(({ name, type }) => ({ name, type })),
      ...origins.map((name): TypedColumn => ({ name, type: name === '_line' ? 'integer' : 'string' })),
    ],
    rowCount: parts.reduce((sum, part) => sum + part.recordCount - (keepsAll ? 0 : part.totalLines.size), 0),
    batches: () => convert(parts, plans, options, report),
  };
}

/** The typing of each named column, from the values of all `parts` together. */
function findTypes(parts: readonly Part[], names: readonly string[]): Typing[] {
  const [{ columns, block }] = parts;
  const keys = names.map(fold);
  const plain = keys.map((key) => new PlainNumbers(columns.get(key)?.entry));
  for (const textsOf of batchesOf(parts)) {
    keys.forEach((key, at) => plain[at].add(textsOf(key)));
    if (!plain.some(({ isPossible }) => isPossible)) break;
  }
  const finders = keys.map(
    (key, at) =>
      plain[at].result() ?? new TypeFinder(columns.get(key)?.entry, block.delimiter, block.kind === 'properties'),
  );
  for (const textsOf of finders.some((finder) => finder instanceof TypeFinder) ? batchesOf(parts) : []) {
    finders.forEach((finder, at) => finder instanceof TypeFinder && finder.add(textsOf(keys[at])));
  }
  return finders.map((finder) => (finder instanceof TypeFinder ? finder.result() : finder));
}

/** For each batch, what gives the texts of a column by its folded name. */
function* batchesOf(parts: readonly Part[]): Generator<(key: string) => readonly (string | null)[]> {
  for (const part of parts) {
    for (const { texts } of part.batches(false)) yield (key) => texts[part.columns.get(key)?.slot ?? -1] ?? [];
  }
}

/** Each part is read in its own way. Where that leaves a doubt or differing types, the parts settle it together. */
function planColumn(name: string, typings: Map<Part, Typing>, report: Report): ColumnPlan {
  const filled = (): Typing[] => [...typings.values()].filter(({ isEmpty }) => !isEmpty);
  const sharedType = (): ColumnType | undefined => commonType(filled().map(({ type }) => type));
  const inferred = [...typings.keys()].filter((part) => part.columns.get(fold(name))?.entry?.type === undefined);
  if (inferred.length > 1 && (!sharedType() || filled().some(({ doubt }) => doubt))) {
    const [together] = findTypes(inferred, [name]);
    const invalid = filled().reduce((sum, typing) => sum + typing.invalid, 0);
    const isBetter = together.read && (together.invalid <= invalid || !filled().some(({ doubt }) => doubt));
    if (isBetter) for (const part of inferred) typings.set(part, together);
  }
  const type = sharedType();
  const tell = (part: Part, severity: 'warning' | 'info', text: string): void => {
    const [first] = part.batches(true);
    const message = `Column ${quote(name)}: ${text}`;
    report(problemAt(part, first?.lines[0] ?? 1, { code: 'invalid-value', severity, message }));
  };
  const doubted = [...typings].find(([, { doubt }]) => doubt);
  const odd = [...typings].find(([, typing]) => typing.read);
  if (doubted) tell(doubted[0], doubted[1].hasAmbiguousDates ? 'warning' : 'info', doubted[1].doubt ?? '');
  else if (!type && odd) tell(odd[0], 'warning', 'Its type differs between blocks, so it counts as text.');
  return { name, type: type ?? 'string', typings: type ? typings : new Map() };
}

function* convert(
  parts: readonly Part[],
  plans: readonly ColumnPlan[],
  { origins = [], keepsAll = false, replacesNul }: TypingOptions,
  report: Report,
): Generator<TypedBatch> {
  const misfits = new Map<ColumnPlan, Misfits>();
  const withNul = new Set<ColumnPlan>();
  for (const part of parts) {
    for (const { lines, texts } of part.batches(keepsAll)) {
      const values = plans.map((plan): SqlValue[] => {
        const written = texts[part.columns.get(fold(plan.name))?.slot ?? -1] ?? lines.map(() => null);
        const read = plan.typings.get(part)?.read;
        if (!read) {
          if (plan.type !== 'string') return lines.map(() => null);
          const first = replacesNul ? written.findIndex((text) => text?.includes('\0')) : -1;
          if (first < 0) return written;
          const message = `Column ${quote(plan.name)}: SQLite cannot hold a NUL in a text, so it gets "␀" in its place.`;
          if (!withNul.has(plan))
            report(problemAt(part, lines[first], { code: 'invalid-value', severity: 'warning', message }));
          withNul.add(plan);
          return written.map((text) => text?.replaceAll('\0', '␀') ?? null);
        }
        return written.map((text, at) => {
          const value = text === null ? null : read(text);
          if (value !== undefined) return plan.type === 'date' && value ? (value as string).slice(0, 10) : value;
          if (!text?.trim()) return null;
          if (keepsAll) return AS_WRITTEN + text;
          const known = misfits.get(plan);
          if (known) known.count++;
          else misfits.set(plan, { count: 1, part, line: lines[at], text });
          return null;
        });
      });
      for (const origin of origins) {
        values.push(origin === '_line' ? lines : lines.map(() => (origin === '_file' ? part.file : part.block.name)));
      }
      if (lines.length > 0) yield { length: lines.length, values };
    }
  }
  for (const [{ name, type }, { count, part, line, text }] of misfits) {
    const outcome = count === 1 ? `is not ${NOUNS[type]}, and counts` : `are not ${NOUNS[type]}, and count`;
    const message = `Column ${quote(name)}: ${counted(count, 'value')} ${outcome} as NULL. The first is ${quote(text)}, on line ${line}.`;
    report(problemAt(part, line, { code: 'invalid-value', severity: 'warning', message }));
  }
}

/** With `keepsAll`, it stands before a text that is not of its column's type. */
export const AS_WRITTEN = "'";
