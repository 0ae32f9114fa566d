// Makes the .vsix from a staging folder, so that it holds the bundles and nothing of the library or the sources.
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { ROOT } from './system.mjs';

const NPM_ONLY_KEYS = ['bin', 'imports', 'exports', 'types', 'files', 'scripts', 'dependencies', 'devDependencies'];
const ASSETS = ['syntaxes', 'client/media', 'shared/blox.schema.json', 'LICENSE'];

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const packagePath = process.argv[2] ?? join(ROOT, `${manifest.name}-${manifest.version}.vsix`);
// All files at the top of dist/, but for the command's own, source maps and earlier packages.
const bundles = readdirSync(join(ROOT, 'dist'), { withFileTypes: true })
  .filter((entry) => entry.isFile() && !/^blox.*\.js$|\.(map|vsix)$/.test(entry.name))
  .map(({ name }) => name);
const stage = mkdtempSync(join(tmpdir(), 'blox-vsix-'));
try {
  for (const path of [...ASSETS, ...bundles.map((name) => `dist/${name}`)]) {
    cpSync(join(ROOT, path), join(stage, path), { recursive: true });
  }
  // VS Code shows this as the extension's page. It loads pictures only from the web, so the page has none.
  cpSync(join(ROOT, 'client/media/extension-page.md'), join(stage, 'README.md'));
  for (const key of NPM_ONLY_KEYS) delete manifest[key];
  writeFileSync(join(stage, 'package.json'), JSON.stringify(manifest, null, 2));
  writeFileSync(join(stage, '.vscodeignore'), 'client/media/extension-page.md\n');
  await createVSIX({
    cwd: stage,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(stage, { recursive: true });
}
