// Edits of a whole block, through the built server, against one reading of the same text.
import { initParser, inferSchema } from 'udsv';
import { rangeAt } from '../support/editing-client';
import { startServer } from '../support/lsp-client';
import { flat, table } from './data';
import { median, ms, race, report } from './measure';

const EDITS = {
  'Rename a column': { kind: 'renameColumn', name: 'other' },
  'Delete a column': { kind: 'deleteColumn' },
  Sort: { kind: 'sort', direction: 'descending' },
  Pad: { kind: 'pad' },
  'Change the delimiter': { kind: 'changeDelimiter', delimiter: ';' },
};

export async function run() {
  const text = flat(table(20e6));
  const server = await startServer();
  // The edit is never applied, so every round starts from the same text.
  server.connection.onRequest('workspace/applyEdit', () => ({ applied: true }));
  const file = await server.open(text);
  await server.diagnostics(file.uri);
  const inRecord = { textDocument: file.textDocument, position: { line: 1000, character: 1 } };
  const hovers = [];
  for (const [title, edit] of Object.entries(EDITS)) {
    const blox = async () => {
      let isDone = false;
      const outcome = server.execute('blox.editTable', { uri: file.uri, range: rangeAt(file), edit });
      void outcome.finally(() => (isDone = true));
      while (!isDone) {
        const start = performance.now();
        await server.request('textDocument/hover', inRecord);
        hovers.push(performance.now() - start);
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      if (!(await outcome).changed) throw new Error(`${title} changed nothing.`);
    };
    const times = await race({ blox, udsv: () => void initParser(inferSchema(text)).stringArrs(text) }, 3);
    report(`${title} at 20 MB / udsv reading it`, times.blox / times.udsv, {}, ms(times.blox));
  }
  console.log(`Hover meanwhile: median ${ms(median(hovers))}, longest ${ms(Math.max(...hovers))}`);
  await server.stop();
}
