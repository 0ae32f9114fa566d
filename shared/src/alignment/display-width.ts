import { eastAsianWidth } from 'get-east-asian-width';

/** Printable characters below the combining marks, without the soft hyphen. Each takes one cell. */
const NARROW_ONLY = /^[\x20-\x7e\xa0-\xac\xae-\u02ff]*$/;

/**
 * What is drawn as one emoji: a flag, a keycap, or pictures with skin tones, tags and joiners.
 * `Intl.Segmenter` would find the same, but takes many times as long, and quadratic time on a long field.
 */
const PICTURE = String.raw`(?:\p{Emoji_Modifier_Base}\p{Emoji_Modifier}|\p{Emoji}\uFE0F|\p{Emoji_Presentation})`;
const JOINED = String.raw`\u200D\p{Extended_Pictographic}[\uFE0F\p{Emoji_Modifier}]?`;
export const EMOJI = new RegExp(String.raw`\p{Regional_Indicator}{2}|${PICTURE}(?:${JOINED})*`, 'gu');

/** Marks that sit on the character before them, invisible characters, and the later parts of a Hangul syllable. */
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]/gu;

/** The cells that one line of text takes in a monospaced font: two for CJK and emoji, none for combining marks. */
export function displayWidth(text: string): number {
  if (NARROW_ONLY.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(EMOJI, '  ').replace(ZERO_WIDTH, '')) {
    width += eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}
