// Drawing: which cells the library is given, how they look, and scrolling to the cursor.
import type { DataResponse } from 'regular-table/dist/esm/types';
import type { CellProblem } from '#engine/protocol/table-view';
import { element } from '../dom';
import { newGridElement } from './grid-element';
import { failedAs } from './host';
import type { Change, Table } from './table';

export const ROW_HEIGHT = 24;
const [NARROWEST, WIDEST_AT_FIRST, WIDEST] = [48, 320, 1200];
const CELL_PADDING = 18;
const HEADING_PADDING = 50;
const SEVERITIES = ['error', 'warning', 'info'];
const MOST_TRIES = 8;
const CURSOR_ID = 'cursor';

/** A cell on screen. The row of names is -1, and so is the place of the line numbers. */
export interface Spot {
  readonly row: number;
  readonly place: number;
}

export class Grid {
  readonly element = newGridElement();
  /** Called after each painting. */
  onPaint = (): void => undefined;
  private readonly ruler = element('canvas', '').getContext('2d') as CanvasRenderingContext2D;
  private widths: number[] = [];
  /** The row that is to be at the top, with the fraction of it that is scrolled away. */
  private wantedTop: number | undefined;
  private drawnRows = 0;
  private triesForCursor = 0;
  private isDrawing = false;
  private isStale = false;

  constructor(private readonly table: Table) {
    table.onChange((change) => this.update(change));
  }

  /** Call it once the element is in the page. */
  start(): void {
    const { element: grid } = this;
    grid.tabIndex = -1;
    grid.setDataListener((left, top, right, bottom) => this.data(left, top, right, bottom));
    grid.addStyleListener(() => this.paint());
    grid.addEventListener('regular-table-scroll', () => (this.table.state.top = this.top));
    grid.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    new ResizeObserver(() => {
      // A long value below the grid takes room from it, and may cover the cursor.
      if (this.cursorCell) this.triesForCursor = MOST_TRIES;
      void this.draw();
    }).observe(grid);
  }

  /** Frozen columns give way where they would leave no room for others. */
  get frozen(): number {
    let count = Math.min(this.table.state.frozen, this.table.columns.length - 1);
    while (count > 0 && this.edge(count) > this.element.clientWidth - 2 * NARROWEST) count--;
    return Math.max(0, count);
  }

  get rowsInView(): number {
    return Math.max(1, this.element.clientHeight / ROW_HEIGHT - 2);
  }

  get cursorCell(): HTMLElement | null {
    return document.getElementById(CURSOR_ID);
  }

  spotOf(target: EventTarget | null): Spot | undefined {
    const cell = target instanceof Element ? target.closest<HTMLElement>('td, th') : null;
    const meta = cell && this.element.getMeta(cell);
    if (!meta) return undefined;
    const place = meta.type === 'row_header' || meta.type === 'corner' ? meta.row_header_x - 1 : meta.x + this.frozen;
    return { row: meta.type === 'row_header' || meta.type === 'body' ? meta.y : -1, place };
  }

  headingOf(place: number): HTMLElement | undefined {
    return [...this.element.querySelectorAll<HTMLElement>('thead tr:last-child th')].find(
      (one) => this.spotOf(one)?.place === place,
    );
  }

  widthOf(place: number): number {
    return this.widths[place + 1];
  }

  resize(column: number, width: number): void {
    this.table.state.widths[column] = Math.round(Math.max(NARROWEST, Math.min(WIDEST, width)));
    this.table.changed('content');
  }

  /** Makes columns as wide as their names and their values in view. */
  async fit(columns: readonly number[]): Promise<void> {
    const { table } = this;
    const top = Math.floor(this.top);
    const rows = Array.from({ length: Math.ceil(this.rowsInView) + 1 }, (_, at) => top + at);
    await table.cells.load(top, top + rows.length, columns);
    for (const column of columns) {
      const widths = rows.map((row) => this.measure(oneLine(table.at(row, column)?.value ?? '')) + CELL_PADDING);
      table.state.widths[column] = Math.ceil(Math.min(WIDEST, Math.max(this.headingWidth(column), ...widths)));
    }
    table.changed('content');
  }

  private get top(): number {
    return this.element.scrollTop * this.rowsPerPixel;
  }

  /** A browser cannot scroll as far as millions of rows are tall, so a pixel may then stand for several. */
  private get rowsPerPixel(): number {
    const { scrollHeight, clientHeight } = this.element;
    return Math.max(0, this.drawnRows - this.rowsInView) / Math.max(1, scrollHeight - clientHeight);
  }

  private update(change: Change): void {
    if (change === 'sheet') {
      [this.wantedTop, this.element.scrollLeft] = [this.table.state.top, 0];
      this.element.resetAutoSize();
    }
    if (change !== 'content') this.triesForCursor = MOST_TRIES;
    const isLaidOut = change === 'cursor' && !this.isDrawing && this.drawnRows === this.table.rowCount;
    if (!isLaidOut || this.scrollToCursor()) return void this.draw();
    this.triesForCursor = 0;
    this.paint();
  }

  private async draw(): Promise<void> {
    this.isStale = true;
    if (this.isDrawing || this.element.clientHeight === 0 || this.table.columns.length === 0) return;
    this.isDrawing = true;
    try {
      while (this.isStale) {
        this.isStale = false;
        const [wanted, before] = [this.wantedTop, this.element.scrollTop];
        const top = wanted ?? this.top;
        this.wantedTop = undefined;
        this.layOut();
        await this.element.draw();
        // Only now is there room to scroll as far as the new rows reach. The user may have scrolled meanwhile.
        const isUntouched = wanted !== undefined || this.element.scrollTop === before;
        if (isUntouched && Math.abs(top - this.top) > Math.max(1, this.rowsPerPixel)) this.scrollTo(top);
        const hasMoved = this.triesForCursor > 0 && this.scrollToCursor();
        this.triesForCursor = hasMoved || this.isStale ? Math.max(0, this.triesForCursor - 1) : 0;
        this.isStale ||= hasMoved || this.element.scrollTop !== before;
      }
    } finally {
      this.isDrawing = false;
    }
  }

  private layOut(): void {
    const { table } = this;
    this.drawnRows = table.rowCount;
    const { fontSize, fontFamily } = getComputedStyle(this.element);
    this.ruler.font = `${fontSize} ${fontFamily}`;
    const digit = this.measure('0');
    const lastLine = table.shown.tabs.reduce((sum, { recordCount }) => sum + recordCount + 4, 100);
    this.widths = [Math.ceil(digit * String(lastLine).length) + CELL_PADDING + 2];
    for (const column of table.columns) {
      const longest = oneLine(table.describe(column).longest);
      // A shorter value may be wider, and a key is bold.
      const values = Math.ceil(Math.max(longest.length * digit, 1.2 * this.measure(longest))) + CELL_PADDING;
      const widest = table.shown.isKeyValue ? 2 * WIDEST_AT_FIRST : WIDEST_AT_FIRST;
      // It is kept from then on, so that no edit makes the columns jump.
      this.widths.push((table.state.widths[column] ??= Math.min(widest, Math.max(values, this.headingWidth(column)))));
    }
    this.element.restoreColumnSizes({ ...this.widths });
  }

  private headingWidth(column: number): number {
    const names = [this.table.nameOf(column), ...this.table.shown.recordTypes.map((type) => type.names[column] ?? '')];
    const name = Math.max(...names.map((one) => 1.08 * this.measure(one))) + HEADING_PADDING;
    return Math.ceil(Math.max(name, 0.86 * this.measure(this.subtitleOf(column)) + CELL_PADDING));
  }

  private subtitleOf(column: number): string {
    const { shown, state } = this.table;
    const isMixed = shown.isKeyValue || (shown.recordTypes.length > 0 && state.arrangement.recordType === undefined);
    const { notes, type } = this.table.describe(column);
    return isMixed ? '' : [...notes.filter(Boolean), type === 'string' ? 'text' : type].join(' · ');
  }

  private measure(text: string): number {
    return this.ruler.measureText(text).width;
  }

  /** Where the column at `place` starts, counting the line numbers. */
  private edge(place: number): number {
    return this.widths.slice(0, place + 1).reduce((sum, width) => sum + width, 0);
  }

  private scrollTo(top: number): void {
    this.element.scrollTop = Math.round(top / (this.rowsPerPixel || 1));
    this.table.state.top = this.top;
  }

  /** Returns whether the grid has to be drawn again. */
  private scrollToCursor(): boolean {
    const { element: grid, top, rowsInView, frozen } = this;
    const { row, place } = this.table.state;
    const before = [grid.scrollTop, grid.scrollLeft];
    const slack = this.rowsPerPixel * ROW_HEIGHT > 1.5 ? 1.5 * this.rowsPerPixel : 0;
    const isFar = row < top - rowsInView || row > top + 2 * rowsInView;
    if (isFar) this.scrollTo(row - Math.floor(rowsInView / 2));
    else if (row < top - 0.1) this.scrollTo(row - slack);
    else if (row + 1 > top + rowsInView + 0.1) this.scrollTo(row + 1 - rowsInView + slack);
    if (place >= frozen) this.scrollToColumn(place);
    return before[0] !== grid.scrollTop || before[1] !== grid.scrollLeft || !this.headingOf(place);
  }

  /** The library guesses the widths of columns that it has not drawn, so a far one may take more than one try. */
  private scrollToColumn(place: number): void {
    const { element: grid, frozen } = this;
    const [start, end] = [this.edge(frozen), grid.clientWidth];
    const heading = this.headingOf(place)?.getBoundingClientRect();
    if (heading) {
      const shift = Math.min(heading.left - start, Math.max(0, heading.right - end));
      if (Math.abs(shift) > 1) grid.scrollLeft += shift;
      return;
    }
    const isToTheLeft = place < (this.spotOf(grid.querySelector('td'))?.place ?? 0);
    let first = place;
    while (!isToTheLeft && first > frozen && this.edge(place + 1) - this.edge(first - 1) <= end - start) first--;
    const { scrollTop } = grid;
    void grid.scrollToCell(first - frozen, 0);
    grid.scrollTop = scrollTop;
  }

  private wheel(event: WheelEvent): void {
    const crowding = this.rowsPerPixel * ROW_HEIGHT;
    if (crowding < 1.5 || event.deltaY === 0 || event.shiftKey) return;
    event.preventDefault();
    this.element.scrollTop += Math.sign(event.deltaY) * Math.ceil(Math.abs(event.deltaY) / crowding);
  }

  private async data(left: number, top: number, right: number, bottom: number): Promise<DataResponse> {
    const { table } = this;
    const shownIn = (): number[] => table.columns.slice(this.frozen + left, this.frozen + right);
    try {
      for (let cells; cells !== table.cells && bottom > top;) {
        cells = table.cells;
        const columns = [table.columns[0], ...table.columns.slice(0, this.frozen), ...shownIn()];
        await cells.load(Math.max(0, top - 1), bottom + 1, columns);
      }
    } catch (error) {
      if (failedAs(error, 'outdated')) table.refreshSoon();
      else table.status.fail(error);
    }
    if (table.cells.width > table.columns.length + table.state.hidden.length) table.changed('content');
    const rows = Array.from({ length: Math.max(0, Math.min(bottom + 1, table.rowCount) - top) }, (_, at) => top + at);
    const text = (row: number, column: number): string => oneLine(table.at(row, column)?.value ?? '');
    const frozen = table.columns.slice(0, this.frozen);
    const lineOf = (row: number): string =>
      row === table.draftRow ? '+' : String(table.at(row, table.columns[0])?.record.line ?? '');
    return {
      num_rows: table.rowCount,
      num_columns: table.columns.length - frozen.length,
      num_row_headers: 1 + frozen.length,
      // The heading has one row of cells, which is as tall as two.
      num_column_headers: 2,
      row_height: ROW_HEIGHT,
      merge_headers: 'column',
      row_headers: rows.map((row) => [lineOf(row), ...frozen.map((column) => text(row, column))]),
      column_headers: shownIn().map(() => ['', '']),
      column_header_merge_depth: 1,
      data: shownIn().map((column) => rows.map((row) => text(row, column))),
    };
  }

  private paint(): void {
    const { table, element: grid, frozen } = this;
    const { top, bottom, left, right } = table.bounds;
    Object.assign(grid.querySelector('table') ?? {}, {
      id: 'grid',
      role: 'grid',
      ariaLabel: table.shown.tabs[table.shown.sheet]?.name,
      ariaRowCount: table.rowCount + 1,
      ariaColCount: table.columns.length + 1,
      ariaMultiSelectable: true,
      ariaReadOnly: !table.abilities.canEdit,
    });
    for (const cell of grid.querySelectorAll<HTMLElement>('thead tr:last-child th, tbody th, td')) {
      const spot = this.spotOf(cell);
      if (!spot) continue;
      const { row, place } = spot;
      const column = table.columns[place];
      const isInRows = row >= top && row <= bottom;
      const isInColumns = place >= left && place <= right;
      const isCursor = row === table.state.row && place === table.state.place;
      const problems = row < 0 ? table.describe(column).problems : table.problemsAt(row, column);
      const content = place < 0 ? undefined : table.at(row, column);
      const marks = {
        line: place < 0,
        edge: place === frozen - 1,
        selected: isInRows && isInColumns && (top < bottom || left < right),
        touched: (row < 0 && isInColumns) || (place < 0 && isInRows),
        number: row >= 0 && place >= 0 && this.isNumber(column, content?.value),
        null: content?.value === null,
        absent: content !== undefined && content.value === undefined,
        draft: row === table.draftRow,
        key: table.shown.isKeyValue && column === 0,
        found: table.sought !== '' && content?.value?.toLowerCase().includes(table.sought) === true,
        'rt-group-corner': row < 0 && place < frozen,
        [worstOf(problems)]: problems.length > 0,
      };
      cell.className = Object.keys(marks)
        .filter((name) => marks[name])
        .join(' ');
      cell.id = isCursor ? CURSOR_ID : '';
      cell.title = problems.map(({ message }) => message).join('\n');
      cell.role = row < 0 ? 'columnheader' : place < 0 ? 'rowheader' : 'gridcell';
      cell.ariaColIndex = String(place + 2);
      cell.ariaSelected = String(isInRows && isInColumns);
      cell.ariaInvalid = problems.length > 0 ? 'true' : null;
      cell.style.minWidth = cell.style.maxWidth = `${this.widthOf(place)}px`;
      if (place < 0 && cell.parentElement) cell.parentElement.ariaRowIndex = String(row + 2);
      if (row < 0) this.paintHeading(cell, place);
    }
    this.onPaint();
  }

  /** Where a column has no one type, a value that looks like a number is set like one. */
  private isNumber(column: number, value: string | null | undefined): boolean {
    if (this.subtitleOf(column) === '') return !this.table.shown.isKeyValue && /^[-+]?[\d.,]+$/.test(value ?? '');
    return ['integer', 'number'].includes(this.table.describe(column).type);
  }

  private paintHeading(cell: HTMLElement, place: number): void {
    const { table } = this;
    const column = table.columns[place];
    const { sort, filters } = table.state.arrangement;
    const rank = sort.findIndex((key) => key.column === column);
    const arrow = rank < 0 ? '' : `${sort[rank].isDescending ? '↓' : '↑'}${sort.length > 1 ? rank + 1 : ''}`;
    const isFiltered = filters.some((filter) => filter.column === column);
    const texts = place < 0 ? [] : [table.nameOf(column), arrow, isFiltered ? '▼' : '▾', this.subtitleOf(column)];
    cell.ariaSort = rank < 0 ? null : sort[rank].isDescending ? 'descending' : 'ascending';
    cell.title ||= texts[0] ?? '';
    cell.classList.toggle('filtered', isFiltered);
    // The library keeps the first child for the name, and leaves what is in it alone.
    const holder = cell.firstElementChild;
    if (!holder || holder.textContent === texts.join('')) return;
    holder.replaceChildren(...texts.map((text, at) => element('span', ['name', 'order', 'opener', 'type'][at], text)));
  }
}

function oneLine(value: string): string {
  return value.replace(/\r\n?|\n/g, ' ↵ ');
}

function worstOf(problems: readonly CellProblem[]): string {
  return SEVERITIES.find((severity) => problems.some((problem) => problem.severity === severity)) ?? 'info';
}
