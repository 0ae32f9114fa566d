// What Rainbow CSV does to a file's language: it relabels a CSV or plain text file once, in answer to its opening.
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { roundTrip } from '../round-trip';
import { SHARED_LANGUAGES } from './ids';
import { languagesOf } from './installed-languages';

const RELABELLED_LANGUAGES: readonly string[] = ['csv', 'plaintext'];
/** The languages that it gives unasked, each to a file that has this delimiter. */
const DELIMITERS: Partial<Record<string, string>> = { csv: ',', tsv: '\t', 'csv (semicolon)': ';', 'csv (pipe)': '|' };
/** It gives this one unasked to a comma or semicolon file with a field of several lines. */
const DYNAMIC_LANGUAGE = 'dynamic csv';
const SAMPLE_LINES = 1000;
/** For the steps that it takes before it asks VS Code for the change. */
const GRACE_MILLISECONDS = 250;

/** Forks of Rainbow CSV have other names, but keep its languages. */
export function findRainbow(): vscode.Extension<unknown> | undefined {
  return vscode.extensions.all.find((extension) => languagesOf(extension).some(({ id }) => id === DYNAMIC_LANGUAGE));
}

/** Resolves when it has had its turn with a document that was just opened. Undefined where it will take none. */
export function rainbowsTurn({ languageId }: vscode.TextDocument): Promise<void> | undefined {
  const rainbow = RELABELLED_LANGUAGES.includes(languageId) ? findRainbow() : undefined;
  if (!rainbow) return undefined;
  const started = Promise.resolve(rainbow.activate()).catch(() => undefined);
  return started.then(() => pause(GRACE_MILLISECONDS)).then(roundTrip);
}

export function couldBeRainbows(document: vscode.TextDocument): boolean {
  const has = (delimiter: string): boolean =>
    document.getText(new vscode.Range(0, 0, SAMPLE_LINES, 0)).includes(delimiter);
  if (document.languageId === DYNAMIC_LANGUAGE) return (has(',') || has(';')) && hasOpenQuote(document);
  const delimiter = DELIMITERS[document.languageId];
  return delimiter !== undefined && has(delimiter);
}

/** Whether a document is left to it to colour. */
export function isRainbows({ languageId }: vscode.TextDocument): boolean {
  return SHARED_LANGUAGES.includes(languageId) && findRainbow() !== undefined;
}

/** Its sign of a field of several lines: a line with an odd number of quotes. */
function hasOpenQuote(document: vscode.TextDocument): boolean {
  for (let line = 0; line < document.lineCount; line++) {
    if (document.lineAt(line).text.split('"').length % 2 === 0) return true;
  }
  return false;
}
