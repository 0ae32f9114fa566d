import type { Overview, Room, SideName, ToView } from '#engine/protocol/compare';
import { element, send } from '../dom';
import { Pages, type LoadedRow } from './pages';
import { renderPinnedNames, renderRow } from './rows';
import { Viewport } from './viewport';

/** Rows that are kept ready above and below those in sight. */
const MARGIN = 15;
/** The characters of a row's sign, and of the count of hidden columns. */
const RESERVED_WIDTH = 7;
const KEYS_HELP = 'Enter: open right · Shift+Enter: open left · N, P: next, previous change';

/** The table of differences. Only the rows near the screen exist, so its speed does not depend on their number. */
export class Grid {
  private readonly viewport = new Viewport();
  private readonly pinned = element('div', 'pinned');
  private readonly list = element('div', 'list');
  readonly node = element('section', 'grid', this.viewport.node, element('footer', 'hint', KEYS_HELP));
  private pages = new Pages(0, 0, null);
  private showsAllColumns = false;
  private lineWidth = 0;
  /** Each with what it was made from. After a refresh the old rows stay until the new ones arrive. */
  private readonly shown = new Map<number, { node: HTMLElement; source: LoadedRow['row'] }>();
  private pinnedTable: LoadedRow['table'];
  private cursor = { row: 0, cell: 0 };
  /** A move that is waiting for its row to arrive. */
  private pending: (() => void) | undefined;

  constructor() {
    const { node, canvas } = this.viewport;
    Object.assign(node, { role: 'grid', tabIndex: 0, ariaLabel: 'Differences', ariaReadOnly: 'true' });
    this.pinned.ariaHidden = 'true';
    this.node.hidden = true;
    canvas.append(this.pinned, this.list);
    node.addEventListener('scroll', () => this.render());
    node.addEventListener('keydown', (event) => this.press(event));
    this.list.addEventListener('click', (event) => this.click(event.target as HTMLElement));
    new ResizeObserver(() => this.refit()).observe(node);
  }

  reset(run: number, { rowCount, lastLine }: Overview): void {
    const isFirst = this.pages.run === 0;
    this.node.hidden = rowCount === 0;
    this.viewport.node.ariaRowCount = String(rowCount);
    this.lineWidth = Math.max(4, String(lastLine).length + 1);
    this.node.style.setProperty('--line-width', `${this.lineWidth}ch`);
    this.viewport.resize(rowCount);
    this.pages = new Pages(run, rowCount, this.room);
    this.cursor.row = Math.max(0, Math.min(this.cursor.row, rowCount - 1));
    this.render();
    if (isFirst && document.hasFocus() && document.activeElement === document.body) this.focus();
  }

  showAllColumns(showsAllColumns: boolean): void {
    this.showsAllColumns = showsAllColumns;
    this.refit();
  }

  receive(message: Extract<ToView, { type: 'page' }>): void {
    this.pages.receive(message);
    this.render();
    const { pending } = this;
    this.pending = undefined;
    pending?.();
  }

  focus(): void {
    this.viewport.node.focus();
  }

  jumpTo(row: number): void {
    this.viewport.top = row;
    this.cursor = { row, cell: 0 };
    this.render();
    this.focus();
  }

  private get room(): Room {
    return this.showsAllColumns ? null : this.viewport.charactersInSight - 2 * this.lineWidth - RESERVED_WIDTH;
  }

  private refit(): void {
    const { pages, room } = this;
    if (room !== pages.room && this.viewport.rowsInSight > 0) this.pages = new Pages(pages.run, pages.rowCount, room);
    this.render();
  }

  private render(): void {
    const { viewport, pages, shown } = this;
    const first = Math.max(0, Math.floor(viewport.top) - MARGIN);
    const end = Math.min(pages.rowCount, Math.ceil(viewport.top + viewport.rowsInSight) + MARGIN);
    for (const [index, { node }] of shown) {
      if (index >= first && index < end) continue;
      node.remove();
      shown.delete(index);
    }
    for (let index = first; index < end; index++) {
      const loaded = pages.get(index);
      if (loaded && shown.get(index)?.source !== loaded.row) this.place(index, loaded);
      shown.get(index)?.node.style.setProperty('top', `${viewport.offsetOf(index)}px`);
    }
    // Asks for the next screens ahead of time.
    for (const index of [first - 2 * MARGIN, end + 2 * MARGIN]) pages.get(index);
    this.pinNames();
    this.markCursor();
  }

  /** Keeps the elements in the order of their rows, which is the order in which a screen reader reads them. */
  private place(index: number, { row, table }: LoadedRow): void {
    const node = renderRow(row, table);
    node.ariaRowIndex = String(index + 1);
    this.shown.get(index)?.node.remove();
    this.shown.set(index, { node, source: row });
    const next = [...this.list.children].find((other) => Number(other.ariaRowIndex) > index + 1);
    this.list.insertBefore(node, next ?? null);
  }

  private pinNames(): void {
    const { top } = this.viewport;
    const [covered, next] = [0, 1].map((step) => this.pages.get(Math.floor(top + 0.01) + step));
    const table = next?.row.type === 'record' && covered ? next.table : undefined;
    if (table === this.pinnedTable || !next) return;
    this.pinnedTable = table;
    this.pinned.replaceChildren(...(table ? [renderPinnedNames(table)] : []));
  }

  private cellsAt(row: number): HTMLElement[] {
    return [...(this.shown.get(row)?.node.children ?? [])] as HTMLElement[];
  }

  private get currentCell(): HTMLElement | undefined {
    const cells = this.cellsAt(this.cursor.row);
    return cells[Math.min(this.cursor.cell, cells.length - 1)];
  }

  private markCursor(): void {
    const cell = this.currentCell;
    const marked = this.list.querySelector('.current');
    if (cell === marked) return;
    marked?.classList.remove('current');
    if (!cell) return this.viewport.node.removeAttribute('aria-activedescendant');
    cell.classList.add('current');
    cell.id = `cell-${this.cursor.row}-${this.cursor.cell}`;
    this.viewport.node.setAttribute('aria-activedescendant', cell.id);
  }

  private moveTo(row: number, cell: number): void {
    this.cursor = { row: Math.max(0, Math.min(row, this.pages.rowCount - 1)), cell: Math.max(0, cell) };
    this.viewport.reveal(this.cursor.row);
    this.render();
    const { node } = this.viewport;
    const { offsetLeft = 0, offsetWidth = 0 } = this.currentCell ?? {};
    node.scrollLeft = Math.min(offsetLeft, Math.max(node.scrollLeft, offsetLeft + offsetWidth - node.clientWidth));
  }

  /** Stops at each changed cell, and at the start of a record that was added, removed or moved. */
  private seekChange(step: 1 | -1, row = this.cursor.row, after = this.cursor.cell): void {
    if (row < 0 || row >= this.pages.rowCount) return;
    const loaded = this.pages.get(row);
    if (!loaded) return void (this.pending = () => this.seekChange(step, row, after));
    const cells = [...renderRow(loaded.row, loaded.table).children];
    const targets = [...cells.keys()].filter((at) => cells[at].classList.contains('target'));
    const stops = targets.length === 0 && loaded.row.type === 'record' ? [0] : targets;
    const stop = step === 1 ? stops.find((at) => at > after) : stops.findLast((at) => at < after);
    if (stop === undefined) this.seekChange(step, row + step, -step * Infinity);
    else this.moveTo(row, stop);
  }

  private press(event: KeyboardEvent): void {
    const { row, cell } = this.cursor;
    const last = this.cellsAt(row).length - 1;
    const screen = Math.max(1, Math.floor(this.viewport.rowsInSight) - 2);
    const isFar = event.ctrlKey || event.metaKey;
    const side = event.shiftKey ? 'left' : undefined;
    const actions: Record<string, (() => void) | undefined> = {
      ArrowDown: () => this.moveTo(row + 1, cell),
      ArrowUp: () => this.moveTo(row - 1, cell),
      ArrowRight: () => this.moveTo(row, Math.min(last, cell + 1)),
      ArrowLeft: () => this.moveTo(row, Math.min(last, cell) - 1),
      PageDown: () => this.moveTo(row + screen, cell),
      PageUp: () => this.moveTo(row - screen, cell),
      Home: () => this.moveTo(isFar ? 0 : row, 0),
      End: () => (isFar ? this.moveTo(Infinity, cell) : this.moveTo(row, last)),
      Enter: () => this.open(side, false),
      ' ': () => this.open(side, true),
      n: () => this.seekChange(1),
      p: () => this.seekChange(-1),
    };
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    // Other combinations are VS Code's.
    if (!action || event.altKey || (isFar && event.key !== 'Home' && event.key !== 'End')) return;
    event.preventDefault();
    action();
  }

  private click(target: HTMLElement): void {
    const cell = target.closest('.cell');
    const row = cell?.parentElement;
    // A click that ends a selection is for copying.
    if (!cell || !row || getSelection()?.isCollapsed === false) return;
    this.cursor = { row: Number(row.ariaRowIndex) - 1, cell: [...row.children].indexOf(cell) };
    this.markCursor();
    this.open(target.closest<HTMLElement>('[data-side]')?.dataset.side as SideName | undefined, false);
  }

  private open(side: SideName | undefined, keepsFocus: boolean): void {
    const { column, side: ownSide = 'right' } = this.currentCell?.dataset ?? {};
    const place = { row: this.cursor.row, column: column === undefined ? undefined : Number(column) };
    send({ type: 'place', ...place, side: side ?? (ownSide as SideName), keepsFocus });
  }
}
