import { LeftOut } from '../messages/left-out';
import type { BlockDocument } from './block-document';
import { mainNamesAmong, type DocumentBlock } from './rows';

/** The lines from a block's first name to its end that are neither its names nor its records, as a sentence. */
export function leftOutOf(document: BlockDocument, block: DocumentBlock): string | undefined {
  const leftOut = new LeftOut();
  const rows = [...document.otherRowsOf(block)];
  const main = mainNamesAmong(rows);
  for (const row of rows) {
    if (row !== main && (row.kind === 'names' || row.kind === 'text' || row.kind === 'comment'))
      leftOut.add(row.kind, row.line);
  }
  return leftOut.notice;
}
