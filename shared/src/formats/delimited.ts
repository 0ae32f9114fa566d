import { escapeFormula } from './formulas';
import { columnsOfType, hasNames, lengthWithoutPadding, type Table, type TableRenderer, type Values } from './table';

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
    end: () => '',
  };
}
