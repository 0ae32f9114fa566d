import * as vscode from 'vscode';
import type { CompareOptions, FromView, Overview, SideName, ToView } from '#engine/protocol/compare';
import { isSameFile } from '#engine/protocol/locations';
import { inertLabel, inertMessage, type Context } from '../feature';
import { GeneratedDocuments } from './generated-documents';
import { comparePage } from './page';
import { Session } from './session';
import { fileName, type Version } from './versions';

const SIDES = ['left', 'right'] as const;
/** The pause in typing after which the view is refreshed. A slow comparison waits for a longer one. */
const [LEAST_DELAY, MOST_DELAY] = [250, 2000];

let panels = 0;

/** The compare view of two versions. It keeps itself current while it can be seen. */
export class ComparePanel implements vscode.Disposable {
  readonly view: vscode.WebviewPanel;
  readonly session: Session;
  private readonly id = ++panels;
  private readonly subscriptions: vscode.Disposable[];
  /** The latest message of each kind, for a page that loads later. */
  private readonly state = new Map<string, ToView>();
  private readonly generated = new Map<string, vscode.Uri>();
  private versions: Record<SideName, Version>;
  private options: CompareOptions = {};
  private timer: NodeJS.Timeout | undefined;
  private isStale = false;
  private isDisposed = false;

  constructor(
    { extension, server }: Context,
    private readonly documents: GeneratedDocuments,
    left: Version,
    right: Version,
    private readonly onDispose: () => void,
  ) {
    const bundles = vscode.Uri.joinPath(extension.extensionUri, 'dist');
    this.versions = { left, right };
    this.session = new Session(server, (message) => this.post(message));
    this.view = vscode.window.createWebviewPanel('blox.compare', 'Compare', vscode.ViewColumn.Beside, {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [bundles],
      retainContextWhenHidden: true,
    });
    this.view.webview.html = comparePage(this.view.webview, bundles);
    const changed = (): void => this.refreshSoon();
    const isOurs = (uri: vscode.Uri): boolean => [left, right].some((version) => isSameFile(version.uri, uri));
    const isAbove = ({ path }: vscode.Uri): boolean =>
      [left, right].some(({ uri }) => uri.path.startsWith(path.slice(0, path.lastIndexOf('/') + 1)));
    const descriptors = vscode.workspace.createFileSystemWatcher('**/*.blox.json');
    this.subscriptions = [
      this.session,
      ...left.watch(changed),
      ...right.watch(changed),
      // The server tells of descriptors only for open files, and without a URI when it has been started anew.
      server.onDidChangeLayout((uri) => (uri ? isOurs(uri) : this.overview) && changed()),
      descriptors,
      ...[descriptors.onDidChange, descriptors.onDidCreate, descriptors.onDidDelete].map((event) =>
        event((uri) => isAbove(uri) && changed()),
      ),
      this.view.onDidChangeViewState(() => this.isStale && changed()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.isStale && changed()),
      this.view.onDidDispose(() => this.dispose()),
      this.view.webview.onDidReceiveMessage((message: FromView) =>
        this.receive(message).catch((error: Error) => vscode.window.showErrorMessage(inertMessage(error.message))),
      ),
    ];
  }

  get overview(): Overview | undefined {
    return this.session.result?.overview;
  }

  compares(left: Version, right: Version): boolean {
    return left.id === this.versions.left.id && right.id === this.versions.right.id;
  }

  show(): Promise<void> {
    if (this.state.size > 0) this.view.reveal();
    return this.refresh();
  }

  async openTextDiff(): Promise<void> {
    if (!(await this.updateTextDiff())) return;
    const [left, right] = SIDES.map((side) => this.textDiffUri(side));
    await vscode.commands.executeCommand('vscode.diff', left, right, `${this.view.title} (text)`, { preview: false });
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    clearTimeout(this.timer);
    for (const uri of this.generated.values()) this.documents.forget(uri);
    for (const disposable of [...this.subscriptions, this.view]) disposable.dispose();
    this.onDispose();
  }

  private async receive(message: FromView): Promise<unknown> {
    switch (message.type) {
      case 'ready':
        return [...this.state.values()].forEach((known) => this.post(known));
      case 'cancel':
        return this.session.cancel();
      case 'refresh':
        return this.refresh();
      case 'swap':
        this.versions = { left: this.versions.right, right: this.versions.left };
        return this.refresh();
      case 'options':
        this.options = { ...this.options, ...message.options };
        return this.refresh();
      case 'tolerance':
        this.options = { ...this.options, tolerance: message.tolerance ?? undefined };
        return this.refresh();
      case 'chooseKey':
        return this.chooseKey(message.block);
      case 'textDiff':
        return this.openTextDiff();
      case 'place':
        return this.reveal(message);
      case 'rows': {
        const page = await this.session.ask(message);
        const run = this.session.result?.id ?? 0;
        return page && this.view.webview.postMessage({ type: 'page', run, room: message.room, page } satisfies ToView);
      }
    }
  }

  private post(message: ToView): void {
    if (this.isDisposed) return;
    const kind = message.type === 'stopped' ? 'working' : message.type;
    if (kind === 'result') this.state.delete('working');
    this.state.delete(kind);
    this.state.set(kind, message);
    void this.view.webview.postMessage(message);
  }

  private refreshSoon(): void {
    this.isStale = true;
    clearTimeout(this.timer);
    if (!this.view.visible && !this.showsTextDiff()) return;
    this.timer = setTimeout(
      () => void this.refresh(),
      Math.min(MOST_DELAY, Math.max(LEAST_DELAY, this.session.duration)),
    );
  }

  private async refresh(): Promise<void> {
    clearTimeout(this.timer);
    this.isStale = false;
    const { versions, options } = this;
    const isAmbiguous = versions.left.name === versions.right.name;
    const [left, right] = SIDES.map((side) =>
      isAmbiguous ? vscode.workspace.asRelativePath(versions[side].uri) : versions[side].name,
    );
    this.view.title = `${left} ↔ ${right}`;
    this.post({ type: 'settings', names: { left, right }, options });
    await this.session.run(versions, options);
    // A text diff that has grown too large keeps its last text. Opening it again tells why.
    if (this.generated.has('text left')) await this.updateTextDiff().catch(() => undefined);
  }

  private async chooseKey(index: number): Promise<void> {
    const block = this.overview?.blocks[index];
    if (!block?.key) return;
    const picked = await vscode.window.showQuickPick(
      block.key.choices.map(({ label, name, isUsed }) => ({ label: inertLabel(label, 200), name, picked: isUsed })),
      { canPickMany: true, placeHolder: 'The columns that identify a record. Choose none for automatic.' },
    );
    if (!picked || this.isDisposed) return;
    this.options = { ...this.options, key: { ...this.options.key, [block.name]: picked.map(({ name }) => name) } };
    await this.refresh();
  }

  private async reveal(question: Extract<FromView, { type: 'place' }>): Promise<void> {
    const found = await this.session.ask(question);
    const { result } = this.session;
    if (!found || !result) return;
    const { line, column, endLine, endColumn } = found.place;
    const [version, { text, bytes = '' }] = [result.versions[found.side], result.inputs[found.side]];
    let { uri } = version;
    if (version.origin) {
      uri = this.generatedUri(version.origin, `(${version.origin}) ${fileName(version.uri)}`);
      this.documents.set(
        uri,
        text ?? (await vscode.workspace.decode(Buffer.from(bytes, 'base64'), { uri: version.uri })),
      );
    }
    const shown = vscode.window.visibleTextEditors.find(({ document }) => isSameFile(document.uri, uri));
    const other = this.view.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    // Unlike `showTextDocument`, this also opens a file that is too large to reach extensions.
    await vscode.commands.executeCommand('vscode.open', uri, {
      selection: new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1),
      viewColumn: shown?.viewColumn ?? other,
      preserveFocus: question.keepsFocus,
    } satisfies vscode.TextDocumentShowOptions);
  }

  private async updateTextDiff(): Promise<boolean> {
    const texts = await this.session.ask({ type: 'textDiff' });
    for (const side of SIDES) if (texts) this.documents.set(this.textDiffUri(side), texts[side]);
    return texts !== undefined;
  }

  private showsTextDiff(): boolean {
    const uri = this.generated.get('text left')?.toString();
    return vscode.window.visibleTextEditors.some(({ document }) => document.uri.toString() === uri);
  }

  private textDiffUri(side: SideName): vscode.Uri {
    return this.generatedUri(`text ${side}`, `${side}.txt`);
  }

  private generatedUri(role: string, name: string): vscode.Uri {
    const uri = GeneratedDocuments.uriOf(String(this.id), name);
    this.generated.set(role, uri);
    return uri;
  }
}
