// The library against other parsers, on text in memory and without a descriptor.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { parse as csvParse } from 'csv-parse/sync';
import Papa from 'papaparse';
import { inferSchema, initParser } from 'udsv';
import { blocks, flat, table } from './data';
import { ms, race, report } from './measure';

const SIZE = 20e6;
const INPUTS = {
  plain: () => table(SIZE),
  qualified: () => table(SIZE, { qualified: true }),
  '500 columns': () => table(SIZE, { columns: 500 }),
  'non-Latin': () => table(SIZE / 2, { script: 'other' }),
  '1,000 blocks': () => blocks(1000, SIZE),
};

/** Counts the records and adds up the length of every value. */
function counting(read) {
  const counts = { records: 0, characters: 0 };
  read((values) => {
    counts.records++;
    for (let at = 0; at < values.length; at++) counts.characters += values[at].length;
  });
  return counts;
}

export function readWithUdsv(text) {
  return counting((take) => initParser(inferSchema(text)).stringArrs(text, take));
}

async function measure(name) {
  const { BlockReader, check } = createRequire(__filename)('../../dist/library/index.cjs');
  const text = flat(INPUTS[name]());
  const speed = (time) => `${(Buffer.byteLength(text) / 1e3 / time).toFixed(0)} MB/s`;
  const ours = (input) => ({
    reader: () =>
      counting((take) => {
        const reader = new BlockReader({}, { record: (record) => take(record.values) });
        reader.write(input);
        reader.end();
      }),
    check: () => {
      if (check(input).length > 0) throw new Error('The table has problems.');
    },
  });
  if (name === '1,000 blocks') {
    const single = ours(flat(INPUTS.plain()));
    const { reader, check: checking } = ours(text);
    const times = await race({
      reader,
      check: checking,
      oneReader: () => void single.reader(),
      oneCheck: single.check,
    });
    report(`BlockReader, ${name} / one block`, times.oneReader / times.reader, {}, speed(times.reader));
    report(`check, ${name} / one block`, times.oneCheck / times.check, {}, speed(times.check));
    return;
  }
  const isTarget = name === 'plain' || name === 'qualified';
  const times = await race({ udsv: () => readWithUdsv(text), ...ours(text) }, 15);
  report(
    `BlockReader / udsv, ${name}`,
    times.udsv / times.reader,
    isTarget ? { least: 1 } : {},
    `${speed(times.reader)}; udsv ${ms(times.udsv)}`,
  );
  report(`check / udsv, ${name}`, times.udsv / times.check, isTarget ? { least: 2 } : {}, speed(times.check));
  if (!isTarget) return;
  const afterNames = (take) => {
    let isFirst = true;
    return (values) => void (isFirst ? (isFirst = false) : take(values));
  };
  const others = await race(
    {
      reader: ours(text).reader,
      papaparse: () =>
        counting((take) => {
          const step = afterNames(take);
          Papa.parse(text, { skipEmptyLines: true, step: ({ data }) => step(data) });
        }),
      'csv-parse': () => counting((take) => csvParse(text, { on_record: afterNames(take) })),
    },
    3,
  );
  for (const peer of ['papaparse', 'csv-parse'])
    report(`BlockReader / ${peer}, ${name}`, others[peer] / others.reader, {}, `${peer} ${speed(others[peer])}`);
}

/** Each input gets a process of its own, so that no side runs on code that was optimised for another input. */
export async function run() {
  for (const name of Object.keys(INPUTS))
    execFileSync(process.execPath, [...process.execArgv, __filename, name], { stdio: 'inherit' });
}

if (require.main === module) void measure(process.argv[2]);
