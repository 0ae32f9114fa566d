// Signals for how a block's fields are written.
import { mostFrequent } from '../../layout/peek';
import { COMMON_DELIMITERS, type Dialect, type DialectOptions } from '../../syntax/dialect';
import { detectDelimiter } from '../../layout/delimiter';
import type { Line, LineReader } from '../lines';
import { commentMark, isSectionMark } from './text';

const MOST_LINES = 14;

/** The delimiter of the paragraph that `first` starts. */
export function paragraphDelimiter(reader: LineReader, first: Line, allowsRare: boolean): string {
  const present = COMMON_DELIMITERS.filter((delimiter) => first.text.includes(delimiter));
  if (present.length === 0 && !allowsRare) return first.dialect.delimiter;
  const choose = (most: number): string =>
    detectDelimiter(reader.given, (delimiter) => paragraph(reader, first, delimiter, most).map(({ record }) => record));
  const chosen = choose(MOST_LINES);
  if (present.length === 0 || first.text.includes(chosen)) return chosen;
  // The paragraph is mostly a table that starts further down. Two or more lines above it may be a table of their own.
  const above = reader.run(first, MOST_LINES, (line) => !line.isBlank && !line.text.includes(chosen));
  const isTable =
    above.length >= 2 && above.every((line) => present.some((delimiter) => line.text.includes(delimiter)));
  return isTable ? choose(above.length) : chosen;
}

function paragraph(reader: LineReader, first: Line, delimiter: string, most: number): Line[] {
  const start = reader.at(first.record.start, reader.dialect(delimiter));
  const isUnsplit = (line: Line): boolean => !COMMON_DELIMITERS.some((common) => line.text.includes(common));
  const lines = reader.run(start, most, (line, before) => {
    if (before.length === 0) return true;
    return (
      !line.isBlank &&
      !isSectionMark(line) &&
      !(before.length >= 2 && isUnsplit(line) && !isUnsplit(first) && before.every(({ count }) => count > 1))
    );
  });
  return lines.filter((line, at) => at === 0 || line.count > 1 || commentMark(line) === undefined);
}

/** The qualifier, escape and padding under which the paragraph that `first` starts reads best. */
export function refineDialect(reader: LineReader, first: Line): Dialect {
  const { delimiter } = first.dialect;
  const read = (options: DialectOptions): Line[] =>
    reader
      .run(
        reader.at(first.record.start, reader.dialect(delimiter, options)),
        21,
        (line, before) => !line.isBlank || before.length === 1,
      )
      .filter((line, at) => at === 0 || (!line.isBlank && (line.count > 1 || first.count === 1)));
  let options: DialectOptions = {};
  let lines = read(options);
  if (lines.length === 0) return reader.dialect(delimiter, options);
  const text = lines.map((line) => line.text).join('\n');
  const adoptIf = (more: DialectOptions, isBetter: (candidate: Line[]) => boolean): void => {
    const candidate = read({ ...options, ...more });
    if (isBetter(candidate)) [options, lines] = [{ ...options, ...more }, candidate];
  };

  if (/\s"|"\s/.test(text) && flaws(lines) > 0)
    adoptIf({ trim: true }, (candidate) => faults(candidate) < faults(lines));
  if (!options.trim && isPadded(lines)) adoptIf({ trim: true }, () => true);
  if (text.includes('\\"') || text.includes(`\\${delimiter}`)) {
    // Where a name is missing, joining two fields suits the names but sets that record apart from the others.
    adoptIf(
      { escape: 'backslash' },
      (candidate) => flaws(candidate) < flaws(lines) && oddRecords(candidate) <= oddRecords(lines),
    );
  }
  if (text.includes("'") && countQualified(lines) === 0) {
    adoptIf(
      { qualifier: "'" },
      (candidate) =>
        countQualified(candidate) >= Math.max(2, candidate.length / 2) &&
        faults(candidate) <= candidate.length / 10 &&
        (flaws(candidate) < flaws(lines) || (flaws(candidate) === flaws(lines) && candidate.every(qualifiesAllText))),
    );
  }
  if (delimiter === '\t' && quotesAreText(lines)) options = { ...options, qualifier: null };
  return reader.dialect(delimiter, options);
}

/** Apostrophes that no delimiter needs are a part of their values, unless the writer puts them around all text. */
function qualifiesAllText({ kinds, record }: Line): boolean {
  return record.qualified >= kinds.filter((kind) => kind === 'word').length;
}

/** Spaces follow all delimiters, or line them up. */
export function isPadded(lines: readonly Line[]): boolean {
  const [first] = lines;
  const { delimiter } = first.dialect;
  const touchesSpace = ({ text }: Line): boolean =>
    text.includes(` ${delimiter}`) ||
    text.includes(`${delimiter} `) ||
    text.includes(`${delimiter}\t`) ||
    text !== text.trim();
  if (first.count < 2 || delimiter === ' ' || !lines.some(touchesSpace)) return false;
  const afterDelimiters = lines.flatMap(({ record }) => record.values.slice(1, 40).filter((value) => value !== ''));
  const spaced = afterDelimiters.filter((value) => value.startsWith(' ') || value.startsWith('\t'));
  if (spaced.length > 0 && spaced.length >= 0.9 * afterDelimiters.length) return true;
  const even = lines.filter((line) => line.count === first.count && line.record.breaks === 0);
  const sizes = (line: Line): number[] =>
    line.record.ends.slice(0, Math.min(line.count - 1, 40)).map((end, at) => end - line.record.starts[at]);
  // The width of other scripts on screen is not their length, so only lines in ASCII can show an alignment.
  const measurable = even.filter((line) => /^[\t -~]*$/.test(line.text)).map((line) => sizes(line).join());
  // Spaces inside qualifiers are no padding. Only a bare value is as long as its field.
  const padded = even.filter(({ record: { values, starts, ends } }) =>
    values.some((value, at) => /^ | $/.test(value) && value.length === ends[at] - starts[at]),
  );
  if (measurable.length < 2) return even.length >= 2 && padded.length >= Math.max(2, even.length - 1);
  return (
    padded.length > 0 &&
    measurable.filter((size) => size === measurable[0]).length >= Math.max(2, 0.8 * measurable.length)
  );
}

/**
 * More values start with a quote that does not enclose them than with one that does. One that is never closed is a
 * mistake, not a habit. A quote further inside a value, as in `2"`, is text anyway.
 */
export function quotesAreText(lines: readonly Line[]): boolean {
  const count = (code: string): number => lines.filter(({ record }) => record.fault?.code === code).length;
  const inText = count('text-after-qualifier') + Math.max(0, count('unclosed-qualifier') - 1);
  return inText > 0 && inText >= countQualified(lines);
}

export function countQualified(lines: readonly Line[]): number {
  return lines.reduce((sum, { record }) => sum + record.qualified, 0);
}

function faults(lines: readonly Line[]): number {
  return lines.filter(({ record }) => record.fault).length;
}

function flaws(lines: readonly Line[]): number {
  return faults(lines) + lines.filter((line) => line.count !== lines[0].count).length;
}

/** How many lines after the first do not have the width that most of them have. */
function oddRecords(lines: readonly Line[]): number {
  const widths = lines.slice(1).map(({ count }) => count);
  return widths.length - mostFrequent(widths).count;
}
