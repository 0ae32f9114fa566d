// The compare view's page.
import type { ToView } from '#engine/protocol/compare';
import { element, send } from '../dom';
import { Grid } from './grid';
import { Summary } from './summary';
import { Toolbar } from './toolbar';
import './view.css';

const grid = new Grid();
const toolbar = new Toolbar((allColumns) => grid.showAllColumns(allColumns));
const summary = new Summary((row) => grid.jumpTo(row));
const results = element('main', '', summary.node, grid.node);
document.body.append(toolbar.node, results);

window.addEventListener('message', ({ data: message }: MessageEvent<ToView>) => {
  switch (message.type) {
    case 'settings':
      return toolbar.showSettings(message.names, message.options);
    case 'working':
    case 'stopped':
      results.classList.toggle('stale', message.type === 'stopped');
      return toolbar.showStatus(message);
    case 'result':
      results.classList.remove('stale');
      toolbar.showStatus(undefined);
      summary.show(message.overview);
      return grid.reset(message.run, message.overview);
    case 'page':
      return grid.receive(message);
  }
});
// The keys work as soon as the view's tab is active.
window.addEventListener('focus', () => document.activeElement === document.body && grid.focus());
send({ type: 'ready' });
