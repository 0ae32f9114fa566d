import * as vscode from 'vscode';
import { BLOX_LANGUAGE, LANGUAGES, SHARED_LANGUAGES } from './ids';
import { associatedLanguage, languagesByName } from './installed-languages';
import { couldBeRainbows, rainbowsTurn } from './rainbow';

/** Languages that say nothing about a file but that it is text. */
export const TEXT_LANGUAGES: readonly string[] = ['plaintext', 'log'];

/** Where a document has its language from: VS Code, Rainbow CSV or we have `given` it, or the user has `picked` it. */
export type Origin = 'given' | 'picked' | 'unknown';

/** The key, in the workspace's state, of the files that the user took out of our hands. */
const PICKS_KEY = 'filesWithPickedLanguage';
const MOST_PICKS = 500;
/** Nobody opens the list of languages and picks from it in less. */
const PICK_MILLISECONDS = 1000;

interface History {
  language: string;
  origin: Origin;
  /** Pending while Rainbow CSV may still relabel the document. */
  turn: Promise<void> | undefined;
  relabelledAt?: number;
  /** What we have asked VS Code for. */
  expected?: string;
  /** The language that we moved it from. */
  movedFrom?: string;
}

/** Tells who gave a document its language, which the API does not say. In doubt it is not ours to change. */
export class LanguagePicks {
  /** A change of language closes and opens the same document object; a real opening makes a new one. */
  private readonly histories = new WeakMap<vscode.TextDocument, History>();

  constructor(private readonly state: vscode.Memento) {}

  /** To be called whenever a document is opened. */
  note(document: vscode.TextDocument): void {
    const { languageId: language } = document;
    const history = this.histories.get(document);
    if (!history) return this.begin(document);
    const previous = history.language;
    if (language === previous) return;
    if (language === history.expected) {
      history.expected = undefined;
      // A pick that crossed our request on its way.
      if (history.origin === 'picked') return void vscode.languages.setTextDocumentLanguage(document, previous);
      history.language = language;
      return;
    }
    history.language = language;
    const looksRelabelled =
      history.relabelledAt === undefined && previous !== BLOX_LANGUAGE && couldBeRainbows(document);
    if (looksRelabelled && history.turn) {
      history.relabelledAt = Date.now();
      return;
    }
    // Only a sure pick is remembered, and not a relabelling that came late or a change of the settings.
    const isSure = history.origin !== 'picked' && !looksRelabelled && associatedLanguage(document.uri) === undefined;
    history.origin = 'picked';
    if (language === BLOX_LANGUAGE) this.remember(document, false);
    else if (previous === BLOX_LANGUAGE || (isSure && LANGUAGES.includes(previous))) this.remember(document, true);
  }

  async originOf(document: vscode.TextDocument): Promise<Origin> {
    const history = this.histories.get(document);
    await history?.turn;
    return !history || associatedLanguage(document.uri) !== undefined ? 'picked' : history.origin;
  }

  /** Takes the user's word for a language of unknown origin. */
  settle(document: vscode.TextDocument, isPicked: boolean): void {
    const history = this.histories.get(document);
    if (history) history.origin = isPicked ? 'picked' : 'given';
    this.remember(document, isPicked);
  }

  movedFrom(document: vscode.TextDocument): string | undefined {
    return document.languageId === BLOX_LANGUAGE ? this.histories.get(document)?.movedFrom : undefined;
  }

  async move(document: vscode.TextDocument, language: string): Promise<void> {
    const history = this.histories.get(document);
    if (history?.origin !== 'given' || document.isClosed || document.languageId === language) return;
    history.movedFrom = document.languageId;
    history.expected = language;
    await vscode.languages.setTextDocumentLanguage(document, language);
  }

  private begin(document: vscode.TextDocument): void {
    const { languageId: language } = document;
    const origin = this.remembered().includes(document.uri.toString()) ? 'picked' : originAtOpening(document);
    const openedAt = Date.now();
    const turn = (origin === 'given' ? rainbowsTurn(document) : undefined)?.then(() => {
      history.turn = undefined;
      const { relabelledAt } = history;
      if (relabelledAt === undefined || history.origin === 'picked') return;
      // It relabels as a file opens or as it has started. If starting takes long, the user may act in between.
      const isPrompt = Math.min(relabelledAt - openedAt, Date.now() - relabelledAt) < PICK_MILLISECONDS;
      if (!isPrompt) history.origin = 'unknown';
    });
    const history: History = { language, origin, turn };
    this.histories.set(document, history);
  }

  private remembered(): string[] {
    return this.state.get<string[]>(PICKS_KEY, []);
  }

  /** VS Code forgets a pick when the file closes, and we would then move the file again. */
  private remember({ uri }: vscode.TextDocument, isPicked: boolean): void {
    const others = this.remembered().filter((other) => other !== uri.toString());
    void this.state.update(PICKS_KEY, isPicked ? [...others, uri.toString()].slice(-MOST_PICKS) : others);
  }
}

/** A language that the file's name does not give it is a pick in a restored tab, or is from before we ran. */
function originAtOpening(document: vscode.TextDocument): Origin {
  if (document.isUntitled || associatedLanguage(document.uri) !== undefined) return 'picked';
  const named = languagesByName(document.uri);
  if (named.includes(document.languageId)) return 'given';
  const isText = named.length === 0 || named.some((id) => TEXT_LANGUAGES.includes(id));
  if (document.languageId === 'plaintext') return isText ? 'given' : 'picked';
  const isRelabellable = isText || named.some((id) => SHARED_LANGUAGES.includes(id));
  return isRelabellable && couldBeRainbows(document) ? 'unknown' : 'picked';
}
