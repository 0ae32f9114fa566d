// Builds the library into dist/library: for Node as CommonJS and ESM, for browsers, and its type declarations.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const shared = dirname(fileURLToPath(import.meta.url));
const outdir = resolve(shared, '../dist/library');
const common = { bundle: true, logLevel: 'warning', mainFields: ['module', 'main'] };

const browserCodePages = {
  name: 'browser-code-pages',
  setup({ onResolve }) {
    onResolve({ filter: /\/code-pages$/ }, () => ({ path: join(shared, 'src/decoding/code-pages.browser.ts') }));
  },
};

rmSync(join(outdir, 'types'), { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    entryPoints: [join(shared, 'src/index.ts')],
    outfile: join(outdir, 'index.cjs'),
    platform: 'node',
    target: 'node20',
    packages: 'external',
  }),
  build({
    ...common,
    entryPoints: [join(shared, 'src/browser.ts')],
    outfile: join(outdir, 'browser.mjs'),
    platform: 'browser',
    format: 'esm',
    target: 'es2022',
    plugins: [browserCodePages],
  }),
]);

// ESM gets the CommonJS build's own classes, so `instanceof` holds in a program that loads the package both ways.
const names = Object.keys(require(join(outdir, 'index.cjs'))).join(', ');
writeFileSync(join(outdir, 'index.mjs'), `import library from './index.cjs';\nexport const { ${names} } = library;\n`);
writeDeclarations();

/** Writes the declarations that the entry points lead to. Checking the types is left to `npm run typecheck`. */
function writeDeclarations() {
  const typescript = require('typescript');
  const entries = { 'index.d.cts': 'index', 'index.d.mts': 'index', 'browser.d.mts': 'browser' };
  const files = new Set(Object.values(entries).map((name) => join(shared, `src/${name}.ts`)));
  const { compilerOptions } = require('../tsconfig.base.json');
  const program = typescript.createProgram([...files], {
    ...typescript.convertCompilerOptionsFromJson(compilerOptions, shared).options,
    ...{ noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true, types: [] },
    ...{ rootDir: join(shared, 'src'), outDir: join(outdir, 'types') },
  });
  for (const file of files) {
    const { emitSkipped } = program.emit(program.getSourceFile(file), (target, text) => {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text);
      for (const [, path] of text.matchAll(/(?:from |import\()['"](\.[^'"]*)['"]/g)) {
        const stem = resolve(dirname(file), path);
        files.add(existsSync(`${stem}.ts`) ? `${stem}.ts` : join(stem, 'index.ts'));
      }
    });
    if (emitSkipped) throw new Error(`${file} has no declarations. See "npm run typecheck".`);
  }
  for (const [file, name] of Object.entries(entries)) {
    writeFileSync(join(outdir, file), `export * from './types/${name}.js';\n`);
  }
}
