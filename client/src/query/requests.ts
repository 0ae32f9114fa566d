import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { WorkDoneProgress } from 'vscode-languageclient';
import { counted } from '#engine/messages/figures';
import type { QueryOutcome } from '#engine/protocol/query';
import { inertMessage } from '../feature';
import type { Server } from '../server';
import { queryFileOf } from './binding';

/** Work that is over sooner shows no notification. */
const PROGRESS_DELAY = 400;

/** Sends a request about `uris`, with a progress notification whose Cancel button cancels `source`. */
export async function requestWithProgress<Result>(
  server: Server,
  title: string,
  [method, params]: [string, object],
  uris: readonly vscode.Uri[],
  source = new vscode.CancellationTokenSource(),
): Promise<Result> {
  await server.start();
  const files = await Promise.all(uris.map(queryFileOf));
  const workDoneToken = randomUUID();
  let latest: string | undefined;
  let shown: vscode.Progress<{ message?: string }> | undefined;
  const listener = server.client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
    if (report.kind === 'report') latest = inertMessage(report.message ?? '');
    shown?.report({ message: latest });
  });
  const answer = server.request<Result>(method, { ...params, files, workDoneToken }, source.token);
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      (shown = progress).report({ message: latest });
      token.onCancellationRequested(() => source.cancel());
      return answer.catch(() => undefined);
    });
  }, PROGRESS_DELAY);
  try {
    return await answer;
  } catch (error) {
    throw source.token.isCancellationRequested ? new vscode.CancellationError() : error;
  } finally {
    clearTimeout(timer);
    listener.dispose();
  }
}

/** Shows `news` and the first problem, the gravest first. All of them open as a text. */
export async function announce(news: string | undefined, { problems }: QueryOutcome): Promise<void> {
  const grave = problems.find(({ severity }) => severity !== 'info');
  const first = grave ?? problems.at(0);
  const text = [news, first && `${first.file}:${first.line}: ${first.message}`].filter(Boolean).join(' ');
  if (text === '') return;
  const buttons = problems.length > 1 ? [`Show All ${counted(problems.length, 'Problem')}`] : [];
  const message = inertMessage(text);
  const shown = grave
    ? vscode.window.showWarningMessage(message, ...buttons)
    : vscode.window.showInformationMessage(message, ...buttons);
  if (!(await shown)) return;
  const content = problems
    .map((one) => `${one.file}:${one.line}:${one.column}: ${one.severity}: ${one.message}\n`)
    .join('');
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content, language: 'log' }));
}
