import * as vscode from 'vscode';
import {
  ErrorAction,
  LanguageClient,
  State,
  TextDocumentEdit,
  TransportKind,
  type ErrorHandler,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';
import { LAYOUT_CHANGED_NOTIFICATION } from '#engine/protocol/descriptors';
import { LIST_FOLDER_REQUEST, READ_FILE_REQUEST, type InitializationOptions } from '#engine/protocol/workspace';
import { decodeSaved, keepDescriptorsInUtf8, openDescriptorsAmong } from './descriptor-encoding';
import { LANGUAGES } from './languages/ids';
import { isRainbows } from './languages/rainbow';
import { workProgress } from './progress';

/** The key, in the workspace's state, of the descriptors that the user chose. */
export const CHOICES_KEY = 'descriptorChoices';

/** The language server. It starts when it is first needed, and again if it dies. */
export class Server implements vscode.Disposable {
  /** For conversions and for handlers. Requests go through `request` and `execute`, which start it. */
  readonly client: LanguageClient;
  private readonly layoutChanged = new vscode.EventEmitter<vscode.Uri | undefined>();
  /** A file reads differently although its text is the same. Without a URI, any file may. */
  readonly onDidChangeLayout = this.layoutChanged.event;

  constructor(context: vscode.ExtensionContext) {
    context.subscriptions.push(keepDescriptorsInUtf8());
    const run = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.stdio };
    const debug = {
      ...run,
      options: { execArgv: process.env.BLOX_INSPECT ? [`--inspect=${process.env.BLOX_INSPECT}`] : [] },
    };
    this.client = new LanguageClient(
      'blox',
      'Blox CSV',
      { run, debug },
      clientOptions(context, () => this.client),
    );
    this.client.onNotification(LAYOUT_CHANGED_NOTIFICATION, ({ uri }: { uri: string }) =>
      this.layoutChanged.fire(vscode.Uri.parse(uri)),
    );
    this.client.onDidChangeState(({ newState }) => newState === State.Running && this.layoutChanged.fire(undefined));
    this.client.onRequest(READ_FILE_REQUEST, ({ uri }: { uri: string }) => readSaved(vscode.Uri.parse(uri)));
    this.client.onRequest(LIST_FOLDER_REQUEST, ({ uri }: { uri: string }) => listFolder(vscode.Uri.parse(uri)));
  }

  /** Resolves when the server is running. */
  start(): Promise<void> {
    return this.client.start();
  }

  async request<Result>(method: string, params: object, token?: vscode.CancellationToken): Promise<Result> {
    await this.start();
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** Runs one of the server's commands. */
  execute<Result>(command: string, args: readonly unknown[], token?: vscode.CancellationToken): Promise<Result> {
    return this.request('workspace/executeCommand', { command, arguments: args }, token);
  }

  async dispose(): Promise<void> {
    this.layoutChanged.dispose();
    if (this.client.isRunning()) await this.client.stop();
  }
}

export async function readSaved(uri: vscode.Uri): Promise<string | null> {
  try {
    return await decodeSaved(uri, await vscode.workspace.fs.readFile(uri));
  } catch {
    return null;
  }
}

export async function listFolder(uri: vscode.Uri): Promise<string[]> {
  try {
    return (await vscode.workspace.fs.readDirectory(uri)).map(([name]) => name);
  } catch {
    return [];
  }
}

function clientOptions(context: vscode.ExtensionContext, client: () => LanguageClient): LanguageClientOptions {
  let usual: ErrorHandler | undefined;
  return {
    errorHandler: {
      // A write to a server that has just died fails. The usual answer is to stop for good, which forestalls the restart.
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => (usual ??= client().createDefaultErrorHandler()).closed(),
    },
    documentSelector: LANGUAGES.map((language) => ({ language })),
    synchronize: { configurationSection: 'blox' },
    initializationOptions: (): InitializationOptions => ({
      isExtension: true,
      settings: vscode.workspace.getConfiguration().get('blox'),
      choices: context.workspaceState.get(CHOICES_KEY),
    }),
    middleware: {
      handleWorkDoneProgress: workProgress(client),
      provideDocumentRangeSemanticTokens: (document, range, token, next) =>
        isRainbows(document) ? null : next(document, range, token),
      async provideRenameEdits(document, position, name, token, next) {
        const edit = await next(document, position, name, token);
        await openDescriptorsAmong(edit?.entries().map(([uri]) => uri) ?? []);
        return edit;
      },
      workspace: {
        async handleApplyEdit(params, next) {
          const edits = params.edit.documentChanges?.filter(TextDocumentEdit.is) ?? [];
          await openDescriptorsAmong(edits.map(({ textDocument }) => vscode.Uri.parse(textDocument.uri)));
          return next(params, new vscode.CancellationTokenSource().token);
        },
      },
      // Nobody can mend an earlier version or a generated view, so their problems would only be noise.
      handleDiagnostics: (uri, diagnostics, next) =>
        next(uri, uri.scheme === 'git' || uri.scheme.startsWith('blox-') ? [] : diagnostics),
    },
  };
}
