import { readdir } from 'node:fs/promises';
import type { Connection } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { ownDescriptorPath } from '#engine/descriptor/lookup';
import { readTextFile } from '#engine/files/read-text';
import { fileBehind } from '#engine/protocol/locations';
import { LIST_FOLDER_REQUEST, READ_FILE_REQUEST } from '#engine/protocol/workspace';

/** Reads what is saved: from the disk, or through the extension for any other file system. */
export class SavedFiles {
  constructor(
    private readonly connection: Connection,
    private readonly isExtension: boolean,
  ) {}

  /** Undefined where it cannot be read. */
  async read(uri: URI): Promise<string | undefined> {
    try {
      if (uri.scheme === 'file') return (await readTextFile(uri.fsPath)).text;
      return (await this.askClient<string>(READ_FILE_REQUEST, uri)) ?? undefined;
    } catch {
      return undefined;
    }
  }

  async list(folder: URI): Promise<string[]> {
    try {
      if (folder.scheme === 'file') return await readdir(folder.fsPath);
      return (await this.askClient<string[]>(LIST_FOLDER_REQUEST, folder)) ?? [];
    } catch {
      return [];
    }
  }

  private async askClient<Result>(method: string, uri: URI): Promise<Result | null> {
    return this.isExtension ? this.connection.sendRequest(method, { uri: uri.toString() }) : null;
  }
}

/** Clients spell one URI in several ways; this is the same for all of them. */
export function uriKey(uri: string): string {
  try {
    return URI.parse(uri).toString();
  } catch {
    return uri;
  }
}

/** Where a document's descriptor is looked for. */
export function lookupLocation(uri: string): URI | undefined {
  try {
    return fileBehind(URI.parse(uri));
  } catch {
    return undefined;
  }
}

/** Where a descriptor for this file alone belongs. An untitled file has no such place. */
export function ownDescriptorLocation(uri: string): URI | undefined {
  const location = lookupLocation(uri);
  return location?.with({ path: ownDescriptorPath(location.path) });
}

export function fileNameOf(uri: string): string | undefined {
  return lookupLocation(uri)?.path.split('/').at(-1);
}
