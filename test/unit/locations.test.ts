import assert from 'node:assert/strict';
import { URI } from 'vscode-uri';
import { isExcluded, matchesGlobs } from '#engine/descriptor/globs';
import { findDescriptor, foldersAbove } from '#engine/descriptor/lookup';
import { fileBehind, findDescriptorAt, fullPath, isSameFile } from '#engine/protocol/locations';

describe('globs', () => {
  const DECOMPOSED = 'Umsätze'.normalize('NFD');
  for (const [glob, path, other] of [
    ['statement-*.csv', 'Statement-7.CSV', 'statement-7.tsv'],
    ['Umsätze-*.csv', `${DECOMPOSED}-7.csv`, 'Umsatze-7.csv'],
    [`${DECOMPOSED}-*.csv`, 'UMSÄTZE-7.csv', 'Umsatze-7.csv'],
    ['Ums?tze.csv', `${DECOMPOSED}.csv`, 'Umstze.csv'],
    ['ä*-*-*-*-*.csv', 'Ä1-2-3-4-5.CSV', 'ä1-2.csv'],
    ['* (1).csv', 'a (1).csv', 'a 1.csv'],
    ['a \\(*\\).csv', 'a (1).csv', 'a 1.csv'],
    ['a\\[*\\].csv', 'a[1].csv', 'a1.csv'],
    ['data\\*.csv', 'data/a.csv', 'data/old/a.csv'],
    ['.\\data\\d.csv', 'data/d.csv', 'data7.csv'],
  ]) {
    it(`${glob} takes ${path}, but not ${other}`, () => {
      assert.deepEqual([matchesGlobs(path, [glob]), matchesGlobs(other, [glob])], [true, false]);
      assert.deepEqual(
        [matchesGlobs(path, ['**', `!${glob}`]), matchesGlobs(other, ['**', `!${glob}`])],
        [false, true],
      );
    });
  }

  for (const [glob, uri, other] of [
    ['C:/Data/**', 'file:///c%3A/Data/a.csv', 'file:///d%3A/Data/a.csv'],
    ['c:\\data\\**', 'file:///C:/Data/old/a.csv', 'file:///C:/Database/a.csv'],
    ['**\\Fixtures\\**', 'file:///c%3A/work/fixtures/a.csv', 'file:///c%3A/work/a.csv'],
    ['.\\out\\*.csv', 'file:///c%3A/work/out/a.csv', 'file:///c%3A/work/about/a.csv'],
    ['\\\\nas\\share\\**', 'file://nas/share/a.csv', 'file://other/share/a.csv'],
    ['//nas/share/**', 'file://nas/share/a.csv', 'file://other/share/a.csv'],
    ['/srv/data/**', 'git:/srv/data/a.csv?{}', 'file:///srv/a.csv'],
  ]) {
    it(`${glob} leaves ${uri} alone, but not ${other}`, () => {
      const excludes = (address) => isExcluded(fullPath(fileBehind(URI.parse(address))), [glob]);
      assert.deepEqual([excludes(uri), excludes(other)], [true, false]);
    });
  }
});

describe('the look-up of a descriptor', () => {
  it('ends at the root of the disk, drive or share that holds the file', () => {
    assert.deepEqual(foldersAbove('/srv/a.csv'), ['/srv/', '/']);
    assert.deepEqual(foldersAbove('D:/in/a.csv'), ['D:/in/', 'D:/']);
    assert.deepEqual(foldersAbove('/d:/in/a.csv'), ['/d:/in/', '/d:/']);
    assert.deepEqual(foldersAbove('//nas/share/in/a.csv'), ['//nas/share/in/', '//nas/share/']);
    assert.deepEqual(foldersAbove('//?/D:/a.csv'), ['//?/D:/']);
  });

  it('does not take the one at the root of the current drive', async () => {
    const files = {
      list: async () => ['.blox.json'],
      read: async (path) => (path === '/.blox.json' ? '{}' : undefined),
    };
    assert.equal(await findDescriptor('/d:/in/a.csv', files), undefined);
    assert.equal((await findDescriptor('/in/a.csv', files)).path, '/.blox.json');
  });

  it('stays on a network share', async () => {
    const listed = [];
    const found = await findDescriptorAt(URI.parse('file://nas/share/in/a.csv'), {
      list: async (folder) => (listed.push(folder.toString()), ['.blox.json']),
      read: async ({ path }) => (path === '/share/.blox.json' ? '{}' : undefined),
    });
    assert.equal(found.uri, 'file://nas/share/.blox.json');
    assert.deepEqual(listed, ['file://nas/share/in/', 'file://nas/share/']);
  });

  it('finds none in a file system that has the same text under any name', async () => {
    const files = { list: async () => [], read: async () => 'Some notes' };
    assert.equal(await findDescriptorAt(URI.parse('history://revision-7/notes.txt'), files), undefined);
  });
});

describe('a URI', () => {
  it("of Git's stands for the file on disk, but its hidden copy for none", () => {
    const query = JSON.stringify({ path: 'c:\\work\\app.py', ref: '' });
    const behind = (path) => fileBehind(URI.from({ scheme: 'git', path, query }))?.toString();
    assert.equal(behind('/C:/work/app.py'), 'file:///c%3A/work/app.py');
    assert.equal(behind('/C:/work/app.py.git'), undefined);
  });

  it('names the same file in any case on Windows, and only there', () => {
    const same = (one, other) => isSameFile(URI.parse(one), URI.parse(other));
    assert.ok(same('file:///C:/Data/a.csv', 'file:///c%3A/data/A.csv'));
    assert.ok(same('file://NAS/Share/a.csv', 'file://nas/share/a.csv'));
    assert.ok(!same('file:///C:/a.csv', 'file:///D:/a.csv'));
    assert.ok(!same('file:///data/a.csv', 'file:///data/A.csv'));
  });
});
