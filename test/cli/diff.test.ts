import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brief, TITLED_TABLE } from '../support/compare';

const ROOT = join(__dirname, '..', '..');
const MANUAL = readFileSync(join(ROOT, 'docs', 'compare.md'), 'utf8');
const MARCH = 'sku,item,qty\nA1,pen,4\nA2,ink,5\nA3,pad,9\n';
const APRIL = 'sku;item;count\nA2;ink;5\nA1;pen;6\nB7;tape;2\n';

describe('blox diff', () => {
  let folder;
  const write = (files) =>
    Object.entries(files).forEach(([name, content]) => writeFileSync(join(folder, name), content));
  function shell(line) {
    const env = { ...process.env, NO_COLOR: '', TERM: 'xterm', PATH: `${folder}:${process.env.PATH}` };
    return spawnSync('sh', ['-c', line], { cwd: folder, env, encoding: 'utf8' });
  }
  const differences = (line) => JSON.parse(shell(`${line} --json`).stdout).differences.map(brief);
  beforeEach(function () {
    if (process.platform === 'win32') this.skip();
    folder = mkdtempSync(join(tmpdir(), 'blox-diff-'));
    writeFileSync(
      join(folder, 'blox'),
      `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, 'dist', 'blox.js')}" "$@"\n`,
      { mode: 0o755 },
    );
    write({ 'march.csv': MARCH, 'april.csv': APRIL });
  });
  afterEach(() => folder && rmSync(folder, { recursive: true, force: true }));

  it('spells out values that differ only in how their accents are stored', () => {
    write({ 'one.csv': 'id,name\n1,Zo\u00eb\n', 'two.csv': 'id,name\n1,Zoe\u0308\n' });
    assert.ok(shell('blox diff one.csv two.csv').stdout.includes('name: Zo\\u{eb} → Zoe\\u{308}'));
  });

  it('prints what the manual shows', () => {
    const [, line, expected] = /```console\n\$ (.*)\n([^]*?)```/.exec(MANUAL);
    const { stdout, status } = shell(line);
    assert.deepEqual([stdout, status], [expected, 1]);
  });

  it('says that files are equal, and what was ignored', () => {
    const { stdout, status } = shell("tr , '\\t' < march.csv | blox diff march.csv -");
    assert.deepEqual([stdout, status], ['No differences. Ignored: delimiters.\n', 0]);
    assert.deepEqual(JSON.parse(shell('blox diff march.csv march.csv --json').stdout), {
      equal: true,
      differences: [],
    });
  });

  it('passes each option on', () => {
    const cases = [
      ['--ignore-columns "qty, nothing"', MARCH.replace('4', '7')],
      ['--ignore-case', MARCH.replace('pen', 'PEN')],
      ['--ignore-space', MARCH.replace('pen', '" pen"')],
      ['--ignore-text', `Stock list\n\n${MARCH}`],
      ['--tolerance 0.5', MARCH.replace('4', '4.4')],
    ];
    for (const [flags, text] of cases) {
      write({ 'other.csv': text });
      assert.deepEqual(
        ['', flags].map((given) => shell(`blox diff march.csv other.csv ${given}`).status),
        [1, 0],
        flags,
      );
    }
    write({ 'a.csv': 'One\na,b\n1,2\n3,4\n\nTwo\nc,d\n5,6\n', 'b.csv': 'Two\nc,d\n5,6\n\nOne\nb,a\n4,3\n2,1\n' });
    for (const thing of ['row', 'column', 'block']) {
      assert.match(differences(`blox diff a.csv b.csv --${thing}-order`).join('\n'), new RegExp(`^${thing}-moved.*$`));
    }
    write({ 'other.csv': MARCH.replace('A1', 'A9') });
    assert.deepEqual(differences('blox diff march.csv other.csv --key sku'), [
      'row-removed A1,pen,4',
      'row-added A9,pen,4',
    ]);
  });

  it('is silent with --quiet', () => {
    const results = ['april.csv', 'march.csv'].map((name) => shell(`blox diff -q march.csv ${name}`));
    assert.deepEqual(
      results.map(({ stdout, stderr, status }) => [stdout + stderr, status]),
      [
        ['', 1],
        ['', 0],
      ],
    );
  });

  it('has colours on a terminal, unless NO_COLOR is set, and none in a pipe unless asked', function () {
    const hasColour = (line) => shell(line).stdout.includes('\x1b[31m');
    assert.deepEqual(
      ['', '--color always'].map((flag) => hasColour(`blox diff march.csv april.csv ${flag}`)),
      [false, true],
    );
    if (process.platform !== 'linux' || shell('command -v script').status !== 0) this.skip();
    const onTerminal = (setting) => hasColour(`${setting} script -qec 'blox diff march.csv april.csv' /dev/null`);
    assert.deepEqual(['', 'NO_COLOR=1'].map(onTerminal), [true, false]);
  });

  it('keeps control characters from the terminal, and shows hidden ones', () => {
    write({ 'a.csv': 'id,n\x1b[1m\n1,a b\n2,c\n', 'b.csv': 'id,n\x1b[1m\n1,a\u00a0b\n2,"\x1b[2J\nc"\n' });
    const { stdout } = shell('blox diff a.csv b.csv');
    assert.ok(!stdout.includes('\x1b'));
    assert.ok(stdout.includes('a b → "a\\u{a0}b"') && stdout.includes('c → "\\u001b[2J\\nc"'), stdout);
  });

  it('ends quietly on a closed pipe', () => {
    const many = (value) => `id,v\n${Array.from({ length: 20_000 }, (_, at) => `${at},${value}\n`).join('')}`;
    write({ 'a.csv': many('x'), 'b.csv': many('y') });
    const { stdout, stderr } = shell('blox diff a.csv b.csv | head -1');
    assert.deepEqual([stdout, stderr], ['--- a.csv\n', '']);
  });

  it("reads a file with the other one's descriptor, also where it was saved in another way", () => {
    const descriptor = {
      encoding: 'windows-1252',
      dialect: { delimiter: ';' },
      blocks: [{ ...TITLED_TABLE, columns: [{ name: 'n', type: 'number' }] }],
    };
    const text = '[Stock]\nitem;n\nKäse;4\n';
    write({
      'a.blox.json': JSON.stringify(descriptor),
      'a.csv': Buffer.from(text, 'latin1'),
      'b.csv': text.replaceAll(';', ',').replace('4', '4.0'),
    });
    assert.deepEqual([differences('blox diff a.csv b.csv'), differences('blox diff b.csv a.csv')], [[], []]);
  });

  it('names the cause, with status 2, when it cannot run', () => {
    const cases = {
      'march.csv none.csv': /none\.csv: There is no such file/,
      '- -': /Only one side/,
      'march.csv april.csv --key id': /No block has the key "id".*"sku"/,
      'march.csv april.csv --tolerance x': /Expected a number/,
    };
    for (const [args, message] of Object.entries(cases)) {
      const { stdout, stderr, status } = shell(`blox diff ${args}`);
      assert.deepEqual([stdout, status], ['', 2]);
      assert.match(stderr, message);
    }
  });

  it("serves git difftool by the manual's recipe", () => {
    write({ 'march.blox.json': JSON.stringify({ blocks: [{ name: 'Stock', hasColumnNames: true }] }) });
    shell(
      'git init -q && git add . && git -c user.name=Test -c user.email=test@example.com commit -q --no-gpg-sign -m Start',
    );
    write({ 'march.csv': MARCH.replace('4', '6') });
    rmSync(join(folder, 'april.csv'));
    const { stdout, stderr } = shell(/```sh\n(git config[^]*?)```/.exec(MANUAL)[1]);
    assert.match(
      stdout,
      /--- a\/april\.csv[^]*block removed[^]*--- a\/march\.csv[^]*Stock: 1 cell changed[^]*qty: 4 → 6/,
      stderr,
    );
  });
});
