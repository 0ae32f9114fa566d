import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { BLOX, blox, folderWith } from '../support/command';

const SHOP = 'Stock\nsku,count\nA1,4\nB2,5\n\nStaff\nid;town\n1;Köln\n';
const SHORT = 'a,b\n1,2\n3\n4,5\n';
const SECTIONS = {
  blocks: [{ starts: { after: { pattern: '\\[(?<name>.*)\\]' } }, repeat: true, hasColumnNames: true }],
};
const json = ({ stdout }) => JSON.parse(stdout);

describe('blox', () => {
  it('has help for each command, and exits with 2 on a wrong use', () => {
    const folder = folderWith();
    for (const command of ['blocks', 'check', 'export', 'import', 'format', 'stats', 'lsp']) {
      const { status, stdout } = blox(folder, `${command} --help`);
      assert.ok(status === 0 && stdout.startsWith(`Usage: blox ${command} `), stdout);
    }
    assert.deepEqual(blox(folder, 'chek a.csv'), {
      status: 2,
      stdout: '',
      stderr: "blox: unknown command 'chek'\n(Did you mean check?)\n",
    });
  });

  it('runs the language server', async () => {
    const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });
    const server = spawn(process.execPath, [BLOX, 'lsp', '--stdio']);
    server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
    let answer = '';
    for await (const chunk of server.stdout) if ((answer += chunk).endsWith('}')) break;
    server.stdin.end();
    assert.match(answer, /"hoverProvider":true/);
  });
});

describe('blox blocks', () => {
  const STAFF = { name: 'Staff', kind: 'table', startLine: 6, firstLine: 7, headerLine: 7, lastLine: 8 };

  it('gives the same blocks for each form of a file, from disk and from standard input', () => {
    const forms = {
      'utf-8': `\uFEFF${SHOP}`,
      'utf-16be': SHOP.replaceAll('\n', '\r'),
      'windows-1252': SHOP.replaceAll('\n', '\r\n'),
    };
    for (const [encoding, text] of Object.entries(forms)) {
      const input = iconv.encode(text, encoding);
      const folder = folderWith({ 'a.csv': input });
      const { blocks, ...rest } = json(blox(folder, 'blocks a.csv --json'));
      assert.deepEqual(rest, { encoding, descriptor: null });
      assert.deepEqual(blocks[1], { ...STAFF, delimiter: ';', columns: ['id', 'town'], records: 1 });
      assert.equal(blox(folder, 'export - --block staff', { input }).stdout, 'id,town\n1,Köln\n');
    }
  });

  it('names the descriptor that it has found, and follows its encoding', () => {
    const folder = folderWith({
      'in/a.csv': Buffer.from('a\xe8,b\n', 'latin1'),
      '.blox.json': { encoding: 'windows-1250', blocks: [{ hasColumnNames: true }] },
    });
    const { descriptor, blocks } = json(blox(folder, 'blocks in/a.csv --json'));
    assert.deepEqual([descriptor, blocks[0].columns], [join(folder, '.blox.json'), ['ač', 'b']]);
  });

  it('explains each line', () => {
    const lines = blox(folderWith({ 'a.csv': SHOP }), 'blocks a.csv --explain').stdout.split('\n');
    assert.match(lines[1], /^ +1 +1 +title +Stock/);
    assert.match(lines[8], /^ +8 +2 +record +1;Köln/);
    assert.ok(lines.some((line) => / <- \w/.test(line)));
  });

  it('shows control characters instead of sending them', () => {
    assert.match(blox(folderWith({ 'a.csv': 'a\x1b[2J,b\n1,2\n' }), 'blocks a.csv').stdout, /a\\u001b\[2J, b/);
  });
});

describe('blox check', () => {
  it('reports as JSON, as text and for GitHub', () => {
    const folder = folderWith({ 'a,b.csv': SHORT, 'clean.csv': 'a,b\n1,32"\n' });
    const [{ message, ...problem }] = json(blox(folder, 'check a,b.csv --json')).problems;
    const place = { line: 3, column: 2, endLine: 3, endColumn: 2 };
    assert.deepEqual(problem, {
      file: 'a,b.csv',
      code: 'column-count',
      severity: 'warning',
      ...place,
      block: 'Block 1',
    });
    assert.deepEqual(blox(folder, 'check -', { input: SHORT }), {
      status: 1,
      stdout: `<stdin>:3:2: warning: ${message} [column-count]\n`,
      stderr: '1 warning in 1 file.\n',
    });
    assert.equal(
      blox(folder, 'check a,b.csv --format github').stdout,
      `::warning file=a%2Cb.csv,line=3,endLine=3,col=2,endColumn=2,title=column-count::${message}\n`,
    );
    assert.equal(blox(folder, 'check clean.csv').status, 0);
  });

  it('takes folders and globs, and goes on after a file that is missing', () => {
    const names = ['d/a.csv', 'd/e/b.TSV', 'd/c.txt', 'd/covered.log', 'd/.git/x.csv', 'd/node_modules/x.csv'];
    const folder = folderWith({
      ...Object.fromEntries(names.map((name) => [name, SHORT])),
      'logs.blox.json': { files: ['**/*.log'] },
    });
    const files = (line) => json(blox(folder, line)).problems.map(({ file }) => file.replaceAll('\\', '/'));
    assert.deepEqual(files('check d d/a.csv --json'), ['d/a.csv', 'd/covered.log', 'd/e/b.TSV']);
    assert.deepEqual(files('check **/*.{txt,csv} --json'), ['d/a.csv', 'd/c.txt']);
    assert.deepEqual(files('check nope.csv d/*.txt --json'), ['d/c.txt']);
    assert.equal(blox(folder, 'check nope.csv d/a.csv').status, 2);
  });

  it('puts a missing block first, and lets no info crowd out an error', () => {
    const blocks = [{ hasColumnNames: true }, { name: 'Gone', starts: { with: { pattern: 'Gone' } } }];
    const folder = folderWith({ 'a.csv': `a,b\n${'1,2"\n'.repeat(5)}3\n`, 'a.blox.json': { blocks } });
    const { problems, unlisted } = json(blox(folder, 'check a.csv --json --max-problems 3'));
    assert.deepEqual(
      [problems.map(({ code }) => code), unlisted],
      [['missing-block', 'stray-qualifier', 'column-count'], 4],
    );
  });
});

describe('blox export', () => {
  it('writes all blocks in each format', () => {
    const exported = (format) => blox(folderWith({ 'a.csv': SHOP }), `export a.csv --to ${format}`).stdout;
    assert.equal(exported('tsv'), 'sku\tcount\nA1\t4\nB2\t5\n\nid\ttown\n1\tKöln\n');
    assert.match(exported('markdown'), /^## Stock\n\n\| sku \| count \|\n[^]*\n\n## Staff\n\n\| id \| town \|\n/);
    assert.equal(exported('jsonl').split('\n')[2], '{"block":"Staff","index":1,"record":{"id":"1","town":"Köln"}}');
    const staff = { name: 'Staff', kind: 'table', title: 'Staff', delimiter: ';', columns: ['id', 'town'] };
    assert.deepEqual(JSON.parse(exported('json')).blocks[1], { ...staff, records: [{ id: '1', town: 'Köln' }] });
  });

  it('joins the blocks that share a name', () => {
    const folder = folderWith({ 'a.csv': '[A]\nx,y\n1,2\n[B]\nz\n3\n[A]\nx,y\n=4,-5\n', 'a.blox.json': SECTIONS });
    assert.equal(blox(folder, 'export a.csv --block A --columns y,1 --escape-formulas').stdout, "y,x\n2,1\n-5,'=4\n");
    assert.deepEqual(json(blox(folder, 'export a.csv --block A --columns x --to json')), [{ x: '1' }, { x: '=4' }]);
  });

  it('gives each block a file with a safe name of its own', () => {
    const names = ['../../up', 'CON', 'a/b', 'A:B', '...', 'Straße'];
    const folder = folderWith({ 'a.csv': names.map((name) => `[${name}]\nx\n1\n`).join(''), 'a.blox.json': SECTIONS });
    assert.equal(blox(folder, 'export a.csv --out-dir out').status, 0);
    assert.deepEqual(readdirSync(join(folder, 'out')).sort(), [
      'A-B-2.csv',
      'CON_.csv',
      'Straße.csv',
      'a-b.csv',
      'block.csv',
      'up.csv',
    ]);
    assert.equal(readFileSync(join(folder, 'out/up.csv'), 'utf8'), 'x\n1\n');
  });

  it('writes all of a file with problems, and tells of them', () => {
    const { status, stdout, stderr } = blox(folderWith({ 'a.csv': SHORT }), 'export a.csv');
    assert.deepEqual([status, stdout], [1, 'a,b\n1,2\n3,\n4,5\n']);
    assert.match(stderr, /^a\.csv:3:2: warning/);
  });
});

describe('blox stats', () => {
  it('summarises by group', () => {
    const folder = folderWith({ 'a.csv': 'shop;amount\nN;1,50\nS;2,25\nN;1.000,25\n' });
    const [{ records, groups }] = json(blox(folder, 'stats a.csv --group-by shop --json')).blocks;
    assert.deepEqual(
      [records, groups.map(({ key, columns: [amount] }) => [...key, amount.name, amount.sum])],
      [
        3,
        [
          ['N', 'amount', 1001.75],
          ['S', 'amount', 2.25],
        ],
      ],
    );
  });

  it('names a doubt', () => {
    const { stdout } = blox(folderWith(), 'stats -', { input: 'day,n\n01/02/2024,1\n03/04/2024,2\n' });
    assert.match(stdout, /^day: "01\/02\/2024" can be read day first or month first/m);
  });
});
