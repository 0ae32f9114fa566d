// Above the grid: finding, the record type, and a chip for each sort, filter and set of hidden columns.
import { counted } from '#engine/messages/figures';
import type { Filter } from '#engine/protocol/table-view';
import { button, element } from '../dom';
import { setFilter } from './column-panel';
import { chordOf } from './commands';
import { call } from './host';
import type { Parts } from './input';

export function toolbar({ table, editor, commands }: Parts): HTMLElement {
  const act = (label: string, title: string, action: () => unknown, className = ''): HTMLButtonElement =>
    button(
      label,
      title,
      () => {
        editor.focus();
        table.status.run(action);
      },
      className,
    );
  const search = Object.assign(element('input', 'find'), { placeholder: 'Find', ariaLabel: 'Find in this block' });
  const outcome = Object.assign(element('span', 'outcome'), { role: 'status' });
  let finding: AbortController | undefined;
  const find = (isBackwards: boolean, includesCursor = false): void =>
    table.status.run(async () => {
      finding?.abort();
      finding = new AbortController();
      table.sought = search.value.toLowerCase();
      table.changed('cursor');
      const isFound =
        search.value === '' || (await commands.find(search.value, isBackwards, includesCursor, finding.signal));
      outcome.textContent = isFound ? '' : 'No results';
    });
  search.addEventListener('input', () => find(false, true));
  document.addEventListener('keydown', (event) => {
    const chord = chordOf(event);
    const isInSearch = event.target === search && !event.isComposing;
    if (chord === 'Ctrl+F') search.select();
    else if (event.key === 'F3' || (isInSearch && event.key === 'Enter')) find(event.shiftKey);
    else if (event.key === 'Escape' && event.target !== editor.box && !event.isComposing) {
      table.status.cancel();
      editor.focus();
    } else {
      // In a box of the page, undo is that box's and not the file's.
      if (event.target instanceof HTMLInputElement && /^Ctrl\+(Shift\+)?[AYZ]$/.test(chord)) event.stopPropagation();
      return;
    }
    if (chord === 'Ctrl+F') search.focus();
    event.preventDefault();
    event.stopPropagation();
  });

  const types = Object.assign(element('select', ''), { ariaLabel: 'Record type' });
  types.addEventListener('change', () => {
    const recordType = table.shown.recordTypes[types.selectedIndex - 1]?.value;
    table.status.run(() => table.arrange({ recordType, sort: [], filters: [] }));
  });
  const chips = element('span', 'chips');
  let drawn = '';
  table.onChange(() => {
    const { shown, state, abilities } = table;
    const { sort, filters, recordType } = state.arrangement;
    const now = JSON.stringify([shown.recordTypes, state.arrangement, state.hidden, state.names]);
    if (now === drawn) return;
    drawn = now;
    types.hidden = shown.recordTypes.length === 0;
    types.replaceChildren(
      ...['All record types', ...shown.recordTypes.map(({ name }) => name)].map((name) => new Option(name)),
    );
    types.selectedIndex = shown.recordTypes.findIndex(({ value }) => value === recordType) + 1;
    const chip = (text: string, title: string, lift: () => unknown): HTMLElement =>
      act(`${text} ✕`, `${text}: ${title}`, lift, 'chip');
    const showAll = (): void => {
      state.hidden = [];
      table.changed('content');
    };
    const writing = act('Write Order to File', "Put the block's records in this order", () => commands.writeOrder());
    chips.replaceChildren(
      ...filters.map((filter) =>
        chip(`${table.nameOf(filter.column)} ${wordFilter(filter)}`, 'lift this filter', () =>
          setFilter(table, filter.column, undefined),
        ),
      ),
      ...sort.map((key) =>
        chip(`${table.nameOf(key.column)} ${key.isDescending ? '↓' : '↑'}`, 'stop sorting by this', () =>
          table.arrange({ sort: sort.filter((other) => other !== key) }),
        ),
      ),
      ...(sort.length > 0 && abilities.canEdit ? [writing] : []),
      ...(state.hidden.length > 0 ? [chip(counted(state.hidden.length, 'hidden column'), 'show them', showAll)] : []),
    );
  });
  types.hidden = true;
  const more = act('⋯', 'All actions (Shift+F10)', () => commands.openMenu(more.getBoundingClientRect()));
  const [back, on] = [
    button('↑', 'Previous match (Shift+F3)', () => find(true)),
    button('↓', 'Next match (F3)', () => find(false)),
  ];
  for (const one of [more, back, on]) one.ariaLabel = one.title;
  const saving = table.abilities.canSave ? [act('Save…', 'Save these results to a file', () => call('save', {}))] : [];
  return element('header', '', search, back, on, outcome, types, chips, table.status.work, ...saving, more);
}

function wordFilter({ text, from, to, values }: Filter): string {
  const listed = values && (values.length === 1 ? `is ${values[0] || 'empty'}` : `is one of ${values.length}`);
  return [text && `has ${text}`, from && `≥ ${from}`, to && `≤ ${to}`, listed].filter(Boolean).join(', ');
}
