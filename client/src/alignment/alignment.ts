import * as vscode from 'vscode';
import { ALIGNMENT_REQUEST, type Alignment, type AlignmentParams } from '#engine/protocol/alignment';
import type { LineRange } from '#engine/protocol/places';
import { activeBlockEditor, checkNotLeftAlone } from '../descriptors/descriptor-choice';
import { command, type Feature } from '../feature';
import { isBlockFile } from '../languages/ids';
import { openDocumentOf } from '../disk-check/large-files';
import { identify } from '../wire';
import { Gaps } from './gaps';
import { Repaint, linesAround } from '../repaint';

/** Lines are aligned this far beyond the screen, so that they are ready when they scroll in. */
const MARGIN = 120;
/** In a wide table the margin shrinks, to keep to about this many gaps and boxes. */
const MOST_GAPS = 8000;
const LEAST_MARGIN = 10;

/** "Toggle Column Alignment". The setting says how a file starts, and the toggle holds for one file. */
export const alignment: Feature = ({ server }) => {
  const gaps = new Gaps();
  const toggled = new Map<string, boolean>();
  const drawn = new WeakMap<vscode.TextEditor, { lines: readonly LineRange[]; margin: number }>();
  const isAligned = (document: vscode.TextDocument): boolean =>
    isBlockFile(document) &&
    (toggled.get(document.uri.toString()) ??
      vscode.workspace.getConfiguration('blox', document).get('alignColumns') === true);

  const repaint = new Repaint(server, async (editor) => {
    if (!isAligned(editor.document)) return () => gaps.draw(editor, null);
    const lines = linesAround(editor, drawn.get(editor)?.margin ?? LEAST_MARGIN);
    const params: AlignmentParams = { ...identify(editor.document), lines };
    const answer = server.request<Alignment | null>(ALIGNMENT_REQUEST, params);
    // VS Code shows this only after a delay, so it is seen only while a large block is measured.
    void vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Aligning columns' }, () =>
      answer.catch(() => undefined),
    );
    const found = await answer;
    return () => {
      gaps.draw(editor, found);
      const lineCount = lines.reduce((sum, { first, last }) => sum + last - first + 1, 0);
      const affordable = Math.floor(
        (MOST_GAPS * lineCount) / ((found && found.gaps.length + found.boxes.length) || 1) / 3,
      );
      drawn.set(editor, { lines, margin: Math.max(LEAST_MARGIN, Math.min(MARGIN, affordable)) });
      keepAhead(editor);
    };
  });
  /** Draws again once half of the margin has been scrolled through. */
  const keepAhead = (editor: vscode.TextEditor): void => {
    const { lines = [], margin = 0 } = drawn.get(editor) ?? {};
    const isCovered = (needed: LineRange): boolean =>
      lines.some(({ first, last }) => first <= needed.first && last >= needed.last);
    if (isAligned(editor.document) && !linesAround(editor, margin >> 1).every(isCovered)) void repaint.one(editor);
  };
  return [
    gaps,
    repaint,
    vscode.workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('editor.letterSpacing') && repaint.all(),
    ),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => keepAhead(textEditor)),
    // The button in an editor's title passes its file, which need not be the active one.
    command('blox.toggleAlignment', (uri?: unknown) => {
      const document = uri instanceof vscode.Uri ? openDocumentOf(uri) : activeBlockEditor().document;
      if (!document) throw new Error('This file cannot be aligned: VS Code keeps files above 50 MB from extensions.');
      checkNotLeftAlone(document);
      toggled.set(document.uri.toString(), !isAligned(document));
      repaint.all(document);
    }),
  ];
};
