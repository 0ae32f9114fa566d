import * as vscode from 'vscode';
import { WorkDoneProgressCancelNotification } from 'vscode-languageclient';
import type { BaseLanguageClient, Middleware, ProgressToken } from 'vscode-languageclient';
import { WORK_TITLE } from '#engine/protocol/editing';

const SLOW_MS = 700;

/** Most work is over before a notification could be read, so only slow work gets one. */
export function shownIfSlow<Result>(title: string, work: Promise<Result>, cancel?: () => void): Promise<Result> {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: cancel !== undefined };
  const show = (): void =>
    void vscode.window.withProgress(options, (_, token) => {
      if (cancel) token.onCancellationRequested(cancel);
      return work.catch(() => undefined);
    });
  const timer = setTimeout(show, SLOW_MS);
  return work.finally(() => clearTimeout(timer));
}

/** Shows the server's work on a block as a notification. The language client would hide its Cancel in the status bar. */
export function workProgress(client: () => BaseLanguageClient): Middleware['handleWorkDoneProgress'] {
  const endings = new Map<ProgressToken, () => void>();
  const endAll = (): void => endings.forEach((end) => end());
  let stopping: vscode.Disposable | undefined;
  return (token, report, next) => {
    if (report.kind === 'end') endings.get(token)?.();
    if (report.kind !== 'begin' || report.title !== WORK_TITLE) return next(token, report);
    // A server that dies reports no end.
    stopping ??= client().onDidChangeState(endAll);
    const work = new Promise<void>((resolve) => endings.set(token, resolve)).then(() => endings.delete(token));
    const cancel = (): void => void client().sendNotification(WorkDoneProgressCancelNotification.type, { token });
    void shownIfSlow(WORK_TITLE, work, cancel);
  };
}
