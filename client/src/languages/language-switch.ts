import * as vscode from 'vscode';
import { inertMessage, type Context, type Feature } from '../feature';
import { BLOX_LANGUAGE, SHARED_LANGUAGES } from './ids';
import { statusAt } from '../status/status-bar';
import { isCovered } from './coverage';
import { nameOf } from './installed-languages';
import { LanguagePicks, TEXT_LANGUAGES } from './language-picks';
import { isRainbows } from './rainbow';

/**
 * Gives the language `blox` to text files that a descriptor covers, and to the files that Rainbow CSV would colour
 * and pin wrongly: those with a descriptor or more than one plain table.
 */
export const languageSwitch: Feature = (context) => {
  const picks = new LanguagePicks(context.extension.workspaceState);
  const asked = new WeakSet<vscode.TextDocument>();
  const review = async (document: vscode.TextDocument): Promise<void> => {
    const origin = await picks.originOf(document);
    if (document.isClosed || origin === 'picked') return;
    const { languageId } = document;
    const wanted = await languageFor(context, document, picks.movedFrom(document));
    if (!wanted || document.languageId !== languageId) return;
    if (origin === 'unknown') {
      if (asked.has(document)) return;
      asked.add(document);
      const isWanted = await askToMove(document);
      if (isWanted === undefined || document.languageId !== languageId) return;
      picks.settle(document, !isWanted);
    }
    await picks.move(document, wanted);
  };
  // The language client must hear of a document first. A failure leaves the language as it is.
  const reviewSoon = (document: vscode.TextDocument): void =>
    void setImmediate(() => review(document).catch(() => undefined));
  const reviewAll = (): void => vscode.workspace.textDocuments.forEach(reviewSoon);
  const opened = (document: vscode.TextDocument): void => {
    picks.note(document);
    reviewSoon(document);
  };
  vscode.workspace.textDocuments.forEach(opened);

  const descriptors = vscode.workspace.createFileSystemWatcher('**/*.blox.json');
  return [
    descriptors,
    descriptors.onDidCreate(reviewAll),
    descriptors.onDidChange(reviewAll),
    descriptors.onDidDelete(reviewAll),
    context.server.onDidChangeLayout(reviewAll),
    vscode.extensions.onDidChange(reviewAll),
    vscode.workspace.onDidOpenTextDocument(opened),
    // This comes after a save, and after a change on disk.
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => !document.isDirty && SHARED_LANGUAGES.includes(document.languageId) && reviewSoon(document),
    ),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('blox.exclude') && reviewAll()),
  ];
};

/** Undefined where the document is to stay as it is. */
async function languageFor(
  context: Context,
  document: vscode.TextDocument,
  movedFrom: string | undefined,
): Promise<string | undefined> {
  const own = movedFrom ?? document.languageId;
  if (TEXT_LANGUAGES.includes(own)) return (await isCovered(context, document.uri)) ? BLOX_LANGUAGE : own;
  if (!isRainbows(document)) return undefined;
  const status = await statusAt(context.server, document, new vscode.Position(0, 0));
  // A half-typed line may look like a second block for a moment.
  return status && (status.descriptor || (!status.isPlainTable && !document.isDirty)) ? BLOX_LANGUAGE : undefined;
}

/** Undefined where the question is dismissed. */
async function askToMove({ uri }: vscode.TextDocument): Promise<boolean | undefined> {
  const message = `${nameOf(uri)} has a descriptor or several blocks, but Rainbow CSV shows it as one table.`;
  const [yes, no] = ['Use Block CSV', 'Keep Its Language'];
  const answer = await vscode.window.showInformationMessage(inertMessage(message), yes, no);
  return answer === undefined ? undefined : answer === yes;
}
