import * as vscode from 'vscode';
import { isSameFile } from '#engine/protocol/locations';

const POLL_MILLISECONDS = 1000;

/** Tells when a saved file changes, goes or comes back. */
export function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  if (uri.scheme === 'untitled') return vscode.Disposable.from();
  // On Windows a watch locks the folders above against renaming, and on macOS it can crash on a network share.
  if (uri.scheme === 'file' && !vscode.workspace.getWorkspaceFolder(uri)) return pollFile(uri, onChange);
  // The name itself could hold characters that mean something in a glob.
  const watcher = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
  );
  const listener = (changed: vscode.Uri): unknown => isSameFile(changed, uri) && onChange();
  const events = [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete];
  return vscode.Disposable.from(watcher, ...events.map((event) => event(listener)));
}

function pollFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  let known: string | undefined;
  let isDisposed = false;
  const look = async (): Promise<void> => {
    const stamp = await vscode.workspace.fs.stat(uri).then(
      ({ mtime, size }) => `${mtime} ${size}`,
      () => 'gone',
    );
    if (isDisposed) return;
    setTimeout(look, POLL_MILLISECONDS);
    const hasChanged = known !== undefined && known !== stamp;
    known = stamp;
    if (hasChanged) onChange();
  };
  void look();
  return new vscode.Disposable(() => (isDisposed = true));
}
