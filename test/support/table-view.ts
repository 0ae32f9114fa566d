// What a person does in the table view, and sees there.
import assert from 'node:assert/strict';
import { eventually } from './eventually';

export function tableOn(screen) {
  const view = screen.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  const table = {
    view,
    cell: (text) => view.locator('tbody :is(td, th:not(.line))').getByText(text, { exact: true }).first(),
    heading: (name) => view.locator('thead tr:last-child th', { has: view.getByText(name, { exact: true }) }),
    /** The rows on screen, each as its line and its cells. The row for a new record is left out. */
    rows: () =>
      view
        .locator('tbody tr:not(:has(.draft))')
        .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent).join('|'))),
    expectRows: (rows) => eventually(async () => assert.deepEqual(await table.rows(), rows)),
    expectText: (selector, pattern) =>
      eventually(async () => assert.match(await view.locator(selector).first().innerText(), pattern)),
    async press(...keys) {
      for (const key of keys) await screen.page.keyboard.press(key);
    },
    /** Types into neighbouring cells, from the cursor's on. */
    async type(...values) {
      for (const [at, value] of values.entries()) {
        await screen.page.keyboard.type(value);
        await table.press(at < values.length - 1 ? 'Tab' : 'Enter');
      }
    },
    async menu(cell, label) {
      await cell.click({ button: 'right' });
      await view.getByRole('menuitem', { name: label }).click();
    },
    /** Opens the active text editor's file as a table. */
    async open() {
      await screen.page.mouse.move(0, 0);
      await screen.command('Blox: Open as Table');
      await view.locator('#cursor').waitFor();
    },
  };
  return table;
}
