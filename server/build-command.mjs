// Bundles the `blox` command. Reading and compiling its code is most of a short run, so each large library
// gets a file of its own, which is loaded when one of its exports is first used.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const LAZY = ['chardet', 'iconv-lite', 'jsonc-parser', 'picomatch/posix', 're2js'];
/** The code itself imports these when it needs them. */
const IMPORTED_LATE = ['hyparquet-writer', 'node-sqlite3-wasm', 'write-excel-file/node'];
/** SQLite's script looks for this file beside itself, in whichever bundle it is. */
const WASM = 'node-sqlite3-wasm.wasm';
/** A plain file needs no weights. */
const WEIGHTS = 'shared/src/detection/model/weights.json';
const fileOf = (name) => `blox-${name.split('/')[0]}`;

const lazyLibraries = {
  name: 'lazy-libraries',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(${LAZY.join('|')})$`) }, ({ path }) => ({ path, namespace: 'lazy' }));
    onResolve({ filter: new RegExp(`^(${IMPORTED_LATE.join('|')})$`) }, ({ path }) => ({
      path: `./${fileOf(path)}.js`,
      external: true,
    }));
    // Commander asks for this built-in, which is slow to start, and uses it only for commands in other programs.
    onResolve({ filter: /^node:child_process$/, namespace: 'file' }, ({ path }) => ({ path, namespace: 'lazy' }));
    onLoad({ filter: /weights\.json$/ }, ({ path }) => {
      const getters = Object.keys(require(path)).map((topic) => `get ${topic}() { return load().${topic}; }`);
      return { contents: `const load = () => require('./blox-weights.js'); export default { ${getters.join(', ')} };` };
    });
    onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => {
      const library = require(path);
      const getters = Object.keys(library).map((name) => `get ${name}() { return load().${name}; }`);
      const file = LAZY.includes(path) ? `./${fileOf(path)}.js` : path;
      const load = `let library; const load = () => (library ??= require('${file}'));`;
      const standIn = typeof library === 'function' ? '(...given) => load()(...given)' : '{}';
      const members = `Object.getOwnPropertyDescriptors({ ${getters.join(', ')} })`;
      return { contents: `${load} module.exports = Object.defineProperties(${standIn}, ${members});` };
    });
  },
};

/** @param options What all bundles for Node have in common. */
export function buildCommand(options) {
  const libraries = Object.fromEntries([...LAZY, ...IMPORTED_LATE].map((name) => [fileOf(name), name]));
  const outdir = join(options.absWorkingDir, options.outdir);
  mkdirSync(outdir, { recursive: true });
  copyFileSync(require.resolve(`node-sqlite3-wasm/dist/${WASM}`), join(outdir, WASM));
  const weights = readFileSync(join(options.absWorkingDir, WEIGHTS), 'utf8');
  writeFileSync(join(outdir, 'blox-weights.js'), `module.exports = ${weights}`);
  return Promise.all([
    build({ ...options, entryPoints: libraries, minify: true, sourcemap: false }),
    build({
      ...options,
      entryPoints: {
        blox: 'server/src/cli/main.ts',
        'blox-main-all': 'server/src/cli/main-all.ts',
        'blox-main-check': 'server/src/cli/main-check.ts',
      },
      // `blox lsp` loads the server's bundle, so that the other commands need not read it.
      external: ['./server.js', './blox-*'],
      plugins: [lazyLibraries],
      // With `require`, the loader of ES modules need not start.
      supported: { 'dynamic-import': false },
      minify: true,
    }),
  ]);
}
