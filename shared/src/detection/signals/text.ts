// Signals that one line is not a record: a mark, a comment, a note, a key.
import type { Line } from '../lines';
import { isValue } from './cells';

/** `[Name]`, `#NAME`, `--- Name ---` or `<Name>`, alone on its line. */
export function isSectionMark({ text }: Line): boolean {
  if (!' "[<#-=*'.includes(text[0])) return false;
  const mark =
    /^ *"?(\[[^\]]{1,200}\]|<[\p{L} ]{1,80}>|#+\p{Lu}[\p{Lu}\d_ ]{1,80}|[-=*]{2}[^,;\t|]{1,200}[-=*]{2})[",;\t| ]*$/u.exec(
      text,
    );
  return mark !== null && /\p{L}/u.test(mark[1]);
}

/** Only punctuation, as in `--------`. */
export function isRule(line: Line): boolean {
  return line.filled > 0 && /[-=#*_~]{3}/.test(line.text) && !/[\p{L}\p{N}]/u.test(line.text);
}

/** The mark that makes the line look like a comment. A lone `#` among other cells is a name for a number column. */
export function commentMark(line: Line): string | undefined {
  const { comment } = line.dialect;
  if (comment !== null && line.text.startsWith(comment)) return comment;
  if (line.filled > 1 && line.first.length === 1) return undefined;
  return /^(?:#|\/\/|!|%(?=[ %])|\*(?= ))/.exec(line.text)?.[0];
}

/** Reads like a remark: a label with a colon, a footnote, or a sentence. */
export function isNoteText(text: string): boolean {
  if (/\p{L}[.)]? ?(?::\s|:$|：)|^\S{1,3} [:=] /u.test(text)) return true;
  if (/^(?:\(?\d{1,2}\)|\d{1,2}\. |[*†‡~©]|- \p{Lu})/u.test(text)) return true;
  return wordCount(text) >= 12 || (wordCount(text) >= 3 && /[.。!]["”)]?$/.test(text));
}

export function wordCount(text: string): number {
  return /\s/.test(text) ? text.slice(0, 400).split(/\s+/).length : 1;
}

/** A space follows every delimiter, as in running text. */
export function isSpacedLikeProse(line: Line): boolean {
  if (line.filled < 2 || line.dialect.delimiter === '\t' || !line.text.includes(' ')) return false;
  const gaps = line.text.split(line.dialect.delimiter).slice(1, line.span);
  return !line.text.startsWith('"') && gaps.every((gap) => /^ [^ "]/.test(gap));
}

/** Running text, whose commas are no delimiters. */
export function isSentence(line: Line): boolean {
  return !/[;\t|"]/.test(line.text) && isSpacedLikeProse(line) && !hasKeyMark(line) && line.cells.some(isNoteText);
}

/** `Account:` or `Rate =` in the first cell, and not in all the others as well. */
export function hasKeyMark(line: Line): boolean {
  const isMarked = (cell: string): boolean => /[^:=][:=：]$/.test(cell);
  return isMarked(line.first) && !isMarked(line.cells[1] ?? '');
}

/** Several cells of the form `Key: value`. */
export function hasInlineKeys(line: Line): boolean {
  if (!line.text.includes(': ')) return false;
  const keyed = line.cells.filter((cell) => /^\p{L}[^:]{1,30}: \S/u.test(cell));
  return keyed.length >= 2 && keyed.length === line.filled;
}

export function hasValues(line: Line): boolean {
  return line.kinds.some(isValue);
}

/** A title without the marks around it. */
export function titleText(line: Line): string {
  const text = line.filled === 1 ? line.cells[line.cells.length - 1] : line.text.replace(/[,;\t ]{1,500}$/, '');
  const bare = text
    .slice(0, 300)
    .replace(/^[-#=*/!%\s]+|[-#=*:\s]+$/g, '')
    .replace(/\s+/g, ' ');
  return /^\[([^\]]+)\]$|^<(.+)>$/.exec(bare)?.slice(1).join('').trim() ?? bare;
}
