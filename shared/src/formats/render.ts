import { delimitedRenderer } from './delimited';
import { jsonLinesRenderer, jsonRenderer } from './json';
import { markdownRenderer } from './markdown';
import type { Table, TableRenderer, Values } from './table';

export const FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'markdown'] as const;
export type Format = (typeof FORMATS)[number];

export interface RenderOptions {
  /** For `csv` and `tsv`: keeps a spreadsheet from running text as a formula. */
  readonly escapeFormulas?: boolean;
}

export function tableRenderer(format: Format, table: Table, options: RenderOptions = {}): TableRenderer {
  switch (format) {
    case 'csv':
    case 'tsv':
      return delimitedRenderer(table, format === 'csv' ? ',' : '\t', options.escapeFormulas ?? false);
    case 'json':
      return jsonRenderer(table);
    case 'jsonl':
      return jsonLinesRenderer(table);
    case 'markdown':
      return markdownRenderer(table);
  }
}

/** A whole table as text. What a spreadsheet takes from the clipboard is `tsv` with `escapeFormulas`. */
export function renderTable(
  format: Format,
  table: Table,
  records: Iterable<{ readonly values: Values; readonly type?: string | undefined }>,
  options?: RenderOptions,
): string {
  const renderer = tableRenderer(format, table, options);
  let text = renderer.start();
  for (const { values, type } of records) text += renderer.record(values, type);
  return text + renderer.end();
}
