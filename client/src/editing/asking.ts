import * as vscode from 'vscode';
import type { DateOrder } from '../../../shared/src/editing/column-order';
import type { Place, Remedy } from '../../../shared/src/protocol/editing';

const SLOW_MS = 700;

/** Where the cursor is now. Take it before asking anything, so that an edit meanwhile is noticed. */
export function placeOf({ document, selection }: vscode.TextEditor): Place {
  const [start, end] = [selection.start, selection.end].map(({ line, character }) => ({ line, character }));
  return { uri: document.uri.toString(), version: document.version, range: { start, end } };
}

/** Ends the command quietly if the user dismisses the question. */
export async function answer<Answer>(question: Thenable<Answer | undefined>): Promise<Answer> {
  const given = await question;
  if (given === undefined) throw new vscode.CancellationError();
  return given;
}

/** Runs a request, and runs it again with the user's choice if a column's dates can be read in two ways. */
export async function withDateOrder<Result>(run: (dateOrder?: DateOrder) => Promise<Result>): Promise<Result> {
  const runShown = (dateOrder?: DateOrder): Promise<Result> => shownIfSlow('Working on the block…', run(dateOrder));
  try {
    return await runShown();
  } catch (error) {
    const orders = remedyFor(error)?.dateOrders;
    if (!orders) throw error;
    const placeHolder = 'The dates in this column can be read in two ways. Which is meant?';
    return runShown((await answer(vscode.window.showQuickPick(orders, { placeHolder }))) as DateOrder);
  }
}

/** Most work is over before a notification could be read, so only slow work gets one. */
export function shownIfSlow<Result>(title: string, work: Promise<Result>): Promise<Result> {
  const options = { location: vscode.ProgressLocation.Notification, title: `Blox: ${title}` };
  const timer = setTimeout(() => void vscode.window.withProgress(options, () => work.catch(() => undefined)), SLOW_MS);
  return work.finally(() => clearTimeout(timer));
}

export function remedyFor(error: unknown): Remedy | undefined {
  return (error as { data?: Remedy }).data;
}

/** For what needs no click to go away. */
export function sayBriefly(text: string): void {
  vscode.window.setStatusBarMessage(text, 5000);
}
