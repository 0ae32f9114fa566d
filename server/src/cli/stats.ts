import type { Command } from 'commander';
import { eastAsianWidth } from 'get-east-asian-width';
import type { BlockInfo } from '#engine/library/types';
import { Summariser, type GroupSummary } from '#engine/library/summarise';
import { quote } from '#engine/messages/quote';
import type { ColumnSummary } from '#engine/values/summary';
import { counted } from '#engine/messages/figures';
import { LeftOut } from '#engine/messages/left-out';
import { totalsNotice } from '#engine/values/totals';
import { countingLeftOut } from './left-out';
import { columnIndex, parseList, readChosenBlocks } from './choices';
import { addReadingOptions, openInput, type ReadingFlags } from './input';
import { note, printable, shorten, standardOutput } from './output';

interface StatsFlags extends ReadingFlags {
  readonly block?: string;
  readonly columns?: string[];
  readonly groupBy?: string[];
  readonly keepTotals?: boolean;
  readonly json?: boolean;
}

const HEADS = ['column', 'type', 'empty', 'distinct', 'min', 'max', 'sum', 'mean', 'histogram', 'most frequent'];
const BARS = '▁▂▃▄▅▆▇█';
const MOST_CHARACTERS = 24;

export function addStatsCommand(program: Command): void {
  const command = program
    .command('stats')
    .description('summarise the columns of each table')
    .argument('<file>', 'the file; - for standard input')
    .option('-b, --block <name|number>', 'only this block (default: all tables)')
    .option('-c, --columns <list>', 'only these columns: names or numbers, with commas', parseList)
    .option('-g, --group-by <list>', 'one summary for each combination of values in these columns', parseList)
    .option('--keep-totals', 'count the rows that sum up other records too')
    .option('--json', 'print JSON');
  addReadingOptions(command).action(runStats);
}

async function runStats(path: string, flags: StatsFlags): Promise<void> {
  const { columns, groupBy = [], keepTotals, json } = flags;
  const input = await openInput(path, flags);
  const output = standardOutput();
  let count = 0;
  let skipped = 0;
  await readChosenBlocks(input, { block: flags.block, columns: [...(columns ?? []), ...groupBy] }, (block) => {
    if (block.kind === 'properties' && flags.block === undefined) {
      skipped++;
      return {};
    }
    // In a block with record types, a name stands for another column in each type.
    const choose = (choice: string): string | number =>
      block.recordTypes && !/^\d+$/.test(choice) ? choice : columnIndex(block.columns, choice);
    const summariser = new Summariser({ columns: columns?.map(choose), groupBy: groupBy.map(choose), keepTotals });
    const leftOut = new LeftOut();
    const { finish, ...counting } = countingLeftOut(leftOut);
    return {
      ...counting,
      record: (record) => summariser.add(record),
      blockEnd({ recordCount, headerLine }) {
        const groups = summariser.result();
        finish(headerLine);
        const notice = [groups[0]?.totalRows && totalsNotice(groups[0].totalRows), leftOut.notice]
          .filter(Boolean)
          .join(' ');
        if (notice) note(`${input.name}: Block ${quote(block.name)}: ${notice}`);
        if (json) output.write(`${count++ > 0 ? ',' : '{"blocks": ['}\n  ${asJson(block, recordCount, groups)}`);
        else output.write((count++ > 0 ? '\n' : '') + asText(block, groups, groupBy));
      },
    };
  });
  if (json) output.write(count > 0 ? '\n]}\n' : '{"blocks": []}\n');
  else if (count === 0) note(`${input.name}: No table was found in it.`);
  output.flush();
  if (skipped > 0) note(`${input.name}: Left out: ${counted(skipped, 'key/value block')}. --block chooses one.`);
}

function asJson({ name }: BlockInfo, records: number, groups: readonly GroupSummary[]): string {
  return JSON.stringify({ name, records, groups: groups.map((group) => ({ ...group, aggregates: undefined })) });
}

function asText(block: BlockInfo, groups: readonly GroupSummary[], groupBy: readonly string[]): string {
  if (groups.length === 0) return `${printable(block.name)}: 0 records\n`;
  const texts = groups.map(({ key, recordType, count, columns }) => {
    const labels = [
      printable(block.name),
      ...(recordType === undefined ? [] : [`record type ${quote(recordType)}`]),
      ...groupBy.map((name, at) => `${printable(name)} ${key[at] === null ? 'null' : quote(key[at])}`),
    ];
    const remarks = columns.flatMap(({ name, type, doubt, invalid }) =>
      [invalid > 0 && `${counted(invalid, 'value')} not of type ${type}, left out of the figures.`, doubt]
        .filter(Boolean)
        .map((remark) => `${printable(name)}: ${remark}\n`),
    );
    const rows = columns.map((column) => [shorten(column.name, MOST_CHARACTERS), ...cellsOf(column)]);
    return `${labels.join(', ')}: ${counted(count, 'record')}\n${lineUp([HEADS, ...rows])}${remarks.join('')}`;
  });
  return texts.join('\n');
}

function cellsOf(summary: ColumnSummary): string[] {
  const { type, empty, distinct, isDistinctCapped, min, max, sum, mean, histogram, mostFrequent } = summary;
  const show = (value: number | Date | string | undefined): string =>
    value instanceof Date
      ? value.toISOString().slice(0, type === 'date' ? 10 : 19)
      : shorten(String(value ?? ''), MOST_CHARACTERS);
  const highest = Math.max(...histogram.map(({ count }) => count));
  const bars = histogram.map(({ count }) => (count === 0 ? ' ' : BARS[Math.ceil((count / highest) * BARS.length) - 1]));
  const [top] = mostFrequent;
  return [
    type,
    String(empty),
    `${distinct}${isDistinctCapped ? '+' : ''}`,
    ...[min, max, sum].map(show),
    show(mean && Number(Math.abs(mean) < 1 ? mean.toPrecision(4) : mean.toFixed(4))),
    bars.join(''),
    top?.count > 1 ? `${show(top.value)} (${top.count})` : '',
  ];
}

function lineUp(rows: readonly (readonly string[])[]): string {
  const widthOf = (text: string): number =>
    [...text.replace(/\p{M}/gu, '')].reduce((sum, one) => sum + eastAsianWidth(one.codePointAt(0) ?? 0), 0);
  const widths = rows[0].map((_, at) => rows.reduce((most, row) => Math.max(most, widthOf(row[at])), 0));
  const padded = rows.map((row) => row.map((cell, at) => cell + ' '.repeat(widths[at] - widthOf(cell))));
  return padded.map((row) => `${row.join('  ').trimEnd()}\n`).join('');
}
