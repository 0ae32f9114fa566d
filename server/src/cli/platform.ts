// Where Windows differs for the command. Each function takes the platform, so that it can be tested on any.

/** Git names the side that an added or deleted file lacks in any of these ways, and Node cannot open them all. */
export function isNullDevice(path: string, platform = process.platform): boolean {
  return path === '/dev/null' || (platform === 'win32' && /^(?:[\\/]{2}\.[\\/])?nul:?$/i.test(path));
}

/** The keys that end what is typed into standard input. */
export function endOfInputKeys(platform = process.platform): string {
  return platform === 'win32' ? 'Ctrl+Z and Enter' : 'Ctrl+D';
}
