import * as vscode from 'vscode';
import {
  type Quoting,
  type TableEdit,
  EDIT_COMMAND,
  RUN_EDIT_COMMAND,
  type EditOutcome,
  type EditRequest,
} from '#engine/protocol/editing';
import { activeBlockEditor } from '../descriptors/descriptor-choice';
import { command, inertMessage, type Context, type Feature } from '../feature';
import { answer, placeOf, sayBriefly, withDateOrder } from './asking';

/** What a key binding may pass, so that the command does not ask. */
interface Given {
  readonly name?: string;
  readonly delimiter?: string;
  readonly quoting?: Quoting;
}

/** The commands that change a table. The server works out each edit, and sends it back to be applied. */
export const tableEdits: Feature = (context) => {
  const runAtCursor = async (editFor: () => TableEdit | Promise<TableEdit>): Promise<void> => {
    const place = placeOf(activeBlockEditor());
    await runEdit(context, { ...place, edit: await editFor() });
  };
  const editing = (name: string, editFor: (given: Given) => TableEdit | Promise<TableEdit>): vscode.Disposable =>
    command(name, (given?: Given) => runAtCursor(() => editFor(given ?? {})));
  const inserting = (name: string, side: 'before' | 'after'): vscode.Disposable =>
    editing(name, async (given) => ({ kind: 'insertColumn', side, name: given.name ?? (await askForName()) }));
  return [
    command(RUN_EDIT_COMMAND, (request: EditRequest) => runEdit(context, request)),
    inserting('blox.insertColumnBefore', 'before'),
    inserting('blox.insertColumnAfter', 'after'),
    command('blox.renameColumn', ({ name }: Given = {}) => {
      if (name !== undefined) return runAtCursor(() => ({ kind: 'renameColumn', name }));
      const { document, selection } = activeBlockEditor();
      return vscode.commands.executeCommand('editor.action.rename', [document.uri, selection.active]);
    }),
    editing('blox.deleteColumn', () => ({ kind: 'deleteColumn' })),
    editing('blox.moveColumnLeft', () => ({ kind: 'moveColumn', direction: 'left' })),
    editing('blox.moveColumnRight', () => ({ kind: 'moveColumn', direction: 'right' })),
    editing('blox.sortAscending', () => ({ kind: 'sort', direction: 'ascending' })),
    editing('blox.sortDescending', () => ({ kind: 'sort', direction: 'descending' })),
    editing('blox.padColumns', () => ({ kind: 'pad' })),
    editing('blox.unpadColumns', () => ({ kind: 'unpad' })),
    editing('blox.changeDelimiter', async (given) => ({
      kind: 'changeDelimiter',
      delimiter: given.delimiter ?? (await askForDelimiter()),
    })),
    editing('blox.changeQuoting', async (given) => ({
      kind: 'changeQuoting',
      quoting: given.quoting ?? (await askForQuoting()),
    })),
  ];
};

async function runEdit(context: Context, request: EditRequest): Promise<void> {
  const { changed, cursor, notice } = await withDateOrder((dateOrder) =>
    context.server.execute<EditOutcome>(EDIT_COMMAND, [
      { ...request, edit: { dateOrder, ...request.edit }, mayAsk: true },
    ]),
  );
  if (notice) void vscode.window.showInformationMessage(inertMessage(notice));
  else if (!changed) sayBriefly('There was nothing to change.');
  const editor = vscode.window.activeTextEditor;
  if (!cursor || editor?.document.uri.toString() !== request.uri) return;
  editor.selection = new vscode.Selection(cursor.line, cursor.character, cursor.line, cursor.character);
  editor.revealRange(editor.selection);
}

function askForName(): Promise<string> {
  return answer(vscode.window.showInputBox({ prompt: 'The name of the new column. It may be left empty.' }));
}

async function askForDelimiter(): Promise<string> {
  const items = [
    { label: 'Comma', description: ',', delimiter: ',' },
    { label: 'Semicolon', description: ';', delimiter: ';' },
    { label: 'Tab', delimiter: '\t' },
    { label: 'Pipe', description: '|', delimiter: '|' },
    { label: 'Other…' },
  ];
  const picked = await answer(
    vscode.window.showQuickPick(items, { placeHolder: 'The delimiter to write the block with' }),
  );
  return picked.delimiter ?? answer(vscode.window.showInputBox({ prompt: 'The delimiter: one character or several' }));
}

async function askForQuoting(): Promise<Quoting> {
  const items = [
    { label: 'Only where needed', description: 'pen,"ink, blue",4', quoting: 'minimal' },
    { label: 'All but numbers', description: '"pen","ink, blue",4', quoting: 'text' },
    { label: 'Every field', description: '"pen","ink, blue","4"', quoting: 'all' },
  ] as const;
  return (await answer(vscode.window.showQuickPick(items, { placeHolder: 'The fields to put in quotes' }))).quoting;
}
