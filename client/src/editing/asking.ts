import * as vscode from 'vscode';
import type { DateOrder, Place, Remedy } from '#engine/protocol/editing';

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
  try {
    return await run();
  } catch (error) {
    const orders = (error as { data?: Remedy }).data?.dateOrders;
    if (!orders) throw error;
    const placeHolder = 'The dates in this column can be read in two ways. Which is meant?';
    return run((await answer(vscode.window.showQuickPick(orders, { placeHolder }))) as DateOrder);
  }
}

/** For what needs no click to go away. */
export function sayBriefly(text: string): void {
  vscode.window.setStatusBarMessage(text, 5000);
}
