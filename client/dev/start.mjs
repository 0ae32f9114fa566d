// Opens examples/ with the extension loaded: in desktop VS Code where there is one, else in code-server.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { installExtensions, startCodeServer } from './code-server.mjs';
import { VERSIONS } from './install-vscode.mjs';
import { CACHE, ROOT, findProgram, run } from './system.mjs';

const examples = join(ROOT, 'examples');

if (findProgram('code')) {
  run('code', ['--new-window', `--extensionDevelopmentPath=${ROOT}`, examples, join(examples, 'bank-statement.csv')]);
} else {
  const profile = join(CACHE, `profile-${VERSIONS.current.codeServer}`);
  const vsix = join(ROOT, 'dist', 'start.vsix');
  const password = randomBytes(12).toString('hex');
  run(process.execPath, [join(ROOT, 'client/dev/package.mjs'), vsix], { stdio: 'pipe' });
  installExtensions(profile, [vsix]);
  const server = await startCodeServer({
    profile,
    password,
    settings: { 'git.openRepositoryInParentFolders': 'always' },
  });
  console.log(`\nOpen      ${server.address(examples)}\nPassword  ${password}\n\nCtrl+C stops it.`);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => server.stop());
  await server.exited;
}
