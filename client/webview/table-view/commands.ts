// All that a key, a menu or a button can do.
import type { CellPlace, ColumnEdit, GridCell } from '#engine/protocol/table-view';
import { openColumnPanel, setFilter } from './column-panel';
import type { Edits } from './edits';
import type { Grid } from './grid';
import { call } from './host';
import type { MenuItem, Popup } from './popup';
import type { Table } from './table';

const IS_MAC = navigator.userAgent.includes('Mac');
const UNDO_TOO_EARLY = 'Nothing was undone, because an edit was still on its way.';

export interface Command extends MenuItem {
  /** Which part of the menu lists it. */
  readonly group?: 'clipboard' | 'records' | 'columns' | 'view' | 'places';
  readonly isOffered?: boolean;
}

export class Commands {
  constructor(
    private readonly table: Table,
    private readonly grid: Grid,
    private readonly edits: Edits,
    private readonly popup: Popup,
  ) {}

  /** Those that apply now. `Ctrl` in their keys is Command on a Mac. */
  all(): Command[] {
    const { table, grid, edits } = this;
    const { state, area, bounds, shown, column, abilities, isOnDraft } = table;
    const onRecord = shown.rowCount > 0 && !isOnDraft;
    const changes = abilities.canEdit && onRecord;
    const hasColumns = abilities.canEdit && !shown.isKeyValue && shown.tabs.length > 0;
    const records = Math.min(bounds.bottom, shown.rowCount - 1) > bounds.top ? 'Records' : 'Record';
    const [name, value] = [table.nameOf(column), table.at(state.row, column)];
    const show = (change: () => unknown) => (): void => {
      change();
      table.changed('content');
    };
    const inGroup = (
      group: Command['group'],
      ...commands: [string, string | undefined, boolean, () => unknown][]
    ): Command[] => commands.map(([label, keys, isOffered, run]) => ({ label, keys, isOffered, run, group }));
    return [
      ...inGroup(
        'clipboard',
        [
          'Cut',
          'Ctrl+X',
          changes,
          () => this.copy(false).then(() => edits.send({ kind: 'set', area, value: '' }, shown.stamp)),
        ],
        ['Copy', 'Ctrl+C', onRecord, () => this.copy(false)],
        ['Copy with Names', 'Ctrl+Shift+C', onRecord, () => this.copy(true)],
        ['Paste', undefined, abilities.canEdit, async () => this.paste(await call('readClipboard', {}))],
        ['Clear', 'Delete', changes, () => edits.send({ kind: 'set', area, value: '' })],
        ['Fill Down', 'Ctrl+D', changes, () => edits.send({ kind: 'fillDown', area })],
      ),
      ...inGroup(
        'records',
        ['Insert Record Above', 'Ctrl+Shift+Enter', changes, () => table.insertDraft(bounds.top)],
        ['Insert Record Below', 'Ctrl+Enter', changes, () => table.insertDraft(bounds.bottom + 1)],
        [`Duplicate ${records}`, 'Shift+Alt+ArrowDown', changes, () => edits.send({ kind: 'duplicate', area })],
        [
          `Delete ${records}`,
          'Ctrl+Shift+K',
          changes,
          () => edits.send({ kind: 'delete', area }).then(() => table.moveTo(bounds.top, state.place)),
        ],
        [
          'Write This Order to the File',
          undefined,
          changes && state.arrangement.sort.length > 0,
          () => this.writeOrder(),
        ],
      ),
      ...inGroup(
        'columns',
        [
          'Insert Column Before…',
          undefined,
          hasColumns,
          () => this.editColumn((given) => ({ kind: 'insertColumn', side: 'before', name: given }), ''),
        ],
        [
          'Insert Column After…',
          undefined,
          hasColumns,
          () => this.editColumn((given) => ({ kind: 'insertColumn', side: 'after', name: given }), ''),
        ],
        [
          'Rename Column…',
          undefined,
          hasColumns,
          () => this.editColumn((given) => ({ kind: 'renameColumn', name: given }), name),
        ],
        ['Move Column Left', undefined, hasColumns && column > 0, () => this.moveColumn('left')],
        [
          'Move Column Right',
          undefined,
          hasColumns && column < shown.columns.length - 1,
          () => this.moveColumn('right'),
        ],
        ['Delete Column', undefined, hasColumns, () => this.editColumn(() => ({ kind: 'deleteColumn' }))],
      ),
      ...inGroup(
        'view',
        ['Sort, Filter and Figures…', 'Alt+ArrowDown', shown.tabs.length > 0, () => this.openColumn()],
        [
          'Filter by This Value',
          undefined,
          value?.isCut === false,
          () => setFilter(table, column, { column, values: [value?.value?.trim() ?? ''] }),
        ],
        [
          'Freeze up to This Column',
          undefined,
          state.frozen !== bounds.right + 1 && bounds.right < table.columns.length - 1,
          show(() => (state.frozen = bounds.right + 1)),
        ],
        ['Unfreeze Columns', undefined, state.frozen > 0, show(() => (state.frozen = 0))],
        [
          'Hide Column',
          undefined,
          area.columns.length < table.columns.length,
          show(() => state.hidden.push(...area.columns)),
        ],
        ['Show Hidden Columns', undefined, state.hidden.length > 0, show(() => (state.hidden = []))],
        ['Fit Width', undefined, true, () => grid.fit(area.columns)],
      ),
      ...inGroup(
        'places',
        [
          'Quick Fix…',
          'Ctrl+.',
          changes && table.problemsAt(state.row, column).length + table.describe(column).problems.length > 0,
          () => this.fix(),
        ],
        ['Show in Text', 'F12', abilities.hasText, () => this.showInText()],
        ['Go to Line…', 'Ctrl+G', true, () => this.goToLine()],
      ),
      ...inGroup(
        undefined,
        ['Go to Block…', 'Ctrl+Shift+O', true, () => this.pickTab()],
        // The workbench would save before the edit has arrived.
        ['Save', 'Ctrl+S', edits.isPending, () => edits.settled.then(() => call('saveFile', {}))],
        // And it would undo the step before that edit.
        ['Undo', 'Ctrl+Z', edits.isPending, () => table.status.say(UNDO_TOO_EARLY)],
        ['Next Block', 'Alt+PageDown', true, () => table.showSheet(shown.sheet + 1)],
        ['Previous Block', 'Alt+PageUp', true, () => table.showSheet(shown.sheet - 1)],
        ['Widen Column', 'Shift+Alt+ArrowRight', true, () => grid.resize(column, grid.widthOf(state.place) + 20)],
        ['Narrow Column', 'Shift+Alt+ArrowLeft', true, () => grid.resize(column, grid.widthOf(state.place) - 20)],
      ),
    ].filter(({ isOffered }) => isOffered);
  }

  /** A column's name has a menu without what is about records. */
  openMenu(at: { left: number; bottom: number }, isOnName = false): void {
    const groups = isOnName ? ['view', 'columns'] : ['clipboard', 'records', 'view', 'columns', 'places'];
    const all = this.all().map((command) => ({
      ...command,
      keys: command.keys?.replace('Arrow', '').replace('Ctrl', IS_MAC ? 'Cmd' : 'Ctrl'),
    }));
    this.popup.openMenu(
      groups.map((name) => all.filter(({ group }) => group === name)),
      at,
    );
  }

  openColumn(): void {
    const { table, grid } = this;
    const heading = grid.headingOf(table.state.place) ?? grid.element;
    openColumnPanel(table, this.popup, table.column, heading.getBoundingClientRect());
  }

  async copy(withNames: boolean): Promise<void> {
    const { table } = this;
    const { area } = table;
    await this.edits.settled;
    const names = withNames ? area.columns.map((column) => table.nameOf(column)) : undefined;
    const text = await table.status.busy('Copying…', (signal) =>
      call('copy', { stamp: table.shown.stamp, ...area, names }, signal),
    );
    await call('writeClipboard', { text });
  }

  async paste(text: string): Promise<void> {
    const { table } = this;
    if (text === '' || !table.abilities.canEdit) return;
    const { area, isOnDraft: isNew } = table;
    if (isNew) table.claimDraft();
    await this.edits.send({ kind: 'paste', area, reach: table.columns.slice(table.bounds.left), text, isNew });
  }

  async find(text: string, isBackwards: boolean, includesCursor: boolean, signal: AbortSignal): Promise<boolean> {
    const { table } = this;
    const { shown, state, columns } = table;
    const from: GridCell = { row: state.row, column: state.place - (includesCursor ? 1 : 0) };
    const found = await table.status.busy('Finding…', (own) =>
      call('find', { stamp: shown.stamp, text, columns, from, isBackwards }, AbortSignal.any([own, signal])),
    );
    // The search may have read further than the index had.
    if (found && found.row >= table.shown.rowCount) await table.refresh();
    if (found) table.moveTo(found.row, found.column);
    return found !== null;
  }

  async showInText(): Promise<void> {
    await this.edits.settled;
    await call('showInText', await this.placeOf(this.table.state.row));
  }

  async fix(): Promise<void> {
    const { table } = this;
    const isInRecord = table.problemsAt(table.state.row, table.column).length > 0;
    await call('fix', await this.placeOf(isInRecord ? table.state.row : -1));
  }

  async pickTab(): Promise<void> {
    const sheet = await call('pickTab', { tabs: this.table.shown.tabs });
    if (sheet !== null) await this.table.showSheet(sheet);
  }

  async writeOrder(): Promise<void> {
    await this.edits.send({ kind: 'writeOrder' });
    await this.table.arrange({ sort: [] });
  }

  private async goToLine(): Promise<void> {
    const answer = await call('ask', { prompt: 'The line to go to' });
    if (!answer) return;
    const line = Number(answer.replace(/[\s,._]/g, ''));
    if (!Number.isInteger(line) || line < 1) throw new Error('A line is a whole number, from 1 on.');
    await this.table.reveal(line - 1, 0, true);
  }

  private placeOf(row: number): Promise<CellPlace> {
    return call('place', { stamp: this.table.shown.stamp, row, column: this.table.column });
  }

  private async moveColumn(direction: 'left' | 'right'): Promise<void> {
    const { table } = this;
    await this.editColumn(() => ({ kind: 'moveColumn', direction }));
    table.moveTo(table.state.row, table.state.place + (direction === 'left' ? -1 : 1));
  }

  /** With `name`, the user is asked for one first. */
  private async editColumn(editFor: (name: string) => ColumnEdit, name?: string): Promise<void> {
    const { table } = this;
    // Each record type has columns of its own. Elsewhere the names are sure to have the column.
    const place = await this.placeOf(table.shown.recordTypes.length > 0 ? table.state.row : -1);
    const given = name === undefined ? '' : await call('ask', { prompt: "The column's name", value: name });
    if (given !== null) await call('editColumn', { place, edit: editFor(given) });
  }
}

/** A key in the spelling of a command's `keys`. */
export function chordOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // With another script's layout, shortcuts keep the places of the Latin letters.
  const letter = /^[^\0-\x7f]$/.test(key) && code.startsWith('Key') ? code.slice(3) : key;
  const name = letter.length === 1 ? letter.toUpperCase() : letter;
  return [(IS_MAC ? metaKey : ctrlKey) && 'Ctrl', shiftKey && 'Shift', altKey && 'Alt', name].filter(Boolean).join('+');
}
