import type { FoldingRange } from 'vscode-languageserver';
import type { Feature } from '../feature';

/** As many as VS Code takes. */
const DEFAULT_LIMIT = 5000;

/** A block folds behind its first line, which is its title where it has one. */
export const folding: Feature = ({ connection, workspace, client }) => {
  const limit = client.textDocument?.foldingRange?.rangeLimit ?? DEFAULT_LIMIT;
  connection.onFoldingRanges(async ({ textDocument }) => {
    const document = await workspace.get(textDocument.uri);
    if (!document) return null;
    const ranges: FoldingRange[] = [];
    for (const block of document.model.blocks()) {
      if (ranges.length >= limit) break;
      const { start, end } = document.rangeOf(block);
      if (end.line > start.line) ranges.push({ startLine: start.line, endLine: end.line });
    }
    return ranges;
  });
  return { foldingRangeProvider: true };
};
