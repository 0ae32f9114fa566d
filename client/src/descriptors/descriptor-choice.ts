import * as vscode from 'vscode';
import { USE_DESCRIPTOR_COMMAND } from '#engine/protocol/descriptors';
import { command, inertLabel, type Context, type Feature } from '../feature';
import { isBlockFile, isLeftAlone } from '../languages/ids';
import { CHOICES_KEY } from '../server';
import { statusAt } from '../status/status-bar';

/** "Open Descriptor" and "Choose Descriptor". */
export const descriptorChoice: Feature = (context) => [
  command('blox.openDescriptor', async () => {
    const { document, selection } = activeBlockEditor();
    const status = await statusAt(context.server, document, selection.active);
    if (!status?.descriptor) throw new Error('No descriptor covers this file. "Blox: Create Descriptor" writes one.');
    await vscode.window.showTextDocument(vscode.Uri.parse(status.descriptor.uri), {
      viewColumn: vscode.ViewColumn.Beside,
    });
  }),
  command('blox.chooseDescriptor', async (given?: { descriptor?: vscode.Uri | null }) => {
    const { document } = activeBlockEditor();
    const choice = given?.descriptor === undefined ? await pickDescriptor() : given.descriptor;
    if (choice !== undefined) await useDescriptor(context, document.uri, choice);
  }),
];

export function activeBlockEditor(): vscode.TextEditor {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !isBlockFile(editor.document))
    throw new Error('Open a CSV file first, or set its language to "Block CSV".');
  checkNotLeftAlone(editor.document);
  return editor;
}

export function checkNotLeftAlone({ uri }: vscode.TextDocument): void {
  if (isLeftAlone(uri)) throw new Error('Blox leaves this file alone, because the setting "blox.exclude" covers it.');
}

/** Null goes back to the look-up. The choice lasts, except for untitled files, whose names get used again. */
export async function useDescriptor(
  { extension, server }: Context,
  file: vscode.Uri,
  descriptor: vscode.Uri | null,
): Promise<void> {
  const choices = { ...extension.workspaceState.get<Record<string, string>>(CHOICES_KEY) };
  if (descriptor && file.scheme !== 'untitled') choices[file.toString()] = descriptor.toString();
  else delete choices[file.toString()];
  await extension.workspaceState.update(CHOICES_KEY, choices);
  await server.execute(USE_DESCRIPTOR_COMMAND, [file.toString(), descriptor?.toString() ?? null]);
}

async function pickDescriptor(): Promise<vscode.Uri | null | undefined> {
  const found = await vscode.workspace.findFiles('**/*.blox.json', '**/node_modules/**', 200);
  const items: (vscode.QuickPickItem & { uri?: vscode.Uri | null })[] = [
    ...found
      .map((uri) => ({ label: inertLabel(vscode.workspace.asRelativePath(uri), 200), uri }))
      .sort((one, other) => one.label.localeCompare(other.label)),
    { label: '$(folder-opened) Browse…' },
    { label: '$(search) Automatic', description: 'look for a descriptor, or else detect the blocks', uri: null },
  ];
  const picked = await vscode.window.showQuickPick(items, { placeHolder: 'The descriptor to read this file with' });
  if (!picked || picked.uri !== undefined) return picked?.uri;
  return (await vscode.window.showOpenDialog({ filters: { Descriptors: ['json'] } }))?.[0];
}
