import { lengthWithoutPadding, type Table, type TableRenderer, type Values } from './table';

/** Makes text stay text in Markdown, on one line. */
export function escapeMarkdown(text: string): string {
  // An underscore inside a word starts no emphasis, and names are full of them.
  const markup = /[\\`*[\]<>|~&$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
  return text.replace(markup, '\\$&').replace(/\r\n|[\r\n]/g, '<br>');
}

/** A GitHub table. Renderers drop the cells beyond its width, so surplus values share the last one. */
export function markdownRenderer({ columns, recordTypes }: Table): TableRenderer {
  const types = [...(recordTypes?.types.values() ?? [])];
  let width = types.reduce((widest, type) => Math.max(widest, type.columns.length), columns.length);
  let hasHead = false;
  const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |\n`;
  const cellsOf = (values: Values): string[] => {
    const texts = values.slice(0, lengthWithoutPadding(values, width)).map((value) => escapeMarkdown(value ?? ''));
    return Array.from({ length: width }, (_, at) => (at < width - 1 ? (texts[at] ?? '') : texts.slice(at).join(', ')));
  };
  const head = (): string => {
    hasHead = true;
    const rule = (at: number): string => (/^(integer|number)$/.test(columns[at]?.entry?.type ?? '') ? '---:' : '---');
    return row(cellsOf(columns.map(({ name }) => name))) + row(Array.from({ length: width }, (_, at) => rule(at)));
  };
  return {
    start: () => (width > 0 ? head() : ''),
    record(values) {
      if (hasHead) return row(cellsOf(values));
      // Key/value lines have no columns, so the first of them sets the width.
      width = Math.max(2, lengthWithoutPadding(values, 0));
      return head() + row(cellsOf(values));
    },
    end: () => '',
  };
}
