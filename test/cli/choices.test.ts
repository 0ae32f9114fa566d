import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blox, folderWith } from '../support/command';

const YEARS = '2024\na,b\n1,2\n\n2025\na,b\n3,4\n';

describe('what the command takes a flag to mean', () => {
  it('takes digits for a name where no block has that number', () => {
    const folder = folderWith({ 'years.csv': YEARS });
    for (const choice of ['2025', '2']) {
      assert.equal(blox(folder, `export years.csv --block ${choice}`).stdout, 'a,b\n3,4\n');
    }
    assert.match(blox(folder, 'export - --block 2025', { input: YEARS }).stderr, /choose "2025" with --block 2\./);
  });

  it('takes the format from the name of the output, unless --to gives one', () => {
    const folder = folderWith({ 'years.csv': YEARS });
    const written = (name, flags = '') => {
      blox(folder, `export years.csv --block 1 --output ${name}${flags}`);
      return readFileSync(join(folder, name), 'utf8');
    };
    assert.deepEqual(JSON.parse(written('out.JSON')), [{ a: '1', b: '2' }]);
    assert.equal(written('out.txt'), 'a,b\n1,2\n');
    assert.equal(written('out.json', ' --to tsv'), 'a\tb\n1\t2\n');
  });

  it('names the flag where the delimiter is empty', () => {
    assert.match(blox(folderWith(), ['blocks', '-', '--delimiter', '']).stderr, /--delimiter.*one or more characters/);
  });

  it('says so where there is nothing to summarise', () => {
    assert.equal(blox(folderWith(), 'stats -', { input: '' }).stderr, '<stdin>: No table was found in it.\n');
  });
});
