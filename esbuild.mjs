// Builds the extension, the language server, the command and the library into dist/.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeNotices } from './client/dev/notices.mjs';
import { buildCommand } from './server/build-command.mjs';

const common = {
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  bundle: true,
  outdir: 'dist',
  sourcemap: true,
  metafile: true,
  logLevel: 'warning',
  // The UMD build of jsonc-parser, which `main` names, cannot be bundled.
  mainFields: ['module', 'main'],
};
const forNode = { ...common, platform: 'node', target: 'node20', format: 'cjs' };

const builds = await Promise.all([
  build({ ...forNode, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] }),
  build({
    ...forNode,
    entryPoints: {
      server: 'server/src/lsp/main.ts',
      'compare-worker': 'server/src/lsp/compare/worker.ts',
      'query-worker': 'server/src/lsp/query/worker.ts',
      'edit-worker': 'server/src/lsp/editing/worker.ts',
    },
  }),
  build({
    ...common,
    platform: 'browser',
    entryPoints: {
      'compare-view': 'client/webview/compare/main.ts',
      'table-view': 'client/webview/table-view/main.ts',
    },
  }),
  buildCommand(forNode),
]);
writeNotices(builds.flat());
await import('./shared/build.mjs');
