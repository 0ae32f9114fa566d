import type { BlockDocument } from '../document/block-document';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import { sameValue } from '../model/same-value';
import { columnNames } from '../model/block';
import { PROBLEM_CODES } from '../messages/problem';
import type { Dialect } from '../syntax/dialect';
import { offsetShifter } from '../document/changes';
import { dialectOf, isQuick, meaningOf, readLine, type AnyRowChange } from './written-rows';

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
  changes: readonly AnyRowChange[],
): string | undefined {
  const shift = offsetShifter(changes);
  const [blocks, newBlocks] = [before.blocks(), after.blocks()];
  const touched = new Set(edited);
  let pending = 0;
  let growth = 0;

  /** @param liesStill The block has the edges, dialect and count that it had, so only the rows up to its last change are read. */
  const compareRows = (block: DocumentBlock, liesStill: boolean): string | undefined => {
    const end = blocks[block.index + 1]?.start ?? Infinity;
    const newRows = after.rows(shift(block.start), undefined, true);
    for (const row of before.rows(block.start, undefined, true)) {
      if (row.start >= end) break;
      for (; pending < changes.length && changes[pending].start < row.start; pending++) {
        growth += changes[pending].text.length - (changes[pending].end - changes[pending].start);
      }
      const next = pending < changes.length ? changes[pending].start : Infinity;
      if (liesStill && row.kind === 'record' && next >= end) break;
      const change = next <= row.end ? changes[pending] : undefined;
      const found: DocumentRow | undefined = newRows.next().value;
      const newRow = found?.start === row.start + growth ? found : undefined;
      const misreading = isPlainlyAsMeant(row, newRow, change) ? undefined : compareRow(before, row, newRow, change);
      if (misreading) return `line ${row.line} would then be read ${misreading}`;
    }
    return undefined;
  };

  for (const block of blocks) {
    const newBlock = newBlocks[block.index] as DocumentBlock | undefined;
    const isEdited = touched.has(block);
    const liesStill = newBlock !== undefined && liesAsBefore(block, newBlock, shift);
    const misreading = !isEdited && liesStill ? undefined : compareRows(block, liesStill);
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
  changes: readonly AnyRowChange[],
  newDialect?: Partial<Dialect>,
): string | undefined {
  const wrong = changes.find((change) => {
    const { start, text, meaning } = change;
    const block = meaning === '' || text === '' ? undefined : before.blockAt(start);
    const dialect = block && { ...dialectOf(block), ...newDialect };
    return dialect && meaningOf(readLine(text, dialect).fields, dialect) !== meaningMeant(before, block, change);
  });
  return wrong && `line ${before.text.positionAt(wrong.start).line + 1} would then be read with other values`;
}

function meaningMeant(
  before: BlockDocument,
  block: DocumentBlock,
  { start, end, text, meaning }: AnyRowChange,
): string {
  if (typeof meaning === 'string') return meaning;
  const dialect = dialectOf(block);
  if ('moved' in meaning) return meaningOf(readLine(text, dialect).fields, dialect);
  const values = readLine(before.text.slice(start, end), dialect).fields.map(({ value }) => value);
  return JSON.stringify(meaning.rearrange(values));
}

/** The fast path of `compareRow`. False says nothing. */
function isPlainlyAsMeant(
  row: DocumentRow,
  newRow: DocumentRow | undefined,
  change: AnyRowChange | undefined,
): boolean {
  const meaning = change?.meaning;
  if (!isQuick(row) || !isQuick(newRow) || row.block.index !== newRow.block.index || typeof meaning === 'string')
    return false;
  if (meaning && 'moved' in meaning) return newRow.text === change?.text && readsAlike(row.block, newRow.block);
  const [meant, { values }] = [meaning ? meaning.rearrange(row.values) : row.values, newRow];
  if (meant.length !== values.length) return false;
  for (let at = 0; at < values.length; at++) if (meant[at] !== values[at]) return false;
  return true;
}

function compareRow(
  before: BlockDocument,
  row: DocumentRow,
  newRow: DocumentRow | undefined,
  change: AnyRowChange | undefined,
): string | undefined {
  if (!row.block || row.fields.length === 0) return newRow?.fields.length ? `as ${KINDS[newRow.kind]}` : undefined;
  const isUntouched =
    !change && newRow?.kind === 'record' && row.kind === 'record' && newRow.end - newRow.start === row.end - row.start;
  if (isUntouched && newRow.block?.index === row.block.index && readsAlike(row.block, newRow.block)) return undefined;
  const meaning = change ? meaningMeant(before, row.block, change) : meaningOf(row.fields, dialectOf(row.block));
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
