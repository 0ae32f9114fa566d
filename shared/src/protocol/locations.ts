// What a URI says about a file. The extension and the server must agree on it, and each has a class of its own for URIs.
import { findDescriptor, type DescriptorFiles, type FoundDescriptor } from '../descriptor/lookup';

export interface Location<Uri> {
  readonly scheme: string;
  readonly authority: string;
  readonly path: string;
  with(change: { scheme?: string; path?: string; query?: string; fragment?: string }): Uri;
  toString(): string;
}

/** `DescriptorFiles`, by URI. */
export interface FilesByUri<Uri> {
  list(folder: Uri): Promise<readonly string[]>;
  read(file: Uri): Promise<string | undefined>;
}

/** The file whose descriptor applies to a document. An earlier version from Git reads like the file on disk. */
export function fileBehind<Uri extends Location<Uri>>(uri: Uri): Uri | undefined {
  // Git keeps a copy of every open file for the marks in its gutter, under a name with this ending. Nobody sees it.
  if (!uri.path.startsWith('/') || (uri.scheme === 'git' && uri.path.endsWith('.git'))) return undefined;
  const scheme = uri.scheme === 'git' || uri.scheme === 'untitled' ? 'file' : uri.scheme;
  return uri.with({ scheme, query: '', fragment: '' });
}

/** With the server of a network share, which a URI holds apart from its path. */
export function fullPath(uri: Location<unknown>): string {
  return serverOf(uri) + uri.path;
}

/** The reverse of `fullPath`, for a place on the same file system as `uri`. */
export function withFullPath<Uri>(uri: Location<Uri>, path: string): Uri {
  return uri.with({ path: path.slice(serverOf(uri).length) });
}

/** Windows spells one file in any case, and its drive letter differently from one source to the next. */
export function isSameFile(one: Location<unknown>, other: Location<unknown>): boolean {
  const isOnWindows = /^\/(?:[a-z]:\/|\/)/i.test(fullPath(one));
  const [own, others] = [one, other].map((uri) => (isOnWindows ? uri.toString().toLowerCase() : uri.toString()));
  return own === others;
}

/** `findDescriptor`, for a URI that `fileBehind` gave. */
export async function findDescriptorAt<Uri extends Location<Uri>>(
  file: Uri,
  files: FilesByUri<Uri>,
): Promise<(FoundDescriptor & { readonly uri: string }) | undefined> {
  const found = await findDescriptor(fullPath(file), filesAround(file, files));
  return found && { ...found, uri: withFullPath(file, found.path).toString() };
}

function filesAround<Uri extends Location<Uri>>(file: Uri, files: FilesByUri<Uri>): DescriptorFiles {
  const list = (folder: string): Promise<readonly string[]> => files.list(withFullPath(file, folder));
  return {
    list,
    async read(path) {
      const nameStart = path.lastIndexOf('/') + 1;
      // A file system that an extension provides may not go by the path, and then has the same text under any name.
      if (file.scheme !== 'file' && !(await list(path.slice(0, nameStart))).includes(path.slice(nameStart)))
        return undefined;
      return files.read(withFullPath(file, path));
    },
  };
}

function serverOf({ scheme, authority }: Location<unknown>): string {
  return scheme === 'file' && authority !== '' ? `//${authority}` : '';
}
