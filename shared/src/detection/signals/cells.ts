/**
 * What a cell looks like. `filler` stands for a missing value (`-`, `n/a`). `code` mixes letters and digits, as
 * identifiers and half-typed numbers do, so it is weak evidence either way. A `year` may be a value or a label.
 */
export type CellKind = 'empty' | 'filler' | 'number' | 'year' | 'date' | 'code' | 'word';

const YEAR = /^(?:1[89]|20)\d\d(?:\s?[-–/]\s?(?:(?:1[89]|20)\d\d))?\*{0,2}$/;
const NUMBER =
  /^[-+−(<>]?\s?\p{Sc}?\s?[-+−]?(?:\d+(?:[.,']\d+|\s\d{3})*\.?|[.,]\d+)(?:[eE][-+]?\d+)?\)?-?(?:\s?[%\p{Sc}]|\s[A-Z]{3})?$/u;
const DATE =
  /^(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?:$|[ T,_])|[-+]?\d{1,3}:\d\d|\d\d?[-. ]+\p{L}{3,9}[-. ]+\d{2,4}\b|\p{L}{3,9}\.? \d\d?,? \d{4}(?:$|,? \d)|\d{4}(?:[-/]\d\d|[- ]?[QM]\d\d?| [A-Z]{3})$|\d{4}年\d)/u;
const FILLER = /^(?:[^\p{L}\p{N}]+|#?n\/?a|n\.a\.|nan|null|none)$/iu;

/** @param cell Without white space around it. */
export function cellKind(cell: string): CellKind {
  if (cell === '') return 'empty';
  if (cell.length > 60) return 'word';
  if (!/\d/.test(cell)) return FILLER.test(cell) ? 'filler' : /^(?:true|false)$/i.test(cell) ? 'number' : 'word';
  if (YEAR.test(cell)) return 'year';
  if (DATE.test(cell)) return 'date';
  if (NUMBER.test(cell)) return 'number';
  return cell.replace(/\D/g, '').length >= 0.3 * cell.length ? 'code' : 'word';
}

export function isValue(kind: CellKind | undefined): boolean {
  return kind === 'number' || kind === 'year' || kind === 'date';
}

export function isText(kind: CellKind | undefined): boolean {
  return kind === 'word' || kind === 'code';
}
