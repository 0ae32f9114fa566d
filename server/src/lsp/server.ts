import { ErrorCodes, ResponseError, TextDocumentSyncKind } from 'vscode-languageserver';
import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import type { InitializationOptions } from '#engine/protocol/workspace';
import { blockEdges } from './block-edges/block-edges';
import { compareFeatures } from './compare';
import { editingFeatures } from './editing';
import { alignment } from './alignment/alignment';
import { completion } from './completion/completion';
import { definition } from './navigation/definition';
import { diskCheck } from './disk-check/disk-check';
import { fields } from './navigation/fields';
import { folding } from './outline/folding';
import { highlight } from './cursor-column/highlight';
import { selection } from './navigation/selection';
import { symbols } from './outline/symbols';
import { descriptorSync } from './descriptors/descriptor-sync';
import { diagnostics } from './diagnostics/diagnostics';
import type { CommandHandler, Context, Feature } from './feature';
import { descriptorDrafts } from './descriptors/draft-descriptor';
import { hover } from './hover/hover';
import { query } from './query/query';
import { semanticTokens } from './colours/semantic-tokens';
import { status } from './status/status';
import { tableView } from './table-view';
import { Workspace } from './workspace/workspace';

const FEATURES: readonly Feature[] = [
  descriptorSync,
  diagnostics,
  semanticTokens,
  hover,
  status,
  blockEdges,
  descriptorDrafts,
  symbols,
  folding,
  selection,
  highlight,
  definition,
  fields,
  completion,
  alignment,
  diskCheck,
  tableView,
  query,
  ...editingFeatures,
  ...compareFeatures,
];

export function serve(connection: Connection): void {
  const commands = new Map<string, CommandHandler>();
  const startTasks: (() => void)[] = [];

  connection.onInitialize(({ capabilities: client = {}, initializationOptions }) => {
    const options: InitializationOptions = initializationOptions ?? {};
    const context: Context = {
      connection,
      workspace: new Workspace(connection, options),
      client,
      isExtension: options.isExtension === true,
      addCommand: (name, handler) => commands.set(name, handler),
      whenInitialized: (task) => startTasks.push(task),
    };
    const capabilities: ServerCapabilities = Object.assign({}, ...FEATURES.map((feature) => feature(context)));
    return {
      serverInfo: { name: 'blox' },
      capabilities: {
        ...capabilities,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        executeCommandProvider: { commands: [...commands.keys()] },
      },
    };
  });
  connection.onInitialized(() => startTasks.forEach((task) => task()));
  connection.onExecuteCommand(({ command, arguments: args }, token) => {
    const handler = commands.get(command);
    if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command "${command}".`);
    return handler(args ?? [], token);
  });
  // One failed background task, such as a message to a client that has gone, must not end the server.
  process.on('unhandledRejection', (error) => console.error(error));
  connection.listen();
}
