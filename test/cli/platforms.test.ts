import assert from 'node:assert/strict';
import { linkSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { globTarget } from '../../server/src/cli/glob-target';
import { endOfInputKeys, isNullDevice } from '../../server/src/cli/platform';
import { blox, folderWith } from '../support/command';

const UNTIDY = 'a,b\n"1","2"\n';

describe('globs on the command line', () => {
  const decomposed = 'Umsätze-1.csv'.normalize('NFD');
  const names = ['a (1).csv', 'b.CSV', 'c.csv', decomposed, 'old (2)/d.csv'];
  for (const [glob, expected] of [
    ['* (1).csv', ['a (1).csv']],
    ['?.csv', ['b.CSV', 'c.csv']],
    ['Umsätze-*.csv', [decomposed]],
    ['./old (2)/*.csv', [join('old (2)', 'd.csv')]],
    ['@(c|x).csv', ['c.csv']],
  ]) {
    it(`find ${glob}`, () => {
      const folder = folderWith(Object.fromEntries(names.map((name) => [name, UNTIDY])));
      assert.deepEqual(blox(folder, ['format', '--check', glob]).stdout.trimEnd().split('\n'), expected);
    });
  }
});

describe('the command on Windows', () => {
  it('starts a search at the root of a drive or share', () => {
    assert.equal(globTarget('D:\\*.csv', '\\').folder, 'D:/');
    assert.equal(globTarget('\\\\nas\\share\\*.csv', '\\').folder, '//nas/share/');
    assert.ok(globTarget('D:\\in\\**\\* (1).csv', '\\').matches('old\\a (1).CSV'));
    assert.equal(globTarget('D:\\in\\a.csv', '\\'), undefined);
  });

  it('knows the names that Git gives a missing side, which are plain names elsewhere', () => {
    const names = ['/dev/null', 'NUL', 'nul', '\\\\.\\nul', 'null', 'nul.csv'];
    assert.deepEqual(
      names.filter((name) => isNullDevice(name, 'win32')),
      names.slice(0, 4),
    );
    assert.deepEqual(
      names.filter((name) => isNullDevice(name, 'linux')),
      ['/dev/null'],
    );
  });

  it('compares an added file with NUL', () => {
    const folder = folderWith({
      'a.csv': 'a,b\n1,2\n',
      'windows.cjs': "Object.defineProperty(process, 'platform', { value: 'win32' });",
    });
    const { status, stdout } = blox(folder, 'diff --path a.csv NUL a.csv', {
      nodeFlags: ['--require', './windows.cjs'],
    });
    assert.equal(status, 1);
    assert.match(stdout, /block added, with 1 record/);
  });

  it('names its own keys for ending the input', () => {
    assert.deepEqual([endOfInputKeys('win32'), endOfInputKeys('darwin')], ['Ctrl+Z and Enter', 'Ctrl+D']);
  });
});

describe('format --write', () => {
  it('keeps hard links together, whether the file shrinks or grows', () => {
    const folder = folderWith({ 'a.csv': UNTIDY });
    linkSync(join(folder, 'a.csv'), join(folder, 'b.csv'));
    for (const [qualify, expected] of [
      ['needed', 'a,b\n1,2\n'],
      ['always', '"a","b"\n"1","2"\n'],
    ]) {
      assert.equal(blox(folder, `format --write --qualify ${qualify} a.csv`).status, 0);
      assert.equal(readFileSync(join(folder, 'b.csv'), 'utf8'), expected);
    }
    assert.equal(statSync(join(folder, 'a.csv')).nlink, 2);
    assert.deepEqual(readdirSync(folder), ['a.csv', 'b.csv']);
  });

  for (const encoding of ['utf-16be', 'utf-16le', 'utf-32be', 'utf-32le']) {
    it(`finds and keeps the byte order of ${encoding} where --encoding names none`, () => {
      const folder = folderWith({ 'a.csv': iconv.encode(`名前,一\n"${'語'.repeat(300)}",ä\n`, encoding) });
      assert.equal(blox(folder, `format --write --encoding ${encoding.slice(0, -2)} a.csv`).stderr, '');
      assert.equal(iconv.decode(readFileSync(join(folder, 'a.csv')), encoding), `名前,一\n${'語'.repeat(300)},ä\n`);
    });
  }
});

describe('a byte order that is named wrongly', () => {
  it('is doubted', () => {
    const folder = folderWith({ 'a.csv': iconv.encode('a,b\n1,2\n', 'utf-16be') });
    assert.match(
      blox(folder, 'check --encoding utf-16le a.csv').stdout,
      /read as utf-16le, but it looks like utf-16be/,
    );
  });
});
