// Builds the extension, the language server, the command and the library into dist/.
import { existsSync } from 'node:fs';
import { build } from 'esbuild';
import { buildCommand } from './server/build-command.mjs';

const common = {
  absWorkingDir: import.meta.dirname ?? process.cwd(),
  bundle: true,
  outdir: 'dist',
  sourcemap: true,
  logLevel: 'warning',
  // The UMD build of jsonc-parser, which `main` names, cannot be bundled.
  mainFields: ['module', 'main'],
};
const forNode = { ...common, platform: 'node', target: 'node20', format: 'cjs' };
const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path)));

await Promise.all([
  build({ ...forNode, entryPoints: present({ extension: 'client/src/extension.ts' }), external: ['vscode'] }),
  build({
    ...forNode,
    entryPoints: present({ server: 'server/src/lsp/main.ts', 'compare-worker': 'server/src/lsp/compare/worker.ts' }),
  }),
  buildCommand(forNode),
  build({
    ...common,
    platform: 'browser',
    entryPoints: present({ 'compare-view': 'client/webview/main.ts' }),
  }),
]);
if (existsSync('shared/build.mjs')) await import('./shared/build.mjs');
