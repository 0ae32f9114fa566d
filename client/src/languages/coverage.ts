import * as vscode from 'vscode';
import { findDescriptor } from '#engine/descriptor/lookup';
import type { Context } from '../feature';
import { isLeftAlone } from './ids';
import { CHOICES_KEY, listFolder, readSaved } from '../server';

/** Whether a descriptor covers a file. This is found out without the server, which most text files never need. */
export async function isCovered({ extension }: Context, uri: vscode.Uri): Promise<boolean> {
  if (isLeftAlone(uri) || vscode.workspace.fs.isWritableFileSystem(uri.scheme) === undefined) return false;
  if (extension.workspaceState.get<Record<string, string>>(CHOICES_KEY)?.[uri.toString()]) return true;
  const found = await findDescriptor(uri.path, {
    list: (path) => listFolder(uri.with({ path })),
    read: async (path) => (await readSaved(uri.with({ path }))) ?? undefined,
  });
  return found !== undefined;
}
