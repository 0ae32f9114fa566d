import { MessageType, ShowMessageNotification } from 'vscode-languageserver';
import { nameToRename } from '#engine/editing/columns';
import { tableColumnAt } from '#engine/editing/target';
import type { EditRequest } from '#engine/protocol/editing';
import type { Feature } from '../feature';
import { planRequest } from './planning';
import { withDocument } from './workspace-edit';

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
  connection.onRenameRequest(({ textDocument, position, newName }, token) =>
    withDocument(context, textDocument, async (document) => {
      const request: EditRequest = {
        uri: document.uri,
        range: { start: position, end: position },
        edit: { kind: 'renameColumn', name: newName },
        mayAsk: true,
      };
      const { edit, notice: message } = await planRequest(context, document, request, token);
      if (message) void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
      return edit;
    }),
  );
  return { renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
};
