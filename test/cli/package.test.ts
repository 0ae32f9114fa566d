import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { ROOT, folderWith } from '../support/command';

const TYPES = `
import { parse, stringify, summarise, toObject, type MappedObject } from 'blox-csv';
type Same<Left, Right> = [Left, Right] extends [Right, Left] ? (0 extends 1 & Left ? false : true) : false;
const { records } = parse('').blocks[0];
const order = toObject(records[0], [
  { name: 'id', required: true },
  { name: 'N', path: 'total.amount', type: 'number' },
  { name: 'C', path: 'total.currency', values: ['EUR', 'USD'], required: true },
  { name: 'days', type: 'date', split: '|' },
  { name: 'size', read: (text: string) => text.length },
  { name: 'internal', ignore: true },
]);
type Order = { id: string; total: { amount: number | null; currency: 'EUR' | 'USD' }; days: Date[]; size: number | null };
export const isOrder: Same<typeof order, Order> = true;
export const isLoose: Same<MappedObject<[{ index: 2 }]>, { column2: string | null }> = true;
// @ts-expect-error An ignored column is no member.
order.internal;
const [group] = summarise(records, { aggregators: { lines: { start: () => 0, add: (sum, record) => sum + record.line } } });
export const isNumber: Same<typeof group.aggregates.lines, number> = true;

const document = parse('');
document.blocks[0].records.push(['B2', 'new']);
document.blocks.push({ name: 'Staff', records: [{ id: 1, role: 'cook' }] });
const [text, bytes] = [stringify(document), stringify(document, { encoding: 'windows-1252' })];
export const isText: Same<typeof text, string> = true;
export const areBytes: Uint8Array = bytes;
// @ts-expect-error Bytes are no text.
bytes.toUpperCase();
stringify({ blocks: [{ columns: [{ name: 'size', write: (size) => size.toFixed(1) }], records: [{ size: 4 }] }] });
const counts = toObject(records[0], [
  { name: 'few', type: 'integer', as: 'number', required: true },
  { name: 'many', type: 'integer', as: 'bigint', required: true },
]);
export const sums: [number, bigint] = [counts.few + 1, counts.many + 1n];
`;

/** Each program in the README and the docs, by a file name that tells where it stands. */
function examplesInDocs() {
  const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
  return pages
    .filter((page) => page.endsWith('.md') && page !== 'docs/development.md')
    .flatMap((page) => {
      const text = readFileSync(join(ROOT, page), 'utf8');
      return [...text.matchAll(/^```[jt]s\n([^]*?)^```/gm)].map((match) => {
        const line = text.slice(0, match.index).split('\n').length;
        return [`${basename(page, '.md')}-${line}.mts`, match[1]];
      });
    });
}

describe('the packed package, installed elsewhere', function () {
  this.timeout(240_000);
  let cwd;
  const run = (command) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });
  const node = (...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

  before(() => {
    cwd = folderWith({ 'package.json': { private: true }, 'a.csv': Buffer.from('a;b\n1;K\xf6ln\n', 'latin1') });
    // Packing a copy without scripts keeps npm from building again under the other tests.
    const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    const copy = folderWith({ 'package.json': { ...manifest, scripts: {} } });
    for (const folder of ['dist', 'shared']) cpSync(join(ROOT, folder), join(copy, folder), { recursive: true });
    run(`npm pack "${copy}"`);
    const tarball = readdirSync(cwd).find((name) => name.endsWith('.tgz'));
    run(`npm install --prefer-offline --no-audit --no-fund ./${tarball}`);
  });

  it('has the command', () => {
    writeFileSync(join(cwd, 'a.blox.json'), JSON.stringify({ blocks: [{ starts: { with: { pattern: 'a.*' } } }] }));
    assert.equal(run('npx --no-install blox export a.csv'), 'a,b\n1,Köln\n');
  });

  it('queries and exports, in the command and the library', () => {
    writeFileSync(join(cwd, 'q.csv'), 'item,cost\ntea,2\njam,5\n');
    const blox = (...args) => node('node_modules/blox-csv/dist/blox.js', ...args).stdout;
    assert.equal(blox('query', 'select sum(cost) as n from q', 'q.csv'), 'n\n7\n');
    assert.match(blox('export', 'q.csv', '--to', 'xlsx'), /^PK/);
    assert.match(blox('export', 'q.csv', '--to', 'parquet'), /^PAR1/);
    const source =
      "require('blox-csv').query('select max(item) from q', 'q.csv').then(({ rows }) => console.log(rows[0][0]))";
    assert.equal(node('-e', source).stdout, 'tea\n');
  });

  it('has one library for import and require', () => {
    const source = `
      import { createRequire } from 'node:module';
      import { parse, read } from 'blox-csv';
      for await (const { record } of read('a.csv', { descriptor: {} })) if (record) console.log(record.values[1]);
      console.log(parse === createRequire(process.cwd() + '/')('blox-csv').parse);`;
    assert.equal(node('--input-type=module', '-e', source).stdout, 'Köln\ntrue\n');
  });

  it("installs none of the editor's dependencies", () => {
    assert.deepEqual(
      readdirSync(join(cwd, 'node_modules')).filter((name) => /vscode|esbuild|typescript/.test(name)),
      [],
    );
  });

  it('has types for ESM and CommonJS, which infer a mapped object', () => {
    for (const name of ['types.mts', 'types.cts']) writeFileSync(join(cwd, name), TYPES);
    const flags = '--noEmit --strict --module nodenext --target es2022 types.mts types.cts'.split(' ');
    const { status, stdout } = node(require.resolve('typescript/bin/tsc'), ...flags);
    assert.deepEqual([stdout, status], ['', 0]);
  });

  it('compiles every example in the docs under strict', () => {
    const examples = examplesInDocs();
    for (const [name, source] of examples) writeFileSync(join(cwd, name), source);
    const flags = '--noEmit --strict --module nodenext --target es2022 --types node --typeRoots'.split(' ');
    const files = examples.map(([name]) => name);
    const { stdout } = node(
      require.resolve('typescript/bin/tsc'),
      ...flags,
      join(ROOT, 'node_modules/@types'),
      ...files,
    );
    assert.equal(stdout, '');
    assert.ok(examples.length > 10);
  });

  it('bundles for a browser, and runs without Node', () => {
    const contents = `
      import { parse, stringify } from 'blox-csv';
      globalThis.result = stringify(parse(new Uint8Array([97, 44, 98, 10, 75, 246, 108, 110, 44, 49])));`;
    const [{ text }] = buildSync({
      stdin: { contents, resolveDir: cwd },
      bundle: true,
      platform: 'browser',
      write: false,
    }).outputFiles;
    const page = { TextDecoder, TextEncoder };
    runInNewContext(text, page);
    assert.equal(page.result, 'a,b\nKöln,1');
  });
});
