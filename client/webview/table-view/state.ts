// What the user has chosen for the view alone. It is plain data, and is kept across reloads.
import type { Arrangement } from '#engine/protocol/table-view';

export interface SheetState {
  /** The columns' names when this was last shown. */
  names: readonly string[];
  arrangement: Arrangement;
  hidden: number[];
  /** How many of the shown columns stay in place. */
  frozen: number;
  /** In pixels, by column. */
  widths: Record<number, number>;
  /** The cursor's row and its place among the shown columns, and the first row on screen. */
  row: number;
  place: number;
  top: number;
}

export interface ViewState {
  sheet: number;
  /** By the block's place in the file. */
  sheets: Record<number, SheetState>;
}

export const UNARRANGED: Arrangement = { sort: [], filters: [] };

export function newSheetState(): SheetState {
  return { names: [], arrangement: UNARRANGED, hidden: [], frozen: 0, widths: {}, row: 0, place: 0, top: 0 };
}

/**
 * Keeps each choice with its column when columns are added, moved, renamed or deleted.
 * @param mayBeRenamed False where another name means another column, as in the result of the next query.
 */
export function followColumns(state: SheetState, names: readonly string[], mayBeRenamed: boolean): void {
  const old = state.names;
  state.names = names;
  if (old.length === 0 || JSON.stringify(old) === JSON.stringify(names)) return;
  const lost = old.filter((name) => !names.includes(name));
  const isRenamed = mayBeRenamed && old.length === names.length && lost.length === 1;
  const placeOf = (column: number): number => {
    if (names[column] === old[column] || (isRenamed && old[column] === lost[0])) return column;
    return names.indexOf(old[column]);
  };
  const moved = <Item extends { readonly column: number }>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, column: placeOf(item.column) })).filter(({ column }) => column >= 0);
  const { sort, filters } = state.arrangement;
  state.arrangement = { ...state.arrangement, sort: moved(sort), filters: moved(filters) };
  state.hidden = state.hidden.map(placeOf).filter((column) => column >= 0);
  const widths = Object.entries(state.widths).map(([column, width]) => [placeOf(Number(column)), width]);
  state.widths = Object.fromEntries(widths.filter(([column]) => column >= 0));
}
