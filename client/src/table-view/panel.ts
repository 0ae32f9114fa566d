import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient';
import { counted } from '#engine/messages/figures';
import { RUN_EDIT_COMMAND } from '#engine/protocol/editing';
import type { TextRange } from '#engine/protocol/places';
import { TABLE_CLOSED_NOTIFICATION, TABLE_REQUEST } from '#engine/protocol/table-view';
import type { CallFailure, CellPlace, FromTable, HostCalls, SourceName, ToTable } from '#engine/protocol/table-view';
import { inertLabel, type Context } from '../feature';
import { toRange } from '../wire';
import { tablePage } from './page';

const STATES_KEY = 'tableViewStates';
const MOST_KEPT_STATES = 50;

export interface TableOptions {
  readonly source: SourceName;
  readonly cursor?: TextRange['start'];
  showInText?(place: CellPlace): unknown;
  save?(): unknown;
}

type HostHandlers = {
  [Method in keyof HostCalls]: (
    params: Parameters<HostCalls[Method]>[0],
  ) => ReturnType<HostCalls[Method]> extends void
    ? unknown
    : ReturnType<HostCalls[Method]> | Thenable<ReturnType<HostCalls[Method]>>;
};

/** Stands between one table's page and the server, and does for the page what only the editor can. */
export class TablePanel {
  private static readonly all = new Set<TablePanel>();
  private readonly id = randomUUID();
  private readonly running = new Map<number, vscode.CancellationTokenSource>();
  private cursor: TableOptions['cursor'];

  constructor(
    private readonly context: Context,
    private readonly panel: vscode.WebviewPanel,
    private readonly options: TableOptions,
  ) {
    const bundles = vscode.Uri.joinPath(context.extension.extensionUri, 'dist');
    this.cursor = options.cursor;
    TablePanel.all.add(this);
    panel.webview.options = { enableScripts: true, localResourceRoots: [bundles] };
    panel.webview.html = tablePage(panel.webview, bundles);
    panel.webview.onDidReceiveMessage((message: FromTable) => this.receive(message));
    panel.onDidDispose(() => {
      TablePanel.all.delete(this);
      this.running.forEach((call) => call.cancel());
      const { client } = context.server;
      if (client.isRunning()) void client.sendNotification(TABLE_CLOSED_NOTIFICATION, { view: this.id });
    });
  }

  static active(): TablePanel | undefined {
    return [...TablePanel.all].find(({ panel }) => panel.active);
  }

  post(message: ToTable): void {
    if (TablePanel.all.has(this)) void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromTable): Promise<void> {
    if (message.kind === 'cancel') return this.running.get(message.id)?.cancel();
    const { id, method, params } = message;
    const call = new vscode.CancellationTokenSource();
    this.running.set(id, call);
    try {
      const request = { view: this.id, source: this.options.source, method, params };
      const result = Object.hasOwn(this.handlers, method)
        ? await this.handlers[method as keyof HostCalls](params as never)
        : await this.context.server.request(TABLE_REQUEST, request, call.token);
      this.post({ kind: 'answer', id, result });
    } catch (error) {
      this.post({ kind: 'answer', id, failure: toFailure(error) });
    } finally {
      this.running.delete(id);
      call.dispose();
    }
  }

  private readonly handlers: HostHandlers = {
    start: () => {
      const { source, showInText, save } = this.options;
      const { cursor } = this;
      // A page that is loaded again goes on where it was.
      this.cursor = undefined;
      const state = 'uri' in source ? this.states().get(source.uri) : undefined;
      const scheme = source.kind === 'document' ? vscode.Uri.parse(source.uri).scheme : undefined;
      const canEdit = scheme !== undefined && vscode.workspace.fs.isWritableFileSystem(scheme) !== false;
      return { state, cursor, canEdit, canSave: save !== undefined, hasText: showInText !== undefined };
    },
    keep: async ({ state }) => {
      const { source } = this.options;
      if (!('uri' in source)) return;
      const others = [...this.states()].filter(([uri]) => uri !== source.uri).slice(1 - MOST_KEPT_STATES);
      await this.context.extension.workspaceState.update(STATES_KEY, [...others, [source.uri, state]]);
    },
    writeClipboard: ({ text }) => vscode.env.clipboard.writeText(text),
    readClipboard: () => vscode.env.clipboard.readText(),
    showInText: async (place) => void (await this.options.showInText?.(place)),
    save: async () => void (await this.options.save?.()),
    saveFile: () => vscode.commands.executeCommand('workbench.action.files.save'),
    fix: (place) => offerFixes(place),
    editColumn: ({ place, edit }) => vscode.commands.executeCommand(RUN_EDIT_COMMAND, { ...place, edit }),
    ask: async ({ prompt, value }) => (await vscode.window.showInputBox({ prompt, value })) ?? null,
    pickTab: async ({ tabs }) => {
      const items = tabs.map(({ name, recordCount }, index) => ({
        label: inertLabel(name, 100),
        description: counted(recordCount, 'record'),
        index,
      }));
      return (await vscode.window.showQuickPick(items, { placeHolder: 'The block to show' }))?.index ?? null;
    },
  };

  private states(): Map<string, unknown> {
    return new Map(this.context.extension.workspaceState.get<[string, unknown][]>(STATES_KEY));
  }
}

/** The quick fixes that the text editor has at the same place. Each names the version that it is for. */
async function offerFixes(place: CellPlace): Promise<void> {
  if (!('uri' in place)) return;
  const uri = vscode.Uri.parse(place.uri);
  const fixesAt = (range: vscode.Range): Thenable<vscode.CodeAction[]> =>
    vscode.commands.executeCommand('vscode.executeCodeActionProvider', uri, range, 'quickfix', 20);
  const range = toRange(place.range);
  const document = await vscode.workspace.openTextDocument(uri);
  const own = await fixesAt(range);
  const fixes = own.length > 0 ? own : await fixesAt(document.lineAt(range.start).range);
  if (fixes.length === 0) throw new Error('There is no quick fix for this cell.');
  const items = fixes.map((fix) => ({ label: inertLabel(fix.title, 200), fix }));
  const { edit, command } = (await vscode.window.showQuickPick(items, { placeHolder: 'The fix to make' }))?.fix ?? {};
  if (!edit && !command) return;
  if (document.version !== place.version)
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
  if (edit) await vscode.workspace.applyEdit(edit);
  if (command) await vscode.commands.executeCommand(command.command, ...(command.arguments ?? []));
}

function toFailure(error: unknown): CallFailure {
  const code = error instanceof ResponseError ? error.code : undefined;
  const message = error instanceof Error ? error.message : String(error);
  if (code === LSPErrorCodes.ContentModified) return { reason: 'outdated', message };
  const isCancelled = code === LSPErrorCodes.RequestCancelled || error instanceof vscode.CancellationError;
  return { reason: isCancelled ? 'cancelled' : 'failed', message };
}
