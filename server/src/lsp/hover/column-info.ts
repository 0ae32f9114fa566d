import { leftOutOf } from '#engine/document/left-out';
import { joinNotices } from '#engine/editing/rewrite';
import { TotalRows, totalsNotice } from '#engine/values/totals';
import type { DocumentBlock } from '#engine/document/rows';
import { ColumnSummariser, type ColumnSummary } from '#engine/values/summary';
import { counted } from '#engine/messages/figures';
import type { FieldAtCursor } from '../workspace/cursor';
import type { Markup } from '../markup';
import type { OpenDocument } from '../workspace/open-document';
import type { Pace } from '../workspace/pace';
import { around, hasColumnOf, rowsOf, valueAt } from '../workspace/rows';

/** A hover on a record infers the type from this much text, so that its cost does not grow with the block. */
const SAMPLE_REACH = 2 ** 12;
const BINS = 16;
const BARS = '▁▂▃▄▅▆▇█';
const LONGEST_EXAMPLE = 40;

/** `leftOut` says which of the block's lines have no part in it. */
type BlockSummary = ColumnSummary & { readonly leftOut?: string };

/** An edit makes new blocks, which empties this. */
const summaries = new WeakMap<DocumentBlock, Map<number, BlockSummary>>();

/** Reads the whole column. */
export async function summaryOf(document: OpenDocument, at: FieldAtCursor, pace: Pace): Promise<BlockSummary> {
  const known = summaries.get(at.block) ?? new Map<number, BlockSummary>();
  summaries.set(at.block, known);
  let summary = known.get(at.index);
  if (summary) return summary;
  const summariser = summariserFor(at);
  const totals = new TotalRows<string | null>((value) => summariser.add(value));
  for (const record of document.model.records(at.block)) {
    const value = record.values[at.index] ?? null;
    if (record.recordType === undefined) totals.add(record.values, record.line, value);
    else if (hasColumnOf(at, record)) summariser.add(value);
    if (pace.isDue) await pace.pause();
  }
  known.set(
    at.index,
    (summary = {
      ...summariser.result(),
      leftOut: joinNotices(totalsNotice(totals), leftOutOf(document.model, at.block)),
    }),
  );
  return summary;
}

/** Reads the block's first records, or the cursor's neighbours where those may be of other record types. */
export function sampleOf(document: OpenDocument, at: FieldAtCursor): ColumnSummary {
  const { start } = at.block.block.recordTypes ? at.row : (at.block.records ?? at.row);
  const summariser = summariserFor(at);
  summariser.add(valueAt(at.row, at.index));
  for (const row of rowsOf(document, at.block, around({ start, end: start }, SAMPLE_REACH))) {
    const isOther = row.kind === 'record' && row.start !== at.row.start;
    if (isOther && hasColumnOf(at, row)) summariser.add(valueAt(row, at.index));
  }
  return summariser.result();
}

/** The paragraphs of a column name's hover. */
export function describeSummary(summary: BlockSummary, markup: Markup): string[] {
  const { type, count, empty, invalid, distinct, isDistinctCapped, min, max, sum, mean, histogram, doubt } = summary;
  const shown = (value: number | Date | string): string => {
    // A thousands comma would pass for a decimal comma beside the values of many files.
    if (typeof value === 'number') return String(value);
    if (value instanceof Date)
      return value
        .toISOString()
        .replace('T', ' ')
        .slice(0, type === 'date' ? 10 : 19);
    const characters = [...value.slice(0, 2 * LONGEST_EXAMPLE + 1)];
    return markup.text(
      characters.length > LONGEST_EXAMPLE ? `${characters.slice(0, LONGEST_EXAMPLE).join('')}…` : value,
    );
  };
  const labelled = (figures: Record<string, number | Date | string | undefined>): string[] =>
    Object.entries(figures).flatMap(([label, value]) => (value === undefined ? [] : [`${label} ${shown(value)}`]));
  const counts = [
    ...labelled({ Count: count, empty }),
    `distinct ${isDistinctCapped ? 'over ' : ''}${distinct}`,
    ...labelled({ invalid: invalid || undefined }),
  ];
  const roundedMean = mean && Number(Math.abs(mean) < 1e4 ? mean.toPrecision(6) : mean.toFixed(2));
  const frequent = summary.mostFrequent.filter((use) => use.count > 1);
  const uses = frequent.map((use) => `${shown(use.value)} ×${use.count}`).join(' · ');
  const tallest = Math.max(...histogram.map((bin) => bin.count));
  const bars = histogram.map((bin) => BARS[Math.ceil((bin.count / tallest) * BARS.length) - 1] ?? '·').join('');
  return [
    counts.join(' · '),
    labelled({ Min: min, max, sum, mean: roundedMean }).join(' · '),
    uses && `Most frequent${isDistinctCapped ? ` of the first ${counted(distinct, 'value')}` : ''}: ${uses}`,
    bars.length > 1 ? `${shown(histogram[0].from)} ${markup.text(bars)} ${shown(histogram[bars.length - 1].to)}` : '',
    doubt ? markup.text(doubt) : '',
    summary.leftOut ? markup.text(summary.leftOut) : '',
  ].filter(Boolean);
}

function summariserFor({ block, column }: FieldAtCursor): ColumnSummariser {
  return new ColumnSummariser({ entry: column?.entry, delimiter: block.block.shape.dialect.delimiter, bins: BINS });
}
