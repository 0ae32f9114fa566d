import * as vscode from 'vscode';
import { fileBehind, findDescriptorAt } from '#engine/protocol/locations';
import type { Context } from '../feature';
import { isLeftAlone } from './ids';
import { CHOICES_KEY, listFolder, readSaved } from '../server';

/** Whether a descriptor covers a file. This is found out without the server, which most text files never need. */
export async function isCovered({ extension }: Context, uri: vscode.Uri): Promise<boolean> {
  const file = fileBehind(uri);
  if (!file || isLeftAlone(uri) || vscode.workspace.fs.isWritableFileSystem(uri.scheme) === undefined) return false;
  if (extension.workspaceState.get<Record<string, string>>(CHOICES_KEY)?.[file.toString()]) return true;
  const read = async (descriptor: vscode.Uri): Promise<string | undefined> =>
    (await readSaved(descriptor)) ?? undefined;
  return (await findDescriptorAt(file, { list: listFolder, read })) !== undefined;
}
