// Whole commands on 40 MB against Miller, with DuckDB as the limit. It needs `mlr` on the PATH.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { table } from './data';
import { ms, race, report } from './measure';

const BLOX = join(__dirname, '../../dist/blox.js');
const DUCKDB = `require('@duckdb/node-api').DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
  .then((database) => database.connect()).then((connection) => connection.runAndReadAll(process.argv[1]))`;

const copy = (format) =>
  `copy (from read_csv(FILE, all_varchar = true)) to '/dev/null' (format ${format}, use_tmp_file false)`;
const WORK = [
  { blox: 'export', miller: '--csv cat', sql: copy('csv'), least: 2 },
  // With another delimiter, no record can be copied as it is.
  { blox: 'export --to tsv', miller: '--icsv --otsv cat', sql: copy("csv, delimiter '\t'") },
  { blox: 'export --to jsonl', miller: '--icsv --ojsonl cat', sql: copy('json'), least: 2 },
  { blox: 'stats', miller: '--icsv --opprint summary', sql: 'summarize from read_csv(FILE)', least: 2 },
  {
    blox: 'stats --group-by column4 --columns column2',
    miller: '--icsv --opprint stats1 -a count,sum -f column2 -g column4',
    sql: 'select column4, count(column2), sum(column2) from read_csv(FILE) group by 1',
    least: 1,
  },
  { blox: 'format', miller: '--csv cat', sql: copy('csv'), least: 1 },
];

function side(program, args) {
  return () => {
    const { status, error } = spawnSync(program, args, { stdio: 'ignore', env: { PATH: process.env.PATH } });
    if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? status}`);
  };
}

export async function run() {
  if (spawnSync('mlr', ['--version']).error) return console.log('Not measured: Miller (mlr) is not on the PATH.');
  const folder = mkdtempSync(join(tmpdir(), 'blox-bench-'));
  try {
    const path = join(folder, 'table.csv');
    writeFileSync(path, table(40e6).replace(/^(\d+),([^,]*)/gm, '$1,"$2, too"'));
    for (const { blox, miller, sql, least } of WORK) {
      const times = await race(
        {
          blox: side(process.execPath, [BLOX, ...blox.split(' '), path]),
          miller: side('mlr', [...miller.split(' '), path]),
          duckdb: side(process.execPath, ['-e', DUCKDB, sql.replace('FILE', `'${path.replaceAll("'", "''")}'`)]),
        },
        3,
      );
      const detail = `${ms(times.blox)}; Miller ${ms(times.miller)}, DuckDB ${ms(times.duckdb)}`;
      report(`blox ${blox} / Miller`, times.miller / times.blox, { least }, detail);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
