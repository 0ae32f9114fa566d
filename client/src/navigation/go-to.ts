import * as vscode from 'vscode';
import { DocumentSymbolRequest, type DocumentSymbol } from 'vscode-languageclient';
import { COLUMNS_REQUEST, type ColumnPlace } from '#engine/protocol/navigation';
import { activeBlockEditor } from '../descriptors/descriptor-choice';
import { command, inertLabel, type Feature } from '../feature';
import type { Server } from '../server';
import { identify, toPosition, toRange } from '../wire';

const LONGEST_LABEL = 100;

interface Destination extends vscode.QuickPickItem {
  readonly name: string;
  readonly range: vscode.Range;
}

/** A key binding may name the block or column, and is then asked nothing. */
interface Choice {
  readonly name?: string;
}

export const goTo: Feature = ({ server }) => [
  command('blox.goToBlock', async (choice?: Choice) => {
    const editor = activeBlockEditor();
    const target = await choose(await blocksOf(server, editor), 'block', choice);
    if (target) select(editor, [new vscode.Range(target.start, target.start)]);
  }),
  command('blox.goToColumn', async (choice?: Choice) => {
    const editor = activeBlockEditor();
    const target = await choose(await columnsOf(server, editor), 'column', choice);
    if (target) select(editor, [target]);
  }),
];

async function blocksOf(server: Server, { document }: vscode.TextEditor): Promise<Destination[]> {
  const symbols = await server.request<DocumentSymbol[] | null>(DocumentSymbolRequest.method, identify(document));
  return (symbols ?? []).map(({ name, detail, range, selectionRange, children = [] }) => ({
    name,
    label: inertLabel(name, LONGEST_LABEL),
    description: `line ${range.start.line + 1} · ${detail}`,
    detail: inertLabel(children.map((child) => child.name).join(', '), 2 * LONGEST_LABEL),
    range: toRange(selectionRange),
  }));
}

async function columnsOf(server: Server, { document, selection }: vscode.TextEditor): Promise<Destination[]> {
  const params = { ...identify(document), position: toPosition(selection.active) };
  return (await server.request<ColumnPlace[]>(COLUMNS_REQUEST, params)).map(({ name, value, range }, at) => ({
    name,
    label: `${at + 1}: ${inertLabel(name || `Column ${at + 1}`, LONGEST_LABEL)}`,
    description: inertLabel(value, LONGEST_LABEL),
    range: toRange(range),
  }));
}

async function choose(all: Destination[], noun: string, choice: Choice | undefined): Promise<vscode.Range | undefined> {
  if (all.length === 0) throw new Error(`There is no ${noun} to go to in this file.`);
  if (choice?.name === undefined) {
    return (await vscode.window.showQuickPick(all, { placeHolder: `The ${noun} to go to`, matchOnDetail: true }))
      ?.range;
  }
  const named = all.find(({ name }) => name === choice.name);
  if (!named) throw new Error(`There is no ${noun} "${choice.name}" here.`);
  return named.range;
}

export function select(editor: vscode.TextEditor, ranges: readonly vscode.Range[]): void {
  editor.selections = ranges.map(({ start, end }) => new vscode.Selection(start, end));
  editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}
