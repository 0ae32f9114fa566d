import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { Refusal } from '#engine/editing/refusal';
import { BloxError } from '#engine/messages/errors';
import { TABLE_CLOSED_NOTIFICATION, TABLE_REQUEST, type TableRequest } from '#engine/protocol/table-view';
import { Clipboard } from '#engine/table-view/clipboard';
import type { Feature } from '../feature';
import { Session } from './session';
import { openSource } from './sources';

export { registerTables } from './sources';
export type { MemoryTable } from '#engine/table-view/memory-source';

/** Answers the table view. A view's session starts with its first request, so it outlives a restart of the server. */
export const tableView: Feature = (context) => {
  const sessions = new Map<string, Session>();
  const clipboard = new Clipboard();
  context.connection.onRequest(TABLE_REQUEST, async ({ view, source, method, params }: TableRequest, token) => {
    if (typeof view !== 'string' || !source || !params) {
      throw new ResponseError(ErrorCodes.InvalidParams, 'The request needs "view", "source" and "params".');
    }
    const session = sessions.get(view) ?? new Session(context, openSource(context, source), clipboard);
    sessions.set(view, session);
    try {
      return await session.call(method, params, token);
    } catch (error) {
      const isWorded = error instanceof Refusal || error instanceof BloxError;
      throw isWorded ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    }
  });
  context.connection.onNotification(TABLE_CLOSED_NOTIFICATION, ({ view }: { view: string }) => {
    sessions.get(view)?.close();
    sessions.delete(view);
  });
  return {};
};
