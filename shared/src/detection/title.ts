import type { Line } from './lines';
import { commentMark, isNoteText, isRule, isSectionMark, titleText } from './signals/text';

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
  const first = lines.findLastIndex((line, at) => at < last && line.isBlank) + 1;
  const touches = !lines.slice(last).some((line) => line.isBlank);
  const mark = lines.findLastIndex((line, at) => at >= first && isSectionMark(line));
  if (mark >= 0) return mark;

  const paragraph = lines.map((_, at) => at).filter((at) => at >= first && at <= last && !isSpacer(lines[at]));
  const plain = paragraph.filter((at) => commentMark(lines[at]) === undefined);
  const isTitle = (at: number | undefined): at is number =>
    at !== undefined && titleText(lines[at]).length <= LONGEST_TITLE && !/^\(.*\)$/.test(titleText(lines[at]));
  const isPhrase = (at: number): boolean => !isNoteText(titleText(lines[at]));
  if (followsBlock && first === 0) return touches && isTitle(last) && isPhrase(last) ? last : -1;
  if (paragraph.length === 1 && touches && isTitle(last) && (plain.length === 1 || isPhrase(last))) return last;
  // The heading of a whole file stands at its top, perhaps above a subtitle or a unit.
  const top = lines.findIndex((line) => !isSpacer(line));
  if (
    isFirst &&
    lines.length - top <= 8 &&
    commentMark(lines[top]) === undefined &&
    isTitle(top) &&
    !/^[^:]{1,30}: \S+$/.test(lines[top].first)
  )
    return top;
  const candidate = plain.length <= 3 ? plain[0] : plain.at(-1);
  return isTitle(candidate) && (isPhrase(candidate) || (touches && plain.length <= 3)) ? candidate : -1;
}
