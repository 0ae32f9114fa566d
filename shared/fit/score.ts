// Holds a detected layout against a file's labels.
import type { Judge } from '../src/detection/model/question';
import type { Block } from '../src/model/block';
import { mainNamesRow } from '../src/model/columns';
import { severityOf } from '../src/problems/wording';
import { isTable, type CorpusFile, type ExpectedTable } from './corpus';
import { detect } from './examples';

export interface Score {
  /** Of the tables whose first line, last line, delimiter and line of names are found exactly. */
  readonly f1: number;
  /** Empty for a file that is wholly right. */
  readonly faults: string;
  readonly hasFalseAlarm: boolean;
  readonly hasDoubt: boolean;
}

interface Found {
  readonly block: Block;
  firstLine: number;
  lastLine: number;
  readonly names: { line: number; values: string[] }[];
}

type Range = Pick<Found, 'firstLine' | 'lastLine'>;

const overlap = (one: Range, other: Range): boolean =>
  one.firstLine <= other.lastLine && other.firstLine <= one.lastLine;
const isScored = (table: ExpectedTable): boolean => isTable(table) && !table.ambiguous;

/** A file without a table that is labelled beyond doubt has no score. */
export function scoreFile({ text, tables, hasFaults }: CorpusFile, judge: Judge): Score | undefined {
  const wanted = tables.filter(isScored);
  if (wanted.length === 0) return undefined;
  const blocks: Found[] = [];
  const alarms: number[] = [];
  let hasDoubt = false;
  detect(text, judge, {
    blockStart: (block) => void blocks.push({ block, firstLine: 0, lastLine: 0, names: [] }),
    blockEnd() {},
    row({ kind, line, lastLine, fields, findings, block }) {
      const found = blocks[blocks.length - 1];
      if (kind === 'names') found.names.push({ line, values: fields.values() });
      if (kind === 'names' || kind === 'record')
        [found.firstLine, found.lastLine] = [found.firstLine || line, lastLine];
      if (!hasFaults && findings.some((finding) => severityOf(finding, block) !== 'info')) alarms.push(line);
      hasDoubt ||= findings.some(({ code }) => code === 'layout-doubt');
    },
  });
  const found = blocks.filter(({ block }) => block.kind === 'table');
  const missed = wanted.filter((table) => !found.some((one) => matches(table, one)));
  const unmatched = found.filter((one) => !wanted.some((table) => matches(table, one)));
  const extra = unmatched.filter((one) => !tables.some((table) => !isScored(table) && overlap(table, one)));
  const keys = unmatched.filter((one) =>
    tables.some((table) => table.kind === 'properties' && !table.ambiguous && overlap(table, one)),
  );
  const list = (title: string, ranges: readonly Range[]): string[] =>
    ranges.length === 0
      ? []
      : [
          `${title} ${ranges
            .slice(0, 5)
            .map(({ firstLine, lastLine }) => `${firstLine}-${lastLine}`)
            .join(' ')}`,
        ];
  const faults = [...list('missed', missed), ...list('extra', extra), ...list('keys as a table', keys)];
  if (alarms.length > 0) faults.push(`false alarms ${alarms.slice(0, 5).join(' ')}`);
  const hits = wanted.length - missed.length;
  return {
    f1: (2 * hits) / (2 * hits + missed.length + extra.length),
    faults: faults.join('; '),
    hasFalseAlarm: alarms.length > 0,
    hasDoubt,
  };
}

function matches(table: ExpectedTable, { firstLine, lastLine, block, names }: Found): boolean {
  const headerLine = names[mainNamesRow(names)]?.line ?? null;
  return (
    table.firstLine === firstLine &&
    table.lastLine === lastLine &&
    (table.columns === 1 || table.delimiter === block.shape.dialect.delimiter) &&
    (table.headerLine === undefined || table.headerRows !== undefined || table.headerLine === headerLine)
  );
}

export function summaryOf(scores: readonly Score[]): string {
  const count = (some: readonly Score[], test: (score: Score) => boolean): number => some.filter(test).length;
  const [right, wrong] = [true, false].map((isRight) => scores.filter(({ faults }) => (faults === '') === isRight));
  const doubts = (some: readonly Score[]): string => `${count(some, ({ hasDoubt }) => hasDoubt)} of ${some.length}`;
  const mean = scores.reduce((sum, { f1 }) => sum + f1, 0) / scores.length;
  return (
    `${scores.length} files, mean F1 ${mean.toFixed(3)}, ${Math.round((100 * right.length) / scores.length)}% wholly right, ` +
    `${count(scores, ({ hasFalseAlarm }) => hasFalseAlarm)} with false alarms, doubts in ${doubts(wrong)} wrong and ${doubts(right)} right`
  );
}
