import assert from 'node:assert/strict';
import { startServer, useServer } from '../support/lsp-client';

describe('semantic tokens', () => {
  const server = useServer({ capabilities: {} });

  /** Each token as `text:type`, with `!` for a column name. */
  async function tokensOf(text, descriptor, [first, last] = [0, 999]) {
    const { textDocument } = await server.open(text, { descriptor });
    const range = { start: { line: first, character: 0 }, end: { line: last, character: 0 } };
    const { data } = await server.request('textDocument/semanticTokens/range', { textDocument, range });
    const { tokenTypes } = server.capabilities.semanticTokensProvider.legend;
    const tokens = [];
    for (let at = 0, line = 0, start = 0; at < data.length; at += 5) {
      line += data[at];
      start = data[at + 1] + (data[at] === 0 ? start : 0);
      tokens.push(
        `${text.split('\n')[line].substr(start, data[at + 2])}:${tokenTypes[data[at + 3]]}${data[at + 4] ? '!' : ''}`,
      );
    }
    return tokens.join(' ');
  }

  it('restart in each block and follow its delimiter', async () => {
    const blocks = [{ starts: { after: { pattern: '[A-Z]' } }, repeat: true, headerSize: 1, hasColumnNames: true }];
    assert.equal(
      await tokensOf('x\nA\nh\na,b\n#c\n1,2\nB\nh\nc;d\n1,5;2\n', { dialect: { comment: '#' }, blocks }),
      'x:operator A:namespace h:decorator a:variable! b:function! #c:comment 1:variable 2:function ' +
        'B:namespace h:decorator c:variable! d:function! 1,5:variable 2:function',
    );
  });

  it("ask the extension for the palette of the theme's kind", async () => {
    const extension = await startServer({ initializationOptions: { isExtension: true } });
    try {
      const registered = new Promise((resolve) =>
        extension.connection.onRequest('client/registerCapability', ({ registrations }) => {
          const tokens = registrations.find(({ method }) => method === 'textDocument/semanticTokens');
          if (tokens) resolve(tokens.registerOptions.legend.tokenModifiers);
        }),
      );
      const { textDocument } = await extension.open('a,b\n1,2\n');
      await extension.connection.sendNotification('blox/theme', { isLight: true });
      const { data } = await extension.request('textDocument/semanticTokens/full', { textDocument });
      const modifiers = await registered;
      assert.deepEqual(
        data.filter((_, at) => at % 5 === 4).map((bits) => modifiers.filter((_, bit) => bits & (1 << bit)).join(' ')),
        ['bloxName bloxColumn1OnLight', 'bloxName bloxColumn2OnLight', 'bloxColumn1OnLight', 'bloxColumn2OnLight'],
      );
    } finally {
      await extension.stop();
    }
  });

  it('cut a field at its line ends, and keep to the range', async () => {
    const text = 'a,b,c\n1,"x\ny\nz",2\n3,4,5\n';
    assert.equal(await tokensOf(text, undefined, [2, 4]), 'y:function z":function 2:keyword');
  });
});
