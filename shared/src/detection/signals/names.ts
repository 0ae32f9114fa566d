// Signals that a line names columns.
import type { Line } from '../lines';
import { isText, isValue } from './cells';
import { columnKinds, contrast, holdsValues, type ColumnKind } from './columns';
import { hasKeyMark, hasValues } from './text';

/** Nothing but labels, taken by itself. */
export function isLabelRow(line: Line): boolean {
  const labels = line.kinds.filter(isText).length;
  return line.filled >= 2 && labels >= line.filled / 2 && !hasValues(line) && !hasKeyMark(line);
}

export function hasDistinctLabels(line: Line): boolean {
  return new Set(line.cells.filter((cell) => cell !== '')).size >= Math.max(2, 0.9 * line.filled);
}

/** The row above a matrix: an empty corner, or rising whole numbers above fractions or lettered rows. */
export function isAxis(line: Line, records: readonly Line[]): boolean {
  const labelled = records.filter((record) => record.first !== '').length;
  const steps = line.cells.slice(1).map(Number);
  const rises = steps.length >= 2 && steps.every((step, at) => at === 0 || step > steps[at - 1]);
  if (line.kinds[0] === 'filler' && rises) return true;
  if (line.first === '') return labelled > 0 && (rises || labelled === records.length);
  const hasFractions = records.length > 0 && records.every((record) => /\d[.,]\d/.test(record.cells[1] ?? ''));
  const isLettered =
    line.first.length > 2 && steps[0] === 1 && records.every((record) => /^\p{Lu}$/u.test(record.first));
  return (
    rises && steps.length >= 3 && steps.every(Number.isInteger) && isText(line.kinds[0]) && (hasFractions || isLettered)
  );
}

/** Positive evidence: the line has labels where the records below it have values. */
export function standsOutAsNames(line: Line, records: readonly Line[]): boolean {
  const { labels, values } = contrast(line, columnKinds(records));
  return line.filled >= 2 && labels > values && !hasKeyMark(line);
}

/** Evidence against a first line being names: it has values where the records below it have. */
export function blendsWithRecords(line: Line, records: readonly Line[]): boolean {
  if (records.length === 0) return line.kinds.filter((kind) => kind === 'number' || kind === 'date').length > 0;
  const columns = columnKinds(records);
  const { labels, values } = contrast(line, columns);
  const labelsFirstColumn = holdsValues(columns[0]) && line.kinds[0] === 'word';
  if (labelsFirstColumn || isAxis(line, records)) return false;
  return values > labels || (values === labels && line.kinds.filter(isValue).length >= line.filled / 2);
}

/**
 * A second row of names: the members of groups, or units. Text in a column of values is not enough, or a typing
 * mistake in the first record would turn it into names.
 */
export function extendsNames(
  line: Line,
  above: Line,
  columns: readonly ColumnKind[],
  recordsHaveLabels: boolean,
): boolean {
  const { labels, values } = contrast(line, columns);
  const hasUnitSigns = line.cells.some((cell, at) => holdsValues(columns[at]) && /^(?:%|[[(][^\d].*[\])])$/.test(cell));
  if (values > 0 && labels <= values) return false;
  if (labels === 0) return hasUnitSigns;
  if (line.first === '' && recordsHaveLabels) return true;
  const hasGroups = line.filled > above.filled && above.cells.includes('', 1);
  if (hasValues(line)) return labels >= 2 && (hasGroups || line.filled > above.filled + 1) && values === 0;
  const words = line.cells.filter((_, at) => holdsValues(columns[at]) && line.kinds[at] === 'word');
  const areUnits =
    words.length >= 2 && new Set(words).size >= 2 && (holdsValues(columns[0]) || words.some((word) => word.length > 1));
  return hasUnitSigns || areUnits || (hasGroups && labels >= 2);
}

/** One or two cells of text, padded, above a full row of names: a title, and not the groups of those names. */
export function isCaption(line: Line, below: Line): boolean {
  return line.span <= 2 && line.first !== '' && below.first !== '' && below.filled >= line.filled + 2;
}
