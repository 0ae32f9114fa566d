// Tells the rows that sum up other records, by their numbers or their label, in one pass and in constant memory.
import { counted } from '../messages/figures';
import { simpleNumber } from './numbers';
import { possibleReadings } from './readings';

const LABEL =
  /^(?:(?:grand|sub|net|account)[- ]?)?(?:totals?|sum|summe|gesamt(?:summe)?|zwischensumme|insgesamt|totale|totaal|totalt|totaux|sous-total|suma|summa|soma|razem|celkem|yhteensä|összesen|toplam|итого|всего|合计|合計|总计|總計|小计|小計|합계)(?: général| general)?\s?[:.]?$/iu;
/** A point before three digits may also be a thousands mark. */
const UNAMBIGUOUS = /^-?\d+(?:\.(?:\d\d?|\d{4,}))?$/;
const POINT = 46;
const COMMA = 44;
const MOST_COLUMNS = 64;
const MOST_LINES_KEPT = 5;
/** A column is no longer added up once it has held this many more texts than numbers. */
const TEXTS_BEFORE_GIVING_UP = 20;

type Values = readonly (string | null | undefined)[];

/** One column's sums, each with a decimal point and with a decimal comma. */
class Sums {
  /** The cell of the record that is being weighed. NaN where it is no number. */
  point = NaN;
  comma = NaN;
  texts = 0;
  numbers = 0;
  hasGaps = false;
  isGivenUp = false;
  isNumber = false;
  /** Since the first record, and since the last total. */
  readonly all = new Span();
  recent = new Span();

  read(text: string): void {
    // A mark before three digits may be of either kind.
    const mark = text.length > 4 ? text.charCodeAt(text.length - 4) : 0;
    const isSimple = text !== '' && mark !== POINT && mark !== COMMA;
    let point = isSimple ? simpleNumber(text, '.') : NaN;
    let comma = isSimple && Number.isNaN(point) ? simpleNumber(text, ',') : point;
    if (Number.isNaN(comma) && text.length > 0) [point, comma] = readBothWays(text);
    this.point = point;
    this.comma = comma;
    this.isNumber = !Number.isNaN(point) || !Number.isNaN(comma);
  }

  /** How many numbers other than 0 add up to the cell, or 0 where none do. */
  get addends(): number {
    const { all, recent } = this;
    return all.isSum(this.point, this.comma) ? all.addends : recent.isSum(this.point, this.comma) ? recent.addends : 0;
  }
}

function readBothWays(text: string): number[] {
  if (UNAMBIGUOUS.test(text)) return [Number(text), Number(text)];
  if (text.length > 30 || !/\d/.test(text)) return [NaN, NaN];
  return [0, 1].map((at) => possibleReadings()[at].read(text.trim()) ?? NaN);
}

class Span {
  point = 0;
  comma = 0;
  addends = 0;

  add(point: number, comma: number): void {
    this.point += point || 0;
    this.comma += comma || 0;
    if (point || comma) this.addends++;
  }

  isSum(point: number, comma: number): boolean {
    return isNear(this.point, point) || isNear(this.comma, comma);
  }
}

const isNear = (sum: number, value: number): boolean => value !== 0 && Math.abs(sum - value) <= 1e-9 * Math.abs(value);

/** Passes on the records of one table, in order, without its total rows. It is not for blocks with record types. */
export class TotalRows<Item> {
  private readonly columns: Sums[] = [];
  private readonly found: number[] = [];
  private foundCount = 0;
  private records = 0;
  private hadMatch = false;
  /** A record that counts as a total only if no other follows. */
  private held: { values: Values; line: number; item: Item } | undefined;

  constructor(private readonly take: (item: Item) => void) {}

  /** How many records have been left out, if the table ends here. */
  get count(): number {
    return this.foundCount + Number(this.held !== undefined);
  }

  /** The lines of the first few of them. */
  get lines(): number[] {
    return [...this.found, ...(this.held ? [this.held.line] : [])].slice(0, MOST_LINES_KEPT);
  }

  add(values: Values, line: number, item: Item): void {
    const { held } = this;
    if (held) {
      this.held = undefined;
      this.read(held.values);
      this.pass(held.values, held.item);
    }
    const matches = this.read(values);
    const verdict = matches > 0 || this.hasLabel(values) ? this.weigh(values, matches) : undefined;
    // In a series that doubles, every record is the sum of those before it.
    this.hadMatch = matches > 0 && verdict !== 'total' && this.records > 1;
    if (verdict === 'if last') this.held = { values, line, item };
    else if (!verdict) this.pass(values, item);
    else {
      if (this.foundCount++ < MOST_LINES_KEPT) this.found.push(line);
      for (const column of this.columns) column.recent = new Span();
    }
  }

  /** Returns how many of the cells are sums. */
  private read(values: Values): number {
    let matches = 0;
    for (let at = 0; at < values.length && at < MOST_COLUMNS; at++) {
      const column = (this.columns[at] ??= new Sums());
      if (column.isGivenUp) continue;
      column.read(values[at] ?? '');
      if (column.isNumber && column.addends > 0) matches++;
    }
    return matches;
  }

  private pass(values: Values, item: Item): void {
    for (let at = 0; at < values.length && at < MOST_COLUMNS; at++) {
      const column = this.columns[at];
      if (column.isNumber) {
        column.numbers++;
        column.all.add(column.point, column.comma);
        column.recent.add(column.point, column.comma);
      } else if (!values[at]) column.hasGaps = true;
      else if (!column.isGivenUp) column.isGivenUp = ++column.texts > column.numbers + TEXTS_BEFORE_GIVING_UP;
    }
    this.records++;
    this.take(item);
  }

  private hasLabel(values: Values): boolean {
    for (let at = 0; at < values.length && at < 4; at++) {
      const value = values[at];
      if (value && !this.columns[at].isNumber) return value.length < 20 && LABEL.test(value.trim());
    }
    return false;
  }

  private weigh(values: Values, matches: number): 'total' | 'if last' | undefined {
    const columns = this.columns.slice(0, values.length);
    const numbers = columns.filter(({ isNumber }) => isNumber);
    if (numbers.length === 0 || this.records === 0) return undefined;
    // Anywhere else a label alone may be a name, or one of the values of its column.
    if (this.hasLabel(values)) return matches > 0 ? 'total' : 'if last';
    const sums = numbers.filter(({ addends }) => addends >= 2);
    if (sums.length === 0 || this.hadMatch) return undefined;
    const standsOut = columns.some((column, at) =>
      values[at] ? !column.isNumber && column.texts === 0 && column.numbers > 0 : !column.hasGaps,
    );
    const digits = sums.reduce(
      (all, { point, comma }) => all + String(Math.abs(point || comma)).replace(/^[0.]+|0+$|\./g, '').length,
      0,
    );
    const isLabelled = columns.some((column) => !column.isNumber);
    if (!isLabelled || sums.length < numbers.length / (standsOut || digits >= 6 ? 2 : 1)) return undefined;
    if (digits >= 6 || (standsOut && digits >= 4)) return 'total';
    return standsOut || digits >= 3 || sums.length > 1 || sums[0].addends >= 3 ? 'if last' : undefined;
  }
}

/** What was left out, as a sentence. */
export function totalsNotice({
  count,
  lines,
}: {
  readonly count: number;
  readonly lines: readonly number[];
}): string | undefined {
  if (count === 0) return undefined;
  if (count === 1) return `The total row on line ${lines[0]} is left out.`;
  return `${counted(count, 'total row')} are left out, on lines ${lines.join(', ')}${count > lines.length ? ' and others' : ''}.`;
}
