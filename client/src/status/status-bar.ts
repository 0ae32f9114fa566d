import * as vscode from 'vscode';
import { STATUS_REQUEST, type Status } from '#engine/protocol/status';
import { counted } from '#engine/messages/figures';
import { inertLabel, type Feature } from '../feature';
import { LANGUAGES, isBlockFile, isLeftAlone } from '../languages/ids';
import type { Server } from '../server';

export function statusAt(
  server: Server,
  document: vscode.TextDocument,
  { line, character }: vscode.Position,
): Promise<Status | null> {
  return server.request(STATUS_REQUEST, {
    textDocument: { uri: document.uri.toString() },
    position: { line, character },
  });
}

/** Shows the block and column at the cursor and the descriptor that applies, and tells the menus the same. */
export const statusBar: Feature = ({ server }) => {
  const place = vscode.window.createStatusBarItem('blox.place', vscode.StatusBarAlignment.Right, 102);
  const source = vscode.window.createStatusBarItem('blox.descriptor', vscode.StatusBarAlignment.Right, 101);
  place.name = 'Blox: Block and Column';
  place.command = 'workbench.action.gotoSymbol';
  source.name = 'Blox: Descriptor';
  const contexts = new Map<string, unknown>();
  const setContext = (key: string, value: unknown): void => {
    if (contexts.get(key) !== value) void vscode.commands.executeCommand('setContext', `blox.${key}`, value);
    contexts.set(key, value);
  };
  setContext('languages', LANGUAGES);

  let latest = 0;
  const update = async (): Promise<void> => {
    const turn = ++latest;
    const editor = vscode.window.activeTextEditor;
    const isOurs = editor !== undefined && isBlockFile(editor.document);
    const status = isOurs ? await statusAt(server, editor.document, editor.selection.active).catch(() => null) : null;
    if (turn !== latest) return;
    // An excluded file has no status, so the globs are not compiled for every key in the others.
    setContext('isLeftAlone', isOurs && !status && isLeftAlone(editor.document.uri));
    setContext('hasDescriptor', Boolean(status?.descriptor));
    // A right-click moves the cursor and opens the menu at once, so the menu can only go by the file as a whole.
    setContext('hasNoBlock', status?.blockCount === 0);
    setContext('hasNoTable', status?.hasTable === false);
    setContext('isRead', status !== null);
    setContext('inBlock', Boolean(status?.block));
    setContext('inTable', Boolean(status?.block?.isTable));
    setContext('inColumn', Boolean(status?.block?.isTable && status.column));
    showPlace(place, status);
    showSource(source, status);
  };
  void update();
  return [
    place,
    source,
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeTextEditorSelection(update),
    // A change of language reopens the document. The language client must hear of that first.
    vscode.workspace.onDidOpenTextDocument(() => setImmediate(update)),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document === vscode.window.activeTextEditor?.document && setImmediate(update),
    ),
    server.onDidChangeLayout(() => setImmediate(update)),
  ];
};

function showPlace(item: vscode.StatusBarItem, status: Status | null): void {
  if (!status?.block) return item.hide();
  const { block, column } = status;
  const inColumn = column ? ` › ${inertLabel(column.name || 'Column')} (${column.position} of ${column.count})` : '';
  item.text = `$(table) ${inertLabel(block.name)}${inColumn}`;
  item.tooltip = 'Go to a block or column';
  item.show();
}

function showSource(item: vscode.StatusBarItem, status: Status | null): void {
  if (!status) return item.hide();
  const { descriptor, blockCount } = status;
  const name = descriptor && inertLabel(vscode.Uri.parse(descriptor.uri).path.split('/').at(-1) ?? '');
  const detected = `${counted(blockCount, 'block')} detected`;
  item.text = !descriptor
    ? `$(search) ${detected}`
    : descriptor.isBroken
      ? `$(warning) ${name}: ${detected}`
      : `$(json) ${name}`;
  item.tooltip = !descriptor
    ? 'No descriptor covers this file. Click to create one from what was detected.'
    : `${descriptor.isBroken ? 'The descriptor is broken, so the layout is detected. ' : ''}Click to open the descriptor.`;
  item.command = descriptor ? 'blox.openDescriptor' : 'blox.createDescriptor';
  item.backgroundColor = descriptor?.isBroken ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
  item.show();
}
