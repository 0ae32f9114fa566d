import {
  DidChangeTextDocumentNotification,
  DidChangeWatchedFilesNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  ErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { LAYOUT_CHANGED_NOTIFICATION, USE_DESCRIPTOR_COMMAND } from '#engine/protocol/descriptors';
import type { Feature } from '../feature';

const DESCRIPTOR_GLOB = '**/*.blox.json';

/** Makes the client tell us about descriptors: those being typed in, those that change on disk, and those it chooses. */
export const descriptorSync: Feature = ({
  connection,
  workspace,
  client,
  isExtension,
  addCommand,
  whenInitialized,
}) => {
  connection.onDidChangeWatchedFiles(() => workspace.reloadDescriptors());
  whenInitialized(() => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      void connection.client.register(DidChangeWatchedFilesNotification.type, {
        watchers: [{ globPattern: DESCRIPTOR_GLOB }],
      });
    }
    // Descriptors are only synchronised. Every other feature for them is the JSON language server's.
    if (!isExtension) return;
    const documentSelector = [{ pattern: DESCRIPTOR_GLOB }];
    const syncKind = TextDocumentSyncKind.Incremental;
    void connection.client.register(DidChangeTextDocumentNotification.type, { documentSelector, syncKind });
    void connection.client.register(DidCloseTextDocumentNotification.type, { documentSelector });
    void connection.client.register(DidOpenTextDocumentNotification.type, { documentSelector });
  });
  if (isExtension) {
    workspace.layoutChanged.event(({ uri }) => connection.sendNotification(LAYOUT_CHANGED_NOTIFICATION, { uri }));
  }
  addCommand(USE_DESCRIPTOR_COMMAND, async ([uri, choice]) => {
    if (typeof uri !== 'string' || typeof (choice ?? '') !== 'string') {
      throw new ResponseError(ErrorCodes.InvalidParams, "Expected a file's URI, and a descriptor's URI or null.");
    }
    workspace.descriptors.choose(uri, (choice as string | null) ?? undefined);
    workspace.reloadDescriptors();
    await workspace.get(uri);
    return null;
  });
  return {};
};
