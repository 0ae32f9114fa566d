import { quote } from '../../messages/quote';
import { trimPadding, type Fault } from '../../syntax/fields';
import { dialectOf, inPlaceOf, newField, readLine, writtenFields, type LineReading } from '../written-rows';
import type { Faulty, Fix, Mend } from './fix';

/** How many delimiters after a broken field are tried as its end, and how many broken fields a record may have. */
const MOST_ENDS = 64;
const MOST_FAULTS = 8;

/** A repair of one field. `doubt` grows with each thing that speaks against it. */
interface Repair extends LineReading {
  readonly value: string;
  readonly doubt: number;
}

/** Gives the text of a broken field anew. It gets that text from the opening qualifier on. */
type Method = (text: string, faulty: Faulty) => string;

const close: Method = (text, { block }) => text + dialectOf(block).qualifier;

/** Qualifiers at both ends enclose the value. Otherwise all of them are a part of it. */
const escape: Method = (text, { block, row }) => {
  const dialect = dialectOf(block);
  const isEnclosed = text.length > 1 && text.endsWith(text[0]);
  return newField(isEnclosed ? text.slice(1, -1) : text, dialect, row, true).text;
};

export const closeQualifier: Fix = {
  titleForAll: 'Close all unclosed quotes in this block',
  mends: (faulty) => mendsBy(close, faulty, (value) => `Close the quote after ${quote(value)}`),
};

export const escapeQualifiers: Fix = {
  titleForAll: 'Escape all stray quotes in this block',
  mends(faulty) {
    const { document, block, row, finding } = faulty;
    const title = (value: string): string => `Escape the quotes, to read ${quote(value)}`;
    if (finding.code !== 'stray-qualifier') return mendsBy(escape, faulty, title);
    const dialect = dialectOf(block);
    const fields = writtenFields(document, row).map((field) => {
      const isStray = !field.qualified && field.value.includes(dialect.qualifier ?? '');
      return isStray ? inPlaceOf(field, newField(field.value, dialect, row), dialect) : field;
    });
    return [{ title: title(fields[finding.field ?? 0].value), fields }];
  },
};

function mendsBy(method: Method, faulty: Faulty, titleFor: (value: string) => string): Mend[] {
  const { document, row, finding } = faulty;
  if (finding.code !== 'unclosed-qualifier' && finding.code !== 'text-after-qualifier') return [];
  const broken = { fields: writtenFields(document, row), fault: { ...finding, field: finding.field ?? 0 } as Fault };
  const [own, rival] = [method, method === close ? escape : close].map((one) => repairs(one, broken, faulty));
  const best = own.at(0);
  let reading: LineReading | undefined = best;
  // What follows a record's first fault is not reported, so any later one is mended in its likeliest way.
  for (let left = MOST_FAULTS; reading?.fault && left > 0; left--) {
    const current: LineReading = reading;
    reading = [close, escape].flatMap((one) => repairs(one, current, faulty)).sort(byDoubt)[0];
  }
  if (!best || !reading || reading.fault) return [];
  const isDoubtful =
    rival.length > 0 && (rival[0].doubt < best.doubt || (rival[0].doubt === best.doubt && method === escape));
  return [{ title: titleFor(best.value), fields: reading.fields, isDoubtful }];
}

/** Tries each delimiter after the opening qualifier, and the end of the record, as the end of the broken field. */
function repairs(method: Method, { fields, fault }: LineReading, faulty: Faulty): Repair[] {
  const dialect = dialectOf(faulty.block);
  const { delimiter } = dialect;
  const index = fault?.field ?? 0;
  const texts = fields.map(({ text }) => text);
  const pieces = texts.slice(index).join(delimiter).split(delimiter);
  const width = expectedWidth(faulty);
  const found: Repair[] = [];
  for (let count = 1; count <= Math.min(pieces.length, MOST_ENDS); count++) {
    const old = { ...fields[index], text: pieces.slice(0, count).join(delimiter) };
    const text = method(dialect.trim ? trimPadding(old.text) : old.text, faulty);
    const written = inPlaceOf(old, { ...old, text }, dialect).text;
    const reading = readLine([...texts.slice(0, index), written, ...pieces.slice(count)].join(delimiter), dialect);
    if ((reading.fault?.field ?? Infinity) <= index || reading.fields[index].text !== written) continue;
    const { value } = reading.fields[index];
    const misfit = width === undefined ? 0 : Math.abs(reading.fields.length - width);
    const leftOver = reading.fields.filter((field) => !field.qualified && field.text.includes(text[0])).length;
    const isLopsided = value.split(text[0]).length % 2 === 0;
    found.push({ ...reading, value, doubt: 2 * misfit + 2 * leftOver + (isLopsided ? 1 : 0) });
  }
  return found.sort(byDoubt);
}

function byDoubt(left: Repair, right: Repair): number {
  return left.doubt - right.doubt;
}

function expectedWidth({ block, row }: Faulty): number | undefined {
  const { width, recordTypes } = block.block.shape;
  return row.recordType === undefined ? width?.usual : recordTypes?.types.get(row.recordType)?.width?.expected;
}
