import assert from 'node:assert/strict';
import { findDescriptor } from '#engine/descriptor/lookup';
import { readDescriptor } from '#engine/descriptor/read';

describe('reading a descriptor', () => {
  it('allows comments, trailing commas and a byte-order mark', () => {
    const { descriptor } = readDescriptor('\uFEFF{ // why\n"blocks": [{ "name": "A", },], }');
    assert.equal(descriptor.blocks[0].name, 'A');
  });

  const cases = [
    ['{ "blocks": [{\n «"hasColumNames"»: true }] }', /Did you mean "hasColumnNames"/],
    ['{ "version": «2», "new": 1 }', /version 2.*up to version 1/],
    ['{ "blocks": [{ "headerSize": «"1"» }] }', /"headerSize" must be a whole number/],
    ['{ "blocks": [{ "starts": { "with": «{ "line": 1, "emptyLine": true }» } }] }', /exactly one of/],
    ['{ "blocks": [{ "ends": { "with": { "pattern": «"(a"» } } }] }', /missing closing/],
    ['{ "blocks": [{ "ends": { "with": { "pattern": «"(?!a)b"» } } }] }', /look-around/],
    ['{ "dialect": { "delimiter": «"\\""» } }', /must not hold the qualifier/],
    ['{ "blocks": [{ "columns": [{ "name": "a", "type": "date", "format": «"dd.mm.mm"» }] }] }', /twice/],
    ['{ "blocks": [{ "columns": [{ "name": "a", "type": "number", "min": «"x"» }] }] }', /"min" must be/],
    ['{ "version": 1 «"files"»: [] }', /comma/],
    ['{ «"__proto__"»: {} }', /Unknown key/],
    ['«[]»', /must be an object/],
  ];
  for (const [marked, message] of cases) {
    it(`reports ${marked.replace('\n', '')}`, () => {
      const { descriptor, problems } = readDescriptor(marked.replace(/[«»]/g, ''));
      assert.equal(descriptor, undefined);
      assert.deepEqual(
        problems.map(({ start, end }) => [start, end]),
        [[marked.indexOf('«'), marked.indexOf('»') - 1]],
      );
      assert.match(problems[0].message, message);
    });
  }
});

describe('finding a descriptor', () => {
  const find = async (path, disk) => {
    const names = (folder) =>
      Object.keys(disk)
        .filter((name) => name.startsWith(folder))
        .map((name) => name.slice(folder.length));
    const files = {
      read: async (name) => disk[name],
      list: async (folder) => names(folder).filter((name) => !name.includes('/')),
    };
    return (await findDescriptor(path, files))?.path;
  };

  it('follows the look-up order', async () => {
    const disk = {
      '/a/b/report.blox.json': '{}',
      '/a/b/monthly.blox.json': '{ "files": ["rep*.csv"] }',
      '/a/b/.blox.json': '{}',
      '/a/all.blox.json': '{ "files": ["b/*.csv"] }',
      '/.blox.json': '{}',
    };
    for (const expected of Object.keys(disk)) {
      assert.equal(await find('/a/b/report.csv', disk), expected);
      delete disk[expected];
    }
    assert.equal(await find('/a/b/report.csv', disk), undefined);
  });

  it('passes over descriptors that are meant for other files', async () => {
    const disk = {
      '/a/other.blox.json': '{}',
      '/a/.blox.json': '{ "files": ["*.txt", "!x.txt"] }',
      '/.blox.json': '{}',
    };
    assert.equal(await find('/a/x.CSV', disk), '/.blox.json');
    assert.equal(await find('/a/y.txt', disk), '/a/.blox.json');
    assert.equal(await find('/a/x.txt', disk), undefined);
  });

  it('matches any glob without backtracking for ever', async () => {
    const covers = async (glob, path) =>
      (await find(path, { '/m.blox.json': JSON.stringify({ files: [glob] }) })) !== undefined;
    assert.equal(await covers(`${'*a'.repeat(30)}*b`, `/${'a'.repeat(200)}`), false);
    assert.equal(await covers('(a+)+b', `/${'a'.repeat(200)}`), false);
    assert.equal(await covers('**/x/**/*-*-*.{csv,txt}', '/a/x/b/1-2-3.csv'), true);
    assert.equal(await covers('report (*).csv', '/report (2).csv'), true);
  });

  it('finds a broken descriptor by its globs', async () => {
    assert.equal(await find('/x.csv', { '/m.blox.json': '{ "files": ["*.csv"], "blocks": [ }' }), '/m.blox.json');
  });
});
