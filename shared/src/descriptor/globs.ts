import picomatch from 'picomatch/posix';
import { Pattern } from '../syntax/pattern';

/** With more than this, backtracking could take long, and loading the linear-time engine is worth it. */
const MOST_WILDCARDS = 3;
/** The look-aheads with which picomatch keeps out `.`, `..` and empty names, which our paths do not have. */
const DOT_CHECKS = /\(\?!(?:\(\?:\^\|\\\/\))?\\\.\{[01],[12]\}\(\?:\\\/\|\$\)\)|\(\?=\.\)/g;

/** A glob that starts with `!` takes files out again. */
export function matchesGlobs(path: string, globs: readonly string[]): boolean {
  const excluded = globs.some((glob) => glob.startsWith('!') && globTest(glob.slice(1))(path));
  return !excluded && globs.some((glob) => !glob.startsWith('!') && globTest(glob)(path));
}

/** Whether the setting for files to leave alone covers an absolute path. Its globs may start at any folder. */
export function isExcluded(path: string, globs: readonly string[] | undefined): boolean {
  if (!Array.isArray(globs) || path === '') return false;
  const anywhere = globs.map((glob) => String(glob).replace(/^(!?)(?:\.?(?:\/+|\\+(?![^\\\w*.])))?/, '$1**/'));
  return matchesGlobs(path.replace(/^\/+/, ''), anywhere);
}

/**
 * Tests paths with forward slashes. One glob must serve a team on every system, so neither letter case counts, nor
 * whether an accent is part of its letter, and a backslash may part folders as well as escape a character.
 */
export function globTest(glob: string): (path: string) => boolean {
  const composed = glob.normalize();
  const readings = new Set([composed.replaceAll('\\', '/')]);
  if (!/\\[\p{L}\d]/u.test(composed.replaceAll('\\\\', ''))) readings.add(composed);
  const tests = [...readings].map(compile);
  return (path) => tests.some((test) => test(path.normalize()));
}

function compile(glob: string): (path: string) => boolean {
  try {
    // A glob's parentheses would reach the expression as a group.
    const { source } = picomatch.makeRe(glob.replace(/(?<!\\)[()+]/g, '\\$&'), { dot: true, noextglob: true });
    if (glob.split(/[*{]+/).length <= MOST_WILDCARDS + 1) {
      const expression = new RegExp(source, 'i');
      return (path) => expression.test(path);
    }
    // picomatch may escape a letter beyond ASCII, which RE2 refuses.
    const plain = source.replace(DOT_CHECKS, '').replace(/(\\\p{ASCII})|\\/gu, '$1');
    const pattern = new Pattern(`(?i)${plain}`);
    return (path) => pattern.matches(path);
  } catch {
    return () => false;
  }
}
