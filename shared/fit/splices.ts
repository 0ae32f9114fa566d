// More files from the corpus: its own saved in other ways, and its parts put together anew.
import type { CorpusFile } from './corpus';
import { withFault } from './faults';
import { BLANK, anyStyle, save, type LabelledRow, type LabelledText } from './labelled';
import { footer, joined, preamble } from './made-up/surroundings';
import { madeUpTable } from './made-up/tables';
import { Words } from './made-up/words';
import { times, type Random } from './random';

type Rows = readonly LabelledRow[];

/** `runs` holds the tables at its odd places, and what is around them at the even ones. */
function runsOf({ rows }: CorpusFile): Rows[] {
  const runs: LabelledRow[][] = [[]];
  rows.forEach((row, at) => {
    const above = rows[at - 1]?.table;
    if (row.table !== above) runs.push(...(row.table && above ? [[], []] : [[]]));
    runs[runs.length - 1].push(row);
  });
  return runs.length % 2 === 0 ? [...runs, []] : runs;
}

/** A copy with fewer records, and without the padding that it was saved with. */
function shortened(rows: Rows, random: Random): Rows {
  const table = {};
  const first = rows.findIndex(({ role }) => role === 'record');
  const [top, bottom] = [first + random.pick([1, 2, 3, 5, 8, 14, 26]), random.between(1, 3)];
  const kept = first >= 0 && rows.length > top + bottom ? [...rows.slice(0, top), ...rows.slice(-bottom)] : rows;
  const width = Math.max(...kept.map(({ cells }) => cells.findLastIndex((cell) => cell.trim() !== '') + 1));
  return kept.map((row) => ({ ...row, table, cells: row.cells.slice(0, width) }));
}

function finished(rows: Rows, random: Random, faultChance: number): LabelledText {
  return save(random.chance(faultChance) ? withFault(rows, random) : rows, anyStyle(random));
}

export function resaved(file: CorpusFile, random: Random): LabelledText {
  const runs = runsOf(file).slice(0, 13);
  const rows = runs.flatMap((run, at) => {
    if (at % 2 === 1) return shortened(run, random);
    const kept = run.length > 30 ? [...run.slice(0, 10), ...run.slice(-10)] : run;
    return random.chance(0.25)
      ? kept.filter((_, place) => place === 0 || place === kept.length - 1 || random.chance(0.5))
      : kept;
  });
  return finished(rows, random, runs.length === 3 && runs[0].length === 0 ? 0.7 : 0.2);
}

/** One file's lead, another's table and a third's footer, or made-up ones; and often a second table. */
export function spliced(file: CorpusFile, others: readonly CorpusFile[], random: Random): LabelledText {
  const words = new Words(random);
  const tableOf = (source: CorpusFile): Rows => {
    const tables = runsOf(source).filter((run, at) => at % 2 === 1 && run[0].role === 'names' && !run[0].isAmbiguous);
    return tables.length > 0 && random.chance(0.85)
      ? shortened(random.pick(tables), random)
      : madeUpTable(words, { hasNames: true });
  };
  const lead = (source: CorpusFile): Rows =>
    random.chance(0.3) ? preamble(words) : runsOf(source)[0].slice(-random.pick([2, 5, 20]));
  const end = (source: CorpusFile): Rows =>
    random.chance(0.3) ? footer(words) : (runsOf(source).at(-1) ?? []).slice(0, 8);
  const any = (): CorpusFile => (random.chance(0.4) ? file : random.pick(others));
  const gap = (): Rows => times(random.pick([0, 1, 1, 1, 2]), () => BLANK);
  const second = random.chance(0.45)
    ? [...gap(), ...joined(random.chance(0.5) ? lead(any()) : [], tableOf(any()))]
    : [];
  return finished([...joined(lead(any()), tableOf(any())), ...second, ...end(any())], random, 0.1);
}
