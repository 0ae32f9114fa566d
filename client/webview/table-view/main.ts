import { element, host } from '../dom';
import { CellEditor } from './cell-editor';
import { Commands } from './commands';
import { Edits } from './edits';
import { footer, valueBar } from './footer';
import { Grid } from './grid';
import { call, listen } from './host';
import { listenToKeys, listenToMouse } from './input';
import { Popup } from './popup';
import type { ViewState } from './state';
import { Status } from './status';
import { Table } from './table';
import { toolbar } from './toolbar';
import './view.css';

const KEEP_DELAY_MS = 300;

const status = new Status();
let onEvent: Parameters<typeof listen>[0] = () => undefined;
listen((event) => onEvent(event));
document.body.append(status.message);
status.run(start);

async function start(): Promise<void> {
  const { state, cursor, ...abilities } = await call('start', {});
  const view = (host.getState() ?? state ?? { sheet: 0, sheets: {} }) as ViewState;
  const table = new Table(view, abilities, status);
  const [grid, edits] = [new Grid(table), new Edits(table)];
  const editor = new CellEditor(table, grid, edits);
  status.onDismiss = () => editor.focus();
  const popup = new Popup(
    () => editor.focus(),
    (action) => status.run(action),
  );
  const commands = new Commands(table, grid, edits, popup);
  const parts = { table, grid, editor, commands };
  const [above, value, below] = [toolbar(parts), valueBar(parts), footer(parts)];
  document.body.append(
    above,
    element('main', '', grid.element),
    editor.box,
    editor.list,
    status.message,
    value.element,
    below,
  );
  grid.start();
  listenToKeys(parts, (isBackwards) =>
    (isBackwards ? above : below).querySelector<HTMLElement>('input, button')?.focus(),
  );
  listenToMouse(parts);

  let keeping: number | undefined;
  grid.onPaint = () => {
    editor.place();
    value.update();
    clearTimeout(keeping);
    keeping = window.setTimeout(() => {
      host.setState(view);
      status.run(() => call('keep', { state: view }));
    }, KEEP_DELAY_MS);
  };
  onEvent = (event) => {
    if (event.kind === 'reveal') status.run(() => table.reveal(event.cursor.line, event.cursor.character));
    else if (event.kind === 'showInText') status.run(() => commands.showInText());
    else if (!edits.isPending) table.refreshSoon();
  };
  window.addEventListener('focus', () => document.activeElement === document.body && editor.focus());
  if (document.hasFocus()) editor.focus();
  await (cursor ? table.reveal(cursor.line, cursor.character) : table.refresh());
}
