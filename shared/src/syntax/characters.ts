export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const BACKSLASH = 92;
export const BOM = 0xfeff;

export function isLineBreak(code: number): boolean {
  return code === LF || code === CR;
}

/** NUL and Ctrl+Z, with which some programs mark the end of a file or fill it up to a size. */
export function isFiller(code: number): boolean {
  return code === 0 || code === 0x1a;
}

/** Where the filler that `text` ends with starts, at `from` or later. */
export function fillerStart(text: string, from: number): number {
  let start = text.length;
  while (start > from && isFiller(text.charCodeAt(start - 1))) start--;
  return start;
}

/** Calls `visit` with the start of each line that begins in `(from, to]`. CRLF is one break. */
export function forEachLineStart(text: string, from: number, to: number, visit: (start: number) => void): void {
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) visit(at + 1);
  }
}

export function countLineBreaks(text: string, from = 0, to = text.length): number {
  let count = 0;
  forEachLineStart(text, from, to, () => count++);
  return count;
}

/** Whether a line holds only white space, delimiters and empty qualified fields, as a spreadsheet's blank rows do, or the text's filler. */
export function isEmptyLine(
  text: string,
  from: number,
  to: number,
  delimiters: readonly string[],
  qualifier: string | null,
): boolean {
  let afterQualified = false;
  for (let at = from; at < to;) {
    const delimiter = delimiters.find((candidate) => text.startsWith(candidate, at));
    if (delimiter !== undefined) {
      at += delimiter.length;
      afterQualified = false;
    } else if (text[at] === qualifier && text[at + 1] === qualifier && !afterQualified) {
      at += 2;
      afterQualified = true;
    } else if (text[at].trim() === '') at++;
    else return to === text.length && fillerStart(text, at) === at;
  }
  return true;
}

/** Makes `text` match itself in a regular expression, also inside a character class. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');
}
