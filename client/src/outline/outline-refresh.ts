import * as vscode from 'vscode';
import type { Feature } from '../feature';
import { BLOX_LANGUAGE, LANGUAGES } from '../languages/ids';

/**
 * VS Code asks again for the outline, the pinned names and the folds only when the text or the providers change, and
 * not when a descriptor or the language does. So providers that give nothing are exchanged for new ones.
 */
export const outlineRefresh: Feature = ({ server }) => {
  let providers: vscode.Disposable | undefined;
  const refresh = (): void => {
    providers?.dispose();
    providers = vscode.Disposable.from(
      vscode.languages.registerDocumentSymbolProvider(LANGUAGES, { provideDocumentSymbols: () => undefined }),
      vscode.languages.registerFoldingRangeProvider(LANGUAGES, { provideFoldingRanges: () => undefined }),
    );
  };
  return [
    new vscode.Disposable(() => providers?.dispose()),
    server.onDidChangeLayout(refresh),
    vscode.workspace.onDidOpenTextDocument(({ languageId }) => languageId === BLOX_LANGUAGE && refresh()),
  ];
};
