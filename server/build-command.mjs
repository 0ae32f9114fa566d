// Bundles the `blox` command. Reading and compiling its code is most of a short run, so each large library
// gets a file of its own, which is loaded when one of its exports is first used.
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const LAZY = ['chardet', 'iconv-lite', 'jsonc-parser', 'picomatch/posix', 're2js'];
const fileOf = (name) => `blox-${name.split('/')[0]}`;

const lazyLibraries = {
  name: 'lazy-libraries',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(${LAZY.join('|')})$`) }, ({ path }) => ({ path, namespace: 'lazy' }));
    // Commander asks for this built-in, which is slow to start, and uses it only for commands in other programs.
    onResolve({ filter: /^node:child_process$/, namespace: 'file' }, ({ path }) => ({ path, namespace: 'lazy' }));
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
  const libraries = Object.fromEntries(LAZY.map((name) => [fileOf(name), name]));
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
      minify: true,
    }),
  ]);
}
