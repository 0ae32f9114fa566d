import { displayWidth } from '../../../../shared/src/alignment/display-width';
import type { ColumnMatch, RecordChange, TableMatch } from '../../../../shared/src/compare/comparison';
import type { Pair } from '../../../../shared/src/compare/pairing/pairing';
import { mapPair } from '../../../../shared/src/compare/report/changes';
import { columnTitle } from '../../../../shared/src/compare/report/summary';
import type { Sides, Status, ViewCell, ViewColumn, ViewRow, ViewTable } from '../../../../shared/src/protocol/compare';

/** A wider table shows only its first columns, its key and what changed, so that no change is far out of sight. */
const MOST_COLUMNS_IN_FULL = 8;
const LEADING_COLUMNS = 3;
const MOST_CHARACTERS = 500;
const MEASURED_RECORDS = 500;
const MOST_WIDTH = 32;
/** As the view writes an empty value, and the arrow between two. */
const [EMPTY_WIDTH, ARROW_WIDTH] = [5, 4];

export function layOutTable(table: TableMatch, title: string, allColumns: boolean): ViewTable {
  const { changes } = table;
  // A record in which a column changed is measured for each, since a sample may miss the only one.
  const examples = new Map<ColumnMatch, RecordChange>();
  for (const change of changes) for (const column of change.cells) examples.set(column, change);
  const step = Math.ceil(changes.length / MEASURED_RECORDS);
  const sample = changes.filter((_, at) => at % step === 0);
  const showsAll = allColumns || table.columns.length <= MOST_COLUMNS_IN_FULL || examples.size === 0;
  const columns = table.columns.flatMap((column, index): ViewColumn[] => {
    const role = roleOf(table, column);
    const example = examples.get(column);
    if (!showsAll && index >= LEADING_COLUMNS && role !== 'key' && !example) return [];
    const name = cut(columnTitle(table, column));
    const widths = [...sample, ...(example ? [example] : [])].map((change) => cellWidth(cellOf(table, change, column)));
    const nameWidth = Math.min(MOST_WIDTH, displayWidth(name)) + (role ? role.length + 2 : 0);
    return [{ index, name, role, width: Math.max(3, nameWidth, ...widths) }];
  });
  return { title, columns, hiddenColumns: table.columns.length - columns.length };
}

export function recordRow(table: TableMatch, change: RecordChange, layout: ViewTable, id: number): ViewRow {
  return {
    type: 'record',
    table: id,
    status: statusOf(change, change.isMoved),
    lines: mapPair(change, (record, side) => table[side].owner.store.line(record)),
    cells: layout.columns.map(({ index }) => cellOf(table, change, table.columns[index])),
  };
}

export function statusOf({ left, right }: Pair<unknown>, isMoved: boolean): Status {
  return left === undefined ? 'added' : right === undefined ? 'removed' : isMoved ? 'moved' : 'changed';
}

export function cut(text: string): string {
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

/** Drops a long start that both values have, so that the place where they differ is in sight. */
export function cutPair({ left, right }: Sides<string>): Sides<string> {
  let same = 0;
  while (left && right && same < left.length && left[same] === right[same]) same++;
  let start = same > MOST_WIDTH - 8 ? same - 12 : 0;
  if (start > 0 && /[\udc00-\udfff]/.test(left?.[start] ?? '')) start--;
  return mapPair({ left, right }, (text) => cut(start > 0 ? `…${text.slice(start)}` : text));
}

function roleOf({ key }: TableMatch, column: ColumnMatch): ViewColumn['role'] {
  if (column.isIgnored) return 'ignored';
  if (column.left === undefined || column.right === undefined) return column.left === undefined ? 'added' : 'removed';
  return key?.source !== 'properties' && key?.columns.includes(column) ? 'key' : undefined;
}

function cellOf(table: TableMatch, change: RecordChange, column: ColumnMatch): ViewCell {
  const values = mapPair(change, (record, side) => {
    const field = column[side];
    return field === undefined ? undefined : table[side].value(record, field);
  });
  if (!change.cells.includes(column)) return cut(values.right ?? values.left ?? '');
  const { left = '', right = '' } = cutPair(values);
  return { left, right };
}

function cellWidth(cell: ViewCell): number {
  const width = (text: string): number => Math.min(MOST_WIDTH, displayWidth(text));
  if (typeof cell === 'string') return width(cell);
  return (width(cell.left) || EMPTY_WIDTH) + ARROW_WIDTH + (width(cell.right) || EMPTY_WIDTH);
}
