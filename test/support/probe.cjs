// Loaded into a process with --require, to tell how much memory it uses. BLOX_PROBE names the file for the answer.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule('node:fs');

const tell = (bytes) => writeFileSync(process.env.BLOX_PROBE, String(bytes));
process.on('SIGUSR2', () => {
  globalThis.gc();
  globalThis.gc();
  tell(process.memoryUsage().heapUsed);
});
process.on('exit', () => {
  // On Linux, maxRSS starts from the peak of the process that spawned this one.
  const own = existsSync('/proc/self/status') && /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  tell((own ? Number(own[1]) : process.resourceUsage().maxRSS) * 1024);
});
