import * as vscode from 'vscode';
import type { Alignment } from '#engine/protocol/alignment';

type Style = vscode.TextEditorDecorationType;

interface Drawing {
  readonly ranges: Map<Style, vscode.Range[]>;
  readonly nameLines: readonly number[];
}

/** Draws gaps before characters, and boxes around them. A style is made for each width, when it is first needed. */
export class Gaps implements vscode.Disposable {
  private readonly styles = new Map<string, Style>();
  private readonly drawn = new WeakMap<vscode.TextEditor, Drawing>();

  /** Null takes the gaps away. */
  draw(editor: vscode.TextEditor, alignment: Alignment | null): void {
    const earlier = this.drawn.get(editor);
    const ranges = alignment ? this.rangesOf(alignment, editor.document) : new Map<Style, vscode.Range[]>();
    const drawing = { ranges, nameLines: alignment?.nameLines ?? [] };
    this.drawn.set(editor, drawing);
    for (const style of new Set([...(earlier?.ranges.keys() ?? []), ...ranges.keys()])) {
      editor.setDecorations(style, ranges.get(style) ?? []);
    }

    const top = editor.visibleRanges[0]?.start.line ?? 0;
    const pinned = (alignment ?? earlier)?.nameLines.filter((line) => line <= top) ?? [];
    if (drawnOn(pinned, earlier) !== drawnOn(pinned, drawing)) redrawPinnedLines(editor);
  }

  dispose(): void {
    for (const style of this.styles.values()) style.dispose();
  }

  private rangesOf({ gaps, boxes }: Alignment, document: vscode.TextDocument): Drawing['ranges'] {
    const spacing = Number(vscode.workspace.getConfiguration('editor', document).get('letterSpacing')) || 0;
    const widthOf = (cells: number): string => `calc(${cells}ch + ${cells * spacing}px)`;
    const found: Drawing['ranges'] = new Map();
    const add = (range: vscode.Range, kind: keyof typeof LOOKS, width: string): void => {
      const key = `${kind} ${width}`;
      const style = this.styles.get(key) ?? vscode.window.createTextEditorDecorationType(LOOKS[kind](width));
      this.styles.set(key, style);
      const ranges = found.get(style) ?? [];
      ranges.push(range);
      found.set(style, ranges);
    };
    for (const [line, at, cells] of gaps) add(new vscode.Range(line, at, line, at), 'gap', widthOf(cells));
    for (const [line, start, end, cells, isWide] of boxes) {
      add(new vscode.Range(line, start, line, end), isWide ? 'wideBox' : 'box', widthOf(cells));
    }
    return found;
  }
}

const LOOKS = {
  gap: (width: string): vscode.DecorationRenderOptions => ({ before: { contentText: '', width } }),
  box: (width: string) => box(width, 'inherit'),
  // CJK glyphs are one em wide, which in most code fonts is less than two cells.
  wideBox: (width: string) => box(width, 'calc(2ch - 1em)'),
};

/** The API has no width for decorated text, but it passes `letterSpacing` on as CSS, with whatever follows. */
function box(width: string, letterSpacing: string): vscode.DecorationRenderOptions {
  return {
    letterSpacing: `${letterSpacing}; display: inline-block; width: ${width}`,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  };
}

function drawnOn(lines: readonly number[], drawing: Drawing | undefined): string {
  return [...(drawing?.ranges ?? [])]
    .flatMap(([{ key }, ranges]) =>
      ranges.filter(({ start }) => lines.includes(start.line)).map(({ start }) => [start.line, start.character, key]),
    )
    .sort()
    .join(' ');
}

/** Sticky scroll does not notice new decorations, but it draws its lines again when the line numbers change. */
function redrawPinnedLines({ options }: vscode.TextEditor): void {
  const { On, Relative } = vscode.TextEditorLineNumbersStyle;
  const { lineNumbers } = options;
  options.lineNumbers = lineNumbers === On ? Relative : On;
  options.lineNumbers = lineNumbers;
}
