import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import {
  ASK_REQUEST,
  CLOSE_NOTIFICATION,
  PROGRESS_NOTIFICATION,
  START_REQUEST,
  type Question,
  type StartParams,
} from '#engine/protocol/compare';
import type { Feature } from '../feature';
import { gatherJob } from './job';
import { CompareThread } from './thread';

/** Comparisons that stay in the server, so that the view need only fetch the rows that it shows. */
export const compareSessions: Feature = ({ connection, workspace }) => {
  const threads = new Map<number, CompareThread>();
  const close = (id: number): void => {
    threads.get(id)?.stop();
    threads.delete(id);
  };
  connection.onRequest(START_REQUEST, async ({ id, left, right, options }: StartParams, token: CancellationToken) => {
    close(id);
    const thread = new CompareThread(
      (message) => void connection.sendNotification(PROGRESS_NOTIFICATION, { id, message }),
    );
    threads.set(id, thread);
    thread.stopOn(token);
    try {
      return await thread.ask({ type: 'overview', job: await gatherJob(workspace, left, right, options) });
    } catch (error) {
      close(id);
      throw error;
    }
  });
  connection.onRequest(ASK_REQUEST, ({ id, question }: { id: number; question: Question }) => {
    const thread = threads.get(id);
    if (!thread) throw new ResponseError(LSPErrorCodes.ContentModified, 'This comparison has been closed.');
    return thread.ask(question);
  });
  connection.onNotification(CLOSE_NOTIFICATION, ({ id }: { id: number }) => close(id));
  return {};
};
