import { codePageDecoder, languageResemblance } from './code-pages';
import { REPLACEMENT } from './encodings';

export interface CodePageGuess {
  readonly encoding: string;
  /** `likely` is where another encoding fits too, and only statistics speak against it. */
  readonly certainty: 'sure' | 'likely' | 'doubtful';
  /** The next best encoding that gives another text. */
  readonly rival: string | undefined;
}

interface Candidate {
  readonly encoding: string;
  /** The names under which statistics on languages know it. */
  readonly known: RegExp;
  /** For one byte a character: the letters beyond ASCII of each language that is written in it. */
  readonly alphabets?: readonly string[];
  /** For two bytes a character: the ranges of first bytes that the everyday characters have. */
  readonly leads?: readonly (readonly [number, number])[];
  /** The least second byte of an everyday character. */
  readonly leastTrail?: number;
  /** Whether half-width katakana, which banks write names in, take one byte each. */
  readonly hasKatakana?: boolean;
}

// prettier-ignore
const CANDIDATES: readonly Candidate[] = [
  { encoding: 'windows-1252', known: /1252|8859-1$/, alphabets: ['äöüßé', 'àâçéèêëîïôùûüœ', 'áéíóúñüºª', 'ãõáàâçéêíóôúºª', 'àèéìòù', 'æøåé', 'åäöéšž', 'àçèéíïòóú', 'áðéíóúýþæö'] },
  { encoding: 'windows-1250', known: /1250|8859-2/, alphabets: ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'] },
  { encoding: 'windows-1251', known: /1251/, alphabets: ['а-яё', 'а-яєіїґ', 'а-шђјљњћџ'] },
  { encoding: 'gbk', known: /GB18030/, leads: [[0xa1, 0xa3], [0xb0, 0xd7]], leastTrail: 0xa1 },
  { encoding: 'shift_jis', known: /Shift_JIS/, leads: [[0x81, 0x83], [0x88, 0x98]], leastTrail: 0x40, hasKatakana: true },
  { encoding: 'windows-1254', known: /1254|8859-9/, alphabets: ['çğıİöşüâ'] },
  { encoding: 'windows-1253', known: /1253|8859-7/, alphabets: ['ά-ώΐ'] },
  { encoding: 'windows-1257', known: /1257/, alphabets: ['ąčęėįšųūž', 'āčēģīķļņšūž'] },
  { encoding: 'windows-1255', known: /1255|8859-8/, alphabets: ['א-ת'] },
  { encoding: 'windows-1256', known: /1256/, alphabets: ['ء-يپچژکگ'] },
  { encoding: 'big5', known: /Big5/, leads: [[0xa1, 0xc6]], leastTrail: 0x40 },
  { encoding: 'euc-kr', known: /EUC-KR/, leads: [[0xa1, 0xa3], [0xb0, 0xc8]], leastTrail: 0xa1 },
  { encoding: 'euc-jp', known: /EUC-JP/, leads: [[0xa1, 0xa5], [0xb0, 0xcf]], leastTrail: 0xa1 },
];

/** Signs that tables are full of. Inside a word they show a wrong reading. */
const EVERYDAY_SIGN = /(?<![\p{L}])[€£¥¢§©«»„“‘¿¡±№µ]|[€®™²³»”“…½¼¾](?![\p{L}])|[\u00a0°’–—·•×‰´]|µ(?=[a-zA-Z])/gu;
const SIGNS_IN_A_ROW = /[^\p{ASCII}\p{L}\s’”“…]{2,}/gu;
const PLAUSIBLE = 0.9;
/** Readings whose plausibility differs by less are told apart by the statistics. */
const CLOSE = 0.05;
/** Statistics on a few words say little. Only this lead counts, and a multiple of it against a more usual encoding. */
const CLEAR_LEAD = 10;

/**
 * Picks the code page in which a sample reads most like words. Statistics on languages only break ties,
 * because the numbers and codes of a table mislead them.
 */
export function guessCodePage(sample: Uint8Array): CodePageGuess {
  const resemblances = languageResemblance(sample);
  const readings = CANDIDATES.map((candidate, place) => {
    const text = codePageDecoder(candidate.encoding).write(sample);
    const { encoding, alphabets, known } = candidate;
    const share = alphabets ? shareInWords(text, alphabets) : shareOfEverydayCharacters(sample, candidate);
    const confidence = resemblances.find(({ name }) => known.test(name))?.confidence ?? 0;
    const plausibility = text.includes(REPLACEMENT) ? share / 2 : share;
    return {
      encoding,
      place,
      text,
      plausibility,
      confidence,
      rank: confidence + (place === 0 ? 2 * CLEAR_LEAD : -place),
    };
  }).sort((left, right) => right.plausibility - left.plausibility);
  const [best] = readings
    .filter(({ plausibility }) => plausibility > readings[0].plausibility - CLOSE)
    .sort((left, right) => right.rank - left.rank);
  const differs = ({ text }: { text: string }): boolean => text !== best.text;
  const rival = readings.find(differs);
  const close = rival && rival.plausibility >= best.plausibility * PLAUSIBLE ? rival : undefined;
  const leadNeeded = close && close.place < best.place ? 3 * CLEAR_LEAD : CLEAR_LEAD;
  const hasLead = !close || best.confidence - close.confidence >= leadNeeded;
  // Of the encodings that give the same text, the most widely used is the best bet for the rest of the file.
  const place = Math.min(...readings.filter((reading) => !differs(reading)).map((reading) => reading.place));
  return {
    encoding: CANDIDATES[place].encoding,
    certainty: best.plausibility < PLAUSIBLE || !hasLead ? 'doubtful' : close ? 'likely' : 'sure',
    rival: rival?.encoding,
  };
}

/** The share of the characters beyond ASCII that are everyday signs or stand in a word that could be one. */
function shareInWords(text: string, alphabets: readonly string[]): number {
  const isLatin = alphabets[0] < '\u0370';
  const spellings = alphabets.map((letters) => new RegExp(`^[${isLatin ? 'a-z' : ''}${letters}]+$`, 'iu'));
  const beyondAscii = (part: string): number => part.replace(/[^\u0080-\uffff]+/g, '').length;
  const rest = text.replace(SIGNS_IN_A_ROW, (signs) => REPLACEMENT.repeat(signs.length)).replace(EVERYDAY_SIGN, ' ');
  let implausible = 0;
  for (const [word] of rest.matchAll(/[a-zA-Z\u0080-\uffff]+/g)) {
    const count = beyondAscii(word);
    if (count === 0) continue;
    const hasOddCase = /\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}(?!\p{Ll})|\p{Lu}{2}(?![a-z])\p{Ll}/u.test(
      word.replaceAll('ß', ''),
    );
    // Latin words are mostly ASCII, and a lone capital or a lone letter of another script is more likely a sign.
    const hasOddMix = isLatin ? count === word.length && (count > 1 || /^\p{Lu}$/u.test(word)) : word.length === 1;
    if (hasOddCase || hasOddMix || !spellings.some((spelling) => spelling.test(word))) implausible += count;
  }
  return 1 - implausible / Math.max(1, beyondAscii(text));
}

function shareOfEverydayCharacters(bytes: Uint8Array, { leads = [], leastTrail = 0, hasKatakana }: Candidate): number {
  const isLetter = (byte = 0): boolean => /[a-z]/i.test(String.fromCharCode(byte));
  let characters = 0;
  let everyday = 0;
  let hasLowTrail = false;
  for (let at = 0; at < bytes.length - 1; at++) {
    const lead = bytes[at];
    if (lead < 0x80) continue;
    characters++;
    if (hasKatakana && lead > 0xa0 && lead < 0xe0) {
      if (bytes[at - 1] > 0xa0 || bytes[at + 1] > 0xa0) everyday += 0.85;
      hasLowTrail = true;
      continue;
    }
    // An accented letter or apostrophe in a Latin word also makes a pair with the letter after it.
    const isInLatinWord = isLetter(bytes[at + 1]) && (bytes[at - 1] ?? 0) < 0x80 && (bytes[at + 2] ?? 0) < 0x80;
    const isEveryday = bytes[at + 1] >= leastTrail && leads.some(([first, last]) => lead >= first && lead <= last);
    if (isEveryday) everyday += isInLatinWord ? 0.8 : 1;
    hasLowTrail ||= bytes[at + 1] < 0xa1;
    at++;
  }
  // Where an encoding has low second bytes, real text uses them. Without any, one that has none is likelier.
  return (everyday / Math.max(1, characters)) * (leastTrail < 0xa1 && !hasLowTrail ? PLAUSIBLE : 1);
}
