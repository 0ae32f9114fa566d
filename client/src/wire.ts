// Between VS Code's objects and the plain data of requests.
import * as vscode from 'vscode';
import type { TextRange } from '#engine/protocol/places';

export function identify(document: vscode.TextDocument): { textDocument: { uri: string } } {
  return { textDocument: { uri: document.uri.toString() } };
}

export function toPosition({ line, character }: vscode.Position): TextRange['start'] {
  return { line, character };
}

export function toRange({ start, end }: TextRange): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
