// The language server over stdio: what a key, a hover and a screen of colours cost in a small and in a large file.
import { startServer } from '../support/lsp-client';
import { flat, table } from './data';
import { median, ms, race, report } from './measure';
import { readWithUdsv } from './reading';

const ROUNDS = 151;

/** Medians for the small and the large document, taken in turn. `action` returns the time of one try. */
async function compareSizes(documents, action) {
  const times = documents.map(() => []);
  for (let round = -50; round < ROUNDS; round++) {
    for (const [at, document] of documents.entries()) {
      // Spread over the file, but away from the names.
      const line = 40 + Math.floor((((round + 50) * 0.618) % 1) * (document.lines - 120));
      const time = await action(document, line);
      if (round >= 0) times[at].push(time);
    }
  }
  return times.map(median);
}

async function timed(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

export async function run() {
  const server = await startServer();
  const large = flat(table(20e6));
  const { udsv } = await race({ udsv: () => readWithUdsv(large) });
  const openBoth = async (options) => {
    const documents = [];
    for (const size of [200e3, 20e6]) {
      const { uri, text } = await server.open(table(size, options));
      const found = await server.diagnostics(uri);
      documents.push({ uri, lines: text.split('\n').length, found });
    }
    return documents;
  };
  const type =
    (key, column) =>
    async ({ uri }, line) => {
      const character = column ?? String(line).length + 1;
      const time = await timed(() => Promise.all([server.edit(uri, [line, character], key), server.diagnostics(uri)]));
      await server.edit(
        uri,
        key === '\n' ? [line, character, line + 1, 0] : [line, character, line, character + 1],
        '',
      );
      await server.diagnostics(uri);
      return time;
    };
  const reportEdit = (name, [small, big]) => {
    report(`${name}: 20 MB / 200 KB`, big / small, { most: 2 }, `${ms(big)} and ${ms(small)}`);
    report(`${name}: udsv rereading / edit at 20 MB`, udsv / big, { least: 30 });
  };

  const clean = await openBoth();
  for (const [name, key] of [
    ['A letter', 'x'],
    ['A quote', '"'],
    ['Enter', '\n'],
  ])
    reportEdit(name, await compareSizes(clean, type(key)));
  const requests = {
    Hover: (uri, line) =>
      server.request('textDocument/hover', { textDocument: { uri }, position: { line, character: 12 } }),
    'A screen of tokens': (uri, line) => {
      const range = { start: { line, character: 0 }, end: { line: line + 60, character: 0 } };
      return server.request('textDocument/semanticTokens/range', { textDocument: { uri }, range });
    },
  };
  for (const [name, request] of Object.entries(requests)) {
    // Each request follows an edit, so that nothing is served from what the one before it worked out.
    const [small, big] = await compareSizes(clean, async (document, line) => {
      await type('x')(document, line);
      return timed(async () => {
        if (!(await request(document.uri, line))) throw new Error(`${name} gave nothing.`);
      });
    });
    report(`${name}: 20 MB / 200 KB`, big / small, { most: 2 }, `${ms(big)} and ${ms(small)}`);
  }
  for (const { uri } of clean) await server.close(uri);

  const faulty = await openBoth({ faulty: true });
  const more = Number(faulty[1].found.at(-1).message.split(' ')[0].replaceAll(',', ''));
  reportEdit(
    `A letter among ${(more + faulty[1].found.length - 1).toLocaleString('en-US')} problems`,
    await compareSizes(faulty, type('x')),
  );
  await server.stop();
}
