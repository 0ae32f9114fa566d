import * as vscode from 'vscode';
import { DESCRIPTOR_SUFFIX } from '#engine/descriptor/lookup';
import { compareFeatures } from './compare';
import { editingFeatures } from './editing';
import { alignment } from './alignment/alignment';
import { themeKind } from './colours/theme-kind';
import { blockEdges } from './block-edges/block-edges';
import { cursorColumn } from './cursor-column/cursor-column';
import { fieldMoves } from './navigation/field-moves';
import { diskCheck } from './disk-check/disk-check';
import { languageSwitch } from './languages/language-switch';
import { largeFiles } from './disk-check/large-files';
import { goTo } from './navigation/go-to';
import { outlineRefresh } from './outline/outline-refresh';
import { descriptorChoice } from './descriptors/descriptor-choice';
import type { Feature } from './feature';
import { isBlockFile } from './languages/ids';
import { layoutCommands } from './descriptors/layout-commands';
import { queryFeatures } from './query';
import { Server } from './server';
import { tableView } from './table-view';
import { statusBar } from './status/status-bar';

const FEATURES: readonly Feature[] = [
  statusBar,
  descriptorChoice,
  layoutCommands,
  goTo,
  fieldMoves,
  outlineRefresh,
  themeKind,
  cursorColumn,
  blockEdges,
  alignment,
  languageSwitch,
  largeFiles,
  diskCheck,
  tableView,
  ...editingFeatures,
  ...compareFeatures,
  ...queryFeatures,
];

let running: Server | undefined;

export async function activate(extension: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server(extension));
  const startFor = async (document: vscode.TextDocument): Promise<void> => {
    if (isBlockFile(document) || document.uri.path.endsWith(DESCRIPTOR_SUFFIX)) await server.start();
  };
  extension.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(startFor),
    ...FEATURES.flatMap((feature) => feature({ extension, server })),
  );
  await Promise.all(vscode.workspace.textDocuments.map(startFor));
}

export async function deactivate(): Promise<void> {
  await running?.dispose();
}
