// With no evidence against it, a file is one table whose first row names the columns.
import { SAMPLE_RECORDS } from '../../layout/peek';
import type { Line, LineReader } from '../lines';
import { isValue } from '../signals/cells';
import { paragraphDelimiter, refineDialect } from '../signals/dialect';
import { commentMark, hasKeyMark, isNoteText, isRule, isSectionMark } from '../signals/text';
import { table, type Start } from './evidence';
import { weighSplitLine } from './start';

/**
 * The table of a file in whose first lines no other rule finds one: it has one column, or a rare delimiter.
 * @param lead The lines at the top of the file, up to `found` if a block was found.
 */
export function weighWholeFile(
  reader: LineReader,
  lead: readonly Line[],
  found: Start | undefined,
  declared: string | undefined,
): Start | undefined {
  const lines = lead.filter((line) => !line.isBlank && commentMark(line) === undefined);
  if (lines.length === 0 || lead.some(isSectionMark) || (found && !isInsideList(reader, found, lead))) return undefined;
  const top = reader.run(lines[0], SAMPLE_RECORDS + 1).filter((line) => !line.isBlank);
  const isRemark = ({ text }: Line): boolean => isNoteText(text) || text.includes('=');
  if (isRemark(top[0]) && top.filter(isRemark).length > top.length / 2) return undefined;

  const delimiter = reader.given.delimiter ?? declared ?? paragraphDelimiter(reader, lines[0], true);
  const split = reader.at(lines[0].record.start, reader.dialect(delimiter));
  if (!split) return undefined;
  const wider = weighSplitLine(reader, split, { isFirst: true, isUnderMark: false, delimiter, tags: undefined });
  if (wider?.kind === 'table') return wider;
  const first = reader.at(split.record.start, refineDialect(reader, split)) ?? split;
  const records = reader.run(first, SAMPLE_RECORDS + 1).filter((line) => !line.isBlank);
  const names = isValue(first.kinds[0]) ? [] : [first];
  return table('nothing speaks against the file being one table', first, names, records.slice(names.length));
}

/** Whether what looked like a block's start is only an odd stretch of a list: a stray delimiter, or a few numbers. */
function isInsideList(reader: LineReader, { first, records }: Start, lead: readonly Line[]): boolean {
  const isItem = (line: Line): boolean =>
    !line.isBlank &&
    !isRule(line) &&
    commentMark(line) === undefined &&
    !isNoteText(line.text) &&
    !/[,;\t]$/.test(line.text);
  if (!lead.every(isItem) || hasKeyMark(first)) return false;
  const rest = reader.run(first, SAMPLE_RECORDS, (line) => !line.isBlank);
  if (lead.length === 1 && isDecimalList(rest)) return true;
  const split = rest.filter((line) => line.count > 1).length;
  if (first.span <= 1) return split === 0 && lead.length > 2;
  const unsplit = lead.length + rest.length - split;
  return records.length === 0 ? unsplit >= 2 * split : rest.length > split && unsplit >= 3 * split;
}

/** Numbers such as `1,5`, which a comma would split into two columns of whole numbers. */
function isDecimalList(lines: readonly Line[]): boolean {
  return (
    lines.length > 1 &&
    lines.every(({ text }) => /^[-+]?\d+(?:,\d+)?$/.test(text)) &&
    lines.some(({ count }) => count === 2)
  );
}
