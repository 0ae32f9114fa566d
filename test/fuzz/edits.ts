// What must hold for any edit of a fuzzed text, in the grid or as a command.
import assert from 'node:assert/strict';
import { BlockDocument } from '#engine/document/block-document';
import { planRecordEdit } from '#engine/editing/records';
import { Refusal } from '#engine/editing/refusal';
import { toRecordEdit } from '#engine/table-view/actions';
import { arrange } from '#engine/table-view/arrangement';
import { Clipboard } from '#engine/table-view/clipboard';
import { documentSource } from '#engine/table-view/document-source';
import { View } from '#engine/table-view/view';
import { TABLE_EDITS, editedText, withoutFastPath } from '../support/edits';

const UNHURRIED = { isDue: false };
export const GRID_KINDS = ['set', 'set', 'insert', 'paste', 'fillDown', 'duplicate', 'delete', 'writeOrder'];

/** A line end in a value becomes the file's own, and a record may gain empty fields. */
const shown = (values) => {
  const cells = values.map((value) => (value ?? '').replace(/\r\n?/g, '\n'));
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
};
const tablesOf = (document) =>
  document.blocks().map((block) => [...document.records(block)].map(({ values }) => shown(values)));
const withCell = (cells, column, value) => shown(Array.from(Object.assign([...cells], { [column]: value })));

export function checkTableEdit(text, descriptor, { place, edit }) {
  const run = () => editedText(text, descriptor, place % (text.length + 1), TABLE_EDITS[edit % TABLE_EDITS.length]);
  assert.deepEqual(run(), withoutFastPath(run), 'the fast path matters to an edit');
}

/** Returns how many of the steps were made. The others were refused. */
export async function checkGridEdits(text, descriptor, size, steps) {
  const document = new BlockDocument(text, descriptor, size);
  let made = 0;
  for (const step of steps) {
    try {
      made += await checkStep(document, descriptor, step);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return made;
}

async function checkStep(document, descriptor, { kind, place, row: drawn, column, value, isSorted }) {
  const blocks = document.blocks().filter(({ recordCount }) => recordCount > 0);
  if (blocks.length === 0) return 0;
  const block = blocks[place % blocks.length];
  const sheet = documentSource(document, '').sheets()[block.index];
  const arrangement = { sort: isSorted || kind === 'writeOrder' ? [{ column, isDescending: true }] : [], filters: [] };
  const view = new View(sheet, arrangement, (await arrange(sheet, arrangement, UNHURRIED)).order);
  const row = drawn % view.rowCount;
  const action = {
    kind: kind === 'insert' ? 'set' : kind,
    isNew: kind === 'insert',
    area: { rows: [row, row + 1], columns: [column] },
    ...{ value, reach: [column], text: `"${value.replaceAll('"', '""')}"\n` },
  };
  const [old, tables] = [document.text.slice(), tablesOf(document)];
  const edit = await toRecordEdit(view, action, new Clipboard(), UNHURRIED);
  for (const { start, end, text } of planRecordEdit({ document }, block.index, edit).toReversed()) {
    document.edit(start, end, text);
  }

  const [records, record] = [tables[block.index], view.recordIn(row)];
  const text = document.text.slice();
  const after = tablesOf(new BlockDocument(text, descriptor));
  const expected = {
    set: () => records.with(record, withCell(records[record], column, value)),
    paste: () => expected.set(),
    fillDown: () => records.with(record, withCell(records[record], column, records[view.recordIn(row - 1)][column])),
    duplicate: () => records.toSpliced(record, 0, records[record]),
    delete: () => records.toSpliced(record, 1),
    writeOrder: () => Array.from(view.order, (own) => records[own]),
    insert() {
      const type = block.block.recordTypes?.column;
      const typed = type === undefined ? [] : withCell([], type, records[edit.added.record][type]?.trim());
      return records.toSpliced(record, 0, withCell(typed, column, value));
    },
  };
  assert.deepEqual(after, tables.with(block.index, expected[kind]()), `${kind} in the grid gave other values`);
  assert.deepEqual(tablesOf(document), after, `incremental drift after ${kind} in the grid`);
  const tail = old.slice(block.records.end).replace(/^~?(?:\r\n?|\n)?/, '');
  assert.ok(text.startsWith(old.slice(0, block.records.start)) && text.endsWith(tail), `${kind} changed other bytes`);
  return 1;
}
