// Needless quotes and empty fields at the end of a row hold no value, but detection weighs them. So the JSON of all
// blocks notes them, and `import` writes them again. A pattern holds no value, so an edit of the records always wins.
import { lengthWithoutPadding } from '#engine/formats/table';
import { fieldsOf, scanText, type BlockRecord } from '#engine/library/record';
import type { BlockInfo } from '#engine/library/types';
import type { Dialect } from '#engine/syntax/dialect';
import { needsQualifier, writeField } from '#engine/syntax/field-writer';
import type { Fields } from '#engine/syntax/fields';
import { resolveLimits } from '#engine/syntax/limits';

/**
 * A pattern has a letter for each field: `q` where it has needless quotes, and else `-`. It is empty for a row that is
 * written as `import` would write it anyway.
 */
export interface Spelling {
  readonly names?: string;
  /** Each pattern holds from the record at this index up to the next pattern. */
  readonly records?: readonly (readonly [from: number, pattern: string])[];
}

/** Further down, a table is too long for its spelling to change where it ends. */
const MOST_SPELT_RECORDS = 1000;
const LIMITS = resolveLimits();

export function isSpelling(value: unknown): boolean {
  const { names = '', records = [], ...rest } = Object(value) as Record<string, unknown>;
  const isPattern = (text: unknown): boolean => typeof text === 'string' && /^[q-]*$/.test(text);
  const isRun = (run: unknown): boolean => Array.isArray(run) && Number.isInteger(run[0]) && isPattern(run[1]);
  const isObject = typeof value === 'object' && value !== null && Object.keys(rest).length === 0;
  return isObject && isPattern(names) && Array.isArray(records) && records.every(isRun);
}

/** Collects the spelling of one block. */
export class SpellingNotes {
  private names = '';
  private readonly records: [number, string][] = [];

  constructor(private readonly block: BlockInfo) {}

  addNames(text: string): void {
    this.names = this.patternOf(scanText(text, this.block.dialect, LIMITS), this.block.columns.length);
  }

  addRecord(index: number, record: BlockRecord): void {
    if (index >= MOST_SPELT_RECORDS) return;
    const pattern = this.patternOf(fieldsOf(record), this.block.kind === 'properties' ? 2 : record.columns.length);
    if (pattern !== (this.records.at(-1)?.[1] ?? '')) this.records.push([index, pattern]);
  }

  /** @param hasNames Whether `import` makes the row of names from the columns. */
  result(hasNames: boolean): Spelling | undefined {
    const { records } = this;
    const names = hasNames ? this.names : '';
    return names || records.length > 0
      ? { ...(names && { names }), ...(records.length > 0 && { records }) }
      : undefined;
  }

  private patternOf(fields: Fields, columnCount: number): string {
    const { dialect } = this.block;
    const values = fields.values();
    const letters = values.map((value, at) => (fields.isQualified(at) && !needsQualifier(value, dialect) ? 'q' : '-'));
    const isAsWide = values.length === Math.max(columnCount, lengthWithoutPadding(values, columnCount));
    return fields.isBroken || (isAsWide && !letters.includes('q')) ? '' : letters.join('');
  }
}

/** Makes the function that spells the rows of one block, which it must be given in their order. */
export function speller(
  { names = '', records = [] }: Spelling,
  dialect: Dialect,
): (row: string, kind: string) => string {
  let [count, next, pattern] = [0, 0, ''];
  return (row, kind) => {
    if (kind !== 'record') return respell(row, names, dialect);
    for (; next < records.length && records[next][0] <= count; next++) pattern = records[next][1];
    count++;
    return respell(row, pattern, dialect);
  };
}

/** It adds quotes, and adds or drops empty fields at the end. No value changes. */
function respell(row: string, pattern: string, dialect: Dialect): string {
  const fields = pattern === '' ? undefined : scanText(row, dialect, LIMITS);
  if (!fields || fields.isBroken) return row;
  const values = fields.values();
  const length = Math.max(pattern.length, lengthWithoutPadding(values, pattern.length));
  const texts = Array.from({ length }, (_, at) => {
    const own = at < fields.count ? row.slice(fields.starts[at], fields.ends[at]) : '';
    return (pattern[at] === 'q' && writeField(values[at] ?? '', dialect, true)) || own;
  });
  return texts.join(dialect.delimiter) || row;
}
