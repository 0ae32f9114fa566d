// Rainbow CSV is in no package registry. This made-up extension does what it does to others: it owns the same six
// languages, relabels files as they open, and gives them a hover and one symbol for the whole file. It leaves a file
// with "unsure" in its name as it is, as one whose delimiter it cannot tell. A file with a field of several lines
// becomes `dynamic csv`. Its one colour is that of a keyword, for the start of each line.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';

const IDS = ['csv', 'tsv', 'csv (semicolon)', 'csv (pipe)', 'csv (whitespace)', 'dynamic csv'];

const MANIFEST = {
  name: 'other-csv',
  publisher: 'example',
  version: '1.0.0',
  engines: { vscode: '^1.100.0' },
  main: 'main.js',
  capabilities: { untrustedWorkspaces: { supported: true } },
  activationEvents: ['onLanguage:plaintext', ...IDS.map((id) => `onLanguage:${id}`)],
  contributes: {
    languages: IDS.map((id, at) => ({ id, aliases: [id.toUpperCase()], extensions: at < 2 ? [`.${id}`] : [] })),
  },
};

const MAIN = `
const vscode = require('vscode');
const ids = ${JSON.stringify(IDS)};
exports.activate = async () => {
  // A slow start, after which it still relabels the files that are open.
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const seen = new WeakSet();
  const relabel = (document) => {
    if (seen.has(document)) return;
    seen.add(document);
    if (!['csv', 'plaintext'].includes(document.languageId) || document.uri.path.includes('unsure')) return;
    const text = document.getText();
    if (text.split('\\n').some((line) => line.split('"').length % 2 === 0)) vscode.languages.setTextDocumentLanguage(document, 'dynamic csv');
    else if (text.includes(';')) vscode.languages.setTextDocumentLanguage(document, 'csv (semicolon)');
  };
  vscode.workspace.textDocuments.forEach(relabel);
  vscode.workspace.onDidOpenTextDocument(relabel);
  vscode.languages.registerHoverProvider(ids, { provideHover: () => new vscode.Hover('From the other extension') });
  vscode.languages.registerDocumentRangeSemanticTokensProvider(ids, {
    provideDocumentRangeSemanticTokens(document, { start, end }) {
      const tokens = new vscode.SemanticTokensBuilder();
      for (let line = start.line; line <= end.line; line++) if (document.lineAt(line).text) tokens.push(line, 0, 2, 0);
      return tokens.build();
    },
  }, new vscode.SemanticTokensLegend(['keyword']));
  vscode.languages.registerDocumentSymbolProvider(ids, {
    provideDocumentSymbols({ lineCount }) {
      const whole = new vscode.Range(0, 0, lineCount - 1, 0);
      return [new vscode.DocumentSymbol('data', '', vscode.SymbolKind.File, whole, new vscode.Range(0, 0, 0, 1))];
    },
  });
};
`;

/** Calls `use` with the path of its .vsix. */
export async function withOtherExtension(use) {
  const cwd = mkdtempSync(join(tmpdir(), 'blox-other-'));
  try {
    const files = { 'package.json': JSON.stringify(MANIFEST), 'main.js': MAIN, '.vscodeignore': '' };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    const packagePath = join(cwd, 'other.vsix');
    await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
    return await use(packagePath);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
