import * as vscode from 'vscode';
import { PROGRESS_NOTIFICATION, type Overview } from '#engine/protocol/compare';
import { isSameFile } from '#engine/protocol/locations';
import { command, inertLabel, type Feature } from '../feature';
import { isBlockFile } from '../languages/ids';
import { GeneratedDocuments } from './generated-documents';
import { ComparePanel } from './panel';
import { clipboardVersion, fileVersion, headVersion, savedVersion, type Version } from './versions';

/** Each command resolves to the overview of its first result. */
export const compareCommands: Feature = (context) => {
  const documents = new GeneratedDocuments();
  const panels = new Set<ComparePanel>();
  const open = async (left: Version, right: Version): Promise<ComparePanel> => {
    const same = [...panels].find((panel) => panel.compares(left, right));
    const panel = same ?? new ComparePanel(context, documents, left, right, () => panels.delete(panel));
    panels.add(panel);
    await panel.show();
    return panel;
  };
  const openWithFile = async (given: unknown, other: unknown): Promise<ComparePanel> => {
    const uri = targetOf(given);
    return open(fileVersion(uri), fileVersion(other instanceof vscode.Uri ? other : await pickFile(uri)));
  };
  const against =
    (versionOf: (uri: vscode.Uri) => Promise<Version>) =>
    async (given?: unknown): Promise<Overview | undefined> => {
      const uri = targetOf(given);
      return (await open(await versionOf(uri), fileVersion(uri))).overview;
    };
  return [
    documents,
    new vscode.Disposable(() => panels.forEach((panel) => panel.dispose())),
    context.server.client.onNotification(PROGRESS_NOTIFICATION, ({ id, message }: { id: number; message: string }) =>
      panels.forEach((panel) => panel.session.progressed(id, message)),
    ),
    command(
      'blox.compareWithFile',
      async (given?: unknown, other?: unknown) => (await openWithFile(given, other)).overview,
    ),
    command('blox.compareWithSaved', against(savedVersion)),
    command('blox.compareWithHead', against(headVersion)),
    command('blox.compareWithClipboard', against(clipboardVersion)),
    command('blox.compareSelected', async (_?: unknown, selected?: vscode.Uri[]) => {
      if (selected?.length !== 2) throw new Error('Select two files in the Explorer.');
      return (await openWithFile(selected[0], selected[1])).overview;
    }),
    command('blox.openTextDiff', async (given?: unknown, other?: unknown) => {
      const shown = [...panels].filter(({ view }) => view.visible && !(given instanceof vscode.Uri));
      const panel = shown.find(({ view }) => view.active) ?? shown.at(-1) ?? (await openWithFile(given, other));
      await panel.openTextDiff();
    }),
  ];
};

/** A file that is too large to reach extensions has a tab, but no editor. */
function targetOf(given: unknown): vscode.Uri {
  if (given instanceof vscode.Uri) return given;
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const uri = vscode.window.activeTextEditor?.document.uri ?? (input instanceof vscode.TabInputText && input.uri);
  if (!uri) throw new Error('Open the file that you want to compare first.');
  return uri;
}

/** Offers the open files first, then those in the same folder, then the rest of the workspace. */
async function pickFile(own: vscode.Uri): Promise<vscode.Uri> {
  const folder = vscode.Uri.joinPath(own.with({ path: own.path || '/' }), '..');
  const open = vscode.workspace.textDocuments.filter(
    (document) => document.isUntitled || (isBlockFile(document) && document.uri.scheme === 'file'),
  );
  const isNear = (uri: vscode.Uri): number => Number(isSameFile(vscode.Uri.joinPath(uri, '..'), folder));
  const found = await vscode.workspace.findFiles('**/*.{csv,tsv,CSV,TSV}', '**/node_modules/**', 2000);
  found.sort((one, other) => isNear(other) - isNear(one) || one.path.localeCompare(other.path));
  const uris = new Map([...open.map(({ uri }) => uri), ...found].map((uri) => [uri.toString(), uri]));
  uris.delete(own.toString());
  const items: (vscode.QuickPickItem & { uri?: vscode.Uri })[] = [
    ...[...uris.values()].map((uri) => ({ label: inertLabel(vscode.workspace.asRelativePath(uri), 200), uri })),
    { label: '$(folder-opened) Browse…', alwaysShow: true },
  ];
  const picked = await vscode.window.showQuickPick(items, { placeHolder: 'The file to compare with' });
  const defaultUri = own.scheme === 'untitled' ? undefined : folder;
  const uri = picked && (picked.uri ?? (await vscode.window.showOpenDialog({ defaultUri, openLabel: 'Compare' }))?.[0]);
  if (!uri) throw new vscode.CancellationError();
  return uri;
}
