import * as vscode from 'vscode';
import type { Span } from '#engine/protocol/places';
import { narrow } from '#engine/document/changes';
import { FIELD_STOPS_REQUEST, type FieldStopsParams, type FieldStopsResult } from '#engine/protocol/navigation';
import { activeBlockEditor } from '../descriptors/descriptor-choice';
import { command, type Feature } from '../feature';
import { roundTrip } from '../round-trip';
import type { Server } from '../server';
import { select } from './go-to';
import { keyOf, play, withKey, type Direction, type Key, type Step } from './type-ahead';
import { identify, toPosition } from '../wire';

/** How many moves one answer of the server is good for. Very many cursors get fewer. */
const MOST_STEPS = 16;
const FEWEST_STEPS = 2;
const MOST_STOPS = 1000;
/** VS Code delays the first call of a command, and keys would overtake it unseen. With this, a call does nothing. */
const REHEARSAL = Symbol();

/** "Go to Next Field" and "Go to Previous Field". */
export const fieldMoves: Feature = ({ server }) => {
  const runs = new WeakMap<vscode.TextEditor, Run>();
  const move = async (editor: vscode.TextEditor, direction: Direction): Promise<void> => {
    for (let run = runs.get(editor); run && !run.isOver; run = runs.get(editor)) {
      if (run.takes(direction)) return run.done;
      await run.done;
    }
    const run = new Run(server, editor, direction);
    runs.set(editor, run);
    return run.done;
  };
  const register = (name: string, direction: Direction): vscode.Disposable => {
    const registered = command(name, (given?: unknown) => given !== REHEARSAL && move(activeBlockEditor(), direction));
    void vscode.commands.executeCommand(name, REHEARSAL);
    return registered;
  };
  return [register('blox.nextField', 1), register('blox.previousField', -1)];
};

/** A change's `key` is undefined where it was none. */
type Heard = { readonly direction: Direction } | { readonly version: number; readonly key: Key | undefined };

/** The moves and keys from one move until the editor has caught up with them. Each key ends up in its own field. */
class Run {
  readonly done: Promise<void>;
  isOver = false;
  private heard: Heard[];
  private readonly reach: number;
  /** As the window has them. Those of the editor object change before the window has heard of it. */
  private selections: Span[];
  private hasJustChanged = false;
  /** The user has put the cursor elsewhere, so it is no longer ours to move. */
  private isLeft = false;
  /** A move is waiting for the next run, and so are the keys after it. */
  private isFull = false;

  constructor(
    private readonly server: Server,
    private readonly editor: vscode.TextEditor,
    direction: Direction,
  ) {
    this.heard = [{ direction }];
    this.selections = this.spansOf(editor.selections);
    this.reach = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, Math.floor(MOST_STOPS / this.selections.length)));
    this.done = this.catchUp();
  }

  takes(direction: Direction): boolean {
    this.isFull ||= this.isLeft || this.heard.filter((one) => 'direction' in one).length >= this.reach;
    if (!this.isFull) this.heard.push({ direction });
    return !this.isFull;
  }

  private async catchUp(): Promise<void> {
    const { editor } = this;
    const { document } = editor;
    const listeners = [
      vscode.workspace.onDidChangeTextDocument((event) => event.document === document && this.noteChange(event)),
      vscode.window.onDidChangeTextEditorSelection((event) => event.textEditor === editor && this.noteSelection(event)),
    ];
    try {
      const [text, origins] = [document.getText(), this.selections];
      const stops = await this.findStops(text);
      const cursors = stops?.map((one, at) => ({ ...one, selection: origins[at] }));
      for (let steps = this.steps(); cursors && steps; steps = this.steps()) {
        const wanted = play(text, cursors, steps);
        if (document.getText() !== wanted.text) {
          if (!(await this.rewrite(wanted.text))) return;
          continue;
        }
        const ranges = wanted.selections.map((span) => this.rangeOf(span));
        if (this.isLeft || isSame(wanted.selections, this.selections)) return;
        const count = this.heard.length;
        endUndoStep(editor, ranges[0]);
        select(editor, ranges);
        await roundTrip();
        if (this.heard.length === count) return;
      }
    } finally {
      this.isOver = true;
      for (const listener of listeners) listener.dispose();
    }
  }

  /** The stops in `text`. Where a key has overtaken the question, it is taken back until the answer is there. */
  private async findStops(text: string): Promise<FieldStopsResult['cursors'] | undefined> {
    const { document, selections } = this.editor;
    const positions = selections.map(({ active }) => toPosition(active));
    const params: FieldStopsParams = { ...identify(document), positions, reach: this.reach };
    for (;;) {
      const { version } = document;
      const found = await this.server.request<FieldStopsResult | null>(FIELD_STOPS_REQUEST, params);
      if (!found || found.version === version) return found?.cursors;
      if (found.version < version) return undefined;
      while (document.getText() !== text) if (!this.steps() || !(await this.rewrite(text))) return undefined;
    }
  }

  /** False where the editor takes no edit. One that a key has crossed is dropped by VS Code, and worth another try. */
  private async rewrite(wanted: string): Promise<boolean> {
    const { document } = this.editor;
    const [text, { version }] = [document.getText(), document];
    const change = narrow(text, { start: 0, end: text.length, text: wanted });
    const options = { undoStopBefore: false, undoStopAfter: false };
    if (await this.editor.edit((edit) => edit.replace(this.rangeOf(change), change.text), options)) {
      this.heard = this.heard.filter((one) => !('version' in one) || one.version !== version + 1);
    }
    return document.version !== version;
  }

  /** Undefined once anything but keys has changed the text. It then stays as it is. */
  private steps(): Step[] | undefined {
    const steps: Step[] = [];
    for (const one of this.heard) {
      const step = 'direction' in one ? one : one.key && withKey(steps.pop() as Step, one.key);
      if (!step) return undefined;
      steps.push(step);
    }
    return steps;
  }

  private noteChange({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0) return;
    const changes = contentChanges.map(({ rangeOffset: start, rangeLength, text }) => {
      return { start, end: start + rangeLength, text };
    });
    const isOurs = reason === undefined && !this.isLeft && !this.isFull;
    this.heard.push({ version: document.version, key: isOurs ? keyOf(changes, this.selections) : undefined });
    this.hasJustChanged = true;
  }

  private noteSelection({ selections, kind }: vscode.TextEditorSelectionChangeEvent): void {
    const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
    this.isLeft ||= kind === Mouse || (kind === Keyboard && !this.hasJustChanged);
    this.hasJustChanged = false;
    this.selections = this.spansOf(selections);
  }

  private spansOf(ranges: readonly vscode.Range[]): Span[] {
    const { document } = this.editor;
    return ranges.map(({ start, end }) => ({ start: document.offsetAt(start), end: document.offsetAt(end) }));
  }

  private rangeOf({ start, end }: Span): vscode.Range {
    const { document } = this.editor;
    return new vscode.Range(document.positionAt(start), document.positionAt(end));
  }
}

/** A selection made through the API lets typing go on in the same undo step. One made by this command does not. */
function endUndoStep(editor: vscode.TextEditor, { start, end }: vscode.Range): void {
  if (editor !== vscode.window.activeTextEditor) return;
  const selection = {
    selectionStartLineNumber: start.line + 1,
    selectionStartColumn: start.character + 1,
    positionLineNumber: end.line + 1,
    positionColumn: end.character + 1,
  };
  vscode.commands.executeCommand('setSelection', { source: 'api', selection }).then(undefined, () => undefined);
}

function isSame(some: readonly Span[], others: readonly Span[]): boolean {
  return (
    some.length === others.length &&
    some.every(({ start, end }, at) => start === others[at].start && end === others[at].end)
  );
}
