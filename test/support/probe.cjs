// Loaded into a process with --require, to tell how much memory it uses. BLOX_PROBE names the file for the answer.
const { writeFileSync } = process.getBuiltinModule('node:fs');

const tell = (bytes) => writeFileSync(process.env.BLOX_PROBE, String(bytes));
process.on('SIGUSR2', () => {
  globalThis.gc();
  globalThis.gc();
  tell(process.memoryUsage().heapUsed);
});
process.on('exit', () => tell(process.resourceUsage().maxRSS * 1024));
