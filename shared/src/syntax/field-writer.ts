import { isFiller } from './characters';
import type { Dialect } from './dialect';
import { trimPadding } from './fields';

/** The text of a field that reads back as `value`, or undefined where the dialect has no way to write it. */
export function writeField(value: string, dialect: Dialect, alwaysQualify = false): string | undefined {
  const { qualifier, escape } = dialect;
  let text = escape === 'backslash' ? value.replaceAll('\\', '\\\\') : value;
  if (escape === 'doubled' && dialect.unicodeEscapes) text = text.replaceAll('\\', '\\u005C');
  if (dialect.controlEscapes) text = text.replace(/[\n\r\t]/g, (control) => JSON.stringify(control).slice(1, -1));
  const needed = needsQualifier(dialect.controlEscapes ? value.replace(/[\n\r\t]/g, 'x') : value, dialect);
  if (qualifier === null)
    return !needed ? text : escape === 'backslash' ? withEscapedDelimiters(text, value, dialect) : undefined;
  if (!needed && !alwaysQualify) return text;
  return qualifier + text.split(qualifier).join((escape === 'doubled' ? qualifier : '\\') + qualifier) + qualifier;
}

/** Without a qualifier, a backslash can still stand before a delimiter. It helps with nothing else. */
function withEscapedDelimiters(text: string, value: string, dialect: Dialect): string | undefined {
  const [start] = dialect.delimiter;
  const rest = (dialect.controlEscapes ? text : value).replaceAll(start, 'x');
  const isChanged = (dialect.trim && trimPadding(value) !== value) || dialect.nullValues.includes(value);
  if (isChanged || /[\p{L}\\]/u.test(start) || needsQualifier(rest, dialect)) return undefined;
  return text.replaceAll(start, '\\$&');
}

/** Whether `value`, written bare in any column, could read back as something else. */
export function needsQualifier(value: string, dialect: Dialect): boolean {
  const { delimiter, qualifier, comment, recordDelimiter } = dialect;
  return (
    // The end of a value and the delimiter after it can make an earlier delimiter: `a|` before `||`.
    (value + delimiter).indexOf(delimiter) < value.length ||
    value.includes('\n') ||
    value.includes('\r') ||
    (qualifier !== null && value.includes(qualifier)) ||
    (qualifier !== null && isFiller(value.charCodeAt(value.length - 1))) ||
    (recordDelimiter !== null && value.includes(recordDelimiter)) ||
    (comment !== null && value.startsWith(comment)) ||
    (dialect.trim && trimPadding(value) !== value) ||
    dialect.nullValues.includes(value)
  );
}
