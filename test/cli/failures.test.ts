import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readFileSync, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BLOX, blox, folderWith } from '../support/command';

const onUnix = process.platform === 'win32' ? it.skip : it;
const LONG = `a,b\n${'"1",2\n'.repeat(1_000_000)}`;

describe('a command that cannot run', () => {
  const files = {
    'a.csv': 'a,b\n1,2\n',
    'z.csv': gzipSync('a'),
    'dir/x.txt': '',
    'bad.csv': '',
    'bad.blox.json': '{\n "blocks": 1 }',
  };
  for (const [line, message] of [
    ['blocks nope.csv --json', 'nope.csv: There is no such file or folder.'],
    ['export dir', 'dir: This is a folder, not a file.'],
    ['check dir', 'dir: This folder holds no CSV file.'],
    ['check *.tsv', '*.tsv: No file matches.'],
    ['stats z.csv', 'z.csv: This is a gzip archive, not CSV text. Unpack it first.'],
    ['check bad.csv', 'bad.blox.json:2:12: "blocks" must be a list.'],
    ['check a.csv -d nope.json', 'nope.json: There is no such file or folder.'],
    ['export a.csv --block 2', 'a.csv: There is no block 2. Its blocks are 1 "Block 1".'],
    ['export a.csv --columns bb', 'a.csv: Block "Block 1" has no column "bb". Did you mean "b"?'],
    ['export a.csv -o a.csv', 'a.csv: This is the input. Write to another file or folder.'],
    ['export a.csv -o nope/b.csv', 'nope/b.csv: There is no such file or folder.'],
    ['export a.csv -o dir', 'dir: This is a folder, not a file.'],
  ]) {
    it(`says why in one line: ${line}`, () => {
      const folder = folderWith(files);
      const { stderr, ...rest } = blox(folder, line);
      assert.deepEqual(
        { ...rest, stderr: stderr.replace(join(folder, '/'), '') },
        { status: 2, stdout: '', stderr: `blox: ${message}\n` },
      );
    });
  }

  (existsSync('/dev/full') ? it : it.skip)('names a full disk', () => {
    const { status, stderr } = blox(folderWith(files), 'export a.csv', {
      stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'],
    });
    assert.deepEqual([status, stderr], [2, 'blox: standard output: The disk is full.\n']);
  });

  it('ends quietly when its output is closed', async () => {
    const child = spawn(process.execPath, [BLOX, 'export', 'a.csv'], { cwd: folderWith({ 'a.csv': LONG }) });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.once('data', () => child.stdout.destroy());
    assert.deepEqual([await once(child, 'close'), stderr], [[0, null], '']);
  });

  const assertWhole = (folder) => {
    assert.deepEqual(readdirSync(folder), ['a.csv']);
    assert.ok(readFileSync(join(folder, 'a.csv'), 'utf8') === LONG);
  };

  onUnix('leaves the original whole when --write fails', () => {
    const cwd = folderWith({ 'a.csv': LONG });
    const script = 'ulimit -f 64; exec "$0" "$1" format --write a.csv';
    const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, BLOX], { cwd, encoding: 'utf8' });
    assert.deepEqual([status, stderr], [2, 'blox: a.csv: The file would be larger than the system allows.\n']);
    assertWhole(cwd);
  });

  onUnix('leaves the original whole when --write is interrupted', async () => {
    const cwd = folderWith({ 'a.csv': LONG });
    const watcher = watch(cwd);
    const child = spawn(process.execPath, [BLOX, 'format', '--write', 'a.csv'], { cwd });
    await once(watcher, 'change');
    watcher.close();
    child.kill('SIGINT');
    assert.deepEqual(await once(child, 'close'), [null, 'SIGINT']);
    assertWhole(cwd);
  });
});

describe('a command with a small heap', () => {
  const run = (line, input, megabytes = 32) =>
    blox(folderWith(), line, { input, nodeFlags: [`--max-old-space-size=${megabytes}`] });

  it('counts a million problems, and lists the first', () => {
    const input = `a,b\n${'1,2\n'.repeat(30)}${'1,"2"x\n'.repeat(1_000_000)}`;
    const { status, stdout, stderr } = run('check -', input);
    assert.deepEqual([status, stdout.split('\n').length, stderr], [1, 1002, '1,000,000 errors in 1 file.\n']);
    assert.match(stdout, /<stdin>: 999,000 more problems/);
  });

  it('streams more than the heap holds', () => {
    const records = Array.from(
      { length: 200_000 },
      (_, at) => `${at},${at % 100 === 0 ? at : 'a'}${'x'.repeat(250)}\n`,
    );
    const input = `id,text\n${records.join('')}`;
    const exported = run('export - --to jsonl', input);
    assert.ok(run('import -', exported.stdout).stdout === input);
    assert.ok(run('format -', input).stdout === input);
    assert.match(run('stats - --columns text', input).stdout, /200,000 records/);
  });

  it('summarises a very wide table', () => {
    const input = [...'c12'].map((start) => Array.from({ length: 20_000 }, (_, at) => start + at).join()).join('\n');
    assert.match(run('stats -', input, 64).stdout, /^c19999 +integer +0 +2 +119999 +219999 /m);
  });

  it('stops at a limit, which a flag raises', () => {
    const input = `a,b\n1,${'x'.repeat(2 ** 24 + 1)}\n`;
    assert.match(run('check -', input, 256).stdout, /raise "limits.fieldSize". \[limit\]/);
    assert.match(run('format - --limit recordSize=1000', input).stderr, /line 2 is over a limit/);
    assert.equal(run('check - --limit fieldSize=20000000', input, 256).status, 0);
  });
});
