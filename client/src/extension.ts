import * as vscode from 'vscode';
import { DESCRIPTOR_SUFFIX } from '../../shared/src/descriptor/lookup';
import { compareFeatures } from './compare';
import { editingFeatures } from './editing';
import { navigationFeatures } from './navigation';
import { descriptorChoice } from './descriptor-choice';
import type { Feature } from './feature';
import { isBlockFile } from './languages';
import { layoutCommands } from './layout-commands';
import { Server } from './server';
import { statusBar } from './status-bar';

const FEATURES: readonly Feature[] = [
  statusBar,
  descriptorChoice,
  layoutCommands,
  ...navigationFeatures,
  ...editingFeatures,
  ...compareFeatures,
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
