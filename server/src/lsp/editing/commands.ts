import { setTimeout as pause } from 'node:timers/promises';
import { MessageType, ShowMessageNotification, type CancellationToken } from 'vscode-languageserver';
import { Refusal } from '#engine/editing/refusal';
import { joinNotices } from '#engine/editing/rewrite';
import { columnAt, valueSpans } from '#engine/editing/target';
import {
  COLUMN_VALUES_REQUEST,
  EDIT_COMMAND,
  EXTRACT_COMMAND,
  type EditOutcome,
  type EditRequest,
} from '#engine/protocol/editing';
import type { Context, Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';
import { readEditRequest, readExtractRequest, readPlace } from './arguments';
import { cancelled, planRequest } from './planning';
import { runWork, toResponseError } from './run-work';
import { OUTDATED, withDocument } from './workspace-edit';

const DESCRIPTOR_NOTICE = 'The descriptor was changed too. Save both files.';

export const editCommands: Feature = (context) => {
  context.addCommand(EDIT_COMMAND, ([given], token) => {
    const request = readEditRequest(given);
    return withDocument(context, request, (document) => runEdit(context, document, request, token));
  });
  context.addCommand(EXTRACT_COMMAND, ([given], token) => {
    const { range, format, filter, dateOrder, ...place } = readExtractRequest(given);
    return withDocument(context, place, async (document) => {
      const work = { selection: document.spanOf(range), format, filter, dateOrder };
      const outcome = await runWork(context, document, work, token);
      if ('refused' in outcome) throw toResponseError(outcome.refused);
      return outcome.result;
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
  const planned = await planRequest(context, document, request, token);
  const { edit, changed, cursor } = planned;
  if (changed) {
    // A small file is planned on this thread, so a cancellation that came meanwhile is heard only now.
    await pause(5);
    if (token.isCancellationRequested) throw cancelled();
    if (document.version !== version) throw new Refusal(OUTDATED);
    const { applied } = await connection.workspace.applyEdit({ edit });
    if (!applied) {
      const unwilling =
        'The editor did not apply the edit. The file or its descriptor may be read-only, or has changed.';
      throw new Refusal(document.version === version ? unwilling : OUTDATED);
    }
  }
  const notice = joinNotices(planned.notice, planned.changesDescriptor && DESCRIPTOR_NOTICE);
  // An editor that runs the command for a code action does not look at its result.
  if (notice && !isExtension) {
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message: notice });
  }
  return { changed, cursor, notice };
}
