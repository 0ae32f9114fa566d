// Runs test/editor inside the oldest supported VS Code: code-server in Chromium, or with --desktop the desktop application.
// Any other argument is a part of the names of the test files to run.
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { VERSIONS } from '../../../client/dev/install-vscode.mjs';
import { ROOT } from '../../../client/dev/system.mjs';

const extensionDevelopmentPath = ROOT;
const extensionTestsPath = join(ROOT, 'dist', 'test', 'editor.js');
const wanted = process.argv.slice(2).filter((word) => word !== '--desktop');
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'blox-editor-')));
const folder = join(scratch, 'workspace');

async function bundleSuite() {
  const suite = join(ROOT, 'test', 'editor');
  const files = readdirSync(suite, { recursive: true })
    .filter((name) => name.endsWith('.test.ts') && (wanted.length === 0 || wanted.some((part) => name.includes(part))))
    .sort();
  const loads = files.map((name) => `require(${JSON.stringify(`./${name}`)});`).join('');
  await build({
    stdin: { contents: `exports.run = () => require('./host/mocha').runSuite(() => {${loads}});`, resolveDir: suite },
    outfile: extensionTestsPath,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['vscode', 'mocha'],
  });
}

async function runOnDesktop() {
  const { runTests } = await import('@vscode/test-electron');
  const launchArgs = [folder, '--disable-workspace-trust', '--user-data-dir', join(scratch, 'profile')];
  return runTests({
    version: VERSIONS.oldest.codeServer.replace(/^4/, '1'),
    extensionDevelopmentPath,
    extensionTestsPath,
    launchArgs,
  });
}

async function runInBrowser() {
  const { startWorkbench } = await import('../../support/browser.mjs');
  const { server, newPage, stop } = await startWorkbench({
    version: 'oldest',
    profile: join(scratch, 'profile'),
    settings: { 'files.autoSave': 'off' },
  });
  try {
    const page = await newPage();
    return await new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error('The editor tests did not finish.')), 15 * 60_000).unref();
      page.on('crash', () => reject(new Error('The browser crashed.')));
      page
        .exposeFunction('codeAutomationLog', (_, words) => console.log(...words))
        .then(() => page.exposeFunction('codeAutomationExit', resolve))
        .then(() => page.goto(server.address(folder, { extensionDevelopmentPath, extensionTestsPath })))
        .catch(reject);
    });
  } finally {
    await stop();
  }
}

try {
  mkdirSync(folder);
  await bundleSuite();
  process.exitCode = await (process.argv.includes('--desktop') ? runOnDesktop() : runInBrowser());
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
}
