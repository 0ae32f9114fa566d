// A code font has one width for Latin-1. Any other glyph may come from a fallback font of any width, so the editor
// draws it in a box of a known number of cells. So is a tab, whose width would depend on its place.
import { EMOJI, displayWidth } from './display-width';

export interface GlyphBox {
  readonly start: number;
  readonly end: number;
  readonly cells: number;
  /** Each character in it has two cells, as CJK has. */
  readonly isWide: boolean;
}

/** A longer word takes several boxes, so that there are few widths of box. */
const FULL_BOX = 24;
/** A right-to-left phrase cannot be cut. One this long sticks out of its column anyway. */
const WIDEST_BOX = 60;

const LATIN_1 = String.raw`\x20-\x7e\xa0-\xac\xae-\xff`;
/** VS Code spells these out, as in `[U+200E]`. */
const DIRECTION_MARKS = String.raw`\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069`;
const SPELT_OUT = 8;
const ATTACHED = String.raw`(?:(?![${DIRECTION_MARKS}\ufeff])[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff])`;
const RIGHT_TO_LEFT = String.raw`[\u05d0-\u061b\u061d-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]`;
/** Boxes follow each other from left to right, so such words must share one. */
const PHRASE = String.raw`${RIGHT_TO_LEFT}(?:[^\p{Cc}${DIRECTION_MARKS}]*${RIGHT_TO_LEFT})?`;
const CLUSTER = new RegExp(
  String.raw`[${DIRECTION_MARKS}]|(?:(?<whole>${EMOJI.source}|${PHRASE})|[^${LATIN_1}\r\n]|[${LATIN_1}](?=${ATTACHED}))${ATTACHED}*`,
  'gu',
);
const LETTER = /^[\p{L}\p{Mc}]/u;
/** Armenian, Tamil to Sinhala, Myanmar, Georgian, Ethiopic and Khmer, whose words outgrow a cell a letter. */
const BROAD = String.raw`\u0531-\u0587\u0b80-\u0dff\u1000-\u10ff\u1200-\u139f\u1780-\u17ff`;
const BROAD_LETTER = new RegExp(String.raw`(?=[${BROAD}])[\p{L}\p{Mc}]`, 'gu');
const DIRECTION_MARK = new RegExp(`^[${DIRECTION_MARKS}]`);
const NEEDS_MORE_ROOM = new RegExp(String.raw`[${BROAD}${DIRECTION_MARKS}\ufeff]`);

/** The boxes in one field, in order. None holds a line end. */
export function glyphBoxes(text: string): GlyphBox[] {
  const boxes: GlyphBox[] = [];
  let mayGrow = false;
  for (const { 0: cluster, index, groups } of text.matchAll(CLUSTER)) {
    const cells = displayWidth(cluster);
    const isWide = cells === 2 && !groups?.whole;
    const joins = !groups?.whole && (isWide || LETTER.test(cluster));
    const box = { start: index, end: index + cluster.length, cells, isWide };
    const last = boxes[boxes.length - 1];
    if (joins && mayGrow && last.end === index && last.isWide === isWide && last.cells < FULL_BOX) {
      boxes[boxes.length - 1] = { ...box, start: last.start, cells: last.cells + cells };
    } else boxes.push(box);
    mayGrow = joins;
  }
  return boxes
    .map((box) => ({ ...box, cells: box.cells + moreRoomFor(text.slice(box.start, box.end)) }))
    .filter(({ cells }) => cells > 0 && cells <= WIDEST_BOX);
}

/** The cells that one line of a field takes when it is drawn with its boxes. */
export function boxedWidth(text: string): number {
  const width = displayWidth(text);
  if (!NEEDS_MORE_ROOM.test(text)) return width;
  return glyphBoxes(text).reduce((sum, { start, end }) => sum + moreRoomFor(text.slice(start, end)), width);
}

function moreRoomFor(boxed: string): number {
  if (DIRECTION_MARK.test(boxed)) return SPELT_OUT;
  // VS Code draws a sign in the place of a byte-order mark.
  if (boxed.startsWith('\ufeff')) return 1;
  return Math.ceil((boxed.match(BROAD_LETTER)?.length ?? 0) / 2);
}
