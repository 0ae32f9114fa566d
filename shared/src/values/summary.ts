import type { ColumnEntry, ColumnType } from '../model/descriptor';
import { quote } from '../messages/quote';
import { splitAmount } from './amounts';
import { DAY } from './dates';
import { Histogram, type HistogramBin } from './histogram';
import { DOUBTFUL_YEAR, declaredReading, possibleReadings, type Reading } from './readings';
import { TextCounts } from './text-counts';

export interface ColumnSummary {
  /** As declared, or else as the values suggest. */
  readonly type: ColumnType;
  /** All values, the empty ones too. */
  readonly count: number;
  readonly empty: number;
  /** The values that are not of the type. They have no part in `min`, `max`, `sum`, `mean` and `histogram`. */
  readonly invalid: number;
  /** Different values that are not empty. */
  readonly distinct: number;
  /** Whether there were too many to keep. `distinct` is then a lower bound, and `mostFrequent` knows only the early ones. */
  readonly isDistinctCapped: boolean;
  /** Strings are ordered by code unit. */
  readonly min?: number | Date | string;
  readonly max?: number | Date | string;
  readonly sum?: number;
  readonly mean?: number;
  readonly mostFrequent: readonly { readonly value: string; readonly count: number }[];
  /** Empty unless the values are numbers or dates. */
  readonly histogram: readonly HistogramBin<number | Date>[];
  /** A sentence, where the values can be read in two ways. */
  readonly doubt?: string;
}

export interface SummaryOptions {
  /** The column's entry in the descriptor. Without a `type` there, the type is inferred. */
  readonly entry?: ColumnEntry;
  /** The block's delimiter. A semicolon speaks for decimal commas. */
  readonly delimiter?: string;
  /** The most bins, and the most frequent values. The defaults are 10 and 5. */
  readonly bins?: number;
  readonly top?: number;
  /** Columns that are summarised together share one. */
  readonly budget?: DistinctBudget;
}

/** About how many bytes are left for remembering distinct values. */
export class DistinctBudget {
  bytes = 2 ** 26;
}

const MOST_DISTINCT = 100_000;
/** A column may keep this many short values even when the budget is spent. */
const LEAST_DISTINCT = 20;
const BYTES_PER_ENTRY = 80;
/** A column keeps its inferred type in spite of this share of other values, and of any number of placeholders. */
const TOLERATED = 0.2;
const PLACEHOLDER = /^(?:n\/?a|nan|null|none|[-+]?inf|[-–.?]+|#[A-Z/0]+[!?]?)$/i;
/** A reading is given up, to save time, when it has failed this often and on most values. */
const FAILURES_BEFORE_GIVING_UP = 200;
const HAS_UNIT = /[^-\d.,]/;

/** So many different values keep their readings. A column that has more seldom repeats one. */
const MOST_REMEMBERED = 10_000;

/** The figures of a column under one reading. */
class Tally {
  count = 0;
  failures = 0;
  min = Infinity;
  max = -Infinity;
  /** Whether all numbers are whole, or all dates without a time. */
  isWhole = true;
  /** The first value that the reading before this one took for something else. */
  disputed: string | undefined;
  readonly histogram = new Histogram();
  readonly unit: number;
  private total = 0;
  private lost = 0;
  private magnitude = 0;

  constructor(readonly reading: Reading) {
    this.unit = reading.type.startsWith('date') ? DAY : 1;
  }

  add(value: number): void {
    this.count++;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    const isDate = this.unit !== 1;
    const scaled = isDate ? value / this.unit : value;
    this.isWhole &&= Number.isInteger(scaled);
    this.histogram.add(scaled);
    if (isDate) return;
    // Neumaier's summation keeps the cents of a million amounts.
    const total = this.total + value;
    this.lost += Math.abs(this.total) >= Math.abs(value) ? this.total - total + value : value - total + this.total;
    this.total = total;
    this.magnitude += Math.abs(value);
  }

  get sum(): number {
    const sum = this.total + this.lost;
    if (this.isWhole) return sum;
    // Each value is exact to 15 digits of its own size, however small the sum is where they cancel out.
    const decimals = 14 - Math.floor(Math.log10(this.magnitude));
    return Number(decimals >= 0 && decimals <= 100 ? sum.toFixed(decimals) : sum.toPrecision(15)) + 0;
  }
}

/** Summarises one column in one pass and in bounded memory. */
export class ColumnSummariser {
  private count = 0;
  private empty = 0;
  private placeholders = 0;
  private readonly units: string[] = [];
  private doubtfulYear: string | undefined;
  private tallies: Tally[];
  private readonly frequencies = new TextCounts();
  /** By a value's place in `frequencies`: what each tally read. Reading takes far longer than looking up. */
  private readonly remembered: (readonly (number | undefined)[] | undefined)[] = [];
  private readonly budget: DistinctBudget;
  private isDistinctCapped = false;
  private min: string | undefined;
  private max: string | undefined;
  private readonly isDeclared: boolean;

  constructor(private readonly options: SummaryOptions = {}) {
    const { entry = {} } = options;
    this.budget = options.budget ?? new DistinctBudget();
    this.isDeclared = entry.type !== undefined;
    const readings = this.isDeclared ? [declaredReading(entry) ?? []].flat() : possibleReadings();
    this.tallies = readings.map((reading) => new Tally(reading));
  }

  add(value: string | null | undefined): void {
    const split = this.options.entry?.split;
    if (split === undefined || !value) this.addOne(value?.trim() ?? '');
    else for (const item of value.split(split)) this.addOne(item.trim());
  }

  result(): ColumnSummary {
    const { count, empty, isDistinctCapped } = this;
    const { bins = 10, top = 5 } = this.options;
    const { tally, doubt } = this.choose();
    const mostFrequent = this.frequencies.mostFrequent(top);
    const common = {
      count,
      empty,
      invalid: tally?.failures ?? 0,
      distinct: this.frequencies.texts.length,
      isDistinctCapped,
    };
    const rest = { mostFrequent, histogram: [], ...(doubt && { doubt }) };
    if (!tally) return { type: 'string', ...common, ...(count > empty && { min: this.min, max: this.max }), ...rest };
    const { reading, isWhole, unit, sum } = tally;
    const isDate = unit === DAY;
    const inferred = isDate ? (isWhole ? 'date' : 'datetime') : isWhole ? 'integer' : 'number';
    const type = this.isDeclared || reading.type === 'boolean' ? reading.type : inferred;
    if (type === 'boolean' || tally.count === 0) return { type, ...common, ...rest };
    const typed = (value: number): number | Date => (isDate ? new Date(Math.round(value)) : value);
    return {
      type,
      ...common,
      min: typed(tally.min),
      max: typed(tally.max),
      ...(!isDate && { sum, mean: Number((sum / tally.count).toPrecision(15)) }),
      ...rest,
      histogram: tally.histogram
        .bins(bins, isWhole ? 1 : 0)
        .map((bin) => ({ from: typed(bin.from * unit), to: typed(bin.to * unit), count: bin.count })),
    };
  }

  /**
   * Reads a value, by the type of those added so far, as a number to sort by. It gives undefined for an empty
   * or invalid value, and is itself undefined for a column of strings.
   */
  sortKey(): ((value: string) => number | undefined) | undefined {
    const reading = this.choose().tally?.reading;
    return reading && ((value) => reading.read(value.trim()));
  }

  /** How the values added so far are read. Absent for a column of strings. */
  get reading(): Reading | undefined {
    return this.choose().tally?.reading;
  }

  /** Whether the values count as text only because their day and month could be swapped. */
  get hasAmbiguousDates(): boolean {
    return this.choose().areDates === true;
  }

  private addOne(text: string): void {
    this.count++;
    if (text === '') return void this.empty++;
    const place = this.frequencies.countAgain(text);
    if (place < 0) this.noteText(text);
    const { tallies } = this;
    if (tallies.length === 0) return;
    const known =
      place >= 0 && this.frequencies.texts.length <= MOST_REMEMBERED ? this.readingsOf(place, text) : undefined;
    let typeBefore: string | undefined;
    let valueBefore = 0;
    for (let at = 0; at < tallies.length; at++) {
      const tally = tallies[at];
      const { type } = tally.reading;
      const value = known ? known[at] : tally.reading.read(text);
      // No reading takes a placeholder, so the first one's failure is the time to look for one.
      if (value === undefined && at === 0 && PLACEHOLDER.test(text)) this.placeholders++;
      if (value !== undefined) {
        tally.add(value);
        if (typeBefore === type && valueBefore !== value) tally.disputed ??= text;
        typeBefore = type;
        valueBefore = value;
      } else if (++tally.failures > FAILURES_BEFORE_GIVING_UP + tally.count + this.placeholders && !this.isDeclared) {
        this.tallies = this.tallies.filter((other) => other !== tally);
      }
    }
  }

  private readingsOf(place: number, text: string): readonly (number | undefined)[] {
    const { remembered, tallies } = this;
    while (remembered.length <= place) remembered.push(undefined);
    let values = remembered[place];
    // Tallies are only ever dropped, so a list of their length is up to date.
    if (values?.length !== tallies.length) values = remembered[place] = readAll(tallies, text);
    return values;
  }

  private noteText(text: string): void {
    const mayBeAmount = this.tallies.length > 0 && this.tallies[0].reading.type === 'number' && !this.isDeclared;
    const mayHaveUnit = mayBeAmount && !(isDigitAt(text, 0) && isDigitAt(text, text.length - 1)) && HAS_UNIT.test(text);
    const unit = mayHaveUnit ? splitAmount(text)?.unit : undefined;
    if (unit && !this.units.includes(unit)) this.units.push(unit);
    const mayBeDate = this.doubtfulYear === undefined && text.length > 5 && text.charCodeAt(2) === text.charCodeAt(5);
    if (mayBeDate && DOUBTFUL_YEAR.test(text)) this.doubtfulYear = detached(text);
    if (this.min === undefined || text < this.min) this.min = detached(text);
    if (this.max === undefined || text > this.max) this.max = detached(text);
    const size = this.frequencies.texts.length;
    if (this.budget.bytes > 0 ? size < MOST_DISTINCT : size < LEAST_DISTINCT && text.length < 100) {
      this.frequencies.addMissed(detached(text));
      this.budget.bytes -= BYTES_PER_ENTRY + text.length;
    } else this.isDistinctCapped = true;
  }

  private choose(): { tally?: Tally; doubt?: string; areDates?: boolean } {
    if (this.isDeclared) return { tally: this.tallies[0] };
    const fewest = Math.min(...this.tallies.map(({ failures }) => failures));
    const [first, second] = this.tallies.filter(
      ({ count, failures }) =>
        count > 0 &&
        failures === fewest &&
        failures - this.placeholders <= TOLERATED * (count + failures - this.placeholders),
    );
    if (first?.reading.type === 'number' && this.units.length > 1) {
      return { doubt: `The amounts are in ${this.units.join(' and ')}, so they count as text.` };
    }
    if (second?.disputed === undefined) {
      const isDoubtful = first?.reading.type === 'date' && this.doubtfulYear !== undefined;
      if (!isDoubtful) return { tally: first };
      const taken = `${quote(this.doubtfulYear ?? '')} is read as a date with its year last`;
      return { tally: first, doubt: `${taken}; a "type" and "format" in the descriptor settle it.` };
    }
    const choice = `${quote(second.disputed)} can be read ${first.reading.label} or ${second.reading.label}.`;
    if (first.reading.type === 'date') {
      const doubt = `${choice} It counts as text until the descriptor gives the column a "type" and "format".`;
      return { doubt, areDates: true };
    }
    const { delimiter, entry } = this.options;
    const decimal = entry?.decimal ?? (delimiter === ';' ? ',' : '.');
    const tally = second.reading.decimal === decimal ? second : first;
    if (entry?.decimal === decimal) return { tally };
    const taken = `It is read ${tally.reading.label}, as ${tally.reading.read(second.disputed)}`;
    return { tally, doubt: `${choice} ${taken}; "decimal" in the descriptor settles it.` };
  }
}

function readAll(tallies: readonly Tally[], text: string): (number | undefined)[] {
  return tallies.map(({ reading }) => reading.read(text));
}

function isDigitAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 48 && code <= 57;
}

/** V8 copies a shorter part of a string. */
const SHORTEST_SLICE = 13;

/** A copy of a value that is kept for long. The value itself is a slice, which holds on to the text around it. */
export function detached(value: string): string {
  return value.length < SHORTEST_SLICE ? value : ` ${value}`.slice(1);
}
