// Which line names a block: a title or a mark, and never a sentence, a setting or an end mark.
import type { Line } from './lines';
import { isText } from './signals/cells';
import { commentMark, hasKeyMark, isNoteText, isRule, isSectionMark, titleText, wordCount } from './signals/text';

const LONGEST_TITLE = 200;

/**
 * Which of the lines above a block is its title, or -1.
 * @param followsBlock The first of them touches the block before, and so may be its footer.
 * @param isFirst Nothing but these lines stands above the block.
 */
export function findTitle(lines: readonly Line[], followsBlock: boolean, isFirst: boolean): number {
  const isSpacer = (line: Line): boolean => line.isBlank || isRule(line) || titleText(line) === '';
  const last = lines.findLastIndex((line) => !isSpacer(line));
  if (last < 0 || lines.length - last > 4) return -1;
  const first = lines.findLastIndex((line, at) => at < last && (line.isBlank || isEndMark(line))) + 1;
  const touches = !lines.slice(last).some((line) => line.isBlank);
  const isTitle = (at: number | undefined): at is number => at !== undefined && couldBeTitle(lines[at]);
  const isPhrase = (at: number): boolean => !isNoteText(titleText(lines[at]));
  const mark = lines.findLastIndex((line, at) => at >= first && isSectionMark(line) && !isEndMark(line));
  // A mark that only says what sort of section follows leaves the name to the line below it.
  const isSubtitled =
    mark === last - 1 && /^\[[a-z]+\]/.test(lines[mark]?.text ?? '') && /^\p{Lu}/u.test(lines[last].first);
  if (mark >= 0) return isSubtitled && isTitle(last) && isPhrase(last) ? last : mark;

  const paragraph = lines.map((_, at) => at).filter((at) => at >= first && at <= last && !isSpacer(lines[at]));
  const plain = paragraph.filter((at) => commentMark(lines[at]) === undefined);
  if (followsBlock && first === 0) return touches && isTitle(last) && isPhrase(last) ? last : -1;
  if (paragraph.length === 1 && touches && isTitle(last) && (plain.length === 1 || isPhrase(last))) return last;
  // The heading of a whole file stands at its top, perhaps above a subtitle or a unit.
  const top = lines.findIndex((line) => !isSpacer(line));
  if (isFirst && lines.length - top <= 8 && commentMark(lines[top]) === undefined && isTitle(top)) return top;
  const candidate = plain.length <= 3 ? plain[0] : plain.at(-1);
  return isTitle(candidate) && (isPhrase(candidate) || (touches && plain.length <= 3)) ? candidate : -1;
}

/** `GROUP,Wells` or `>>Lengths,ok`: a keyword or sign, and a word. Right above names, it is their title. */
export function isTitlePair(line: Line): boolean {
  const isMarked = /^(?:\p{Lu}{3,}$|[>@]+\p{L})/u.test(line.first);
  return line.span === 2 && isMarked && isText(line.kinds[1]) && !hasKeyMark(line);
}

export function nameIn(title: Line): string {
  if (!isTitlePair(title)) return titleText(title);
  return /^\p{L}/u.test(title.first) ? title.cells[1] : title.first.replace(/^[>@]+/, '');
}

function couldBeTitle(line: Line): boolean {
  const text = titleText(line);
  const isAside = /^\(.*\)$|^`{3}/.test(text);
  return text.length <= LONGEST_TITLE && !isAside && !isEndMark(line) && !isSetting(text) && !isSentence(text);
}

/** `</Part>`, `***End of header***` and their like. */
function isEndMark(line: Line): boolean {
  const text = titleText(line);
  return (
    /^\s*"?(?:<\/|\[\/)/.test(line.text) ||
    /^\W*(?:END|STOP|End|Ende)(?:$|_|\W*$| of )|^[>~*=-]+ ?End\b|\b(?:END|Ende)$/.test(text)
  );
}

function isSetting(text: string): boolean {
  return /^[^=]{1,60}=[^=]*$/.test(text) || /^[^:：]{1,30}(?:: |：)(?:\S+|[^\p{L}]+)$/u.test(text);
}

/** It has a verb of the kind that titles do without, or is long and ends in a full stop, or is one of a numbered list. */
function isSentence(text: string): boolean {
  const isCaption = /^\p{L}{3,9}\.? \d/u.test(text);
  const hasVerb = /\s(?:is|are|was|were|has|have|will|may|ist|sind|wird|werden|est|sont|es|son)\s/.test(text);
  const endsInStop = /[。；!]$/.test(text) || (text.endsWith('.') && wordCount(text) >= 6);
  return !isCaption && ((hasVerb && wordCount(text) >= 6) || endsInStop);
}
