import type { Dialect } from '../syntax/dialect';
import { escapeFormula } from './formulas';
import { columnsOfType, hasNames, lengthWithoutPadding, type Table, type TableRenderer, type Values } from './table';

const MOST_COPIED_COLUMNS = 1000;

/** RFC 4180 with LF line ends, and quotes only where they are needed. A short record is filled up with empty fields. */
export function delimitedRenderer(table: Table, delimiter: ',' | '\t', escapesFormulas: boolean): TableRenderer {
  const needsQuotes = new RegExp(`["\\r\\n${delimiter}${escapesFormulas ? ';' : ''}]`);
  const line = (values: Values, columnCount: number): string => {
    const length = Math.max(columnCount, lengthWithoutPadding(values, columnCount));
    let text = '';
    for (let at = 0; at < length; at++) {
      const value = escapesFormulas ? escapeFormula(values[at] ?? '') : (values[at] ?? '');
      if (at > 0) text += delimiter;
      text += needsQuotes.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
    }
    // An empty line would be no record.
    return text === '' ? '""\n' : `${text}\n`;
  };
  const names = table.columns.map(({ name }) => name);
  return {
    start: () => (hasNames(table.columns) ? line(names, names.length) : ''),
    record: (values, recordType) => line(values, columnsOfType(table, recordType).length),
    copier(dialect) {
      const isCopyable =
        !escapesFormulas && !table.recordTypes && names.length > 1 && names.length <= MOST_COPIED_COLUMNS;
      if (!isCopyable || dialect.delimiter !== delimiter || !isStandard(dialect)) return undefined;
      // A qualified field must need its quotes. The bound on doubled ones bounds the expression's stack.
      const qualified = `"[^"${delimiter}]*(?:${delimiter}|"")[^"]*(?:""[^"]*){0,99}"`;
      const field = `(?:${qualified}|[^"\\r\\n${delimiter}]*)`;
      const asWritten = new RegExp(`^${names.map(() => field).join(delimiter)}$`);
      return (raw) => (asWritten.test(raw) ? `${raw}\n` : undefined);
    },
    end: () => '',
  };
}

/** Whether a field's text has the value that RFC 4180 gives it. */
function isStandard({ qualifier, escape, trim, unicodeEscapes, nullValues }: Dialect): boolean {
  return qualifier === '"' && escape === 'doubled' && !trim && !unicodeEscapes && nullValues.length === 0;
}
