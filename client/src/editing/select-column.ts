import * as vscode from 'vscode';
import { COLUMN_VALUES_REQUEST, type TextRange } from '#engine/protocol/editing';
import { activeBlockEditor } from '../descriptors/descriptor-choice';
import { command, type Feature } from '../feature';
import { placeOf } from './asking';

/** Selects the column's value in every record of its block, so that typing replaces them all. */
export const selectColumn: Feature = ({ server }) => [
  command('blox.selectColumn', async () => {
    const editor = activeBlockEditor();
    const place = placeOf(editor);
    const ranges = await server.request<TextRange[]>(COLUMN_VALUES_REQUEST, place);
    if (editor.document.version !== place.version) return;
    if (ranges.length === 0) throw new Error('This column has no fields.');
    // VS Code would drop the cursors beyond its limit, and typing would then change a part of the column.
    const limit = vscode.workspace.getConfiguration('editor', editor.document).get('multiCursorLimit', 10_000);
    if (ranges.length > limit) {
      throw new Error(
        `This column has ${ranges.length} fields, but "editor.multiCursorLimit" allows ${limit} cursors.`,
      );
    }
    const selections = ranges.map(
      ({ start, end }) => new vscode.Selection(start.line, start.character, end.line, end.character),
    );
    // The first selection is the one that the view follows.
    const own = selections.findIndex(({ end }) => end.line >= place.range.start.line);
    editor.selections = [...selections.splice(own, 1), ...selections];
  }),
];
