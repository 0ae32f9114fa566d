// Below the grid: the cursor's value in full with its problems, the tabs, and the figures of the selection.
import { counted, figure } from '#engine/messages/figures';
import { button, element } from '../dom';
import { call } from './host';
import type { Parts } from './input';

/** Of thousands of tabs, only those near the current one are drawn. The list has all. */
const TABS_ON_EACH_SIDE = 40;
const FIGURES_DELAY_MS = 120;
const ignore = (): void => undefined;

/** The result's `update` is for after each painting. */
export function valueBar({ table, editor, commands }: Parts): { element: HTMLElement; update(): void } {
  const [name, value, problems] = [element('b', ''), element('pre', 'value'), element('div', 'problems')];
  const bar = element('section', 'value-bar', element('div', 'row', name, value), problems);
  Object.assign(bar, { ariaLive: 'polite', ariaAtomic: 'true', ariaLabel: 'The cell at the cursor' });
  value.tabIndex = 0;
  let drawn = '';
  const update = (): void => {
    const [{ row }, { column }, { stamp }] = [table.state, table, table.shown];
    const cell = table.at(row, column);
    const isDraft = row === table.draftRow;
    const now = JSON.stringify([stamp, row, column, isDraft]);
    if (now === drawn || (!cell && !isDraft && table.rowCount > 0)) return;
    drawn = now;
    name.textContent =
      table.rowCount > 0 ? `${table.nameOf(column)}, ${isDraft ? 'new record' : `line ${cell?.record.line}`}` : '';
    value.textContent = cell?.value ?? '';
    if (cell?.isCut)
      call('value', { stamp, row, column }).then((whole) => drawn === now && (value.textContent = whole), ignore);
    const found = [...table.problemsAt(row, column), ...table.describe(column).problems];
    const fix = (): void => {
      editor.focus();
      table.status.run(() => commands.fix());
    };
    problems.replaceChildren(...found.map(({ severity, message }) => element('span', severity, message)));
    if (found.length > 0 && table.abilities.canEdit) problems.append(button('Quick Fix…', 'Quick fix (Ctrl+.)', fix));
  };
  return { element: bar, update };
}

export function footer({ table, editor, commands }: Parts): HTMLElement {
  const tabs = Object.assign(element('nav', 'tabs'), { role: 'tablist', ariaLabel: 'Blocks' });
  const [figures, count] = [element('span', 'selection'), element('span', 'count')];
  const progress = Object.assign(element('progress', ''), { ariaLabel: 'Indexing the file', hidden: true });
  const list = button('☰', 'Go to block (Ctrl+Shift+O)', () => {
    editor.focus();
    table.status.run(() => commands.pickTab());
  });
  list.ariaLabel = list.title;
  figures.role = 'status';
  tabs.addEventListener('wheel', ({ deltaY }) => (tabs.scrollLeft += deltaY), { passive: true });
  tabs.addEventListener('keydown', ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const focus = (): void => tabs.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
    if (step) table.status.run(() => table.showSheet(table.shown.sheet + step).then(focus));
  });

  let drawnTabs = '';
  const drawTabs = (): void => {
    const { sheet } = table.shown;
    const first = Math.max(0, sheet - TABS_ON_EACH_SIDE);
    const names = table.shown.tabs.slice(first, sheet + TABS_ON_EACH_SIDE).map(({ name }) => name);
    const now = JSON.stringify([sheet, names]);
    if (now === drawnTabs) return;
    drawnTabs = now;
    const tabFor = (name: string, at: number): HTMLElement => {
      const tab = button(name, name, () => {
        editor.focus();
        table.status.run(() => table.showSheet(first + at));
      });
      return Object.assign(tab, {
        role: 'tab',
        ariaSelected: first + at === sheet,
        tabIndex: first + at === sheet ? 0 : -1,
      });
    };
    tabs.replaceChildren(...names.map(tabFor));
    tabs.children[sheet - first]?.scrollIntoView({ inline: 'nearest' });
  };

  let summed = '';
  let summing: AbortController | undefined;
  const sumUp = (): void => {
    const { area, shown } = table;
    const now = JSON.stringify([shown.stamp, area]);
    if (now === summed) return;
    summed = now;
    summing?.abort();
    const { signal } = (summing = new AbortController());
    figures.textContent = '';
    if (area.columns.length === 1 && area.rows[1] - area.rows[0] === 1) return;
    setTimeout(async () => {
      const result = !signal.aborted && (await call('figures', { stamp: shown.stamp, ...area }, signal).catch(ignore));
      if (!result) return;
      const sums = result.sum === undefined ? '' : ` · Sum ${result.sum} · Mean ${result.mean}`;
      figures.textContent = `Count ${result.count}${sums}`;
    }, FIGURES_DELAY_MS);
  };

  table.onChange((change) => {
    sumUp();
    if (change === 'cursor') return;
    drawTabs();
    const { rowCount, sheet, progress: done } = table.shown;
    const total = table.shown.tabs[sheet]?.recordCount;
    const records = total === undefined ? 'No block was found in this file' : counted(total, 'record');
    const notes = [done !== undefined && ' so far', !table.abilities.canEdit && ' · read-only'].filter(Boolean);
    count.textContent = `${rowCount < total ? `${figure(rowCount)} of ` : ''}${records}${notes.join('')}`;
    Object.assign(progress, { hidden: done === undefined, value: done ?? 1 });
  });
  return element('footer', '', list, tabs, figures, progress, count);
}
