import * as vscode from 'vscode';
import type { LineRange } from '#engine/protocol/places';
import type { Server } from './server';

/** Asks the server, and returns what puts the answer on screen. That is not called if the text has changed since. */
export type Painter = (editor: vscode.TextEditor) => Promise<() => void>;

/** Keeps a drawing current in every visible editor, with at most one request under way for each. */
export class Repaint implements vscode.Disposable {
  private readonly busy = new Map<vscode.TextEditor, { isStale: boolean }>();
  private readonly listeners: vscode.Disposable[];

  constructor(
    server: Server,
    private readonly painter: Painter,
  ) {
    this.listeners = [
      vscode.window.onDidChangeVisibleTextEditors(() => this.all()),
      vscode.window.onDidChangeTextEditorOptions(({ textEditor }) => this.one(textEditor)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.all(document)),
      vscode.workspace.onDidOpenTextDocument((document) => this.all(document)),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('blox') && this.all()),
      server.onDidChangeLayout(() => this.all()),
    ];
    this.all();
  }

  all(document?: vscode.TextDocument): void {
    for (const editor of vscode.window.visibleTextEditors) {
      if (!document || editor.document === document) void this.one(editor);
    }
  }

  async one(editor: vscode.TextEditor): Promise<void> {
    const running = this.busy.get(editor);
    if (running) return void (running.isStale = true);
    const state = { isStale: true };
    this.busy.set(editor, state);
    while (state.isStale && vscode.window.visibleTextEditors.includes(editor)) {
      // The language client must hear of an edit or a new language first.
      await new Promise((resolve) => setImmediate(resolve));
      state.isStale = false;
      const { version } = editor.document;
      // A request fails when an edit overtakes it or the server restarts, and both bring another.
      const paint = await this.painter(editor).catch(() => undefined);
      if (editor.document.version === version) paint?.();
    }
    this.busy.delete(editor);
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }
}

/** The lines on screen, and `margin` more above and below them. Folds make several ranges. */
export function linesAround({ visibleRanges, document }: vscode.TextEditor, margin: number): LineRange[] {
  return visibleRanges.map(({ start, end }, at) => ({
    first: Math.max(0, start.line - (at === 0 ? margin : 0)),
    last: Math.min(document.lineCount - 1, end.line + (at === visibleRanges.length - 1 ? margin : 0)),
  }));
}
