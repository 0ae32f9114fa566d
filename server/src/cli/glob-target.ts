import { sep } from 'node:path';
import picomatch from 'picomatch/posix';
import { globTest } from '#engine/descriptor/globs';

/** A glob on the command line, as a search. */
export interface GlobTarget {
  /** Where the search starts. It is empty for the current folder, and else ends with a slash. */
  readonly folder: string;
  readonly depth: number;
  /** Takes a path from `folder` on. */
  matches(path: string): boolean;
}

/** Undefined where `target` is a plain path. */
export function globTarget(target: string, separator: string = sep): GlobTarget | undefined {
  const withSlashes = (path: string): string => path.replaceAll(separator, '/');
  const { isGlob, base, glob } = picomatch.scan(withSlashes(target));
  if (!isGlob) return undefined;
  // Parentheses are part of many a name, as in `Report (1).csv`, and in a shell they are also groups, as in `@(a|b).csv`.
  const tests = [globTest(glob), picomatch(glob, { nocase: true })];
  return {
    // Without its slash, `C:` would be the current folder of that drive.
    folder: base.replace(/(?<=[^/])$/, '/'),
    depth: glob.includes('**') ? Infinity : glob.split('/').length,
    matches: (path) => tests.some((test) => test(withSlashes(path))),
  };
}
