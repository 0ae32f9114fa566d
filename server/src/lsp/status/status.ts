import type { TextDocumentPositionParams } from 'vscode-languageserver';
import { STATUS_REQUEST, type Status } from '#engine/protocol/status';
import { fieldAt } from '../workspace/cursor';
import type { Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';

/** What the status bar and the menus show for the cursor. */
export const status: Feature = ({ connection, workspace }) => {
  connection.onRequest(
    STATUS_REQUEST,
    async ({ textDocument, position }: TextDocumentPositionParams): Promise<Status | null> => {
      const document = await workspace.get(textDocument.uri);
      if (!document) return null;
      const { model, descriptor } = document;
      const at = fieldAt(document, position);
      const block = at?.block ?? model.blockAt(document.offsetAt(position));
      return {
        descriptor: descriptor ? { uri: descriptor.uri, isBroken: !descriptor.descriptor } : null,
        blockCount: model.blocks().length,
        hasTable: model.blocks().some(({ block }) => block.kind === 'table'),
        isPlainTable: isPlainTable(document),
        block: block
          ? { name: block.name, delimiter: block.block.shape.dialect.delimiter, isTable: block.block.kind === 'table' }
          : null,
        column: at ? { name: at.name, position: at.index + 1, count: at.count } : null,
      };
    },
  );
  return {};
};

function isPlainTable({ model }: OpenDocument): boolean {
  const blocks = model.blocks();
  if (blocks.length !== 1) return blocks.length === 0;
  const [{ block, names, records, end }] = blocks;
  const startsAtTop = ((names ?? records)?.start ?? 0) <= 1;
  const hasFooter = model.text.slice(end, end + 4096).trim() !== '';
  return block.kind === 'table' && !block.recordTypes && startsAtTop && !hasFooter;
}
