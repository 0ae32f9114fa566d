import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { CancellationTokenSource } from 'vscode-languageserver';
import { messyText, seeded } from '../support/arbitraries';
import { eventually } from '../support/eventually';
import { startServer, useServer } from '../support/lsp-client';

const INTERNAL_ERROR = -32603;
const SERVER = join(__dirname, '../../dist/server.js');

describe('the server', () => {
  const server = useServer();

  it('answers every request on any document, at any position', async () => {
    const positions = fc.record({
      line: fc.constantFrom(0, 1, 2, 5, -1, 2 ** 31 - 1),
      character: fc.constantFrom(0, 1, 4, -1, 2 ** 31 - 1),
    });
    const methods = [
      'hover',
      'completion',
      'definition',
      'documentHighlight',
      'documentSymbol',
      'foldingRange',
      'selectionRange',
    ];
    methods.push('semanticTokens/range', 'semanticTokens/full', 'codeAction', 'prepareRename', 'rename');
    const property = fc.asyncProperty(messyText(12), positions, positions, async (text, position, end) => {
      const { uri, textDocument } = await server.open(text);
      await server.edit(uri, [position.line, position.character, end.line, end.character], '"');
      const params = {
        textDocument,
        position,
        positions: [position],
        range: { start: position, end },
        newName: 'x',
        context: { diagnostics: [] },
      };
      for (const method of [...methods.map((name) => `textDocument/${name}`), 'blox/status']) {
        await server
          .request(method, params)
          .catch((error) => assert.notEqual(error.code, INTERNAL_ERROR, `${method}: ${error.message}`));
      }
      await server.diagnostics(uri);
      await server.close(uri);
    });
    await fc.assert(property, seeded(60));
  });

  it('turns down bad arguments to each command with a reason', async () => {
    const { uri } = await server.open('a,b\n1,2\n');
    for (const command of server.capabilities.executeCommandProvider.commands) {
      for (const args of [[], [7, 7], [{}], [null], [uri, { kind: 'names', line: 99 }], ['no:such']]) {
        await server
          .execute(command, ...args)
          .catch((error) =>
            assert.notEqual(error.code, INTERNAL_ERROR, `${command} ${JSON.stringify(args)}: ${error.message}`),
          );
      }
    }
  });

  it('applies no table edit that was cancelled', async () => {
    const { uri, position } = await server.open(`n\n$0${'2\n1\n'.repeat(50_000)}`);
    let applied = 0;
    server.connection.onRequest('workspace/applyEdit', () => ({ applied: ++applied > 0 }));
    const params = {
      command: 'blox.editTable',
      arguments: [{ uri, range: { start: position, end: position }, edit: { kind: 'sort', direction: 'ascending' } }],
    };
    const source = new CancellationTokenSource();
    const cancelled = server.request('workspace/executeCommand', params, source.token);
    source.cancel();
    await assert.rejects(cancelled, { code: -32800 });
    await server.request('workspace/executeCommand', params);
    assert.equal(applied, 1);
  });

  it('keeps a flat heap over 10,000 edits and 1,000 opens', async function () {
    if (process.platform === 'win32') this.skip();
    const probe = (process.env.BLOX_PROBE = join(tmpdir(), `blox-heap-${process.pid}`));
    const watched = await startServer({
      command: ['--expose-gc', '--require', join(__dirname, '../support/probe.cjs'), SERVER, '--stdio'],
    });
    const text = `id,name\n${'1,a name of some length\n'.repeat(2000)}`;
    const heapAfter = async (opens, edits) => {
      for (let count = 0; count < opens; count++) {
        const { uri } = await watched.open(text);
        for (let edit = 0; edit < edits; edit++) await watched.edit(uri, [50 + edit, 2], edit % 2 ? '"' : 'x');
        await watched.diagnostics(uri);
        await watched.close(uri);
        await watched.diagnostics(uri);
      }
      rmSync(probe, { force: true });
      watched.child.kill('SIGUSR2');
      return eventually(() => Number(readFileSync(probe, 'utf8')) || assert.fail('no answer yet'));
    };
    try {
      const before = await heapAfter(100, 10);
      const after = await heapAfter(1000, 10);
      // The texts that were opened add up to 48 MB.
      assert.ok(after - before < 2e6, `The heap grew by ${after - before} bytes.`);
    } finally {
      await watched.stop();
      rmSync(probe, { force: true });
    }
  });
});
