import * as vscode from 'vscode';
import { CURSOR_COLUMN_REQUEST, type CursorColumn, type CursorColumnParams } from '#engine/protocol/cursor-column';
import type { Feature } from '../feature';
import { isBlockFile } from '../languages/ids';
import { identify, toPosition, toRange } from '../wire';
import { Repaint, linesAround } from '../repaint';

const MARGIN = 40;

/** Shades the cursor's column, and tells the key bindings whether Tab is free to move between fields. */
export const cursorColumn: Feature = ({ server }) => {
  const shade = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('blox.cursorColumnBackground'),
    border: '1px dotted',
    borderColor: new vscode.ThemeColor('blox.cursorColumnBorder'),
  });
  const shaded = new WeakSet<vscode.TextEditor>();
  let isTabFree = false;
  const offerTab = (isFree: boolean): void => {
    if (isFree !== isTabFree) void vscode.commands.executeCommand('setContext', 'blox.tabIsFree', isFree);
    isTabFree = isFree;
  };

  const repaint = new Repaint(server, async (editor) => {
    const { document, selection, selections } = editor;
    const isShown = vscode.workspace.getConfiguration('blox', document).get('highlightColumn') === true;
    const params: CursorColumnParams = {
      ...identify(document),
      position: toPosition(selection.active),
      lines: linesAround(editor, MARGIN),
    };
    const column = isBlockFile(document)
      ? await server.request<CursorColumn | null>(CURSOR_COLUMN_REQUEST, params)
      : null;
    return () => {
      const fields = isShown && column && selection.isSingleLine ? column.fields.map(toRange) : [];
      if (fields.length > 0 || shaded.has(editor)) editor.setDecorations(shade, fields);
      if (fields.length > 0) shaded.add(editor);
      if (editor !== vscode.window.activeTextEditor) return;
      // Tab over several lines indents them, unless they are just a field's value that the last Tab selected.
      const indents = selections.some((one) => !one.isSingleLine) && !isInOneField(selection, column);
      offerTab(column !== null && !column.delimiter.includes('\t') && !indents);
    };
  });
  return [
    shade,
    repaint,
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => repaint.one(textEditor)),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => repaint.one(textEditor)),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      offerTab(false);
      if (editor) void repaint.one(editor);
    }),
  ];
};

function isInOneField(selection: vscode.Selection, column: CursorColumn | null): boolean {
  return column?.fields.some((field) => toRange(field).contains(selection)) ?? false;
}
