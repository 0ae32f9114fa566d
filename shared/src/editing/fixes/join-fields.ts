import { quote } from '../../messages/quote';
import { trimPadding } from '../../syntax/fields';
import { dialectOf, inPlaceOf, newField, writtenFields, type WrittenField } from '../written-rows';
import { emptyFields, isLongRecord, usualWidth, type Faulty, type Fix, type Mend } from './fix';
import { judgeOfValues } from './value-fit';

const MOST_OFFERED = 4;
/** How far the likeliest way must be ahead of the next for "fix all" to take it. */
const CLEAR_LEAD = 0.5;

/** One way to give a long record its width: the fields from `at` on that are too many become one. */
interface Way {
  readonly title: string;
  readonly at: number;
  readonly kept: WrittenField;
  readonly likelihood: number;
  /** False where it drops empty fields instead. */
  readonly joins: boolean;
  /** Its value is not of the kind that the column holds. */
  readonly misfits: boolean;
}

/** Takes a long record for one in which a value holds the delimiter and lacks its qualifiers. */
export const joinFields: Fix = {
  titleForAll: 'Quote all fields that hold the delimiter in this block',
  mends: (faulty) => shortenings(faulty, true),
};

/** The mends of a long record that join fields, or those that drop empty ones before its end. Each rivals all others. */
export function shortenings(faulty: Faulty, joins: boolean): Mend[] {
  const { document, block, row, finding } = faulty;
  if (!isLongRecord(faulty)) return [];
  const fields = writtenFields(document, row);
  const usual = usualWidth(faulty);
  const width = Math.max(Number(finding.expected), usual < fields.length ? usual : 0);
  const count = fields.length - width + 1;
  const hasEmptySurplus = fields.slice(Number(finding.expected)).every(({ value }) => value === '');
  const ways: Way[] = [];
  const judge = judgeOfValues(faulty, width);
  // How well the fields fit their columns: those before the joined one where they are, the rest moved up.
  let fit = fields.slice(count).reduce((sum, { value }, at) => sum + judge(value, at + 1), 0);
  for (let at = 0; at < Number(finding.expected); at++) {
    const pieces = fields.slice(at, at + count);
    const last = pieces[count - 1];
    const isFree = at > (block.block.recordTypes?.column ?? -1) && last.value !== '';
    const isBare = pieces.every(({ qualified }) => !qualified) && dialectOf(block).qualifier !== null;
    if (isFree && isBare && pieces[0].value !== '') {
      const kept = join(pieces, faulty);
      const [own, evidence] = [judge(kept.value, at), evidenceOfCut(pieces, faulty)];
      const title = `Quote ${quote(kept.value)} as one field`;
      ways.push({ at, kept, title, joins: true, likelihood: fit + own + evidence, misfits: own < 0 });
    } else if (isFree && !hasEmptySurplus && pieces.slice(0, -1).every(({ value }) => value === '')) {
      const title = `Drop ${emptyFields(count - 1)} before ${quote(last.value)}`;
      const own = judge(last.value, at);
      ways.push({ at, kept: last, title, joins: false, likelihood: fit + own, misfits: own < 0 });
    }
    if (at + 1 < width) fit += judge(fields[at].value, at) - judge(fields[at + count].value, at + 1);
  }
  ways.sort((left, right) => right.likelihood - left.likelihood);
  // Where the surplus is empty, the fields may be right as they stand. Only a likelier way is worth offering.
  const fitInPlace = fields.slice(0, width).reduce((sum, { value }, at) => sum + judge(value, at), 0);
  const offered = ways.filter((way) => way.joins === joins && (!hasEmptySurplus || way.likelihood > fitInPlace));
  const rival = ways[1]?.likelihood ?? -Infinity;
  return offered.slice(0, MOST_OFFERED).map(({ at, kept, title, likelihood, misfits }) => ({
    title,
    fields: fields.toSpliced(at, count, kept),
    isDoubtful: misfits || likelihood - rival < CLEAR_LEAD,
  }));
}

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
