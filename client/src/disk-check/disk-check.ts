import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { WorkDoneProgress } from 'vscode-languageclient';
import type { Problem, Severity } from '#engine/messages/problem';
import { CHECK_FROM_DISK_REQUEST, type DiskCheck } from '#engine/protocol/disk-check';
import { counted } from '#engine/messages/figures';
import { command, inertMessage, type Feature } from '../feature';
import { isBlockFile } from '../languages/ids';
import type { Server } from '../server';
import { nameOf } from '../languages/installed-languages';
import { watchFile } from '../watch-file';
import { activeTabFile, openDocumentOf } from './large-files';

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

/** "Check File from Disk". Its problems are listed until the file changes, or is checked as one types. */
export const diskCheck: Feature = ({ server }) => {
  const listed = vscode.languages.createDiagnosticCollection('blox-disk');
  const watchers = new Map<string, vscode.Disposable>();
  const forget = (uri: vscode.Uri): void => {
    listed.delete(uri);
    watchers.get(uri.toString())?.dispose();
    watchers.delete(uri.toString());
  };
  const list = (uri: vscode.Uri, problems: readonly Problem[]): void => {
    forget(uri);
    const open = openDocumentOf(uri);
    if (problems.length === 0 || (open && isBlockFile(open))) return;
    listed.set(uri, problems.map(toDiagnostic));
    watchers.set(
      uri.toString(),
      watchFile(uri, () => forget(uri)),
    );
  };
  return [
    listed,
    new vscode.Disposable(() => watchers.forEach((watcher) => watcher.dispose())),
    vscode.workspace.onDidOpenTextDocument((document) => isBlockFile(document) && forget(document.uri)),
    command('blox.checkFromDisk', async (given?: unknown) => {
      const uri = given instanceof vscode.Uri ? given : (activeTabFile() ?? (await pickFile()));
      if (!uri) return;
      const result = await checkWithProgress(server, uri);
      list(uri, result.problems);
      void announce(uri, result);
    }),
  ];
};

async function pickFile(): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title: 'The file to check', openLabel: 'Check' }))?.[0];
}

function checkWithProgress(server: Server, uri: vscode.Uri): Thenable<DiskCheck> {
  const title = inertMessage(`Checking ${nameOf(uri)}`);
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, async (progress, token) => {
    await server.start();
    const workDoneToken = randomUUID();
    let done = 0;
    const listener = server.client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
      if (report.kind !== 'report' || report.percentage === undefined) return;
      progress.report({ increment: report.percentage - done, message: `${report.percentage}%` });
      done = report.percentage;
    });
    try {
      return await server.request<DiskCheck>(CHECK_FROM_DISK_REQUEST, { uri: uri.toString(), workDoneToken }, token);
    } catch (error) {
      throw token.isCancellationRequested ? new vscode.CancellationError() : error;
    } finally {
      listener.dispose();
    }
  });
}

function toDiagnostic({ line, column, endLine, endColumn, message, severity, code }: Problem): vscode.Diagnostic {
  const range = new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
  return Object.assign(new vscode.Diagnostic(range, message, SEVERITIES[severity]), { code, source: 'blox' });
}

async function announce(uri: vscode.Uri, { problems, counts, blocks, records }: DiskCheck): Promise<void> {
  const total = counts.error + counts.warning + counts.info;
  const found = total === 0 ? 'no problems' : counted(total, 'problem');
  const rest = total > problems.length ? ` The first ${problems.length} are listed.` : '';
  const message = inertMessage(
    `${nameOf(uri)}: ${found} in ${counted(records, 'record')} of ${counted(blocks, 'block')}.${rest}`,
  );
  if (total === 0) return void vscode.window.showInformationMessage(message);
  if (await vscode.window.showWarningMessage(message, 'Show Problems')) {
    await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
  }
}
