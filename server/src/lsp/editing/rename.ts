import { MessageType, ShowMessageNotification } from 'vscode-languageserver';
import { nameToRename } from '../../../../shared/src/editing/columns';
import { planEdit } from '../../../../shared/src/editing/table-edit';
import { tableColumnAt } from '../../../../shared/src/editing/target';
import type { Feature } from '../feature';
import { sourceOf, toWorkspaceEdit, withDocument } from './workspace-edit';

/** Renames a column from its name or from any of its fields. */
export const rename: Feature = (context) => {
  const { connection, client } = context;
  connection.onPrepareRename(({ textDocument, position }) =>
    withDocument(context, textDocument, (document) => {
      const offset = document.offsetAt(position);
      const { row, index } = tableColumnAt(document.model, offset);
      // The range must hold the cursor and lie on one line. A field may have several.
      const { text } = document.model;
      const start = Math.min(offset, Math.max(row.fields[index].start, text.lineStart(position.line)));
      const end = Math.min(row.fields[index].end, text.lineEnd(position.line));
      return { range: document.rangeOf({ start, end }), placeholder: nameToRename(document.model, offset) };
    }),
  );
  connection.onRenameRequest(({ textDocument, position, newName }) =>
    withDocument(context, textDocument, (document) => {
      const cursor = document.spanOf({ start: position, end: position });
      const result = planEdit(sourceOf(document), cursor, { kind: 'renameColumn', name: newName });
      if (result.notice) {
        void connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Info,
          message: result.notice,
        });
      }
      return toWorkspaceEdit(context, document, result);
    }),
  );
  return { renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
};
