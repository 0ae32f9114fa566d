/**
 * What a cell looks like. `filler` stands for a missing value (`-`, `n/a`). `code` mixes letters and digits, as
 * identifiers and half-typed numbers do, so it is weak evidence either way. A `year` may be a value or a label.
 */
export type CellKind = 'empty' | 'filler' | 'number' | 'year' | 'date' | 'code' | 'word';

const YEAR = /^(?:1[89]|20)\d\d(?:\s?[-–/]\s?(?:(?:1[89]|20)\d\d)|\.0)?(?:\*{1,2}| ?\\\d\d?)?$/;
const NUMBER =
  /^[-+−(<>]?\s?\p{Sc}?\s?[-+−]?(?:\d+(?:[.,']\d+|\s\d{3})*\.?|[.,]\d+)(?:[eE][-+]?\d+)?\)?-?(?:\s?[%\p{Sc}]|\s[A-Z]{3})?$/u;
const DATE =
  /^(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?:$|[ T,_])|[-+]?\d{1,3}:\d\d|\d\d?[-. ]+\p{L}{3,9}[-. ]+\d{2,4}\b|\p{L}{3,9}\.? \d\d?,? \d{4}(?:$|,? \d)|\d{4}(?:[-/]\d\d|[- ]?[QM]\d\d?| [A-Z]{3})$|\d{4}年\d)/u;
const WITH_MARGIN = /^-?\d[\d.,]* ?(?:(?:±|\+\/-) ?[\d.,]+|\([\d.,]+%\))$/;
const FILLER = /^(?:[^\p{L}\p{N}]+|#?n\/?a|\((?:na|[a-z])\)|n\.a\.|nan|null|none)$/iu;

/** @param cell Without white space around it. */
export function cellKind(cell: string): CellKind {
  if (cell === '') return 'empty';
  if (cell.length > 60) return 'word';
  if (!/\d/.test(cell)) return FILLER.test(cell) ? 'filler' : /^(?:true|false)$/i.test(cell) ? 'number' : 'word';
  if (YEAR.test(cell)) return 'year';
  if (DATE.test(cell)) return 'date';
  if (NUMBER.test(cell) || WITH_MARGIN.test(cell)) return 'number';
  return cell.replace(/\D/g, '').length >= 0.3 * cell.length ? 'code' : 'word';
}

export function isValue(kind: CellKind | undefined): boolean {
  return kind === 'number' || kind === 'year' || kind === 'date';
}

export function isText(kind: CellKind | undefined): boolean {
  return kind === 'word' || kind === 'code';
}

/**
 * A number that cells of one pattern share: `12.5` with `3.25`, `AB-1` with `XYZ-204`, `Oslo` with `New York`.
 * It is 0 for an empty cell.
 */
export function cellPattern(cell: string): number {
  let pattern = 0;
  let last = 0;
  for (let at = cell.length > 1 && (cell[0] === '-' || cell[0] === '+') ? 1 : 0; at < cell.length && at < 24; at++) {
    const sort = characterSort(cell.charCodeAt(at));
    const goesOnWithWords = last === LOWER && (sort === UPPER || sort === SPACE);
    if (sort === last || goesOnWithWords) continue;
    pattern = (pattern * 37 + sort) % 1_000_003;
    last = sort;
  }
  return pattern;
}

const [DIGIT, UPPER, LOWER, OTHER_SCRIPT, SPACE] = [1, 2, 3, 4, 32];

function characterSort(code: number): number {
  if (code >= 97 && code <= 122) return LOWER;
  if (code >= 48 && code <= 57) return DIGIT;
  if (code >= 65 && code <= 90) return UPPER;
  return code < 128 ? code : code < 0x250 ? LOWER : OTHER_SCRIPT;
}

const UNIT =
  /^(?:[[({].{0,24}[\])}]|[%‰°#\p{Sc}]\p{L}?|deg(?:rees?| ?[CF])?|(?:[nuµmckMG]?(?:m|s|g|[lL]|V|A|Wh?|Hz|N|Pa|J|[oO]hms?|mol|bar|rad|K|S)|min|sec|h|d|ppm|ppb|pcs|counts?|percent|Volts?|psi|rpm|dB|EUR|USD|GBP|CHF)(?:[-^]?[123²³⁻¹]{1,2})?(?:[/·* ][\p{L}\d/^²³⁻¹ -]{1,12})?)$/u;

/** A unit of measure, or a remark in brackets that stands for one. */
export function isUnit(cell: string): boolean {
  return cell.length <= 26 && UNIT.test(cell);
}

const LABEL_WORD =
  /dat[aeu]|time|name|\bid|id\b|_id|type|amount|value|descr|\bno\b|\bnr\b|num|code|year|day|price|qty|quant|count|stat|sample|index|temp|unit|note|categ|item|city|betrag|zeit|fecha|nom|text/i;

/** It holds a word that columns are often named by. */
export function hasLabelWord(cell: string): boolean {
  return cell.length <= 40 && LABEL_WORD.test(cell);
}
