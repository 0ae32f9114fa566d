// What a column's name opens: sorting, its filter, and its figures.
import { figure } from '#engine/messages/figures';
import type { ColumnFigures, Filter } from '#engine/protocol/table-view';
import { button, checkbox, element } from '../dom';
import { call, failedAs } from './host';
import type { Popup } from './popup';
import type { Table } from './table';

/** With `adds`, the column becomes the last of those that are sorted by, or keeps its place among them. */
export function sortBy(table: Table, column: number, isDescending: boolean, adds: boolean): Promise<void> {
  const keys = adds ? table.state.arrangement.sort : [];
  const at = keys.findIndex((key) => key.column === column);
  return table.arrange({ sort: keys.toSpliced(at < 0 ? keys.length : at, 1, { column, isDescending }) });
}

export function setFilter(table: Table, column: number, filter: Filter | undefined): Promise<void> {
  const others = table.state.arrangement.filters.filter((one) => one.column !== column);
  return table.arrange({ filters: filter ? [...others, filter] : others });
}

export function openColumnPanel(
  table: Table,
  popup: Popup,
  column: number,
  at: { left: number; bottom: number },
): void {
  const { sort, filters } = table.state.arrangement;
  const filter = filters.find((one) => one.column === column);
  const act = (label: string, title: string, action: () => unknown, className = ''): HTMLElement =>
    button(
      label,
      title,
      () => {
        popup.close();
        table.status.run(action);
      },
      className,
    );
  const field = (label: string, value = ''): HTMLInputElement =>
    Object.assign(element('input', ''), { ariaLabel: label, placeholder: label, value });
  const [text, from, to] = [field('Contains', filter?.text), field('From', filter?.from), field('To', filter?.to)];
  text.autofocus = true;
  let chosenValues = (): readonly string[] | undefined => filter?.values;
  const apply = (): Promise<void> => {
    const given = { text: text.value, from: from.value.trim(), to: to.value.trim(), values: chosenValues() };
    return setFilter(table, column, Object.values(given).some(Boolean) ? { column, ...given } : undefined);
  };
  const sorting = (label: string, adds: boolean): HTMLElement =>
    element(
      'div',
      'row',
      act(`${label} ↑`, 'Ascending, in the view only', () => sortBy(table, column, false, adds)),
      act(`${label} ↓`, 'Descending, in the view only', () => sortBy(table, column, true, adds)),
    );
  const [figures, values] = [element('div', 'figures', 'Reading the column…'), element('div', 'values')];
  const applying = act('Filter', 'Show only the records that match (Enter)', apply, 'primary');
  const panel = element(
    'div',
    'column-panel',
    element('h2', '', table.nameOf(column)),
    sorting('Sort', false),
    ...(sort.some((key) => key.column !== column) ? [sorting('Then by this', true)] : []),
    text,
    element('div', 'row', from, to),
    values,
    element(
      'div',
      'row',
      applying,
      act('Clear', "Lift this column's filter", () => setFilter(table, column, undefined)),
    ),
    figures,
  );
  Object.assign(panel, { role: 'dialog', ariaLabel: table.nameOf(column) });
  panel.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    applying.click();
  });
  call('columnFigures', { stamp: table.shown.stamp, column }, popup.open(panel, at)).then(
    (result) => {
      figures.replaceChildren(...describe(result));
      chosenValues = listValues(values, result, filter?.values);
    },
    (error: Error) => failedAs(error, 'cancelled') || figures.replaceChildren(error.message),
  );
}

/** The result gives the values that are ticked, or nothing while all are. */
function listValues(
  holder: HTMLElement,
  { values, hasMoreValues }: ColumnFigures,
  chosen: readonly string[] | undefined,
): () => readonly string[] | undefined {
  const counts = new Map([
    ...(chosen ?? []).map((value) => [value, 0] as const),
    ...values.map(({ value, count }) => [value, count] as const),
  ]);
  const [allLabel, all] = checkbox('All values', (isChecked) => boxes.forEach(({ box }) => (box.checked = isChecked)));
  const boxes = [...counts].map(([value, count]) => {
    const [label, box] = checkbox(
      value || '(empty)',
      () => (all.checked = !hasMoreValues && boxes.every((one) => one.box.checked)),
    );
    box.checked = chosen?.includes(value) ?? true;
    label.append(element('small', '', count > 0 ? figure(count) : ''));
    return { value, label, box };
  });
  all.checked = !chosen;
  const more = hasMoreValues
    ? [element('p', '', 'Only the most frequent are listed. A choice among them hides all others.')]
    : [];
  holder.replaceChildren(allLabel, ...more, ...boxes.map(({ label }) => label));
  return () => (all.checked ? undefined : boxes.filter(({ box }) => box.checked).map(({ value }) => value));
}

function describe({ figures, histogram, doubt }: ColumnFigures): HTMLElement[] {
  const list = element(
    'dl',
    '',
    ...figures.flatMap(([label, value]) => [element('dt', '', label), element('dd', '', value)]),
  );
  const tallest = Math.max(...histogram.map(({ count }) => count));
  const bars = histogram.map(({ from, to, count }) => {
    const bar = Object.assign(element('span', ''), { title: `${from} to ${to}: ${figure(count)}` });
    bar.style.height = `${count === 0 ? 0 : Math.max(3, (100 * count) / tallest)}%`;
    return bar;
  });
  const label = `Histogram. ${bars.map(({ title }) => title).join('; ')}`;
  const chart = Object.assign(element('div', 'histogram', ...bars), { role: 'img', ariaLabel: label });
  const ends = [histogram[0]?.from, histogram.at(-1)?.to].map((end) => element('small', '', end ?? ''));
  return [
    list,
    ...(bars.length > 1 ? [chart, element('div', 'ends', ...ends)] : []),
    ...(doubt ? [element('p', '', doubt)] : []),
  ];
}
