import picomatch from 'picomatch/posix';
import { Pattern } from '../syntax/pattern';

/** With more than this, backtracking could take long, and loading the linear-time engine is worth it. */
const MOST_WILDCARDS = 3;
/** The look-aheads with which picomatch keeps out `.`, `..` and empty names, which our paths do not have. */
const DOT_CHECKS = /\(\?!(?:\(\?:\^\|\\\/\))?\\\.\{[01],[12]\}\(\?:\\\/\|\$\)\)|\(\?=\.\)/g;

/** A glob that starts with `!` takes files out again. */
export function matchesGlobs(path: string, globs: readonly string[], nocase: boolean): boolean {
  const matches = (glob: string): boolean => {
    try {
      // A glob's parentheses would reach the expression as a group.
      const { source } = picomatch.makeRe(glob.replace(/(?<!\\)[()+]/g, '\\$&'), {
        dot: true,
        nocase,
        noextglob: true,
      });
      if (glob.split(/[*{]+/).length <= MOST_WILDCARDS + 1) return new RegExp(source, nocase ? 'i' : '').test(path);
      return new Pattern((nocase ? '(?i)' : '') + source.replace(DOT_CHECKS, '')).matches(path);
    } catch {
      return false;
    }
  };
  const excluded = globs.some((glob) => glob.startsWith('!') && matches(glob.slice(1)));
  return !excluded && globs.some((glob) => !glob.startsWith('!') && matches(glob));
}

/** Whether the setting for files to leave alone covers an absolute path. Its globs may start at any folder. */
export function isExcluded(path: string, globs: readonly string[] | undefined): boolean {
  if (!Array.isArray(globs) || path === '') return false;
  const anywhere = globs.map((glob) => String(glob).replace(/^(!?)(?:\.?\/)?/, '$1**/'));
  return matchesGlobs(path.replace(/^\//, ''), anywhere, false);
}
