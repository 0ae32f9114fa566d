// Edits of a whole block, through the built server, against one reading of the same text.
import { initParser, inferSchema } from 'udsv';
import { startServer } from '../support/lsp-client';
import { flat, table } from './data';
import { median, ms, race, report } from './measure';

const SORT = { kind: 'sort', direction: 'descending' };
const EDITS = [
  { title: 'Rename a column', edit: { kind: 'renameColumn', name: 'other' } },
  { title: 'Delete a column', edit: { kind: 'deleteColumn' } },
  { title: 'Sort by numbers that are in order', edit: SORT },
  { title: 'Sort by shuffled numbers', edit: SORT, column: 2 },
  { title: 'Sort by text', edit: SORT, column: 1 },
  { title: 'Pad', edit: { kind: 'pad' } },
  { title: 'Change the delimiter', edit: { kind: 'changeDelimiter', delimiter: ';' } },
];

const TYPED = { blocks: [{ hasColumnNames: true, columns: [{ name: 'column6', type: 'number' }] }] };
/** Nulls keep all records off the fast path. */
const NULLS = { dialect: { nullValues: ['NULL'] } };
const SHAPES = {
  bare: {},
  qualified: { qualified: true },
  typed: { descriptor: TYPED },
  'with nulls': { descriptor: NULLS },
};

export async function run() {
  const server = await startServer();
  // The edit is never applied, so every round starts from the same text.
  server.connection.onRequest('workspace/applyEdit', () => ({ applied: true }));
  const hovers = [];
  for (const [shape, { qualified, descriptor }] of Object.entries(SHAPES)) {
    const text = flat(table(20e6, { qualified }));
    const file = await server.open(text, { descriptor });
    await server.diagnostics(file.uri);
    const inRecord = { textDocument: file.textDocument, position: { line: 1000, character: 1 } };
    for (const { title, edit, column = 0 } of EDITS) {
      const onName = { line: 0, character: text.indexOf(`column${column}`) + 1 };
      const blox = async () => {
        let isDone = false;
        const outcome = server.execute('blox.editTable', {
          uri: file.uri,
          range: { start: onName, end: onName },
          edit,
        });
        const ended = outcome.finally(() => (isDone = true));
        while (!isDone) {
          const start = performance.now();
          await server.request('textDocument/hover', inRecord);
          hovers.push(performance.now() - start);
          await Promise.race([ended, new Promise((resolve) => setTimeout(resolve, 50))]);
        }
        if (!(await outcome).changed) throw new Error(`${title} changed nothing.`);
      };
      const times = await race({ blox, udsv: () => void initParser(inferSchema(text)).stringArrs(text) }, 3);
      const work = `${title}, 20 MB ${shape} / udsv`;
      report(work, times.blox / times.udsv, { most: 5 }, `${ms(times.blox)}; udsv ${ms(times.udsv)}`);
    }
  }
  console.log(`Hover meanwhile: median ${ms(median(hovers))}, longest ${ms(Math.max(...hovers))}`);
  await server.stop();
}
