// How well a value fits a column, judged by the column's type and by how the block's first records look.
import type { DocumentBlock } from '../../document/rows';
import { columnsOf } from '../../model/block';
import { columnRule } from '../../values/column-rule';
import { Invalid } from '../../values/value-reader';
import type { Faulty } from './fix';

const SAMPLE_ROWS = 200;

/** The looks of the values in each column of a block's first records, by record type and width. */
type Looks = Map<string, Set<string>[]>;
const looksByBlock = new WeakMap<DocumentBlock, Looks>();

/** Makes a function that says, from -1 to 1.5, how well a value fits a column. */
export function judgeOfValues(faulty: Faulty, width: number): (value: string, index: number) => number {
  const { block, row } = faulty;
  const columns = columnsOf(block.block, row.recordType);
  const looks = looksOf(faulty).get(`${width} ${row.recordType}`) ?? [];
  return (value, index) => {
    const entry = columns[index]?.entry;
    if (value.trim() === '' ? entry?.required : entry && columnRule(entry)(value) instanceof Invalid) return -1;
    const [rough, close] = looksOfValue(value).map((look) => looks[index]?.has(look));
    if (close || rough) return close ? 1.5 : 1;
    const holdsOnlyNumbers =
      looks[index]?.has('number') && [...looks[index]].every((look) => /^(?:number|$)/.test(look));
    return holdsOnlyNumbers && /\p{L}/u.test(value) ? -0.5 : 0;
  };
}

function looksOf({ document, block }: Faulty): Looks {
  let looks = looksByBlock.get(block);
  if (looks) return looks;
  looksByBlock.set(block, (looks = new Map()));
  let rowsLeft = SAMPLE_ROWS;
  for (const { kind, fields, recordType } of document.rowsOf(block)) {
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
