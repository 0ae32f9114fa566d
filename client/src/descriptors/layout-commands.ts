import * as vscode from 'vscode';
import {
  CREATE_DESCRIPTOR_REQUEST,
  DRAFT_DESCRIPTOR_COMMAND,
  RUN_CORRECTION_COMMAND,
  type Correction,
  type DescriptorProposal,
  type NewDescriptor,
} from '#engine/protocol/descriptors';
import { activeBlockEditor, useDescriptor } from './descriptor-choice';
import { openDescriptor } from '../descriptor-encoding';
import { command, inertMessage, type Context, type Feature } from '../feature';

const DELIMITERS: Readonly<Record<string, string>> = {
  Comma: ',',
  Semicolon: ';',
  Tab: '\t',
  'Vertical bar': '|',
  Space: ' ',
};

const LINE_COMMANDS = {
  'blox.useLineAsRecord': 'record',
  'blox.useLineAsColumnNames': 'names',
  'blox.addLineToColumnNames': 'units',
  'blox.useLineAsNote': 'note',
  'blox.startTableHere': 'newTable',
  'blox.joinTableAbove': 'join',
  'blox.allowShortRecords': 'ragged',
} as const;

/** "Create Descriptor", and the commands that correct a layout by changing its descriptor. */
export const layoutCommands: Feature = (context) => [
  context.server.client.onRequest(CREATE_DESCRIPTOR_REQUEST, async ({ file, uri, text }: NewDescriptor) =>
    Boolean(await saveProposal(context, vscode.Uri.parse(file), { uri, text, replaces: null })),
  ),
  command('blox.createDescriptor', async () => {
    const descriptor = await writeDescriptor(context, activeBlockEditor().document);
    if (descriptor)
      await vscode.window.showTextDocument(await openDescriptor(descriptor), { viewColumn: vscode.ViewColumn.Beside });
  }),
  command('blox.makeSelectionBlock', async () => {
    const { document, selection } = activeBlockEditor();
    if (selection.isEmpty) throw new Error("Select the block's lines first.");
    const lastLine = selection.end.line + (selection.end.character === 0 ? 0 : 1);
    await writeDescriptor(context, document, { kind: 'block', firstLine: selection.start.line + 1, lastLine });
  }),
  command('blox.useLinesAsKeys', async () => {
    const { document, selection } = activeBlockEditor();
    const lastLine = selection.end.line + (selection.end.character === 0 && !selection.isEmpty ? 0 : 1);
    await writeDescriptor(context, document, { kind: 'keys', firstLine: selection.start.line + 1, lastLine });
  }),
  ...Object.entries(LINE_COMMANDS).map(([name, kind]) =>
    command(name, async () => {
      const { document, selection } = activeBlockEditor();
      await writeDescriptor(context, document, { kind, line: selection.active.line + 1 });
    }),
  ),
  command(RUN_CORRECTION_COMMAND, async (uri: string, correction: Correction) => {
    await writeDescriptor(context, await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)), correction);
  }),
  command('blox.setDelimiter', async (given?: { delimiter?: string }) => {
    const { document, selection } = activeBlockEditor();
    const delimiter = given?.delimiter ?? (await askDelimiter());
    if (delimiter)
      await writeDescriptor(context, document, { kind: 'delimiter', line: selection.active.line + 1, delimiter });
  }),
];

async function askDelimiter(): Promise<string | undefined> {
  const placeHolder = 'The delimiter to read this block with. The file itself is not changed.';
  const picked = await vscode.window.showQuickPick([...Object.keys(DELIMITERS), 'Other…'], { placeHolder });
  return (
    picked && (DELIMITERS[picked] ?? vscode.window.showInputBox({ prompt: 'The delimiter: one character or several' }))
  );
}

async function writeDescriptor(
  context: Context,
  file: vscode.TextDocument,
  correction?: Correction,
): Promise<vscode.Uri | undefined> {
  const proposal = await context.server.execute<DescriptorProposal>(DRAFT_DESCRIPTOR_COMMAND, [
    file.uri.toString(),
    correction,
  ]);
  return saveProposal(context, file.uri, proposal);
}

/** Returns where it was written, unless the user named no place for it. */
async function saveProposal(
  context: Context,
  file: vscode.Uri,
  proposal: DescriptorProposal,
): Promise<vscode.Uri | undefined> {
  const uri = proposal.uri === null ? await askForPlace() : vscode.Uri.parse(proposal.uri);
  if (!uri) return undefined;
  if (proposal.replaces === null) await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(proposal.text));
  else await replaceText(await openDescriptor(uri), proposal.replaces, proposal.text);
  if (proposal.uri === null) await useDescriptor(context, file, uri);
  if (proposal.warning) void vscode.window.showWarningMessage(inertMessage(proposal.warning));
  return uri;
}

function askForPlace(): Thenable<vscode.Uri | undefined> {
  const folder = vscode.workspace.workspaceFolders?.[0].uri;
  const defaultUri = folder && vscode.Uri.joinPath(folder, 'untitled.blox.json');
  return vscode.window.showSaveDialog({ defaultUri, saveLabel: 'Save Descriptor', filters: { Descriptors: ['json'] } });
}

/** As an edit, so that it can be undone. A descriptor with unsaved changes of the user's stays unsaved. */
async function replaceText(descriptor: vscode.TextDocument, before: string, after: string): Promise<void> {
  if (before === after) return;
  const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');
  if (withLineFeeds(descriptor.getText()) !== withLineFeeds(before))
    throw new Error('The descriptor changed meanwhile. Try again.');
  const wasDirty = descriptor.isDirty;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(descriptor.uri, descriptor.validateRange(new vscode.Range(0, 0, descriptor.lineCount, 0)), after);
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error('The descriptor could not be changed.');
  if (!wasDirty) await descriptor.save();
}
