/**
 * The arguments for `spawn` that start the program at `path` on Windows. `npm` and `code` are batch files there, which
 * only cmd.exe can run. Any other program is started directly, and Node quotes its arguments.
 */
export function windowsCommand(path, args) {
  if (!/\.(cmd|bat)$/i.test(path)) return [path, args, {}];
  const line = [path, ...args].map(quote).join(' ');
  // With /s, cmd.exe takes off the outer quotes and leaves the others alone.
  return ['cmd.exe', ['/d', '/e:on', '/v:off', '/s', '/c', `"${line}"`], { windowsVerbatimArguments: true }];
}

function quote(word) {
  if (/[\r\n]/.test(word)) throw new Error(`A batch file cannot take an argument with a line end: ${word}`);
  const escaped = word
    // Backslashes escape a quote that follows them, the closing one too.
    .replace(/\\+(?="|$)/g, '$&$&')
    .replaceAll('"', '""')
    // cmd.exe expands %NAME% even in quotes. An empty part of %cd% after each sign leaves it no name to find.
    .replaceAll('%', '%%cd:~,%');
  return `"${escaped}"`;
}
