import { displayWidth } from '#engine/alignment/display-width';
import type { ColumnMatch, RecordChange, TableMatch } from '#engine/compare/comparison';
import type { Pair } from '#engine/compare/pairing/pairing';
import { mapPair } from '#engine/compare/report/changes';
import { columnTitle } from '#engine/compare/report/summary';
import type { Room, Sides, Status, ViewCell, ViewColumn, ViewRow, ViewTable } from '#engine/protocol/compare';

const MOST_CHARACTERS = 500;
const MEASURED_RECORDS = 500;
const MOST_WIDTH = 32;
/** As the view writes an empty value, and the arrow between two. */
const [EMPTY_WIDTH, ARROW_WIDTH] = [5, 4];

const CELL_PADDING = 2;
const LEAST_CUT_WIDTH = 36;

export interface TableLayout {
  readonly title: string;
  readonly columns: readonly ViewColumn[];
  /** The columns that can be left out, the most needed first. */
  readonly optional: readonly ViewColumn[];
}

export function layOutTable(table: TableMatch, title: string): TableLayout {
  const { changes } = table;
  // For each column a record in which it changed is measured too, since the sample may miss the only one.
  const examples = new Map<ColumnMatch, RecordChange>();
  for (const change of changes) for (const column of change.cells) examples.set(column, change);
  const step = Math.ceil(changes.length / MEASURED_RECORDS);
  const sample = changes.filter((_, at) => at % step === 0);
  const columns = table.columns.map((column, index): ViewColumn => {
    const [role, example, name] = [roleOf(table, column), examples.get(column), cut(columnTitle(table, column))];
    const widths = [...sample, ...(example ? [example] : [])].map((change) => cellWidth(cellOf(table, change, column)));
    const nameWidth = Math.min(MOST_WIDTH, displayWidth(name)) + (role ? role.length + 1 : 0);
    return { index, name, role, width: Math.max(3, nameWidth, ...widths) };
  });
  const identifying = table.key?.columns ?? table.columns.slice(0, 1);
  const isOptional = (column: ColumnMatch): boolean =>
    examples.size > 0 && !examples.has(column) && !identifying.includes(column);
  return { title, columns, optional: columns.filter(({ index }) => isOptional(table.columns[index])) };
}

/** Leaves out columns without changes until the rest fits, so that no change is out of sight because of them. */
export function fitTable({ title, columns, optional }: TableLayout, room: Room): ViewTable {
  const hidden = new Set<ViewColumn>();
  let total = columns.reduce((sum, { width }) => sum + width + CELL_PADDING, 0);
  for (const column of optional.toReversed()) {
    if (room === null || total <= room) break;
    hidden.add(column);
    total -= column.width + CELL_PADDING;
  }
  const shown = columns.filter((column) => !hidden.has(column));
  // Where that is not enough, the wide columns give way, and cut their values.
  const slack = shown.reduce((sum, { width }) => sum + Math.max(0, width - LEAST_CUT_WIDTH), 0);
  const share = Math.min(1, Math.max(0, total - (room ?? total)) / (slack || 1));
  const narrowed = shown.map((column) => ({
    ...column,
    width: column.width - Math.ceil(share * Math.max(0, column.width - LEAST_CUT_WIDTH)),
  }));
  return { title, columns: narrowed, hiddenColumns: hidden.size };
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
