import type { Room, RowPage, ToView, ViewRow, ViewTable } from '#engine/protocol/compare';
import { send } from '../dom';

const PAGE_SIZE = 100;
const MOST_PAGES = 40;
/** Dragging the scroll bar passes many pages, and only the last ones matter. */
const MOST_ASKED = 4;

export interface LoadedRow {
  readonly row: ViewRow;
  readonly table: ViewTable | undefined;
}

/** The rows of one result, fetched from the extension as they are needed. */
export class Pages {
  private readonly loaded = new Map<number, RowPage>();
  private readonly asked = new Set<number>();

  constructor(
    readonly run: number,
    readonly rowCount: number,
    readonly room: Room,
  ) {}

  /** Undefined until its page has arrived. */
  get(index: number): LoadedRow | undefined {
    const from = index - (index % PAGE_SIZE);
    const page = this.loaded.get(from);
    if (!page && !this.asked.has(from) && this.asked.size < MOST_ASKED && index >= 0 && index < this.rowCount) {
      this.asked.add(from);
      send({ type: 'rows', from, count: PAGE_SIZE, room: this.room });
    }
    const row = page?.rows[index - from];
    return row && { row, table: 'table' in row ? page.tables[row.table] : undefined };
  }

  receive({ run, room, page }: Extract<ToView, { type: 'page' }>): void {
    if (run !== this.run || room !== this.room) return;
    this.asked.delete(page.from);
    this.loaded.set(page.from, page);
    if (this.loaded.size > MOST_PAGES) this.loaded.delete([...this.loaded.keys()][0]);
  }
}
