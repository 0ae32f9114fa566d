// One text box has the keyboard at all times. It lies unseen on the cursor's cell, so an input method starts there.
import { element } from '../dom';
import type { Edits } from './edits';
import type { Grid } from './grid';
import { call } from './host';
import type { Table } from './table';

const MOST_CHOICES = 50;

interface Editing {
  readonly stamp: string;
  readonly row: number;
  readonly column: number;
  readonly isNew: boolean;
  /** The value as the box shows it, where the edit started from that. Arrows then move in the text. */
  readonly original?: string;
}

export class CellEditor {
  readonly box = element('textarea', 'cell-editor');
  readonly list = element('ul', 'choices');
  private editing: Editing | undefined;
  private chosen = -1;

  constructor(
    private readonly table: Table,
    private readonly grid: Grid,
    private readonly edits: Edits,
  ) {
    const { box, list } = this;
    Object.assign(box, { spellcheck: false, readOnly: !table.abilities.canEdit, rows: 1 });
    Object.assign(list, { id: 'choices', role: 'listbox', ariaLabel: 'Allowed values', hidden: true });
    box.setAttribute('aria-controls', 'grid choices');
    box.addEventListener('compositionstart', () => this.editing ?? this.begin());
    box.addEventListener('input', () => {
      if (!this.editing) this.begin();
      this.chosen = -1;
      this.place();
    });
    // A window that loses the focus keeps what is being typed.
    box.addEventListener('blur', () => document.hasFocus() && this.commit());
    list.addEventListener('mousedown', (event) => {
      event.preventDefault();
      if (event.target instanceof HTMLLIElement) this.commit(event.target.textContent ?? '');
    });
  }

  get isEditing(): boolean {
    return this.editing !== undefined;
  }

  focus(): void {
    this.box.focus({ preventScroll: true });
  }

  /** Starts from the cell's value. */
  async open(): Promise<void> {
    const { table, box } = this;
    if (this.editing || !table.abilities.canEdit) return;
    if (this.edits.isPending) await this.edits.settled;
    const { stamp } = table.shown;
    const [{ row }, { column }] = [table.state, table];
    const known = table.at(row, column);
    const isKnown = row === table.draftRow || (known && !known.isCut);
    const value = isKnown ? (known?.value ?? '') : await call('value', { stamp, row, column });
    if (this.editing || table.state.row !== row || table.column !== column) return;
    box.value = value;
    this.begin(box.value);
    this.focus();
  }

  commit(value = this.box.value): void {
    const { editing, table } = this;
    if (!editing) return;
    this.close();
    const { stamp, row, column, isNew, original } = editing;
    if (value === original || (isNew && value === '')) return;
    if (isNew) table.claimDraft();
    const area = { rows: [row, row + 1] as const, columns: [column] };
    table.status.run(() => this.edits.send({ kind: 'set', area, value, isNew }, stamp));
  }

  /** Returns whether the key is the grid's to act on. */
  keyDown(event: KeyboardEvent): boolean {
    const { key, altKey, shiftKey, ctrlKey, metaKey } = event;
    const choices = [...this.list.children].map((item) => item.textContent ?? '');
    if (key === 'Escape') this.close();
    else if (key === 'Enter' && (altKey || ctrlKey || metaKey)) document.execCommand('insertText', false, '\n');
    else if (choices.length > 0 && (key === 'ArrowDown' || key === 'ArrowUp')) {
      this.chosen = Math.max(-1, Math.min(choices.length - 1, this.chosen + (key === 'ArrowDown' ? 1 : -1)));
      this.place();
    } else if (
      key === 'Enter' ||
      key === 'Tab' ||
      (key.startsWith('Arrow') && this.editing?.original === undefined && !shiftKey)
    ) {
      this.commit(choices[this.chosen]);
      return true;
    } else if ((ctrlKey || metaKey) && key.toLowerCase() === 's') {
      this.commit();
      return true;
    } else {
      // The workbench would take undo to mean the file's.
      if ((ctrlKey || metaKey) && /^[acvxyz]$/i.test(key)) event.stopPropagation();
      return false;
    }
    event.preventDefault();
    event.stopPropagation();
    return false;
  }

  /** Lays the box on the cursor's cell. */
  place(): void {
    const { box, list, editing } = this;
    const cell = this.grid.cursorCell?.getBoundingClientRect();
    box.setAttribute('aria-activedescendant', !editing ? 'cursor' : this.chosen < 0 ? '' : `choice-${this.chosen}`);
    box.ariaLabel = this.table.nameOf(this.table.column);
    if (!cell) return;
    const width = Math.min(innerWidth, Math.max(cell.width, editing ? Math.min(480, 8 * box.value.length) : 0));
    const left = `${Math.max(0, Math.min(cell.left, innerWidth - width))}px`;
    Object.assign(box.style, { left, width: `${width}px`, height: `${cell.height}px` });
    const height = editing ? Math.min(box.scrollHeight + 2, innerHeight / 2) : cell.height;
    const top = Math.min(cell.top, innerHeight - height);
    Object.assign(box.style, { top: `${top}px`, height: `${height}px` });
    const typed = box.value === editing?.original ? '' : box.value.toLowerCase();
    const allowed = (editing && this.table.describe(editing.column).choices) ?? [];
    const choices = allowed.filter((choice) => choice.toLowerCase().includes(typed)).slice(0, MOST_CHOICES);
    const item = (choice: string, at: number): HTMLElement =>
      Object.assign(element('li', '', choice), {
        id: `choice-${at}`,
        role: 'option',
        ariaSelected: at === this.chosen,
      });
    list.replaceChildren(...choices.map(item));
    list.hidden = choices.length === 0;
    const isBelow = top + height + list.offsetHeight <= innerHeight;
    Object.assign(list.style, {
      left,
      minWidth: `${width}px`,
      top: `${isBelow ? top + height : top - list.offsetHeight}px`,
    });
    list.children[this.chosen]?.scrollIntoView({ block: 'nearest' });
  }

  private begin(original?: string): void {
    const { table } = this;
    const { row, place } = table.state;
    table.moveTo(row, place);
    this.editing = { stamp: table.shown.stamp, row, column: table.column, isNew: row === table.draftRow, original };
    this.chosen = -1;
    this.box.classList.add('editing');
    this.place();
  }

  private close(): void {
    this.editing = undefined;
    this.box.value = '';
    this.box.classList.remove('editing');
    this.place();
  }
}
