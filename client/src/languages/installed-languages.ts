import * as vscode from 'vscode';
import { matchesGlobs } from '#engine/descriptor/globs';

interface DeclaredLanguage {
  readonly id: string;
  readonly extensions?: readonly string[];
  readonly filenames?: readonly string[];
}

/** The languages that extensions give a file of this name. None means plain text. */
export function languagesByName(uri: vscode.Uri): string[] {
  const name = nameOf(uri).toLowerCase();
  const claims = ({ extensions = [], filenames = [] }: DeclaredLanguage): boolean =>
    extensions.some((ending) => name.endsWith(ending.toLowerCase())) ||
    filenames.some((whole) => name === whole.toLowerCase());
  return vscode.extensions.all
    .flatMap(languagesOf)
    .filter(claims)
    .map(({ id }) => id);
}

/** The language that `files.associations` gives a file. A glob without a slash is for its name alone. */
export function associatedLanguage(uri: vscode.Uri): string | undefined {
  const associations = vscode.workspace.getConfiguration('files', uri).get<Record<string, string>>('associations');
  return Object.entries(associations ?? {}).findLast(([glob]) =>
    matchesGlobs(glob.includes('/') ? uri.path : nameOf(uri), [glob]),
  )?.[1];
}

export function nameOf({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function languagesOf({ packageJSON }: vscode.Extension<unknown>): DeclaredLanguage[] {
  const languages: unknown = packageJSON?.contributes?.languages;
  return Array.isArray(languages) ? languages : [];
}
