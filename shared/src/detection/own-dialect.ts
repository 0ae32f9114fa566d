import { COMMON_DELIMITERS } from '../syntax/dialect';
import type { Line, LineReader } from './lines';
import { paragraphDelimiter, refineDialect } from './signals/dialect';

const SEARCHED_FOR_DELIMITER = 6;

/**
 * A line in the dialect that it would have as the first of a block. One without any delimiter takes that of the lines
 * below it, so that it can be compared with them.
 * @param declared From a `sep=` line.
 * @param allowsRare Also tries the delimiters that ordinary text is full of.
 */
export function inOwnDialect(reader: LineReader, line: Line, declared: string | undefined, allowsRare: boolean): Line {
  const delimiter = reader.given.delimiter ?? declared ?? ownDelimiter(reader, line, allowsRare);
  const split = reader.again(line, reader.dialect(delimiter));
  // Other ways to write fields change what the model sees only where there are quotes that do not read as they are.
  const mayDiffer = (one: Line | undefined): boolean =>
    one !== undefined && (one.record.fault !== undefined || /(?:^|[,;\t])'|\\/.test(one.text));
  return mayDiffer(split) || mayDiffer(reader.after(split)) ? reader.again(split, refineDialect(reader, split)) : split;
}

function ownDelimiter(reader: LineReader, line: Line, allowsRare: boolean): string {
  const present = delimitersIn(line);
  const afterKey = /^[^,;\t]+:"?([;\t])/.exec(line.text)?.[1];
  if (afterKey) return afterKey;
  if (isSplitByCarets(reader, line)) return '^';
  const mayBeRare = /[~^].*[~^]|::/.test(line.text) || (allowsRare && present.length === 0);
  const next = reader.after(line);
  if (present.length === 0) {
    const rare = mayBeRare ? paragraphDelimiter(reader, line, true) : undefined;
    // Under one name, numbers with decimal commas get a delimiter that is in none of the lines.
    if (rare !== undefined && (line.text.includes(rare) || (rare === ';' && !next?.text.includes(rare)))) return rare;
    const lower = reader
      .run(line, SEARCHED_FOR_DELIMITER, (_, above) => !above.some((one) => delimitersIn(one).length > 0))
      .at(-1);
    return lower && delimitersIn(lower).length > 0 ? ownDelimiter(reader, lower, false) : line.dialect.delimiter;
  }
  const isUnrivalled =
    !mayBeRare && present.length === 1 && present[0] !== '|' && next && delimitersIn(next).join() === present[0];
  return isUnrivalled && !/^[^,]*\d,\d[^,]*$/.test(line.text)
    ? present[0]
    : paragraphDelimiter(reader, line, mayBeRare);
}

export function delimitersIn({ text }: Line): string[] {
  return COMMON_DELIMITERS.filter((delimiter) => text.includes(delimiter));
}

/** Unlike the other rare delimiters, carets hardly occur in text, so they need not split all lines evenly. */
function isSplitByCarets(reader: LineReader, line: Line): boolean {
  const holdsCarets = ({ text }: Line, least: number): boolean =>
    text.split('^').length > Math.max(least, text.split(/[,;\t|]/).length);
  if (!line.text.includes('^') || !holdsCarets(line, 2)) return false;
  const next = reader.after(line);
  return holdsCarets(line, 4) || (next !== undefined && holdsCarets(next, 2));
}
