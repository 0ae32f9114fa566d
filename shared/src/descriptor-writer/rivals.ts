// The other readings of a line, as corrections that can be offered for it.
import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import type { Finding, Reading } from '../messages/problem';
import type { Correction } from './corrections';
import { linesOf } from './outline';

export interface Rival {
  readonly title: string;
  readonly correction: Correction;
}

const KINDS: Record<Reading, Correction['kind']> = {
  record: 'record',
  names: 'names',
  units: 'units',
  note: 'note',
  'key-value': 'keys',
  'new-table': 'newTable',
  'same-table': 'join',
};
/** Only so near a table's start can a line be one more row of its names, and only so few lines be taken for keys. */
const MOST_NAME_ROWS = 8;
const MOST_KEYS = 200;

/** The rival that a doubt names comes first. It reads no more than the lines near the finding. */
export function rivalsOf(document: BlockDocument, finding: Finding): Rival[] {
  const row = document.cellAt(finding.start)?.row;
  if (!row) return [];
  const { line, kind } = row;
  const block = kind === 'title' || kind === 'header' ? undefined : row.block;
  const table = block?.block.kind === 'table' ? block : undefined;
  const isFirst = block !== undefined && linesOf(document, block).first === line;
  const hasTableAbove = document.blocks().some((other) => other.end < row.start && other.block.kind === 'table');
  const isRecord = table !== undefined && kind === 'record';
  const [firstLine, lastLine] = block && table ? keyLines(document, block, row) : [line, row.lastLine];
  const keys =
    firstLine === lastLine
      ? 'This line is a key with its value'
      : `Lines ${firstLine} to ${lastLine} are key/value lines`;
  const offered: [applies: boolean, title: string, correction: Correction][] = [
    [
      isRecord && finding.code === 'column-count' && Number(finding.actual) < Number(finding.expected),
      'Records of this table may be short',
      { kind: 'ragged', line },
    ],
    [!block || table !== undefined, keys, { kind: 'keys', firstLine, lastLine }],
    [!isRecord, 'This line is a record', { kind: 'record', line }],
    [!(kind === 'names' && isFirst), 'This line is the column names', { kind: 'names', line }],
    [
      isRecord
        ? table.names !== undefined && row.recordIndex < MOST_NAME_ROWS
        : !table && standsAboveTable(document, line),
      'This line is one more row of names',
      { kind: 'units', line },
    ],
    [block !== undefined && kind !== 'text', 'This line is a note', { kind: 'note', line }],
    [table !== undefined && !isFirst, 'A new table starts here', { kind: 'newTable', line }],
    [hasTableAbove && (!table || isFirst), 'Join the table above', { kind: 'join', line }],
  ];
  const named = finding.code === 'layout-doubt' ? KINDS[finding.expected as Reading] : undefined;
  return offered
    .filter(([applies]) => applies)
    .map(([, title, correction]) => ({ title, correction }))
    .sort((one, other) => Number(other.correction.kind === named) - Number(one.correction.kind === named));
}

function standsAboveTable(document: BlockDocument, line: number): boolean {
  const offset = document.text.lineEnd(line - 1);
  const below = document.blocks().find(({ block, end }) => block.kind === 'table' && end > offset);
  return below !== undefined && linesOf(document, below).first - line <= MOST_NAME_ROWS;
}

/** All of a small table whose lines start with words; else the line and those after it to the end, if they are few. */
export function keyLines(document: BlockDocument, block: DocumentBlock, row: DocumentRow): [number, number] {
  const { first, last } = linesOf(document, block);
  const startWithWords = (from: number): boolean =>
    [...document.rowsOf(block, { start: from, end: block.end })].every(
      ({ fields }) => !/^\s*[-+]?\d/.test(fields[0]?.value ?? ''),
    );
  if (last - first < MOST_KEYS && startWithWords(block.start)) return [first, last];
  return last - row.line < MOST_KEYS && row.line > first && startWithWords(row.start)
    ? [row.line, last]
    : [row.line, row.lastLine];
}
