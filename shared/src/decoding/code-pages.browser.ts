// Stands in for code-pages.ts in a browser, which can read every common encoding but write only Unicode.
import { BloxError } from '../messages/errors';
import type * as CodePages from './code-pages';

export const isCodePage: typeof CodePages.isCodePage = (name) => {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
};

export const codePageDecoder: typeof CodePages.codePageDecoder = (name) => {
  const decoder = new TextDecoder(name);
  return { write: (bytes) => decoder.decode(bytes, { stream: true }), end: () => decoder.decode() };
};

export const encodeInCodePage: typeof CodePages.encodeInCodePage = (_text, name) => {
  throw new BloxError('option', `A browser cannot write ${name}. Use utf-8 or utf-16le.`);
};

export const languageResemblance: typeof CodePages.languageResemblance = () => [];
