import { format } from 'node:util';

/** Runs, in the extension host, the tests that `load` defines. */
export async function runSuite(load) {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the extension host loads CommonJS
  const loaded = require('mocha');
  const Mocha = loaded.default ?? loaded;
  // The host passes on a log call's arguments without applying its format.
  Mocha.reporters.Base.consoleLog = (...words) => console.log(format(...words));
  const mocha = new Mocha({ timeout: 90_000, color: false, failZero: true });
  mocha.suite.emit('pre-require', globalThis, 'editor', mocha);
  load();
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} editor tests failed.`);
}
