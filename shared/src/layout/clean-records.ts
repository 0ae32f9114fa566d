import { escapeRegExp } from '../syntax/characters';
import type { Shape } from './block';
import type { SureRecords } from './layout';

/** Beyond this, compiling the expression costs more than it saves. */
const MOST_COLUMNS = 2000;

/**
 * A sticky expression for one line, with its line end, that is a record without a problem.
 * It is a shortcut for those who only count records: a line that fails it goes through the scanner.
 */
export function cleanRecordExpression(
  shape: Shape,
  sure: SureRecords | undefined,
  mostColumns: number,
): RegExp | undefined {
  const { dialect, width } = shape;
  const needsValues = shape.checked.length > 0 || shape.key.length > 0 || shape.recordTypes !== undefined;
  const isSimple = dialect.delimiter.length === 1 && dialect.escape === 'doubled' && dialect.recordDelimiter === null;
  if (!sure || !width || needsValues || !isSimple) return undefined;
  const filled = Math.min(width.expected, width.usual);
  const { column = 0, guard = '' } = sure.anchor ?? {};
  if (width.usual > Math.min(MOST_COLUMNS, mostColumns) || column >= filled) return undefined;

  const delimiter = escapeRegExp(dialect.delimiter);
  const qualifier = escapeRegExp(dialect.qualifier ?? '');
  const bare = `[^${delimiter}${qualifier}\\r\\n]*`;
  const inner = `[^${qualifier}\\r\\n]*`;
  const field = qualifier ? `(?:${qualifier}${inner}(?:${qualifier}${qualifier}${inner})*${qualifier}|${bare})` : bare;
  const fields = Array.from({ length: filled }, (_, at) => (at === column ? guard + field : field));
  const padding = delimiter.repeat(width.usual - filled);
  // A lone CR at the end of the window may be half of a CRLF.
  return new RegExp(`${sure.guard}${fields.join(delimiter)}${padding}(?:\\n|\\r\\n|\\r(?=[^\\n]))`, 'y');
}
