import type { DocumentBlock } from '../../document/rows';
import { columnsOf } from '../../layout/block';
import { quote } from '../../problems/wording';
import { trimPadding } from '../../syntax/fields';
import { columnRule } from '../../values/column-rule';
import { Invalid } from '../../values/value-reader';
import { dialectOf, inPlaceOf, newField, rowsOf, writtenFields, type WrittenField } from '../written-rows';
import { isLongRecord, usualWidth, type Faulty, type Fix } from './fix';

const MOST_OFFERED = 4;
const SAMPLE_ROWS = 200;
/** How far the likeliest way must be ahead of the next for "fix all" to take it. */
const CLEAR_LEAD = 0.5;

/** The looks of the values in each column of a block's first records, by record type and width. */
type Looks = Map<string, Set<string>[]>;
const looksByBlock = new WeakMap<DocumentBlock, Looks>();

/** Takes a long record for one in which a value holds the delimiter and lacks its qualifiers. */
export const joinFields: Fix = {
  titleForAll: 'Quote all fields that hold the delimiter in this block',
  mends(faulty) {
    const { document, block, row, finding } = faulty;
    if (!isLongRecord(faulty) || dialectOf(block).qualifier === null) return [];
    const fields = writtenFields(document, row);
    const usual = usualWidth(faulty);
    const width = Math.max(Number(finding.expected), usual < fields.length ? usual : 0);
    const count = fields.length - width + 1;
    const ways: { at: number; joined: WrittenField; likelihood: number }[] = [];
    const judge = judgeOfValues(faulty, width);
    // How well the fields fit their columns: those before the joined one where they are, the rest moved up.
    let fit = fields.slice(count).reduce((sum, { value }, at) => sum + judge(value, at + 1), 0);
    for (let at = 0; at < Number(finding.expected); at++) {
      const pieces = fields.slice(at, at + count);
      const isPlausible = pieces.every(({ qualified }) => !qualified) && pieces[0].value && pieces[count - 1].value;
      const isType = at <= (block.block.recordTypes?.column ?? -1);
      if (isPlausible && !isType) {
        const joined = join(pieces, faulty);
        ways.push({ at, joined, likelihood: fit + judge(joined.value, at) + evidenceOfCut(pieces, faulty) });
      }
      if (at + 1 < width) fit += judge(fields[at].value, at) - judge(fields[at + count].value, at + 1);
    }
    ways.sort((left, right) => right.likelihood - left.likelihood);
    // Where the surplus is empty, the fields may be right as they stand. Only a likelier way is worth offering.
    const hasEmptySurplus = fields.slice(Number(finding.expected)).every(({ value }) => value === '');
    const fitInPlace = fields.slice(0, width).reduce((sum, { value }, at) => sum + judge(value, at), 0);
    const offered = ways.filter(({ likelihood }) => !hasEmptySurplus || likelihood > fitInPlace);
    const rival = ways[1]?.likelihood ?? -Infinity;
    return offered.slice(0, MOST_OFFERED).map(({ at, joined, likelihood }) => ({
      title: `Quote ${quote(joined.value)} as one field`,
      fields: fields.toSpliced(at, count, joined),
      isDoubtful: likelihood - rival < CLEAR_LEAD,
    }));
  },
};

function join(pieces: readonly WrittenField[], { block, row }: Faulty): WrittenField {
  const dialect = dialectOf(block);
  const whole = { ...pieces[0], text: pieces.map(({ text }) => text).join(dialect.delimiter) };
  // Spaces beside the delimiter were taken for padding, but they are inside the value.
  const values = pieces.map((piece) => inPlaceOf(piece, { ...piece, text: piece.value }, dialect).text);
  const text = values.join(dialect.delimiter);
  const value = dialect.trim ? trimPadding(text) : text;
  // One qualifier, at the end, is what is left of a pair.
  const lostOpening = value.indexOf(dialect.qualifier ?? '') === value.length - 1;
  return inPlaceOf(whole, newField(lostOpening ? value.slice(0, -1) : value, dialect, row, true), dialect);
}

/** Signs that the pieces are one value: the space after a comma in prose, a number's digits, a closing qualifier. */
function evidenceOfCut(pieces: readonly WrittenField[], { block }: Faulty): number {
  const { delimiter, qualifier, trim } = dialectOf(block);
  const text = pieces.map((piece) => piece.text).join(delimiter);
  if (text.indexOf(qualifier ?? '') === text.length - 1) return 4;
  if (!trim && pieces.slice(1).every((piece) => /^ \S/.test(piece.text))) return 3;
  return /^\D?[1-9]\d{0,2}(?:,\d{3})+\.\d+$|^\D?\d+,0\d+$/.test(text) ? 1 : 0;
}

/** Makes a function that says, from -1 to 1.5, how well a value fits a column. */
function judgeOfValues(faulty: Faulty, width: number): (value: string, index: number) => number {
  const { block, row } = faulty;
  const columns = columnsOf(block.block, row.recordType);
  const looks = looksOf(faulty).get(`${width} ${row.recordType}`) ?? [];
  return (value, index) => {
    const entry = columns[index]?.entry;
    if (entry && value.trim() !== '' && columnRule(entry)(value) instanceof Invalid) return -1;
    const [rough, close] = looksOfValue(value).map((look) => looks[index]?.has(look));
    return close ? 1.5 : rough ? 1 : 0;
  };
}

function looksOf({ document, block }: Faulty): Looks {
  let looks = looksByBlock.get(block);
  if (looks) return looks;
  looksByBlock.set(block, (looks = new Map()));
  let rowsLeft = SAMPLE_ROWS;
  for (const { kind, fields, recordType } of rowsOf(document, block)) {
    if (rowsLeft-- === 0) break;
    if (kind !== 'record') continue;
    const key = `${fields.length} ${recordType}`;
    const columns = looks.get(key) ?? fields.map(() => new Set<string>());
    fields.forEach(({ value }, at) => looksOfValue(value).forEach((look) => columns[at].add(look)));
    looks.set(key, columns);
  }
  return looks;
}

/**
 * A rough look and a close one. Roughly, all words are alike and all numbers, and anything else is its runs of letters
 * and digits. Closely, numbers differ by their marks and the count of digits after each.
 */
function looksOfValue(value: string): [string, string] {
  const text = value.trim().slice(0, 64);
  if (/^-?\d+(?:[.,]\d+)*$/.test(text)) return ['number', `number${text.replace(/^-?\d+/, ':').replace(/\d/g, '9')}`];
  const runs = text.replace(/\p{L}+/gu, 'a').replace(/\d+/g, '9');
  const look = /^a[^9]*$/.test(runs) ? 'a' : runs;
  return [look, look];
}
