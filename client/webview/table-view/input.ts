// Keys and the mouse in the grid.
import type { CellEditor } from './cell-editor';
import { chordOf, type Commands } from './commands';
import type { Grid, Spot } from './grid';
import type { Table } from './table';

export interface Parts {
  readonly table: Table;
  readonly grid: Grid;
  readonly editor: CellEditor;
  readonly commands: Commands;
}

export function listenToKeys({ table, grid, editor, commands }: Parts, leave: (isBackwards: boolean) => void): void {
  const { box } = editor;
  const actionFor = (event: KeyboardEvent): (() => unknown) | undefined => {
    const chord = chordOf(event).replace(/^Backspace$/, 'Delete');
    const { row, place } = table.state;
    const [lastRow, lastPlace] = [Math.max(0, table.shown.rowCount - 1), table.columns.length - 1];
    const page = Math.floor(grid.rowsInView);
    const moves: Record<string, [number, number]> = {
      ArrowUp: [row - 1, place],
      ArrowDown: [row + 1, place],
      ArrowLeft: [row, place - 1],
      ArrowRight: [row, place + 1],
      PageUp: [row - page, place],
      PageDown: [row + page, place],
      Home: [row, 0],
      End: [row, lastPlace],
      'Ctrl+ArrowUp': [0, place],
      'Ctrl+ArrowDown': [lastRow, place],
      'Ctrl+ArrowLeft': [row, 0],
      'Ctrl+ArrowRight': [row, lastPlace],
      'Ctrl+Home': [0, 0],
      'Ctrl+End': [lastRow, lastPlace],
    };
    const move = moves[chord.replace('Shift+', '')];
    if (move) return () => table.moveTo(...move, event.shiftKey);
    const openMenu = (): void => commands.openMenu((grid.cursorCell ?? box).getBoundingClientRect());
    const others: Record<string, () => unknown> = {
      Tab: () => {
        if (place < lastPlace) table.moveTo(row, place + 1);
        else if (row < table.rowCount - 1) table.moveTo(row + 1, 0);
        else leave(false);
      },
      'Shift+Tab': () =>
        place > 0 ? table.moveTo(row, place - 1) : row > 0 ? table.moveTo(row - 1, lastPlace) : leave(true),
      F6: () => leave(false),
      'Shift+F6': () => leave(true),
      Enter: () => (table.abilities.canEdit ? editor.open() : table.abilities.hasText && commands.showInText()),
      F2: () => editor.open(),
      'Ctrl+A': () => table.select({ row: lastRow, place: lastPlace }, 0, 0),
      'Ctrl+ ': () => table.select({ row: lastRow, place: table.anchor.place }, 0, place),
      'Shift+ ': () => table.select({ row: table.anchor.row, place: lastPlace }, row, 0),
      'Shift+F10': openMenu,
      ContextMenu: openMenu,
      Escape: () => {
        table.status.cancel();
        table.status.say('');
        table.moveTo(row, place);
      },
    };
    return others[chord] ?? commands.all().find(({ keys }) => keys === chord)?.run;
  };
  box.addEventListener('keydown', (event) => {
    if (event.isComposing || event.key === 'Process') return;
    const wasEditing = editor.isEditing;
    if (wasEditing && !editor.keyDown(event)) return;
    const { row, place } = table.state;
    const action =
      wasEditing && event.key === 'Enter'
        ? () => table.moveTo(row + (event.shiftKey ? -1 : 1), place)
        : actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    table.status.run(action);
  });
  // The editor's own menu sends these without a key.
  box.addEventListener('copy', () => editor.isEditing || table.status.run(() => commands.copy(false)));
  box.addEventListener('paste', (event) => {
    if (editor.isEditing) return;
    event.preventDefault();
    table.status.run(() => commands.paste(event.clipboardData?.getData('text/plain') ?? ''));
  });
}

export function listenToMouse({ table, grid, editor, commands }: Parts): void {
  const { element } = grid;
  const isOn = (event: Event, name: string): boolean => (event.target as Element).classList.contains(name);
  const drag = (onMove: (event: MouseEvent) => void): void => {
    const life = new AbortController();
    document.addEventListener('mousemove', (event) => (event.buttons ? onMove(event) : life.abort()), life);
    document.addEventListener('mouseup', () => life.abort(), life);
  };
  /** A name stands for its column, and a line number for its record. */
  const select = ({ row, place }: Spot, isExtending: boolean): void => {
    const from = isExtending ? table.anchor : { row, place };
    const [lastRow, lastPlace] = [Math.max(0, table.shown.rowCount - 1), table.columns.length - 1];
    const anchor = { row: row < 0 ? lastRow : from.row, place: place < 0 ? lastPlace : from.place };
    if (row >= 0 && place >= 0) table.moveTo(row, place, isExtending);
    else table.select(anchor, Math.max(0, row), Math.max(0, place));
  };
  const isSelected = ({ row, place }: Spot): boolean => {
    const { top, bottom, left, right } = table.bounds;
    return (row < 0 || (row >= top && row <= bottom)) && (place < 0 || (place >= left && place <= right));
  };
  const onMouseDown = (event: MouseEvent): void => {
    const spot = grid.spotOf(event.target);
    event.stopPropagation();
    event.preventDefault();
    editor.commit();
    editor.focus();
    if (!spot) return;
    const column = table.columns[spot.place];
    if (isOn(event, 'rt-column-resize') && spot.place >= 0) {
      const start = grid.widthOf(spot.place) - event.clientX;
      if (event.detail > 1) table.status.run(() => grid.fit([column]));
      else drag(({ clientX }) => grid.resize(column, start + clientX));
    } else if (isOn(event, 'opener')) {
      table.moveTo(Math.ceil(table.state.top), spot.place);
      commands.openColumn();
    } else if (event.button === 0) {
      select(spot, event.shiftKey);
      drag(({ target, clientY }) => {
        const over = grid.spotOf(target);
        const { top, bottom } = element.getBoundingClientRect();
        const step = clientY > bottom - 12 ? 1 : clientY < top + 48 ? -1 : 0;
        const row = over && over.row >= 0 ? over.row : table.state.row + step;
        const place = over ? Math.max(0, over.place) : table.state.place;
        select({ row: spot.row < 0 ? -1 : Math.max(0, row), place: spot.place < 0 ? -1 : place }, true);
      });
    } else if (!isSelected(spot)) select(spot, false);
  };
  // Before the library hears of it, which would resize by its own rules.
  element.parentElement?.addEventListener('mousedown', onMouseDown, true);
  element.addEventListener('dblclick', (event) => {
    const { row = -1, place = -1 } = grid.spotOf(event.target) ?? {};
    if (place < 0 || isOn(event, 'rt-column-resize')) return;
    if (row < 0) commands.openColumn();
    else if (table.abilities.canEdit) table.status.run(() => editor.open());
    else if (table.abilities.hasText) table.status.run(() => commands.showInText());
  });
  document.addEventListener('contextmenu', (event) => {
    const spot = grid.spotOf(event.target);
    if (!spot && (editor.isEditing || event.target !== editor.box)) return;
    event.preventDefault();
    if (spot) commands.openMenu({ left: event.clientX, bottom: event.clientY }, spot.row < 0);
  });
}
