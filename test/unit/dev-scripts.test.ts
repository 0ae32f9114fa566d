import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { withLock } from '../../client/dev/lock.mjs';
import { windowsCommand } from '../../client/dev/windows-command.mjs';

describe('starting a program on Windows', () => {
  const CODE = String.raw`C:\Program Files\Microsoft VS Code\bin\code.cmd`;
  const lineOf = (...args) => windowsCommand(CODE, args)[1].at(-1);

  it('needs no shell for an .exe, so its path may have spaces', () => {
    const node = String.raw`C:\Program Files\nodejs\node.exe`;
    assert.deepEqual(windowsCommand(node, ['a b', 'C:\\']), [node, ['a b', 'C:\\'], {}]);
  });

  it('quotes the path of a batch file, and gives cmd.exe the line as it is', () => {
    assert.deepEqual(windowsCommand(CODE, ['--new-window']), [
      'cmd.exe',
      ['/d', '/e:on', '/v:off', '/s', '/c', `""${CODE}" "--new-window""`],
      { windowsVerbatimArguments: true },
    ]);
  });

  for (const [kind, word, quoted] of [
    ['a path that ends in a backslash', '--path=C:\\my work\\', String.raw`"--path=C:\my work\\"`],
    ['a share', '\\\\host\\share\\', String.raw`"\\host\share\\"`],
    ["the shell's own signs", String.raw`C:\R&D (old)\^1!`, String.raw`"C:\R&D (old)\^1!"`],
    ['what looks like a variable', '%PATH%', '"%%cd:~,%PATH%%cd:~,%"'],
    ['a quote after a backslash', String.raw`a\"b`, String.raw`"a\\""b"`],
    ['nothing', '', '""'],
  ]) {
    it(`keeps the next argument apart from ${kind}`, () => {
      assert.equal(lineOf(word, 'next'), `""${CODE}" ${quoted} "next""`);
    });
  }

  it('refuses a line end, at which cmd.exe would cut the line', () => assert.throws(() => lineOf('a\nb'), /line end/));
});

describe('the lock on an installation', () => {
  let folder;
  let lock;
  beforeEach(() => (lock = join((folder = mkdtempSync(join(tmpdir(), 'blox-lock-'))), 'lock')));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('lets one process work at a time, also where they find the lock of a dead one', async () => {
    writeFileSync(lock, String(spawnSync(process.execPath, ['-e', '']).pid));
    const log = join(folder, 'log');
    const script = `
      import { appendFileSync } from 'node:fs';
      import { withLock } from '${pathToFileURL(join(__dirname, '../../client/dev/lock.mjs'))}';
      const [lock, log] = process.argv.slice(1);
      withLock(lock, () => {
        for (let step = 0; step < 5000; step++) appendFileSync(log, process.pid + ' ');
      });`;
    const run = () => promisify(execFile)(process.execPath, ['--input-type=module', '-e', script, lock, log]);
    await Promise.all([run(), run(), run()]);
    const steps = readFileSync(log, 'utf8').trim().split(' ');
    assert.equal(steps.filter((pid, at) => pid !== steps[at - 1]).length, 3);
    assert.deepEqual(readdirSync(folder), ['log']);
  });

  it('is free again after a failure', () => {
    assert.throws(() => withLock(lock, () => assert.fail('no network')), /no network/);
    assert.deepEqual(readdirSync(folder), []);
  });
});
