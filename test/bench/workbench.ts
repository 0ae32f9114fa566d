// A 45 MB file in real VS Code: do colours, hover and diagnostics work, and what does the server hold?
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';
import { table } from './data';
import { ms, report } from './measure';

const INSPECTOR_PORT = 9229;

export async function run() {
  const text = `id,first,second\n1,alfa,bravo\n2,short\n\n${table(45e6)}`;
  const screen = await openScreen({
    files: { 'large.csv': text },
    settings: { 'workbench.editorLargeFileConfirmation': 1024 },
  });
  try {
    const start = performance.now();
    await screen.open('large.csv');
    await screen.page.locator('.squiggly-warning').first().waitFor({ timeout: 120_000 });
    await eventually(async () =>
      assert.notEqual((await screen.styleOf('alfa')).color, (await screen.styleOf('bravo')).color),
    );
    const time = performance.now() - start;
    assert.match(await eventually(() => screen.hover('bravo')), /second/);
    await screen.photograph('large-file');
    const heap = await heapOf(screen.languageServers()[0]);
    report(
      "45 MB in VS Code: the server's heap / the file",
      heap / text.length,
      { most: 3 },
      `coloured and checked in ${ms(time)}`,
    );
  } finally {
    await screen.close();
  }
}

/** A signal makes Node open its inspector. The port must be free first, so that whoever answers is that process. */
async function heapOf(pid) {
  const reserved = createServer().listen(INSPECTOR_PORT, '127.0.0.1');
  await once(reserved, 'listening');
  await once(reserved.close(), 'close');
  process.kill(pid, 'SIGUSR1');
  const [target] = await eventually(async () => (await fetch(`http://127.0.0.1:${INSPECTOR_PORT}/json`)).json());
  const socket = new WebSocket(target.webSocketDebuggerUrl);
  await once(socket, 'open');
  const ask = async (method) => {
    socket.send(JSON.stringify({ id: 1, method }));
    return JSON.parse((await once(socket, 'message'))[0].data).result;
  };
  await ask('HeapProfiler.collectGarbage');
  const { usedSize } = await ask('Runtime.getHeapUsage');
  socket.close();
  return usedSize;
}
