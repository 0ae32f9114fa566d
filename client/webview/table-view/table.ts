// What the page shows: the sheet, its arrangement and the selection. A row is a place on screen.
import type { Area, Arrangement, CellProblem, ShownColumn, Shown } from '#engine/protocol/table-view';
import { Cells, type CellContent } from './cells';
import { call, failedAs } from './host';
import { UNARRANGED, followColumns, newSheetState, type SheetState, type ViewState } from './state';
import type { Status } from './status';

const POLL_MS = 400;
const UNNAMED: ShownColumn = { name: '', notes: [], type: 'string', longest: '', problems: [] };
const NOTHING: Shown = { stamp: '', tabs: [], sheet: 0, isKeyValue: false, columns: [], recordTypes: [], rowCount: 0 };

export interface Abilities {
  readonly canEdit: boolean;
  readonly canSave: boolean;
  readonly hasText: boolean;
}

/** `sheet` is another block, `content` the same one read again, and `cursor` a new selection. */
export type Change = 'sheet' | 'content' | 'cursor';

export class Table {
  shown = NOTHING;
  cells = new Cells('');
  /** The columns that are not hidden. A place is an index in this. */
  columns: number[] = [];
  /** The selection's other corner. */
  anchor = { row: 0, place: 0 };
  /** What is being looked for, in lower case. */
  sought = '';
  /** A new record has a row before it has a value. It is below the last, unless the cursor is in one that was inserted. */
  private inserted: number | undefined;
  private readonly listeners: ((change: Change) => void)[] = [];
  private refreshing: AbortController | undefined;
  private isOutdated = false;
  private poll: number | undefined;

  constructor(
    readonly view: ViewState,
    readonly abilities: Abilities,
    readonly status: Status,
  ) {}

  get state(): SheetState {
    return (this.view.sheets[this.view.sheet] ??= newSheetState());
  }

  get rowCount(): number {
    return this.shown.rowCount + (this.draftRow === undefined ? 0 : 1);
  }

  get draftRow(): number | undefined {
    return this.abilities.canEdit && this.shown.tabs.length > 0 ? (this.inserted ?? this.shown.rowCount) : undefined;
  }

  get isOnDraft(): boolean {
    return this.state.row === this.draftRow && this.anchor.row === this.draftRow;
  }

  /** The cursor's column. */
  get column(): number {
    return this.columns[this.state.place] ?? 0;
  }

  get bounds(): { top: number; bottom: number; left: number; right: number } {
    const { state, anchor } = this;
    const [top, bottom] = [Math.min(state.row, anchor.row), Math.max(state.row, anchor.row)];
    return { top, bottom, left: Math.min(state.place, anchor.place), right: Math.max(state.place, anchor.place) };
  }

  get area(): Area {
    const { top, bottom, left, right } = this.bounds;
    return { rows: [top, bottom + 1], columns: this.columns.slice(left, right + 1) };
  }

  onChange(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  /** Call it after changing the state's widths, hidden or frozen columns. */
  changed(change: Change): void {
    const { state, anchor } = this;
    const all = Array.from({ length: Math.max(this.shown.columns.length, this.cells.width) }, (_, at) => at);
    if (state.hidden.length >= all.length) state.hidden = [];
    this.columns = all.filter((column) => !state.hidden.includes(column));
    for (const corner of [state, anchor]) {
      corner.row = Math.max(0, Math.min(corner.row, this.rowCount - 1));
      corner.place = Math.max(0, Math.min(corner.place, this.columns.length - 1));
    }
    for (const listener of this.listeners) listener(change);
  }

  describe(column: number): ShownColumn {
    return this.shown.columns[column] ?? UNNAMED;
  }

  /** Among records of several types, a column has the name that the type at the cursor gives it. */
  nameOf(column: number): string {
    const type = this.at(this.state.row, this.column)?.record.recordType;
    const names = this.shown.recordTypes.find(({ value }) => value === type)?.names;
    return (names ? names[column] : this.describe(column).name) || `Column ${column + 1}`;
  }

  at(row: number, column: number): CellContent | undefined {
    if (row === this.draftRow) return undefined;
    return this.cells.at(row > (this.inserted ?? Infinity) ? row - 1 : row, column);
  }

  /** A problem of the whole record, or of a field that it lacks, is shown on its last field. */
  problemsAt(row: number, column: number): CellProblem[] {
    const record = this.at(row, column)?.record;
    const last = Math.max(0, (record?.width ?? 0) - 1);
    const isShown = (own: number | undefined): own is number => own !== undefined && this.columns.includes(own);
    return record?.problems.filter((problem) => (isShown(problem.column) ? problem.column : last) === column) ?? [];
  }

  moveTo(row: number, place: number, extendsSelection = false): void {
    const { state, inserted } = this;
    const leavesDraft = inserted !== undefined && row !== inserted;
    if (leavesDraft) this.inserted = undefined;
    [state.row, state.place] = [leavesDraft && row > inserted ? row - 1 : row, place];
    if (!extendsSelection) this.anchor = { row: state.row, place };
    if (leavesDraft) this.changed('content');
    this.changed('cursor');
  }

  select(anchor: Table['anchor'], row: number, place: number): void {
    this.anchor = anchor;
    this.moveTo(row, place, true);
  }

  insertDraft(row: number): void {
    this.inserted = Math.min(row, this.shown.rowCount);
    this.changed('content');
    this.moveTo(this.inserted, this.state.place);
  }

  /** The draft is on its way to being a record. It counts as one at once, so that typing can go on in it. */
  claimDraft(): void {
    this.inserted = undefined;
    this.shown = { ...this.shown, rowCount: this.shown.rowCount + 1 };
  }

  /** The text has changed. Work that is under way finds that out by itself, so it is not disturbed. */
  refreshSoon(): void {
    if (this.refreshing) this.isOutdated = true;
    else void this.refresh();
  }

  async showSheet(sheet: number): Promise<void> {
    if (sheet >= 0 && sheet < this.shown.tabs.length) await this.refresh(sheet);
  }

  async arrange(change: Partial<Arrangement>): Promise<void> {
    const { sheet } = this.view;
    if (await this.refresh(sheet, { ...this.state.arrangement, ...change })) this.moveTo(0, this.state.place);
  }

  /** Goes to the cell at a place in the file. A filter that hides it is lifted. */
  async reveal(line: number, character: number, keepsColumn = false): Promise<void> {
    const located = this.status.busy('Going there…', (signal) => call('locate', { line, character }, signal));
    const { sheet, record, column } = await located;
    if (!(await this.refresh(Math.max(0, sheet)))) return;
    let row = await call('rowOf', { stamp: this.shown.stamp, record });
    if (row === null && (await this.refresh(sheet, { sort: this.state.arrangement.sort, filters: [] }))) {
      this.status.say('The filters were lifted, because they hid this record.');
      row = await call('rowOf', { stamp: this.shown.stamp, record });
    }
    const place = keepsColumn ? this.state.place : this.columns.findLastIndex((own) => own <= column);
    this.moveTo(Math.min(row ?? 0, this.shown.rowCount - 1), place);
  }

  /** Asks the server what there is to show. All stays as it was if that fails or is cancelled. */
  async refresh(sheet = this.view.sheet, wanted?: Arrangement): Promise<boolean> {
    this.refreshing?.abort();
    const own = (this.refreshing = new AbortController());
    const arrangement = wanted ?? this.view.sheets[sheet]?.arrangement ?? UNARRANGED;
    this.isOutdated = false;
    clearTimeout(this.poll);
    try {
      const ask = (signal: AbortSignal): Promise<Shown> =>
        call('show', { sheet, arrangement }, AbortSignal.any([signal, own.signal]));
      return await this.adopt(await this.status.busy('Sorting and filtering…', ask), arrangement);
    } catch (error) {
      if (own.signal.aborted) return false;
      if (failedAs(error, 'outdated')) return await this.refresh(sheet, wanted);
      this.status.fail(error);
      // What was kept for this block may be what stands in the way.
      const fallback = wanted ? undefined : arrangement.sort.length + arrangement.filters.length > 0 && UNARRANGED;
      if (fallback !== false) await this.refresh(sheet, fallback);
      return false;
    } finally {
      if (this.refreshing === own) this.refreshing = undefined;
      if (this.isOutdated && !this.refreshing) void this.refresh();
    }
  }

  private async adopt(shown: Shown, arrangement: Arrangement): Promise<boolean> {
    const isOther = shown.sheet !== this.view.sheet || this.shown === NOTHING;
    if (shown.stamp !== this.cells.stamp) this.cells = new Cells(shown.stamp);
    if (shown.doubt && shown.doubt !== this.shown.doubt) this.status.say(shown.doubt);
    this.view.sheet = shown.sheet;
    this.shown = shown;
    const { state } = this;
    if (arrangement.recordType !== state.arrangement.recordType) Object.assign(state, newSheetState());
    state.arrangement = arrangement;
    const names = shown.columns.map(({ name }) => name);
    followColumns(state, names, this.abilities.canEdit);
    if (JSON.stringify(state.arrangement) !== JSON.stringify(arrangement)) return this.refresh();
    if (isOther) [this.anchor, this.inserted] = [{ row: state.row, place: state.place }, undefined];
    if (shown.progress !== undefined) this.poll = window.setTimeout(() => this.refreshSoon(), POLL_MS);
    this.changed(isOther ? 'sheet' : 'content');
    return true;
  }
}
