import * as vscode from 'vscode';
import type { SideInput } from '#engine/protocol/compare';
import { isSameFile } from '#engine/protocol/locations';
import { isBlockFile } from '../languages/ids';
import { watchFile } from '../watch-file';

/** One side of a comparison. */
export interface Version {
  /** The same for the same content, so that a second command finds the view of the first. */
  readonly id: string;
  readonly name: string;
  /** The file itself, or the one that it is compared with. */
  readonly uri: vscode.Uri;
  /** Set where it is no file, but a text to be shown in a generated document. */
  readonly origin?: string;
  read(): Promise<Omit<SideInput, 'name'>>;
  watch(onChange: () => void): vscode.Disposable[];
}

/** The little that is needed of the built-in Git extension's API. */
interface GitApi {
  openRepository(root: vscode.Uri): Promise<Repository | null>;
  getRepository(uri: vscode.Uri): Repository | null;
  toGitUri(uri: vscode.Uri, ref: string): vscode.Uri;
}

interface Repository {
  readonly state: { readonly HEAD?: { readonly commit?: string }; readonly onDidChange: vscode.Event<void> };
}

let clipboards = 0;

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** A file as it is now, with unsaved edits. It need not be open. */
export function fileVersion(uri: vscode.Uri): Version {
  const isThis = (other: vscode.Uri): boolean => isSameFile(other, uri);
  return {
    id: uri.toString(),
    name: fileName(uri),
    uri,
    async read() {
      // Only an editor can give the text of a document that another extension provides.
      const isReadable =
        vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined || uri.scheme === 'untitled';
      const document = openDocument(uri) ?? (isReadable ? undefined : await vscode.workspace.openTextDocument(uri));
      const isSaved = !document || isMisread(document);
      // The server has the text of a block file already.
      return {
        uri: (document?.uri ?? uri).toString(),
        isSaved,
        text: isSaved || isBlockFile(document) ? undefined : document.getText(),
      };
    },
    watch: (onChange) => [
      vscode.workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length > 0 && isThis(document.uri) && onChange(),
      ),
      // Closing it drops unsaved edits.
      vscode.workspace.onDidCloseTextDocument((document) => document.version > 1 && isThis(document.uri) && onChange()),
      watchFile(uri, () => openDocument(uri) || onChange()),
    ],
  };
}

export async function savedVersion(uri: vscode.Uri): Promise<Version> {
  if (uri.scheme === 'untitled') throw new Error('This file has not been saved yet.');
  return {
    ...storedVersion(uri, 'saved', uri),
    watch: (onChange) => [watchFile(uri, onChange)],
  };
}

export async function headVersion(uri: vscode.Uri): Promise<Version> {
  const extension = vscode.extensions.getExtension<{ enabled: boolean; getAPI(version: 1): GitApi }>('vscode.git');
  const git = await extension?.activate();
  if (!git?.enabled)
    throw new Error('Git is not available. It is turned off, not installed, or this is Restricted Mode.');
  const api = git.getAPI(1);
  const repository =
    api.getRepository(uri) ?? (uri.scheme === 'file' && (await api.openRepository(vscode.Uri.joinPath(uri, '..'))));
  if (!repository) throw new Error(`${fileName(uri)} is not in a Git repository.`);
  const version = storedVersion(uri, 'HEAD', api.toGitUri(uri, 'HEAD'));
  await version.read().catch(() => Promise.reject(new Error(`${fileName(uri)} has not been committed yet.`)));
  let commit = repository.state.HEAD?.commit;
  const onCommit = (onChange: () => void) => (): void => {
    if (commit !== repository.state.HEAD?.commit) onChange();
    commit = repository.state.HEAD?.commit;
  };
  return { ...version, watch: (onChange) => [repository.state.onDidChange(onCommit(onChange))] };
}

export async function clipboardVersion(uri: vscode.Uri): Promise<Version> {
  const text = await vscode.env.clipboard.readText();
  if (text.trim() === '') throw new Error('The clipboard holds no text.');
  const id = `clipboard ${++clipboards}`;
  return { id, name: 'Clipboard', uri, origin: 'clipboard', read: async () => ({ text }), watch: () => [] };
}

/** It is decoded as the file is, by the editor or by the server, so that a wrong guess is the same on both sides. */
function storedVersion(uri: vscode.Uri, origin: string, source: vscode.Uri): Omit<Version, 'watch'> {
  return {
    id: `${origin} ${uri.toString()}`,
    name: `${fileName(uri)} (${origin})`,
    uri,
    origin,
    async read() {
      const bytes = await vscode.workspace.fs.readFile(source);
      const document = openDocument(uri);
      if (!document || isMisread(document)) return { bytes: Buffer.from(bytes).toString('base64') };
      return { text: await vscode.workspace.decode(bytes, { encoding: document.encoding }) };
    },
  };
}

function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => !document.isClosed && isSameFile(document.uri, uri));
}

/** It is open in the wrong encoding and has no edits, so the disk has the better text. */
function isMisread(document: vscode.TextDocument): boolean {
  return document.uri.scheme === 'file' && !document.isDirty && document.getText().includes('\ufffd');
}
