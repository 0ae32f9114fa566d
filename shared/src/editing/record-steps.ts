// Edits of single records. They are read back on a fork of the document, so each costs what it changes.
import type { BlockDocument } from '../document/block-document';
import { applyChanges, narrow, offsetShifter, type TextChange } from '../document/changes';
import { pickRecords } from '../document/pick';
import type { DocumentBlock, DocumentRow } from '../document/rows';
import { columnNames } from '../model/block';
import { sameValue } from '../model/same-value';
import { UnsteadyLayout } from './refusal';
import type { Source } from './rewrite';
import { dialectOf, meaningOf, type RowChange } from './written-rows';

/** Each change moves all that follows it, so very many are made as one. */
const MOST_SEPARATE_CHANGES = 200;

export type NewRecord = Pick<RowChange, 'text' | 'meaning'>;

/** What happens at one record. In a block without records, `row` is its last row and only `after` applies. */
export interface RecordStep {
  readonly row: DocumentRow;
  readonly before?: readonly NewRecord[];
  readonly change?: RowChange | 'delete';
  readonly after?: readonly NewRecord[];
}

/** The changes for `steps`, which are in file order. They are given out only if the text then reads as meant. */
export function settleSteps(source: Source, block: DocumentBlock, steps: readonly RecordStep[]): TextChange[] {
  const { document } = source;
  const separate: TextChange[] = [];
  const meanings = new Map<number, { meaning: string; line: number }>();
  let added = 0;
  for (const { row, before = [], change, after = [] } of steps) {
    const expect = ({ meaning }: NewRecord): unknown =>
      meanings.set(row.recordIndex + added++, { meaning, line: row.line });
    const end = before.length + after.length > 0 ? recordEndOf(document, block, row) : '';
    before.forEach(expect);
    if (before.length > 0) {
      separate.push({ start: row.start, end: row.start, text: before.map(({ text }) => text + end).join('') });
    }
    if (change === 'delete') separate.push({ start: row.start, end: row.next, text: '' });
    else if (change) separate.push(narrow(document.text, change));
    if (typeof change === 'object') expect(change);
    else if (!change && row.kind === 'record') added++;
    after.forEach(expect);
    if (after.length > 0) {
      separate.push({ start: row.end, end: row.end, text: after.map(({ text }) => end + text).join('') });
    }
    if (row.kind === 'record') added--;
  }
  if (separate.length === 0) return [];
  const whole = { start: separate[0].start, end: separate[separate.length - 1].end };
  const changes =
    separate.length > MOST_SEPARATE_CHANGES
      ? [{ ...whole, text: applyChanges(document.text, separate, whole) }]
      : separate;
  if (source.ignoresLayout) return changes;
  const after = document.fork();
  for (const { start, end, text } of changes.toReversed()) after.edit(start, end, text);
  const reason =
    changeOfLayout(document, after, block, added) ??
    changeOfMeaning(after, block.index, meanings) ??
    changeOfOthers(document, after, steps, separate);
  if (reason) throw new UnsteadyLayout(reason, [block.index], !document.descriptor.blocks?.length);
  return changes;
}

/** The line end that the text uses. */
export function lineEndOf({ text }: BlockDocument): string {
  return text.slice(text.lineEnd(0), text.lineStart(1)) || '\n';
}

function recordEndOf(document: BlockDocument, block: DocumentBlock, row: DocumentRow): string {
  const own = document.text.slice(row.end, row.next);
  const { recordDelimiter } = dialectOf(block);
  if (recordDelimiter === null) return own || lineEndOf(document);
  return own.includes(recordDelimiter) ? own : recordDelimiter;
}

function changeOfLayout(
  before: BlockDocument,
  after: BlockDocument,
  edited: DocumentBlock,
  added: number,
): string | undefined {
  const [blocks, newBlocks] = [before.blocks(), after.blocks()];
  const changed = blocks.find((old) => {
    const now = newBlocks[old.index] as DocumentBlock | undefined;
    if (now?.recordCount !== old.recordCount + (old.index === edited.index ? added : 0)) return true;
    return now.block !== old.block && !sameValue(traitsOf(old), traitsOf(now));
  });
  if (changed) {
    return `the block on line ${before.text.positionAt(changed.start).line + 1} would then not be found as it is now`;
  }
  return newBlocks.length > blocks.length ? 'the text would then be read as more blocks' : undefined;
}

function traitsOf({ block }: DocumentBlock): unknown[] {
  return [block.kind, block.entryIndex, block.shape.dialect, columnNames(block), block.recordTypes?.column];
}

function changeOfMeaning(
  after: BlockDocument,
  blockIndex: number,
  meanings: ReadonlyMap<number, { meaning: string; line: number }>,
): string | undefined {
  const block = after.blocks()[blockIndex];
  for (const [index, row] of pickRecords(meanings.keys(), (first) => after.recordRows(block, first))) {
    const meant = meanings.get(index);
    const isSame = meaningOf(row.fields, dialectOf(block)) === meant?.meaning;
    if (!isSame) return `line ${meant?.line} would then be read with other values`;
  }
  return undefined;
}

/** The counts can be right while one line has become a record and another has ceased to be one. */
function changeOfOthers(
  before: BlockDocument,
  after: BlockDocument,
  steps: readonly RecordStep[],
  changes: readonly TextChange[],
): string | undefined {
  const changed = new Set(steps.filter(({ change }) => change).map(({ row }) => row.start));
  const shift = offsetShifter(changes);
  // What is inserted at a row's start goes before it.
  const newStart = (start: number): number => shift(start + 1) - 1;
  const shapeOf = (row?: DocumentRow): string =>
    row?.kind === 'record' || row?.kind === 'names' ? `${row.kind} ${row.end - row.start}` : '';
  for (const { start, end } of before.rescannedBy(after)) {
    const rows = [...before.rows(start, end - 1, true)].filter((row) => !changed.has(row.start));
    if (rows.length === 0) continue;
    const newRows = after.rows(newStart(rows[0].start), newStart(rows[rows.length - 1].start), true);
    const byStart = new Map(Array.from(newRows, (row) => [row.start, row]));
    const other = rows.find((row) => shapeOf(row) !== shapeOf(byStart.get(newStart(row.start))));
    if (other) return `line ${other.line} would then be read otherwise`;
  }
  return undefined;
}
