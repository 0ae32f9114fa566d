import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { foldersAbove } from '#engine/descriptor/lookup';
import { readDescriptor } from '#engine/descriptor/read';
import { findDescriptorAt, fullPath, withFullPath } from '#engine/protocol/locations';
import { lookupLocation, uriKey, type SavedFiles } from './files';
import type { AppliedDescriptor } from './open-document';

/** Finds descriptors, preferring what is typed in an open one to what is saved. */
export class Descriptors {
  /** The open descriptors, by `uriKey`. */
  readonly open = new Map<string, TextDocument>();
  private readonly choices = new Map<string, string>();
  /** The version that an open descriptor had when its file was last seen to exist. */
  private readonly lastSeenSaved = new WeakMap<TextDocument, number>();

  constructor(private readonly saved: SavedFiles) {}

  choose(uri: string, descriptorUri: string | undefined): void {
    if (descriptorUri === undefined) this.choices.delete(uriKey(uri));
    else this.choices.set(uriKey(uri), descriptorUri);
  }

  /** The descriptor for any file, open or not. A chosen one that is gone gives way to the look-up. */
  async find(uri: string): Promise<AppliedDescriptor | undefined> {
    const choice = this.choices.get(uriKey(uri));
    const chosen = choice === undefined ? undefined : await this.load(choice);
    const location = lookupLocation(uri);
    if (chosen || !location) return chosen;
    return findDescriptorAt(location, { read: (file) => this.read(file), list: (folder) => this.list(folder) });
  }

  async load(uri: string): Promise<AppliedDescriptor | undefined> {
    const location = URI.parse(uri);
    const text = await this.read(location);
    if (text === undefined) return undefined;
    return { ...readDescriptor(text), path: fullPath(location), text, uri: location.toString() };
  }

  /** The folders on disk in which a descriptor for `uri` may appear. */
  foldersFor(uri: string): string[] {
    const choice = this.choices.get(uriKey(uri));
    return [uri, ...(choice === undefined ? [] : [choice])].flatMap((file) => {
      const location = lookupLocation(file);
      if (location?.scheme !== 'file') return [];
      return foldersAbove(fullPath(location)).map((folder) => withFullPath(location, folder).fsPath);
    });
  }

  /** An editor keeps a deleted file open for a while. Its text then counts only if it is edited again. */
  private async read(uri: URI): Promise<string | undefined> {
    const saved = await this.saved.read(uri);
    const open = this.open.get(uri.toString());
    if (!open) return saved;
    if (saved !== undefined) this.lastSeenSaved.set(open, open.version);
    return saved === undefined && this.lastSeenSaved.get(open) === open.version ? undefined : open.getText();
  }

  private async list(folder: URI): Promise<string[]> {
    const prefix = folder.toString();
    const inside = [...this.open.keys()].filter((key) => key.startsWith(prefix));
    const unsaved = inside
      .map((key) => decodeURIComponent(key.slice(prefix.length)))
      .filter((name) => !name.includes('/'));
    return [...new Set([...(await this.saved.list(folder)), ...unsaved])];
  }
}
