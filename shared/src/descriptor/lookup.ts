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
  for (let slash = path.lastIndexOf('/'); slash >= 0; slash = slash === 0 ? -1 : path.lastIndexOf('/', slash - 1)) {
    const folder = path.slice(0, slash + 1);
    const names = (await files.list(folder)).filter((name) => name.endsWith(DESCRIPTOR_SUFFIX));
    const isPlain = (name: string): number => Number(name === DESCRIPTOR_SUFFIX);
    for (const name of names.sort().sort((left, right) => isPlain(left) - isPlain(right))) {
      const text = await files.read(folder + name);
      if (text === undefined) continue;
      const given = readFilesGlobs(text);
      const globs = given ?? (isPlain(name) ? ['**/*.{csv,tsv}'] : []);
      if (matchesGlobs(path.slice(folder.length), globs, given === undefined))
        return { ...readDescriptor(text), path: folder + name, text };
    }
  }
  return undefined;
}

export async function loadDescriptor(path: string, files: DescriptorFiles): Promise<FoundDescriptor | undefined> {
  const text = await files.read(path);
  return text === undefined ? undefined : { ...readDescriptor(text), path, text };
}
