// A language client for tests and benchmarks. It talks to the built server over stdio.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { StreamMessageReader, StreamMessageWriter, createMessageConnection } from 'vscode-languageserver/node';
import { dedent } from './scan';

const SERVER = join(__dirname, '..', '..', 'dist', 'server.js');

export const FULL_CLIENT = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    semanticTokens: {
      requests: { range: true, full: true },
      tokenTypes: [],
      tokenModifiers: [],
      formats: ['relative'],
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
  },
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true, resourceOperations: ['create'] } },
};

/** Starts a server with a scratch folder of its own. `command` is what Node runs. */
export async function startServer({
  capabilities = FULL_CLIENT,
  initializationOptions,
  command = [SERVER, '--stdio'],
} = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'blox-lsp-')));
  const child = spawn(process.execPath, command, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = new Promise((resolve) => child.on('exit', resolve));
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const published = new Map();
  const versions = new Map();
  const listeners = new Set();
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(params.uri, params);
    client.publications++;
    for (const listener of listeners) listener();
  });
  connection.onRequest('client/registerCapability', () => null);
  connection.onRequest('client/unregisterCapability', () => null);
  connection.listen();
  const initialized = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});

  let files = 0;
  const client = {
    connection,
    child,
    folder,
    capabilities: initialized.capabilities,
    publications: 0,
    uriOf: (name) => (name.includes(':') ? name : pathToFileURL(join(folder, name)).href),
    request: (method, ...rest) => connection.sendRequest(method, ...rest),
    execute: (command, ...args) => connection.sendRequest('workspace/executeCommand', { command, arguments: args }),
    /** Saves a file, given as text, bytes or JSON. */
    write(name, content) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(
        join(folder, name),
        typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
      );
      return client.uriOf(name);
    },
    /** Opens a text in which `$0` may mark the cursor. A `descriptor` is saved beside it first. */
    async open(marked, { name = `file-${++files}.csv`, descriptor, languageId = 'csv' } = {}) {
      const whole = dedent(marked);
      const text = whole.replace('$0', '');
      const before = whole.slice(0, Math.max(0, whole.indexOf('$0'))).split('\n');
      const position = { line: before.length - 1, character: before.at(-1).length };
      const descriptorUri = descriptor && client.write(name.replace(/\.\w+$/, '.blox.json'), descriptor);
      const uri = client.uriOf(name);
      versions.set(uri, 1);
      published.delete(uri);
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId, version: 1, text },
      });
      return { uri, text, position, descriptorUri, textDocument: { uri }, at: { textDocument: { uri }, position } };
    },
    /** Replaces `[line, character, endLine, endCharacter]`, counted from 0. The end may be left out. */
    edit(uri, [line, character, endLine = line, endCharacter = character], text) {
      versions.set(uri, versions.get(uri) + 1);
      const range = { start: { line, character }, end: { line: endLine, character: endCharacter } };
      const textDocument = { uri, version: versions.get(uri) };
      return connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ range, text }] });
    },
    close(uri) {
      versions.delete(uri);
      return connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    },
    /** Waits for diagnostics of the current version that `accepts`. */
    diagnostics: (uri, accepts = () => true) =>
      new Promise((resolve) => {
        const listener = () => {
          const latest = published.get(uri);
          if (!latest || latest.version !== versions.get(uri) || !accepts(latest.diagnostics)) return;
          listeners.delete(listener);
          resolve(latest.diagnostics);
        };
        listeners.add(listener);
        listener();
      }),
    async stop() {
      await connection.sendRequest('shutdown');
      return client.exit();
    },
    /** Resolves to the exit status. */
    async exit() {
      await connection.sendNotification('exit');
      const status = await exited;
      connection.dispose();
      rmSync(folder, { recursive: true });
      return status;
    },
  };
  return client;
}

/** A server for the tests of the enclosing `describe`. The result is filled in before the first of them. */
export function useServer(options) {
  const client = {};
  before(async () => Object.setPrototypeOf(client, await startServer(options)));
  after(() => client.stop());
  return client;
}
