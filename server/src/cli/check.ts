import { Option, type Command } from 'commander';
import { RowReader } from '#engine/machine/row-reader';
import type { Problem, Severity } from '#engine/messages/problem';
import { counted } from '#engine/messages/figures';
import { forEachInput } from './find-files';
import { addReadingOptions, feedInput, parseCount, type InputFile, type ReadingFlags } from './input';
import { isTerminal, note, printable, raiseExitStatus, standardOutput } from './output';
import { problemLine, type ListedProblem } from './problem-report';

interface CheckFlags extends ReadingFlags {
  readonly format: 'text' | 'json' | 'github';
  readonly maxProblems: number;
}

type Counts = Record<Severity, number>;

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('report the problems in files')
    .argument('<files...>', 'files, folders or globs; - for standard input')
    .addOption(new Option('--format <format>', 'how to report').choices(['text', 'json', 'github']).default('text'))
    .addOption(new Option('--json', 'short for --format json').implies({ format: 'json' }))
    .option('--max-problems <number>', 'the most problems to list for a file; the rest are counted', parseCount, 1000);
  addReadingOptions(command).action(runCheck);
}

async function runCheck(targets: string[], flags: CheckFlags): Promise<void> {
  const { format, maxProblems } = flags;
  const output = standardOutput();
  const counts: Counts = { error: 0, warning: 0, info: 0 };
  let files = 0;
  let listed = 0;
  const unlisted = (): number => counts.error + counts.warning + counts.info - listed;
  const list = (file: string, problem: ListedProblem, name = file): void => {
    const separator = listed++ === 0 ? '{"problems": [' : ',';
    if (format === 'json') output.write(`${separator}\n  ${JSON.stringify({ file, ...problem })}`);
    else output.write(`${(format === 'github' ? annotation : problemLine)(name, problem)}\n`);
  };
  const check = async (input: InputFile): Promise<void> => {
    const unlistedBefore = unlisted();
    for (const problem of await findProblems(input, maxProblems, counts)) list(input.path, problem, input.name);
    if (unlisted() > unlistedBefore && format !== 'json') {
      const more = counted(unlisted() - unlistedBefore, 'more problem');
      output.write(`${printable(input.name)}: ${more}. Raise --max-problems to list them.\n`);
    }
    files++;
    output.flush();
  };
  await forEachInput(targets, flags, check, (file, problem) => {
    counts.error++;
    list(file, problem);
    output.flush();
  });
  if (files + listed === 0) return;
  if (format === 'json') {
    output.write(`${listed === 0 ? '{"problems": [' : '\n'}]${unlisted() > 0 ? `, "unlisted": ${unlisted()}` : ''}}\n`);
    output.flush();
  } else if (listed + unlisted() > 0 || isTerminal(2)) {
    const found = Object.entries(counts).flatMap(([severity, count]) => (count > 0 ? counted(count, severity) : []));
    note(`${found.join(', ') || 'No problems'} in ${counted(files, 'file')}.`);
  }
}

/** At most `most` problems, in file order. Infos give way to errors and warnings. All are added to `counts`. */
async function findProblems({ path, descriptor }: InputFile, most: number, counts: Counts): Promise<Problem[]> {
  const missingBlocks: Problem[] = [];
  const kept: Problem[] = [];
  let serious = 0;
  const reader = new RowReader(descriptor, {
    problem(severity, word) {
      counts[severity]++;
      if ((severity === 'info' ? kept.length : serious++) >= most) return;
      const problem = word();
      (problem.code === 'missing-block' ? missingBlocks : kept).push(problem);
    },
  });
  await feedInput(path, reader);
  if (serious > 0) raiseExitStatus(1);
  let room = most - serious;
  return missingBlocks.concat(kept.filter(({ severity }) => severity !== 'info' || room-- > 0));
}

/** A workflow command, which GitHub Actions shows on the line in a pull request. */
function annotation(
  file: string,
  { severity, line, column, endLine, endColumn, code, message }: ListedProblem,
): string {
  const escape = (text: string, characters: RegExp): string => printable(text.replace(characters, encodeURIComponent));
  // GitHub takes columns only within one line, and counts the last one in.
  const columns = line === endLine ? `,col=${column},endColumn=${Math.max(column, endColumn - 1)}` : '';
  const place = `file=${escape(file, /[%\r\n:,]/g)},line=${line},endLine=${endLine}${columns},title=${code}`;
  return `::${severity === 'info' ? 'notice' : severity} ${place}::${escape(message, /[%\r\n]/g)}`;
}
