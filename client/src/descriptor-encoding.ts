// A descriptor is JSON, and so UTF-8. VS Code would read and save it in `files.encoding`, which people set for their CSV.
import { isUtf8 } from 'node:buffer';
import * as vscode from 'vscode';
import { DESCRIPTOR_SUFFIX } from '#engine/descriptor/lookup';

export function isDescriptor(uri: vscode.Uri): boolean {
  return uri.path.endsWith(DESCRIPTOR_SUFFIX);
}

/** The text of a saved file. A descriptor that was saved in the editor's encoding after all is read in that. */
export function decodeSaved(uri: vscode.Uri, bytes: Uint8Array): Thenable<string> {
  return isDescriptor(uri) && isUtf8(bytes)
    ? vscode.workspace.decode(bytes, { encoding: 'utf8' })
    : vscode.workspace.decode(bytes, { uri });
}

/** In place of `openTextDocument`. One with unsaved changes stays as it is. */
export async function openDescriptor(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument(uri);
  if (document.encoding.startsWith('utf8')) return document;
  const bytes = await vscode.workspace.fs.readFile(uri).then(undefined, () => undefined);
  if (!bytes || !isUtf8(bytes) || document.isDirty) return document;
  return vscode.workspace.openTextDocument(uri, { encoding: 'utf8' });
}

/** An edit's places count in the right text, so the descriptors among its files must be open before it is applied. */
export async function openDescriptorsAmong(uris: readonly vscode.Uri[]): Promise<void> {
  // One that cannot be opened is for the edit to create, or to fail on.
  await Promise.allSettled(uris.filter(isDescriptor).map(openDescriptor));
}

/** Reopens the descriptors that anyone else opens. */
export function keepDescriptorsInUtf8(): vscode.Disposable {
  const review = ({ uri }: vscode.TextDocument): void => void openDescriptorsAmong([uri]);
  vscode.workspace.textDocuments.forEach(review);
  return vscode.workspace.onDidOpenTextDocument(review);
}
