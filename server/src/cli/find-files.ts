import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { findDescriptor, ownDescriptorPath, type DescriptorFiles } from '#engine/descriptor/lookup';
import { fileError } from '#engine/files/file-errors';
import { diskFiles } from '#engine/files/read-text';
import { BloxError } from '#engine/messages/errors';
import { globTarget } from './glob-target';
import type { HearContradiction } from './contradictions';
import { openInput, reportFailure, type InputFile, type ReadingFlags } from './input';

/** Does `work` on each file that the paths, folders and globs stand for. One that fails does not stop the others. */
export async function forEachInput(
  targets: readonly string[],
  flags: ReadingFlags,
  work: (input: InputFile) => Promise<void>,
  hear?: HearContradiction,
): Promise<void> {
  const files = remembering(diskFiles);
  const seen = new Set<string>();
  const reported = new Set<string>();
  // A broken descriptor is reported once, not for each file that it covers.
  const fail = (error: unknown): void => {
    if (!reported.has(String(error))) reportFailure(error);
    reported.add(String(error));
  };
  for (const target of targets) {
    for (const path of (await expand(target, files).catch(fail)) ?? []) {
      if (seen.has(resolve(path))) continue;
      seen.add(resolve(path));
      await openInput(path, flags, files, hear).then(work).catch(fail);
    }
  }
}

async function expand(target: string, files: DescriptorFiles): Promise<string[]> {
  if (target === '-') return [target];
  if (!existsSync(target)) return expandGlob(target);
  if (!statSync(target).isDirectory()) return [target];
  const paths: string[] = [];
  for (const path of walk(target, Infinity)) if (await isCsv(path, files)) paths.push(path);
  if (paths.length === 0) throw new BloxError('file', `${target}: This folder holds no CSV file.`);
  return paths;
}

/** For a shell that leaves globs alone, and for those in quotes. */
function expandGlob(target: string): string[] {
  const glob = globTarget(target);
  if (!glob) return [target];
  const root = glob.folder || '.';
  const paths = [...(existsSync(root) ? walk(root, glob.depth) : [])].filter(
    (path) => !path.endsWith('.blox.json') && glob.matches(relative(root, path)),
  );
  if (paths.length === 0) throw new BloxError('file', `${target}: No file matches.`);
  return paths;
}

/** In the order of their names. Hidden folders, `node_modules` and links to folders are left out. */
function* walk(folder: string, depth: number): Generator<string> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return reportFailure(fileError(folder, error));
  }
  for (const entry of entries.sort((left, right) => (left.name < right.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    if (entry.isDirectory()) yield* depth > 1 ? walk(path, depth - 1) : [];
    else if (entry.isFile() || (existsSync(path) && statSync(path).isFile())) yield path;
  }
}

/** `report.blox.json` covers `report.txt`, but not the `report.pdf` beside it. */
async function isCsv(path: string, files: DescriptorFiles): Promise<boolean> {
  if (/\.[ct]sv$/i.test(path)) return true;
  const absolute = resolve(path).replaceAll(sep, '/');
  const found = await findDescriptor(absolute, files);
  return found !== undefined && (found.path !== ownDescriptorPath(absolute) || /\.(txt|dat|tab|psv)$/i.test(path));
}

function remembering(files: DescriptorFiles): DescriptorFiles {
  const once = <Result>(work: (path: string) => Result): ((path: string) => Result) => {
    const results = new Map<string, Result>();
    return (path) => results.get(path) ?? (results.set(path, work(path)).get(path) as Result);
  };
  return {
    list: once(async (folder) => (await files.list(folder)).filter((name) => name.endsWith('.blox.json'))),
    read: once(files.read),
  };
}
