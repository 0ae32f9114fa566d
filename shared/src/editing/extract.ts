import type { BlockDocument } from '../document/block-document';
import { leftOutOf } from '../document/left-out';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import { renderTable, type Format } from '../formats/render';
import type { Values } from '../formats/table';
import { isContinuation, isSecondHalf } from './broken-values';
import type { RecordFilter } from './filter';
import { joinNotices } from './rewrite';
import { dialectOf, isNull } from './written-rows';

/** `table` is CSV, or TSV for a block with tabs. `spreadsheet` is what one takes from the clipboard. */
export const EXTRACT_FORMATS = ['table', 'markdown', 'json', 'spreadsheet'] as const;
export type ExtractFormat = (typeof EXTRACT_FORMATS)[number];

export interface Extract {
  readonly text: string;
  readonly format: Format;
  readonly recordCount: number;
  /** What the user should know about it. */
  readonly notice?: string;
}

/** A block's names and records as a text of their own. */
export function extractBlock(
  document: BlockDocument,
  block: DocumentBlock,
  wanted: ExtractFormat,
  { keeps, doubt }: RecordFilter = { keeps: () => true },
): Extract {
  const dialect = dialectOf(block);
  const isTabbed = wanted === 'spreadsheet' || dialect.delimiter === '\t';
  const format = wanted === 'markdown' || wanted === 'json' ? wanted : isTabbed ? 'tsv' : 'csv';
  let recordCount = 0;
  let notice: string | undefined;
  function* records(): Generator<{ values: Values; type: string | undefined }> {
    let above: DocumentRow | undefined;
    let isKept = false;
    for (const row of document.rowsOf(block)) {
      const previous = above;
      above = row;
      if (row.kind !== 'record') continue;
      // The rest of a value goes where its start does.
      if (!isSecondHalf(row, previous) && !isContinuation(row, previous)) isKept = keeps(row);
      if (!isKept) continue;
      recordCount++;
      if (row.isBroken)
        notice ??= `Line ${row.line} has a broken quote, so its fields may be split in the wrong places.`;
      yield { values: row.fields.map((field) => (isNull(field, dialect) ? null : field.value)), type: row.recordType };
    }
  }
  const text = renderTable(format, block.block, records(), { escapeFormulas: wanted === 'spreadsheet' });
  return { text, format, recordCount, notice: joinNotices(notice ?? doubt, leftOutOf(document, block)) };
}
