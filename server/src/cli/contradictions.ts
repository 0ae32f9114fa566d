// A descriptor that contradicts itself is in error, though files can still be read by it.
import { statSync } from 'node:fs';
import { readDescriptor } from '#engine/descriptor/read';
import { contradictionsIn } from '#engine/descriptor/validate';
import type { DescriptorFile } from '#engine/files/descriptor-file';
import { readTextFile } from '#engine/files/read-text';
import { note, raiseExitStatus } from './output';
import { problemLine, type ListedProblem } from './problem-report';

export type HearContradiction = (descriptorPath: string, problem: ListedProblem) => void;

const reported = new Set<string>();

/** Tells of each descriptor once, however many files it covers. */
export async function reportContradictions(
  { path, descriptor }: DescriptorFile,
  hear: HearContradiction = (file, problem) => note(problemLine(file, problem)),
): Promise<void> {
  const faults = reported.has(path) ? [] : contradictionsIn(descriptor);
  reported.add(path);
  if (faults.length === 0) return;
  raiseExitStatus(1);
  // A pipe cannot be read again.
  const { locate } = readDescriptor(statSync(path).isFile() ? (await readTextFile(path)).text : '');
  for (const { message, path: keys } of faults) {
    const { start, end, line, column } = locate(keys);
    const place = { line, column, endLine: line, endColumn: column + end - start };
    hear(path, { code: 'descriptor', severity: 'error', ...place, block: null, message });
  }
}
