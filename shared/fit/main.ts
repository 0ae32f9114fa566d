// `npm run fit -- FOLDER...` fits detection's model on labelled folders, and reports how it does on files left out.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { judgeBy, type Weights } from '../src/detection/model/forest';
import type { Topic } from '../src/detection/model/question';
import { boost } from './boost';
import { readCorpus, type CorpusFile } from './corpus';
import { examplesOf, featureNames, fingerprintOf, type Example } from './examples';
import { madeUpFile } from './made-up/files';
import { Random, times } from './random';
import { scoreFile, summaryOf, type Score } from './score';
import { resaved, spliced } from './splices';

const FOLDS = 5;
const MADE_UP_FILES = 8000;
const WEIGHTS = { corpus: 5, derived: 1, madeUp: 1 };

const { values: flags, positionals: roots } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    /** `measure` writes no weights, and `write` measures nothing. */
    only: { type: 'string' },
    'list-faults': { type: 'boolean' },
  },
});
if (roots.length === 0) throw new Error('Name the labelled folders: npm run fit -- FOLDER...');
const seed = Number(flags.seed);
const files = roots.flatMap(readCorpus);
if (files.length === 0) throw new Error(`There is no .expected.json in ${roots.join(', ')}.`);
const foldOf = foldsByFolder(files);
const examples = gatherExamples();
console.log(`${files.length} files in ${foldOf.size} folders gave ${examples.length} examples.`);
if (flags.only !== 'write') crossValidate();
if (flags.only !== 'measure') {
  writeFileSync(join(__dirname, '../src/detection/model/weights.json'), `${JSON.stringify(fit(examples), null, 2)}\n`);
}

/** Deals out each set's folders in turn, in an order that has nothing to do with their content. */
function foldsByFolder(all: readonly CorpusFile[]): Map<string, number> {
  const keyOf = ({ set, name }: CorpusFile): string => set + createHash('sha1').update(join(name, '..')).digest('hex');
  const folders = new Set(
    all.toSorted((one, other) => (keyOf(one) < keyOf(other) ? -1 : 1)).map(({ folder }) => folder),
  );
  return new Map([...folders].map((folder, at) => [folder, at % FOLDS]));
}

function gatherExamples(): Example[] {
  const random = new Random(seed);
  const fromCorpus = files.flatMap((file) => {
    const fold = foldOf.get(file.folder);
    // Parts are taken from one fold only, so that leaving a fold out leaves out all that came of it.
    const others = files.filter((other) => other.set === file.set && foldOf.get(other.folder) === fold);
    // Files whose labels tell keys from tables are the rare and varied ones.
    const copies = others.some(({ tables }) => tables.some(({ kind }) => kind === 'properties'))
      ? 12
      : isPlain(file)
        ? 1
        : 3;
    const derived = [
      ...times(copies, () => resaved(file, random)),
      ...times(copies, () => spliced(file, others, random)),
    ];
    return [
      ...examplesOf(file, WEIGHTS.corpus, fold, random),
      ...derived.flatMap((text) => examplesOf(text, WEIGHTS.derived, fold, random)),
    ];
  });
  return [
    ...fromCorpus,
    ...times(MADE_UP_FILES, () => examplesOf(madeUpFile(random), WEIGHTS.madeUp, undefined, random)).flat(),
  ];
}

function isPlain({ rows }: CorpusFile): boolean {
  return rows.every(({ table }) => table === rows[0].table);
}

function fit(some: readonly Example[]): Weights {
  const names = featureNames();
  const fitTopic = (topic: Topic): Weights[Topic] => {
    const trees = boost(
      some.filter((example) => example.topic === topic),
      new Random(seed),
    );
    return { features: fingerprintOf(names[topic]), trees: Buffer.from(trees).toString('base64') };
  };
  return { start: fitTopic('start'), head: fitTopic('head'), body: fitTopic('body') };
}

function crossValidate(): void {
  const scores = new Map<CorpusFile, Score | undefined>();
  for (let fold = 0; fold < FOLDS; fold++) {
    const weights = fit(examples.filter((example) => example.fold !== fold));
    const judge = judgeBy(weights);
    for (const file of files) if (foldOf.get(file.folder) === fold) scores.set(file, scoreFile(file, judge));
  }
  console.log(`Each folder scored by a model that was fitted without it (${FOLDS} folds):`);
  for (const set of new Set(files.map((file) => file.set))) {
    const own = files.filter((file) => file.set === set);
    console.log(`${set}: ${summaryOf(own.flatMap((file) => scores.get(file) ?? []))}`);
    for (const file of flags['list-faults'] ? own : []) {
      const score = scores.get(file);
      if (score?.faults) console.log(`  ${file.name}: ${score.faults}${score.hasDoubt ? ' (doubted)' : ''}`);
    }
  }
}
