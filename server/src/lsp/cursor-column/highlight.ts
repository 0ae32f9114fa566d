import { DocumentHighlightKind, type Position, type Range } from 'vscode-languageserver';
import type { Span } from '#engine/document/rows';
import { CURSOR_COLUMN_REQUEST, type CursorColumn, type CursorColumnParams } from '#engine/protocol/cursor-column';
import { fieldAt, type FieldAtCursor } from '../workspace/cursor';
import type { Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';
import { hasColumnOf, shownRowsOf, spanOfLines } from '../workspace/rows';

/** The standard request does not say what is on screen. */
const LINES_AROUND_CURSOR = 300;

/**
 * The cursor's column. The extension draws it itself, because VS Code asks for highlights only where the cursor
 * is on a word, and not again on scrolling.
 */
export const highlight: Feature = ({ connection, workspace, isExtension }) => {
  connection.onDocumentHighlight(async ({ textDocument, position }) => {
    const document = await workspace.get(textDocument.uri);
    const at = document && columnAt(document, position);
    if (!at) return null;
    const lines = { first: position.line - LINES_AROUND_CURSOR, last: position.line + LINES_AROUND_CURSOR };
    const fields = fieldsOf(document, at, [spanOfLines(document, lines)]);
    return fields.map((range) => ({ range, kind: DocumentHighlightKind.Text }));
  });
  connection.onRequest(CURSOR_COLUMN_REQUEST, async (params: CursorColumnParams): Promise<CursorColumn | null> => {
    const document = await workspace.get(params.textDocument.uri);
    const at = document && columnAt(document, params.position);
    if (!at) return null;
    const spans = params.lines.map((lines) => spanOfLines(document, lines));
    return { delimiter: at.block.block.shape.dialect.delimiter, fields: fieldsOf(document, at, spans) };
  });
  return { documentHighlightProvider: !isExtension };
};

function columnAt(document: OpenDocument, position: Position): FieldAtCursor | undefined {
  const at = fieldAt(document, position);
  return at?.block.block.kind === 'table' && at.count > 1 ? at : undefined;
}

function fieldsOf(document: OpenDocument, at: FieldAtCursor, spans: readonly Span[]): Range[] {
  return shownRowsOf(document, at.block, spans)
    .filter((row) => at.index < row.fields.length && hasColumnOf(at, row))
    .map((row) => document.rangeOf(row.fields[at.index]));
}
