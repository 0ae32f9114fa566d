export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const BACKSLASH = 92;
export const BOM = 0xfeff;

export function isLineBreak(code: number): boolean {
  return code === LF || code === CR;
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

/** Whether a line holds only white space, delimiters and empty qualified fields, as a spreadsheet's blank rows do. */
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
    else return false;
  }
  return true;
}

/** Makes `text` match itself in a regular expression, also inside a character class. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');
}
