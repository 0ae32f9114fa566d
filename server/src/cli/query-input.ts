// Files as the sources of a query or a typed export, and their problems on standard error.
import { counted } from '#engine/messages/figures';
import type { Report } from '#engine/query/catalog';
import { streamSource, type Source } from '#engine/query/source';
import { feedInput, type InputFile } from './input';
import { note } from './output';
import { ProblemNotes, problemLine } from './problem-report';

const MOST_NOTICES = 10;

export function sourceOf({ name, path, descriptor }: InputFile): Source {
  return streamSource(name, descriptor, (reader) => feedInput(path, reader));
}

/** Does `work`, and notes the problems that it reports. */
export async function notingProblems(work: (report: Report) => Promise<void>): Promise<void> {
  const notes = new Map<string, ProblemNotes>();
  const notices = new Set<string>();
  await work((problem) => {
    const { file, severity, code } = problem;
    // These infos say that something of the file is not in the tables, or may be misread.
    if (severity === 'info' && (code === 'line-left-out' || code === 'invalid-value')) {
      const line = problemLine(file, problem);
      if (!notices.has(line) && notices.add(line).size <= MOST_NOTICES) note(line);
    } else (notes.get(file) ?? notes.set(file, new ProblemNotes(file)).get(file))?.add(problem);
  });
  notes.forEach((ofFile) => ofFile.end());
  if (notices.size > MOST_NOTICES)
    note(`blox: ${counted(notices.size - MOST_NOTICES, 'more info')} about what is left out or in doubt.`);
}
