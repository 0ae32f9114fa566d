// What can be told from the words of a query alone. Parsing it is left to SQLite.
import { BloxError } from '../messages/errors';
import { quote } from '../messages/quote';

const TOKEN =
  /--.*|\/\*[^]*?(?:\*\/|$)|'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]|[\w$\u0080-\uffff]+|\S/g;
/** The words that SQLite does not take for a name everywhere, or that mean a value of their own. */
const KEYWORDS = new Set(
  `add all alter and as autoincrement between case cast check collate commit constraint create cross current_date
  current_time current_timestamp default deferrable delete distinct drop else escape except exists false filter foreign
  from full glob group having if in index indexed inner insert intersect into is isnull join left like limit match
  natural not nothing notnull null on or order outer over primary raise recursive references regexp returning right
  select set table then to transaction true union unique update using values when where window with`.split(/\s+/),
);

/** One `SELECT`, with what it could refer to. */
export class SqlText {
  /** Without a semicolon at its end. */
  readonly statement: string;
  /** Whether it may use columns that it does not name. */
  readonly takesAllColumns: boolean;
  /** Whether it compares whole records with each other. */
  readonly comparesRecords: boolean;
  /** All its words and quoted texts, folded. */
  readonly names: ReadonlySet<string>;
  /** The folded names that stand alone in a `sum`, `total` or `avg`. */
  readonly summed: ReadonlySet<string>;

  constructor(sql: string) {
    const tokens = [...sql.matchAll(TOKEN)].filter(([text]) => !/^(--|\/\*)/.test(text));
    while (tokens.at(-1)?.[0] === ';') tokens.pop();
    const words = tokens.map(([text]) => fold(text));
    if (words.length === 0) throw refusal('This one is empty.');
    if (!['select', 'with', 'values'].includes(words[0])) throw refusal(`This one starts with ${quote(tokens[0][0])}.`);
    if (words.includes(';') || sql.includes('\0')) throw refusal('This one has several statements.');
    const last = tokens[tokens.length - 1];
    this.statement = sql.slice(0, last.index + last[0].length);
    this.takesAllColumns = words.some(
      (word, at) => word === 'natural' || (word === '*' && /^(select|distinct|all|[,.])$/.test(words[at - 1])),
    );
    this.comparesRecords = words.some(
      (word, at) =>
        /^(natural|except|intersect)$/.test(word) ||
        (word === 'union' && words[at + 1] !== 'all') ||
        (word === 'distinct' && words[at - 1] === 'select'),
    );
    this.names = new Set(words.map(unquoted));
    this.summed = new Set(
      words.flatMap((word, at) => {
        const name = at + (words[at + 3] === '.' ? 4 : 2);
        return /^(sum|total|avg)$/.test(word) && words[at + 1] === '(' && words[name + 1] === ')'
          ? unquoted(words[name])
          : [];
      }),
    );
  }

  mentions(name: string): boolean {
    return this.names.has(fold(name));
  }
}

export function refusal(reason: string): BloxError {
  return new BloxError('option', `A query must be one SELECT; anything else is refused. ${reason}`);
}

/** SQLite ignores the case of ASCII letters only. */
export function fold(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** The only way in which a name from a file enters a statement. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A name as a person would type it: in quotes only where it needs them. */
export function typedName(name: string): string {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !KEYWORDS.has(fold(name)) ? name : quoteName(name);
}

/** Hands out names that differ for SQLite: a repeated one gets `_2`, `_3` and so on. */
export class UniqueNames {
  private readonly uses = new Map<string, number>();

  take(wanted: string): string {
    let name = wanted;
    for (let count = this.uses.get(fold(wanted)) ?? 1; this.uses.has(fold(name));) {
      name = `${wanted}_${++count}`;
      this.uses.set(fold(wanted), count);
    }
    this.uses.set(fold(name), 1);
    return name;
  }
}

function unquoted(token: string): string {
  const [mark] = token;
  if (token.length < 2 || !'\'"`['.includes(mark)) return token;
  return mark === '[' ? token.slice(1, -1) : token.slice(1, -1).replaceAll(mark + mark, mark);
}
