import * as vscode from 'vscode';
import type { Alignment } from '#engine/protocol/alignment';
import { toRange } from '../wire';

/** Draws gaps as empty boxes before a character. A style is made for each width, when it is first needed. */
export class Gaps implements vscode.Disposable {
  private readonly styles = new Map<number, vscode.TextEditorDecorationType>();
  private readonly drawn = new WeakMap<vscode.TextEditor, Alignment | null>();
  /** CJK glyphs are one em wide, which in most code fonts is less than two cells. */
  private readonly twoCells = vscode.window.createTextEditorDecorationType({
    letterSpacing: 'calc(2ch - 1em)',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });

  /** Null takes the gaps away. */
  draw(editor: vscode.TextEditor, alignment: Alignment | null): void {
    const earlier = this.drawn.get(editor) ?? null;
    if (!earlier && !alignment) return;
    this.drawn.set(editor, alignment);
    const byWidth = new Map(earlier?.gaps.map(([, , cells]): [number, vscode.Range[]] => [cells, []]));
    for (const [line, character, cells] of alignment?.gaps ?? []) {
      const ranges = byWidth.get(cells) ?? [];
      ranges.push(new vscode.Range(line, character, line, character));
      byWidth.set(cells, ranges);
    }
    for (const [cells, ranges] of byWidth) editor.setDecorations(this.styleFor(cells), ranges);
    editor.setDecorations(this.twoCells, alignment?.wideRuns.map(toRange) ?? []);

    const top = editor.visibleRanges[0]?.start.line ?? 0;
    const pinned = (alignment ?? earlier)?.nameLines.filter((line) => line <= top) ?? [];
    if (gapsOn(pinned, earlier) !== gapsOn(pinned, alignment)) redrawPinnedLines(editor);
  }

  dispose(): void {
    for (const style of [this.twoCells, ...this.styles.values()]) style.dispose();
  }

  private styleFor(cells: number): vscode.TextEditorDecorationType {
    let style = this.styles.get(cells);
    if (!style) {
      style = vscode.window.createTextEditorDecorationType({ before: { contentText: '', width: `${cells}ch` } });
      this.styles.set(cells, style);
    }
    return style;
  }
}

function gapsOn(lines: readonly number[], alignment: Alignment | null): string {
  return alignment?.gaps.filter(([line]) => lines.includes(line)).join(' ') ?? '';
}

/** Sticky scroll does not notice new decorations, but it draws its lines again when the line numbers change. */
function redrawPinnedLines({ options }: vscode.TextEditor): void {
  const { On, Relative } = vscode.TextEditorLineNumbersStyle;
  const { lineNumbers } = options;
  options.lineNumbers = lineNumbers === On ? Relative : On;
  options.lineNumbers = lineNumbers;
}
