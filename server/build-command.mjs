// Bundles the `blox` command. Reading and compiling its code is most of a short run, so each large library
// gets a file of its own, which is loaded when one of its exports is first used.
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const LAZY = ['chardet', 'iconv-lite', 'jsonc-parser', 're2js'];

const lazyLibraries = {
  name: 'lazy-libraries',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(${LAZY.join('|')})$`) }, ({ path }) => ({ path, namespace: 'lazy' }));
    onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => {
      const getters = Object.keys(require(path)).map((name) => `get ${name}() { return load().${name}; }`);
      const load = `let library; const load = () => (library ??= require('./blox-${path}.js'));`;
      return { contents: `${load} module.exports = { ${getters.join(', ')} };` };
    });
  },
};

/** @param options What all bundles for Node have in common. */
export function buildCommand(options) {
  const libraries = Object.fromEntries(LAZY.map((name) => [`blox-${name}`, name]));
  return Promise.all([
    build({ ...options, entryPoints: libraries, minify: true, sourcemap: false }),
    build({
      ...options,
      entryPoints: { blox: 'server/src/cli/main.ts' },
      // `blox lsp` loads the server's bundle, so that the other commands need not read it.
      external: ['./server.js', './blox-*'],
      plugins: [lazyLibraries],
      minifyWhitespace: true,
    }),
  ]);
}
