import * as vscode from 'vscode';
import { BLOCK_EDGES_REQUEST, type BlockEdgesParams } from '#engine/protocol/block-edges';
import type { Feature } from '../feature';
import { isBlockFile } from '../languages/ids';
import { Repaint, linesAround } from '../repaint';
import { identify } from '../wire';

const MARGIN = 100;

/** Draws a thin line where each block starts, because blocks that touch have no other edge. */
export const blockEdges: Feature = ({ server }) => {
  const edge = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    borderWidth: '1px 0 0 0',
    borderStyle: 'solid',
    borderColor: new vscode.ThemeColor('blox.blockEdge'),
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  const drawn = new WeakSet<vscode.TextEditor>();
  const repaint = new Repaint(server, async (editor) => {
    const { document } = editor;
    const isShown =
      isBlockFile(document) && vscode.workspace.getConfiguration('blox', document).get('showBlockEdges') === true;
    const params: BlockEdgesParams = { ...identify(document), lines: linesAround(editor, MARGIN) };
    const lines = isShown ? await server.request<number[]>(BLOCK_EDGES_REQUEST, params) : [];
    return () => {
      if (lines.length > 0) drawn.add(editor);
      if (drawn.has(editor))
        editor.setDecorations(
          edge,
          lines.map((line) => new vscode.Range(line, 0, line, 0)),
        );
    };
  });
  return [edge, repaint, vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => repaint.one(textEditor))];
};
