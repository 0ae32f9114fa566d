import { setTimeout as pause } from 'node:timers/promises';
import { LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } from 'vscode-languageserver';
import type { CancellationToken } from 'vscode-languageserver';
import { extractBlock } from '../../../../shared/src/editing/extract';
import { recordFilter } from '../../../../shared/src/editing/filter';
import { Refusal } from '../../../../shared/src/editing/refusal';
import { planEdit } from '../../../../shared/src/editing/table-edit';
import { blocksIn, columnAt, valueSpans } from '../../../../shared/src/editing/target';
import { COLUMN_VALUES_REQUEST, EDIT_COMMAND, EXTRACT_COMMAND } from '../../../../shared/src/protocol/editing';
import type { EditOutcome, EditRequest } from '../../../../shared/src/protocol/editing';
import type { Context, Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';
import { readEditRequest, readExtractRequest, readPlace } from './arguments';
import { OUTDATED, sourceOf, toWorkspaceEdit, withDocument } from './workspace-edit';

const DESCRIPTOR_NOTICE = 'The descriptor was changed too. Save both files.';

export const editCommands: Feature = (context) => {
  context.addCommand(EDIT_COMMAND, ([given], token) => {
    const request = readEditRequest(given);
    return withDocument(context, request, (document) => runEdit(context, document, request, token));
  });
  context.addCommand(EXTRACT_COMMAND, ([given]) => {
    const { range, format, filter, dateOrder, ...place } = readExtractRequest(given);
    return withDocument(context, place, (document) => {
      const selection = document.spanOf(range);
      const [block] = blocksIn(document.model, selection);
      const keeps = filter ? recordFilter(document.model, selection.start, filter, dateOrder) : undefined;
      return extractBlock(document.model, block, format, keeps);
    });
  });
  context.connection.onRequest(COLUMN_VALUES_REQUEST, (given: unknown) => {
    const place = readPlace(given);
    return withDocument(context, place, (document) => {
      const target = columnAt(document.model, document.offsetAt(place.range.start));
      return valueSpans(document.model, target).map((span) => document.rangeOf(span));
    });
  });
  return {};
};

async function runEdit(
  context: Context,
  document: OpenDocument,
  request: EditRequest,
  token: CancellationToken,
): Promise<EditOutcome> {
  const { connection, client, isExtension } = context;
  if (!client.workspace?.applyEdit) throw new Refusal('This editor does not take edits from a language server.');
  const { version } = document;
  const result = planEdit(sourceOf(document), document.spanOf(request.range), request.edit);
  const isRedescribed = result.descriptorText !== undefined;
  const changed = result.changes.length > 0 || isRedescribed;
  if (changed) {
    const edit = toWorkspaceEdit(context, document, result);
    // Planning holds the thread, so a cancellation that came meanwhile is heard only now.
    await pause(5);
    if (token.isCancellationRequested)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The edit was cancelled.');
    if (document.version !== version) throw new Refusal(OUTDATED);
    const { applied } = await connection.workspace.applyEdit({ edit });
    if (!applied) {
      const unwilling =
        'The editor did not apply the edit. The file or its descriptor may be read-only, or has changed.';
      throw new Refusal(document.version === version ? unwilling : OUTDATED);
    }
  }
  const notice = [result.notice, isRedescribed && DESCRIPTOR_NOTICE].filter(Boolean).join(' ') || undefined;
  // An editor that runs the command for a code action does not look at its result.
  if (notice && !isExtension) {
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message: notice });
  }
  return { changed, cursor: result.cursor, notice };
}
