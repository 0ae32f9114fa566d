import type { Boundary, Descriptor } from '../../model/descriptor';
import type { BoundaryTest } from '../../layout/boundary';
import { EntryRules, type Entry } from '../../layout/entry-rules';
import { isEmptyLine } from '../../syntax/characters';
import type { Dialect } from '../../syntax/dialect';
import { Input } from '../../syntax/input';
import { resolveLimits } from '../../syntax/limits';

/** Lines that detection takes for a comment, a section mark or a delimiter hint. */
const MARK = /^(?:#|\/\/|\[.*\]$|sep=)/i;

/** Says what a line would be taken for, where that is not a record of the block that it is written in. */
export type LineJudge = (line: string) => string | undefined;

/** A descriptor's boundaries, as a writer sees them. */
export class Boundaries {
  readonly entries: readonly Entry[];
  private readonly delimiters: readonly string[];

  constructor(descriptor: Descriptor) {
    ({ entries: this.entries, delimiters: this.delimiters } = new EntryRules(new Input(resolveLimits()), descriptor));
  }

  /** For the records of a block of `entry`, or of a block that is to be detected. */
  judgeFor(entry: Entry | undefined, dialect: Dialect): LineJudge {
    const { delimiter, qualifier, comment, skipEmptyRecords } = dialect;
    // An entry that does not repeat cannot end its own block.
    const others = this.entries.filter((other) => other !== entry || other.source.repeat);
    const tests = entry?.ends ? [entry.ends] : others.flatMap(({ starts }) => starts ?? []);
    const patterns = tests.flatMap(({ pattern }) => pattern ?? []);
    const endsOnEmptyLine = !entry || tests.some((test) => test.isByEmptyLine);
    const padding = endsOnEmptyLine && entry ? [delimiter, ...this.delimiters] : [delimiter];
    const minds = skipEmptyRecords || (endsOnEmptyLine && entry !== undefined);
    return (text) => {
      if (comment !== null && text.startsWith(comment)) return 'a comment';
      if (text.startsWith('\uFEFF')) return 'a byte-order mark';
      if (minds && isEmptyLine(text, 0, text.length, padding, qualifier)) return 'an empty line';
      if (!entry) return MARK.test(text) && !text.includes(delimiter) ? 'a section mark' : undefined;
      const line = patterns.length > 0 ? text.split(/[\r\n]/, 1)[0] : text;
      return patterns.some((pattern) => pattern.matches(line)) ? 'a block boundary' : undefined;
    };
  }
}

/** A line that the boundary's pattern matches, where a plain one can be made of it. */
export function lineMatching(
  boundary: BoundaryTest | undefined,
  written: Boundary | undefined,
  name = '',
): string | undefined {
  const source = (written?.with ?? written?.after)?.pattern;
  const pattern = boundary?.pattern;
  if (!pattern || source === undefined) return undefined;
  const literal = (part: string): string =>
    part
      .replace(/^\(\?i\)|^\^|\$$/g, '')
      .replace(/\\(.)([*?+]?)|(?:\[[^\]]*\]|\([^)]*\)|.)[*?]/g, (_, escaped = '', count) =>
        count === '*' || count === '?' ? '' : escaped === 's' ? ' ' : escaped,
      );
  const named = source
    .split(/\(\?P?<name>(?:\\.|\[(?:\\.|[^\]])*\]|[^)])*\)/)
    .map(literal)
    .join(name);
  return [named, name].find((line) => pattern.matches(line) && (pattern.name(line) ?? name) === name);
}
