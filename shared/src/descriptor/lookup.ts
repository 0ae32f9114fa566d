import { matchesGlobs } from './globs';
import { readDescriptor, readFilesGlobs, type DescriptorReading } from './read';

export const DESCRIPTOR_SUFFIX = '.blox.json';

/** File access for the look-up. Paths have forward slashes; they may be those of a disk or of any URI scheme. */
export interface DescriptorFiles {
  /** The names in a folder, or none where it cannot be listed. */
  list(folder: string): Promise<readonly string[]>;
  /** Undefined where there is no such file. */
  read(path: string): Promise<string | undefined>;
}

export interface FoundDescriptor extends DescriptorReading {
  readonly path: string;
  readonly text: string;
}

/** The path of the descriptor that belongs to `path` alone: `report.blox.json` for `report.csv`. */
export function ownDescriptorPath(path: string): string {
  return path.replace(/(?<=[^/])\.[^./]*$/, '') + DESCRIPTOR_SUFFIX;
}

/**
 * The descriptor that covers the file at an absolute `path`: its own; then, in each folder from its own upwards,
 * a `*.blox.json` whose `files` match, then a plain `.blox.json`. A broken one is returned with its problems.
 */
export async function findDescriptor(path: string, files: DescriptorFiles): Promise<FoundDescriptor | undefined> {
  if (path.endsWith(DESCRIPTOR_SUFFIX)) return undefined;
  const own = await loadDescriptor(ownDescriptorPath(path), files);
  if (own) return own;
  for (const folder of foldersAbove(path)) {
    const names = (await files.list(folder)).filter((name) => name.endsWith(DESCRIPTOR_SUFFIX));
    const isPlain = (name: string): number => Number(name === DESCRIPTOR_SUFFIX);
    for (const name of names.sort().sort((left, right) => isPlain(left) - isPlain(right))) {
      const text = await files.read(folder + name);
      if (text === undefined) continue;
      const globs = readFilesGlobs(text) ?? (isPlain(name) ? ['**/*.{csv,tsv}'] : []);
      if (matchesGlobs(path.slice(folder.length), globs)) return { ...readDescriptor(text), path: folder + name, text };
    }
  }
  return undefined;
}

/** The folders that hold `path`, from its own up to the root of its disk, drive or network share. Each ends with a slash. */
export function foldersAbove(path: string): string[] {
  const root = /^(?:\/?[a-z]:|\/\/[^/]+\/[^/]+)(?=\/)/i.exec(path)?.[0] ?? '';
  const slashes = [...path.matchAll(/\//g)].filter(({ index }) => index >= root.length);
  return slashes.map(({ index }) => path.slice(0, index + 1)).reverse();
}

async function loadDescriptor(path: string, files: DescriptorFiles): Promise<FoundDescriptor | undefined> {
  const text = await files.read(path);
  return text === undefined ? undefined : { ...readDescriptor(text), path, text };
}
