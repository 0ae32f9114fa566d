// From what is done to rows on screen to an edit of the records behind them.
import type { Cells, RecordEdit } from '../editing/records';
import { Refusal } from '../editing/refusal';
import { counted } from '../messages/figures';
import { arrange } from './arrangement';
import type { Clipboard } from './clipboard';
import type { Pacing } from './source';
import type { View } from './view';
import type { GridAction } from './types';

export async function toRecordEdit(
  view: View,
  action: GridAction,
  clipboard: Clipboard,
  pace: Pacing,
): Promise<RecordEdit> {
  if (action.kind === 'writeOrder') {
    // The records that a filter hides are sorted too.
    const { order } = await arrange(view.sheet, { sort: view.arrangement.sort, filters: [] }, pace);
    if (!order) throw new Refusal('Sort the view by a column first.');
    return { kind: 'reorder', order };
  }
  const { rows, columns } = action.area;
  const records = view.recordsIn(rows);
  switch (action.kind) {
    case 'set':
      return written(
        view,
        rows[0],
        Math.max(1, records.length),
        () => new Map(columns.map((at) => [at, action.value])),
        action.isNew,
      );
    case 'paste': {
      const range = clipboard.read(action.text);
      const width = range.reduce((most, cells) => Math.max(most, cells.length), 0);
      if (width > action.reach.length) {
        const room = counted(action.reach.length, 'column');
        throw new Refusal(`The range is ${width} cells wide, but there is room for ${room}. Insert columns first.`);
      }
      // As in a spreadsheet, a range is repeated over a selection that is a multiple of it.
      const height = records.length % range.length === 0 ? Math.max(records.length, range.length) : range.length;
      const targets = columns.length % width === 0 ? columns : action.reach.slice(0, width);
      const cellsOf = (row: number): Cells => {
        const cells = range[row % range.length];
        return new Map(
          targets.flatMap((column, at) => (at % width < cells.length ? [[column, cells[at % width]]] : [])),
        );
      };
      return written(view, rows[0], height, cellsOf, action.isNew);
    }
    case 'fillDown': {
      // A single row is filled from the one above it.
      const top = records.length > 1 ? rows[0] : rows[0] - 1;
      if (top < 0) throw new Refusal('There is no record above to fill from.');
      const { values } = view.record(top);
      const cells = new Map(columns.map((column) => [column, values[column] ?? '']));
      return written(view, top + 1, Math.max(1, records.length - 1), () => cells);
    }
    default:
      return { kind: action.kind, records };
  }
}

/** Rows beyond the last become new records. */
function written(view: View, top: number, height: number, cellsOf: (row: number) => Cells, isNew = false): RecordEdit {
  const records = isNew ? [] : view.recordsIn([top, top + height]);
  const cells = new Map(records.map((record, at) => [record, cellsOf(at)]));
  const added = Array.from({ length: height - records.length }, (_, at) => cellsOf(records.length + at));
  if (isNew && top < view.rowCount) {
    // A new record takes its type from its neighbour, and the one above is the likelier.
    const side = top > 0 && !view.order ? 'after' : 'before';
    return {
      kind: 'set',
      cells,
      added: { record: view.recordIn(side === 'after' ? top - 1 : top), side, records: added },
    };
  }
  const isTyped = view.recordType !== undefined && view.rowCount > 0;
  const last = isTyped ? view.recordIn(view.rowCount - 1) : view.sheet.recordCount - 1;
  return { kind: 'set', cells, added: { record: last, side: 'after', records: added } };
}

/** The order after an edit. Rows stay where they are, even if they no longer fit the sort or the filters. */
export function orderAfter(order: Uint32Array, edit: RecordEdit): Uint32Array | undefined {
  if (edit.kind === 'reorder') return undefined;
  if (edit.kind === 'set') {
    if (!edit.added?.records.length) return order;
    const { record: anchor, side, records } = edit.added;
    const first = side === 'before' ? anchor : anchor + 1;
    const moved = order.map((record) => (record >= first ? record + records.length : record));
    const row = side === 'before' ? order.indexOf(anchor) : order.length;
    return Uint32Array.from([...moved.subarray(0, row), ...records.map((_, at) => first + at), ...moved.subarray(row)]);
  }
  const chosen = new Set(edit.records);
  // Where each record goes, and its copy: that follows the run of neighbours that the record is in.
  const places = new Uint32Array(order.reduce((most, record) => Math.max(most, record), 0) + 1);
  const copies = new Map<number, number>();
  for (let record = 0, shift = 0, run = 0; record < places.length; record++) {
    places[record] = record + shift;
    if (!chosen.has(record)) continue;
    if (edit.kind === 'delete') shift--;
    else run++;
    if (run > 0 && !chosen.has(record + 1)) {
      for (let own = record - run + 1; own <= record; own++) copies.set(own, places[own] + run);
      [shift, run] = [shift + run, 0];
    }
  }
  const rows = [...order].filter((record) => edit.kind !== 'delete' || !chosen.has(record));
  const end = rows.findLastIndex((record) => chosen.has(record)) + 1;
  const moved = rows.map((record) => places[record]);
  const added = edit.records.flatMap((record) => copies.get(record) ?? []);
  return Uint32Array.from([...moved.slice(0, end), ...added, ...moved.slice(end)]);
}
