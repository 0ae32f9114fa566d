import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { transformSync } from 'esbuild';
import { BLOX, ROOT, folderWith } from '../support/command';

/** A fence with a title is a file. One of `js`, `ts` or `console` is an example that states its own output. */
for (const page of ['library.md', 'library-writing.md', 'library-objects.md', 'command.md', 'query.md', 'export.md']) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  const fences = [...text.matchAll(/^```(\w*)(?: title="(.*)")?\n([^]*?)^```/gm)].map((match) => {
    const [, language, title, body] = match;
    return { language, title, body, line: text.slice(0, match.index).split('\n').length };
  });
  const files = Object.fromEntries(fences.filter(({ title }) => title).map(({ title, body }) => [title, body]));

  describe(`the examples in ${page}`, () => {
    for (const { language, body, line } of fences.filter(({ title }) => !title)) {
      it(`line ${line}`, function () {
        if (language !== 'console') return runProgram(folderWith(files), body);
        return process.platform === 'win32' ? this.skip() : runSession(files, body);
      });
    }
  });
}

describe('the examples in the README', () => {
  const sources = [...readFileSync(join(ROOT, 'README.md'), 'utf8').matchAll(/^```ts\n([^]*?)^```/gm)];
  const run = ([, source], check) => {
    const cwd = folderWith();
    cpSync(join(ROOT, 'examples'), cwd, { recursive: true });
    runProgram(cwd, source + check);
  };

  it('gives typed objects', () => {
    run(sources[0], "console.log(objects[0]); // → { Payee: 'Lindenhof Lettings', Amount: -820 }");
  });

  it('changes a value and saves', () => {
    run(sources[1], "console.log((await load('bank-statement.csv')).block(1).records[0].values[4]); // → Rent");
  });
});

function runProgram(cwd, source) {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/blox-csv'), 'junction');
  writeFileSync(join(cwd, 'example.mjs'), transformSync(source, { loader: 'ts' }).code);
  const { stdout, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' });
  const expected = [...source.matchAll(/\/\/ → ?(.*)/g)].map(([, printed]) => printed);
  assert.equal(stderr, '');
  // A text that ends with a line end is printed with an empty line after it, which the examples leave out.
  assert.deepEqual(stdout.split('\n').filter(Boolean), expected.filter(Boolean));
  assert.ok(expected.length > 0);
}

function runSession(files, session) {
  const bin = folderWith({ blox: `#!/bin/sh\nexec "${process.execPath}" "${BLOX}" "$@"\n` });
  chmodSync(join(bin, 'blox'), 0o755);
  const options = { cwd: folderWith(files), encoding: 'utf8', env: { PATH: bin + delimiter + process.env.PATH } };
  for (const [, command, expected] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    assert.equal(spawnSync('sh', ['-c', `(${command}) 2>&1`], options).stdout, expected, command);
  }
}
