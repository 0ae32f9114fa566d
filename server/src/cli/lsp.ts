import type { Command } from 'commander';

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .requiredOption('--stdio', 'speak over standard input and output')
    .option('--clientProcessId <id>', 'end when the process with this id does')
    .action(() => {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is a bundle of its own, and starts on load.
      require('./server.js');
    });
}
