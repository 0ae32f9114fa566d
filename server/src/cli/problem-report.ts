import type { Problem } from '#engine/messages/problem';
import { counted } from '#engine/messages/figures';
import { note, printable, raiseExitStatus } from './output';

const MOST_NOTED = 10;
/** The infos that mean a value may not be given out as it was meant. */
const TOLD: readonly Problem['code'][] = ['encoding', 'layout-doubt', 'swallowed-records'];

/** A problem of a file, or of its descriptor. */
export type ListedProblem = Omit<Problem, 'code'> & { readonly code: Problem['code'] | 'descriptor' };

export function problemLine(file: string, { line, column, severity, message, code }: ListedProblem): string {
  return printable(`${file}:${line}:${column}: ${severity}: ${message} [${code}]`);
}

/** For a command whose output is something else: the first errors and warnings go to standard error. */
export class ProblemNotes {
  private count = 0;

  constructor(private readonly file: string) {}

  add(problem: Problem): void {
    if (problem.severity !== 'info') raiseExitStatus(1);
    else if (!TOLD.includes(problem.code)) return;
    if (++this.count <= MOST_NOTED) note(problemLine(this.file, problem));
  }

  end(): void {
    if (this.count <= MOST_NOTED) return;
    note(`${this.file}: ${counted(this.count - MOST_NOTED, 'more problem')}. "blox check" lists them.`);
  }
}
