import * as vscode from 'vscode';
import { isExcluded } from '#engine/descriptor/globs';
import { fileBehind, fullPath } from '#engine/protocol/locations';

export const BLOX_LANGUAGE = 'blox';

/** The ids of Rainbow CSV. The first two are ours as well where it is not installed. */
export const SHARED_LANGUAGES: readonly string[] = [
  'csv',
  'tsv',
  'csv (semicolon)',
  'csv (pipe)',
  'csv (whitespace)',
  'dynamic csv',
];

export const LANGUAGES: readonly string[] = [BLOX_LANGUAGE, ...SHARED_LANGUAGES];

export function isBlockFile(document: vscode.TextDocument): boolean {
  return LANGUAGES.includes(document.languageId);
}

export function isLeftAlone(uri: vscode.Uri): boolean {
  return isExcluded(fullPath(fileBehind(uri) ?? uri), vscode.workspace.getConfiguration('blox').get('exclude'));
}
