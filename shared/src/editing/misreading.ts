import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import { sameValue } from '../model/same-value';
import { columnNames } from '../model/block';
import { PROBLEM_CODES } from '../messages/problem';
import type { Dialect } from '../syntax/dialect';
import { offsetShifter } from '../document/changes';
import { dialectOf, meaningOf, readLine, type RowChange } from './written-rows';

const ALL_BUT_MISSING = PROBLEM_CODES.filter((code) => code !== 'missing-column' && code !== 'missing-block');
const EMPTY_RECORD = /^\[(?:(?:""|\[""\]),?)*\]$/;

const KINDS: Record<DocumentRow['kind'], string> = {
  title: 'the title of a block',
  header: 'a header line',
  names: 'column names',
  record: 'a record',
  comment: 'a comment',
  blank: 'an empty line',
  text: 'a line of text, outside the table',
};

/** Says, as a clause, how `after` reads otherwise than the changes to the `edited` blocks of `before` intend. */
export function findMisreading(
  before: BlockDocument,
  after: BlockDocument,
  edited: readonly DocumentBlock[],
  changes: readonly RowChange[],
): string | undefined {
  const shift = offsetShifter(changes);
  const [blocks, newBlocks] = [before.blocks(), after.blocks()];
  const touched = new Set(edited);
  let pending = 0;

  const compareRows = (block: DocumentBlock): string | undefined => {
    const end = blocks[block.index + 1]?.start ?? Infinity;
    const newRows = after.rows(shift(block.start));
    for (const row of before.rows(block.start)) {
      if (row.start >= end) break;
      while (pending < changes.length && changes[pending].start < row.start) pending++;
      const change = changes[pending]?.start <= row.end ? changes[pending] : undefined;
      const newRow: DocumentRow | undefined = newRows.next().value;
      const misreading = compareRow(row, newRow?.start === shift(row.start) ? newRow : undefined, change);
      if (misreading) return `line ${row.line} would then be read ${misreading}`;
    }
    return undefined;
  };

  for (const block of blocks) {
    const newBlock = newBlocks[block.index] as DocumentBlock | undefined;
    const isEdited = touched.has(block);
    const misreading = !isEdited && newBlock && liesAsBefore(block, newBlock, shift) ? undefined : compareRows(block);
    if (misreading) return misreading;
    if (!newBlock || !isSameBlock(block, newBlock, isEdited)) {
      return `the block on line ${before.text.positionAt(block.start).line + 1} would then not be found as it is now`;
    }
  }
  if (newBlocks.length > blocks.length) return 'the text would then be read as more blocks';
  const missing = (document: BlockDocument): number => document.problems({ limit: 0, ignore: ALL_BUT_MISSING }).total;
  return missing(after) > missing(before) ? 'the descriptor would then expect a column that is not there' : undefined;
}

/** Says, as a clause, which change does not give its row the values meant for it, even if the row is read alone. */
export function findMiswriting(
  before: BlockDocument,
  changes: readonly RowChange[],
  newDialect?: Partial<Dialect>,
): string | undefined {
  const wrong = changes.find(({ start, text, meaning }) => {
    const block = meaning === '' || text === '' ? undefined : before.blockAt(start);
    const dialect = block && { ...dialectOf(block), ...newDialect };
    return dialect && meaningOf(readLine(text, dialect).fields, dialect) !== meaning;
  });
  return wrong && `line ${before.text.positionAt(wrong.start).line + 1} would then be read with other values`;
}

function compareRow(
  row: DocumentRow,
  newRow: DocumentRow | undefined,
  change: RowChange | undefined,
): string | undefined {
  if (!row.block || row.fields.length === 0) return newRow?.fields.length ? `as ${KINDS[newRow.kind]}` : undefined;
  const isUntouched =
    !change && newRow?.kind === 'record' && row.kind === 'record' && newRow.end - newRow.start === row.end - row.start;
  if (isUntouched && newRow.block?.index === row.block.index && readsAlike(row.block, newRow.block)) return undefined;
  const meaning = change?.meaning ?? meaningOf(row.fields, dialectOf(row.block));
  // A row that is left with no value loses nothing by reading as an empty line.
  if ((newRow?.kind ?? 'blank') === 'blank' && EMPTY_RECORD.test(meaning)) return undefined;
  if (!newRow) return 'as a part of another record';
  if (newRow.kind !== row.kind) return `as ${KINDS[newRow.kind]}`;
  if (newRow.block?.index !== row.block.index) return 'as a part of another block';
  const isSame = meaningOf(newRow.fields, dialectOf(newRow.block)) === meaning && (row.isBroken || !newRow.isBroken);
  return isSame ? undefined : 'with other values';
}

/** The same text in the same dialect has the same values, so such a block's rows need not be read. */
function liesAsBefore(block: DocumentBlock, newBlock: DocumentBlock, shift: (offset: number) => number): boolean {
  const edges = ({ start, end, names, records }: DocumentBlock): (number | undefined)[] => [
    ...[start, end],
    ...[names?.start, names?.end, records?.start, records?.end],
  ];
  const newEdges = edges(newBlock);
  return (
    block.recordCount === newBlock.recordCount &&
    edges(block).every((edge, at) => (edge === undefined ? edge : shift(edge)) === newEdges[at]) &&
    readsAlike(block, newBlock)
  );
}

/** Asked for every row of a block, so the answer is kept. */
const alike = new WeakMap<DocumentBlock, boolean>();

function readsAlike(block: DocumentBlock, newBlock: DocumentBlock): boolean {
  if (!alike.has(newBlock)) alike.set(newBlock, sameValue(dialectOf(block), dialectOf(newBlock)));
  return alike.get(newBlock) === true;
}

function isSameBlock({ block }: DocumentBlock, { block: newBlock }: DocumentBlock, isEdited: boolean): boolean {
  if (block.kind !== newBlock.kind || block.entryIndex !== newBlock.entryIndex) return false;
  if (Boolean(block.recordTypes) !== Boolean(newBlock.recordTypes)) return false;
  // Detection may take a block's name from the very lines that are edited.
  if (isEdited) return block.shape.detected || block.name === newBlock.name;
  return block.name === newBlock.name && sameValue(columnNames(block), columnNames(newBlock));
}
