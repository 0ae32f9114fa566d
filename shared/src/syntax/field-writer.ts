import { isFiller } from './characters';
import type { Dialect } from './dialect';
import { trimPadding } from './fields';

/** The text of a field that reads back as `value`, or undefined where the dialect has no way to write it. */
export function writeField(value: string, dialect: Dialect, alwaysQualify = false): string | undefined {
  const { qualifier, escape } = dialect;
  let text = escape === 'backslash' ? value.replaceAll('\\', '\\\\') : value;
  if (escape === 'doubled' && dialect.unicodeEscapes) text = text.replaceAll('\\', '\\u005C');
  const needed = needsQualifier(value, dialect);
  if (qualifier === null) return needed ? undefined : text;
  if (!needed && !alwaysQualify) return text;
  return qualifier + text.split(qualifier).join((escape === 'doubled' ? qualifier : '\\') + qualifier) + qualifier;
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
