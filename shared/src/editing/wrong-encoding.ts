import type { Span } from '../document/rows';
import { codePageDecoder } from '../decoding/code-pages';
import { REPLACEMENT } from '../decoding/encodings';
import { HEAD_SIZE, unmarkedUtf16 } from '../decoding/file-head';
import type { Sliceable } from '../document/changes';

/** The first sign that an editor decoded a file otherwise than it was written. */
export interface WrongEncoding extends Span {
  readonly message: string;
  /** The encoding that the text points to. Lost bytes point to none. */
  readonly encoding?: string;
}

const CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251', 'windows-1254', 'windows-1253', 'windows-1257'];
/** How much text, from its first character beyond ASCII, shows whether that is UTF-8 read as a code page. */
const SAMPLE_SIZE = 2 ** 12;
const SEARCH_STEP = 2 ** 16;
const MOST_UNSEARCHED = 32;

/**
 * The UTF-8 of what texts are written in, a character for each byte: Latin letters and signs, words in Greek,
 * Cyrillic, Hebrew or Arabic, and all longer sequences. The rest (`ß…`, `É®`) is more likely meant as it stands.
 * U+FFFD stands for a byte that the code page has no character for.
 */
const TRAIL = '[\\x80-\\xbf\\ufffd]';
const EVERYDAY_UTF8 = new RegExp(
  `[\\xc2-\\xc5\\xc8\\xcc]${TRAIL}|(?:[\\xce-\\xd3\\xd7-\\xdb]${TRAIL}){2,}|[\\xe0-\\xef]${TRAIL}{2}|\\xf0${TRAIL}{3}`,
  'g',
);
const ANY_UTF8_PAIR = new RegExp(`[\\xc2-\\xdf]${TRAIL}`, 'g');

/** Watches an open text for signs of a wrong encoding. It searches the text once, and then only what is edited. */
export class EncodingWatch {
  private readonly beyondAscii = new FirstMatch(/[\u0080-\ufefe\uff00-\uffff]/);
  private readonly replacements = new FirstMatch(/\ufffd/);

  constructor(private readonly text: Sliceable) {}

  /** Notes that `[from, to)` has been replaced by `length` characters. */
  edited(from: number, to: number, length: number): void {
    this.beyondAscii.edited(from, to, length);
    this.replacements.edited(from, to, length);
  }

  problem(): WrongEncoding | undefined {
    return this.wideText() ?? this.misreadUtf8() ?? this.lostBytes();
  }

  private wideText(): WrongEncoding | undefined {
    // A byte-order mark has become two characters, or been dropped.
    const head = this.text.slice(0, HEAD_SIZE).replace(/^(?:ÿþ|þÿ|\ufffd{2})/, '  ');
    const start = head.indexOf('\0');
    if (start < 0) return undefined;
    // Editors that make all line ends alike shift the bytes, so the first line is asked by itself too.
    const [line] = head.split(/[\r\n]/, 1);
    const bytesOf = (part: string): Uint8Array => Uint8Array.from(part, (one) => Math.min(one.charCodeAt(0), 0xa0));
    const encoding = unmarkedUtf16(bytesOf(line)) ?? unmarkedUtf16(bytesOf(head));
    const message = `This text is full of zero characters. The file seems to be ${encoding}, but was opened in another encoding. Reopen it before you edit it.`;
    return encoding === undefined ? undefined : { start, end: start + 1, encoding, message };
  }

  /** A wrong encoding garbles every character beyond ASCII, so the first of them tell. */
  private misreadUtf8(): WrongEncoding | undefined {
    const start = this.beyondAscii.in(this.text);
    if (start === undefined) return undefined;
    const ahead = this.text.slice(start, start + SAMPLE_SIZE);
    const run = /^[\u0080-\uffff]{2,}/.exec(ahead)?.[0];
    const codePage = run && CODE_PAGES.find((name) => isUtf8In(name, ahead));
    if (!codePage) return undefined;
    const message = `These characters are garbled. The file seems to be utf-8, but was opened as ${codePage} or the like. Reopen it before you edit it.`;
    return { start, end: start + run.length, encoding: 'utf-8', message };
  }

  private lostBytes(): WrongEncoding | undefined {
    const start = this.replacements.in(this.text);
    const message = `${REPLACEMENT} stands for bytes that are not valid in the encoding that the file was opened in. Saving would lose them: reopen it in its own encoding first.`;
    return start === undefined ? undefined : { start, end: start + 1, message };
  }
}

/** Finds the first character of a kind in a text that is edited. */
class FirstMatch {
  /** In order. No match lies outside them. */
  private unsearched: Span[] = [{ start: 0, end: Infinity }];

  constructor(private readonly character: RegExp) {}

  edited(from: number, to: number, length: number): void {
    const moved = (offset: number): number => (offset <= from ? offset : Math.max(offset, to) + length - (to - from));
    const spans = this.unsearched.map(({ start, end }) => ({ start: moved(start), end: moved(end) }));
    spans.push({ start: from, end: from + length });
    spans.sort((left, right) => left.start - right.start);
    // After a first match nothing is searched, so the spans there would pile up. They become one.
    const rest = spans.splice(MOST_UNSEARCHED);
    if (rest.length > 0) spans.push({ start: rest[0].start, end: Math.max(...rest.map(({ end }) => end)) });
    this.unsearched = spans;
  }

  in(text: Sliceable): number | undefined {
    for (let span; (span = this.unsearched.shift());) {
      const end = Math.min(span.end, text.length);
      for (let from = span.start; from < end; from += SEARCH_STEP) {
        const found = text.slice(from, Math.min(end, from + SEARCH_STEP)).search(this.character);
        if (found < 0) continue;
        const start = from + found;
        // Spans may overlap, and what lies before the match is now searched in all of them.
        const rest = [span, ...this.unsearched].filter((other) => other.end > start);
        this.unsearched = rest.map((other) => ({ start: Math.max(start, other.start), end: other.end }));
        return start;
      }
    }
    return undefined;
  }
}

const byteTables = new Map<string, ReadonlyMap<string, string>>();

/** Whether the bytes that `sample` has in a code page are UTF-8. */
function isUtf8In(codePage: string, sample: string): boolean {
  let table = byteTables.get(codePage);
  if (!table) {
    const bytes = Uint8Array.from({ length: 128 }, (_, at) => 128 + at);
    const characters = [...codePageDecoder(codePage).write(bytes)];
    const pairs = characters.map((character, at) => [character, String.fromCharCode(bytes[at])] as const);
    byteTables.set(codePage, (table = new Map(pairs.filter(([character]) => character !== REPLACEMENT))));
  }
  const bytes = sample.replace(/[\u0080-\ufffc]/g, (character) => table.get(character) ?? character);
  const rest = bytes.replace(EVERYDAY_UTF8, '');
  // The sample may end inside a sequence.
  const whole = sample.length < SAMPLE_SIZE ? rest : rest.replace(/[\u0080-\uffff]{1,3}$/, '');
  return rest !== bytes && !/[\u0080-\uffff]/.test(whole.replace(ANY_UTF8_PAIR, ''));
}
