import type { PageRow } from '#engine/protocol/table-view';
import { call } from './host';

const TILE_ROWS = 64;
const TILE_COLUMNS = 32;
const TILES_KEPT = 24;

export interface CellContent {
  readonly record: PageRow;
  /** Undefined where the record has no such field. */
  readonly value: string | null | undefined;
  readonly isCut: boolean;
}

/** The cells on and near the screen, for one stamp. */
export class Cells {
  private readonly tiles = new Map<string, { rows?: PageRow[]; readonly loaded: Promise<void> }>();
  /** The most fields that a record has been seen to have. */
  width = 0;

  constructor(readonly stamp: string) {}

  at(row: number, column: number): CellContent | undefined {
    const record = this.tiles.get(keyOf(row, column))?.rows?.[row % TILE_ROWS];
    return record && { record, value: record.cells[column % TILE_COLUMNS], isCut: record.cut.includes(column) };
  }

  async load(from: number, to: number, columns: readonly number[]): Promise<void> {
    const wanted = new Map<string, Promise<void>>();
    for (let row = from - (from % TILE_ROWS); row < to; row += TILE_ROWS) {
      for (const column of columns) wanted.set(keyOf(row, column), this.tile(row, column - (column % TILE_COLUMNS)));
    }
    for (const key of this.tiles.keys()) if (this.tiles.size > TILES_KEPT && !wanted.has(key)) this.tiles.delete(key);
    await Promise.all(wanted.values());
  }

  private tile(row: number, column: number): Promise<void> {
    const key = keyOf(row, column);
    const known = this.tiles.get(key);
    if (known) return known.loaded;
    const page = call('page', {
      stamp: this.stamp,
      rows: [row, row + TILE_ROWS],
      columns: [column, column + TILE_COLUMNS],
    });
    const loaded = page.then((rows) => {
      this.tiles.set(key, { rows, loaded });
      this.width = Math.max(this.width, ...rows.map(({ width }) => width));
    });
    loaded.catch(() => this.tiles.delete(key));
    this.tiles.set(key, { loaded });
    return loaded;
  }
}

function keyOf(row: number, column: number): string {
  return `${Math.floor(row / TILE_ROWS)} ${Math.floor(column / TILE_COLUMNS)}`;
}
