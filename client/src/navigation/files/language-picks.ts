import * as vscode from 'vscode';
import { BLOX_LANGUAGE, SHARED_LANGUAGES } from '../../languages';
import { associatedLanguage, findRainbow, languagesByName } from './installed-languages';

/** Languages that say nothing about a file but that it is text. */
export const TEXT_LANGUAGES: readonly string[] = ['plaintext', 'log'];

/** The key, in the workspace's state, of the files that the user took out of our hands. */
const PICKS_KEY = 'filesWithPickedLanguage';
const MOST_PICKS = 500;
/** Rainbow CSV relabels a file once, as it opens. */
const RELABEL_MILLISECONDS = 5000;
const RELABELLED_LANGUAGES: readonly string[] = ['plaintext', ...SHARED_LANGUAGES];

interface History {
  readonly openedAs: string;
  /** Until when a change to one of Rainbow CSV's languages is taken for its doing. */
  relabelsUntil: number;
  language: string;
  /** What we have asked VS Code for. */
  expected?: string;
  /** The language that we moved it from. */
  movedFrom?: string;
  isPicked: boolean;
}

/** Tells a language that the user picked from one that VS Code, Rainbow CSV or we gave. The API does not say. */
export class LanguagePicks {
  /** A change of language closes and opens the same document object; a real opening makes a new one. */
  private readonly histories = new WeakMap<vscode.TextDocument, History>();

  constructor(private readonly state: vscode.Memento) {}

  /** To be called whenever a document is opened. */
  note(document: vscode.TextDocument): void {
    const { languageId: language, uri } = document;
    const history = this.histories.get(document);
    if (!history) {
      const isPicked = this.remembered().includes(uri.toString()) || !isUsualLanguage(document);
      const fresh = { openedAs: language, language, relabelsUntil: 0, isPicked };
      this.histories.set(document, fresh);
      void expectRelabel(fresh);
      return;
    }
    if (language === history.language) return;
    const wasOurs = history.language === BLOX_LANGUAGE;
    history.language = language;
    if (language === history.expected) {
      history.expected = undefined;
      return;
    }
    const isRelabelled =
      Date.now() < history.relabelsUntil && SHARED_LANGUAGES.includes(language) && language !== history.openedAs;
    history.relabelsUntil = 0;
    if (isRelabelled) return;
    history.isPicked = true;
    if (wasOurs || language === BLOX_LANGUAGE) this.remember(uri, wasOurs);
  }

  isPicked(document: vscode.TextDocument): boolean {
    return this.histories.get(document)?.isPicked !== false || associatedLanguage(document.uri) !== undefined;
  }

  movedFrom(document: vscode.TextDocument): string | undefined {
    return document.languageId === BLOX_LANGUAGE ? this.histories.get(document)?.movedFrom : undefined;
  }

  async move(document: vscode.TextDocument, language: string): Promise<void> {
    const history = this.histories.get(document);
    if (!history || document.isClosed || this.isPicked(document) || document.languageId === language) return;
    history.movedFrom = document.languageId;
    history.expected = language;
    await vscode.languages.setTextDocumentLanguage(document, language);
  }

  private remembered(): string[] {
    return this.state.get<string[]>(PICKS_KEY, []);
  }

  /** VS Code forgets a pick when the file closes, and we would then move the file again. */
  private remember(uri: vscode.Uri, isPicked: boolean): void {
    const others = this.remembered().filter((other) => other !== uri.toString());
    void this.state.update(PICKS_KEY, isPicked ? [...others, uri.toString()].slice(-MOST_PICKS) : others);
  }
}

/** The time counts from when Rainbow CSV is active, which on a busy machine is long after the first file opens. */
async function expectRelabel(history: History): Promise<void> {
  const rainbow = RELABELLED_LANGUAGES.includes(history.openedAs) ? findRainbow() : undefined;
  if (!rainbow) return;
  history.relabelsUntil = Infinity;
  await rainbow.activate().then(undefined, () => undefined);
  history.relabelsUntil = Math.min(history.relabelsUntil, Date.now() + RELABEL_MILLISECONDS);
}

/** Whether a document can have its language without anybody's choice. A pick may be older than this window. */
function isUsualLanguage({ uri, languageId, isUntitled }: vscode.TextDocument): boolean {
  if (isUntitled) return false;
  const named = languagesByName(uri);
  const isText = named.length === 0 || named.some((id) => TEXT_LANGUAGES.includes(id));
  if (!SHARED_LANGUAGES.includes(languageId))
    return named.includes(languageId) || (isText && languageId === 'plaintext');
  return isText || named.some((id) => SHARED_LANGUAGES.includes(id));
}
