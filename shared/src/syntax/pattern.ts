import { RE2JS } from 're2js';

/** A user's regular expression. It must match a whole text, and runs in linear time. */
export class Pattern {
  /** What every match starts with. It lets most lines be turned down without running the expression. */
  readonly prefix: string;
  private readonly expression: RE2JS;

  /** Throws where `source` is not a valid expression. */
  constructor(source: string) {
    const plain = withPlainEscapes(source);
    this.expression = RE2JS.compile(RE2JS.translateRegExp(plain));
    this.prefix = literalPrefix(plain);
  }

  matches(text: string): boolean {
    return text.startsWith(this.prefix) && this.expression.testExact(text);
  }

  /** What the group `(?<name>...)` takes from `text`. */
  name(text: string): string | undefined {
    if (!('name' in this.expression.namedGroups())) return undefined;
    const matcher = this.expression.matcher(text);
    return (matcher.matches() && matcher.group('name')?.trim()) || undefined;
  }
}

/** A run in `\Q…\E`, any other escape, or a class, in which a `]` that comes first is a member. */
const QUOTED_RUN_OR_CLASS = /\\Q(.*?)(?:\\E|$)|\\.|\[(\^?)(\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]\\])*)\]/gs;

/** The translation that admits JavaScript's escapes misreads what only RE2 has, so that is spelt as both know it. */
function withPlainEscapes(source: string): string {
  return source.replace(QUOTED_RUN_OR_CLASS, (whole, quoted?: string, negation?: string, members?: string) => {
    if (quoted !== undefined) return quoted.replace(/[!-/:-@[-^`{-~]/g, '\\$&');
    if (members === undefined) return whole;
    // In `[^]*[ab]`, JavaScript's "any character" is meant, and not one class that holds both brackets.
    if (negation && /^\](?:\\.|[^\\[])*\[[^:]/s.test(members)) return `[^]${withPlainEscapes(whole.slice(3))}`;
    const escaped = members.replace(/\[:\^?[a-z]+:\]|\\.|[[\](]/gs, (part) => (part.length > 1 ? part : `\\${part}`));
    return `[${negation}${escaped}]`;
  });
}

function literalPrefix(source: string): string {
  if (hasOuterAlternative(source)) return '';
  // A character counts unless a quantifier that allows none of it follows. Half a surrogate pair never does.
  const literals = /^\^?((?:(?:[^\\^$.*+?()[\]{}|\ud800-\udfff]|\\[^\w\s])(?![*?{]))*)/.exec(source);
  return literals?.[1].replace(/\\(.)/g, '$1') ?? '';
}

function hasOuterAlternative(source: string): boolean {
  // Named and empty classes would confuse the count, so they are taken to hide an alternative.
  if (/\[:|\[\^?\]/.test(source)) return source.includes('|');
  let depth = 0;
  for (const character of source.replace(/\\./gs, '_').replace(/\[[^\]]*\]/g, '_')) {
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === '|' && depth === 0) return true;
  }
  return false;
}
