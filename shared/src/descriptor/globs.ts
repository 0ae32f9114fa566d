import picomatch from 'picomatch/posix';

/** A glob that starts with `!` takes files out again. */
export function matchesGlobs(path: string, globs: readonly string[], nocase: boolean): boolean {
  const matches = (glob: string): boolean => {
    try {
      return picomatch(glob, { dot: true, nocase, noextglob: true })(path);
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
