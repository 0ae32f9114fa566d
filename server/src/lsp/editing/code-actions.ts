import { CodeActionKind, CodeActionTriggerKind } from 'vscode-languageserver';
import type { CodeAction, CodeActionParams, Range } from 'vscode-languageserver';
import { quickFixes } from '#engine/editing/fixes/quick-fixes';
import type { TableEdit } from '#engine/editing/table-edit';
import { PROBLEM_CODES } from '#engine/messages/problem';
import { EDIT_COMMAND, RUN_EDIT_COMMAND, type EditRequest } from '#engine/protocol/editing';
import { correctionActions } from '../descriptors/correction-actions';
import { toDiagnostic } from '../diagnostics/diagnostics';
import type { Context, Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';
import { reopenActions } from './reopen-actions';
import { isSmall } from './run-work';
import { tableActions } from './table-actions';
import { perform } from './work';
import { sourceOf, toWorkspaceEdit } from './workspace-edit';

/** The quick fixes, and the table edits as refactorings. */
export const codeActions: Feature = (context) => {
  const hasLiterals = context.client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  context.connection.onCodeAction(async (params) => {
    const document = await context.workspace.get(params.textDocument.uri);
    if (!document) return null;
    const actions = [...fixesFor(context, document, params), ...refactoringsFor(context, document, params)];
    return hasLiterals ? actions : actions.flatMap((action) => action.command ?? []);
  });
  const codeActionKinds = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite];
  return { codeActionProvider: hasLiterals ? { codeActionKinds } : true };
};

function fixesFor(context: Context, document: OpenDocument, params: CodeActionParams): CodeAction[] {
  if (!isWanted(CodeActionKind.QuickFix, params)) return [];
  const { range } = params;
  const severities = context.workspace.settings.problems?.severity;
  const ignore = PROBLEM_CODES.filter((code) => severities?.[code] === 'off');
  const fixes = quickFixes(document.model, document.spanOf(range), ignore).flatMap((fix) =>
    withEdit(
      context,
      document,
      range,
      { kind: 'fix', ...fix.choice },
      {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(document, fix.problem, severities?.[fix.problem.problem.code])],
        isPreferred: fix.isPreferred,
      },
    ),
  );
  const garbled = params.context?.diagnostics?.find(({ source, code }) => source === 'blox' && code === 'encoding');
  const reopenings = garbled && context.isExtension ? reopenActions(document, garbled) : [];
  return [...reopenings, ...fixes, ...correctionActions(context, document, range)];
}

function refactoringsFor(context: Context, document: OpenDocument, params: CodeActionParams): CodeAction[] {
  const kind = CodeActionKind.RefactorRewrite;
  // They apply everywhere, so offered unasked they would put a light bulb on every line.
  if (!isWanted(kind, params) || params.context?.triggerKind === CodeActionTriggerKind.Automatic) return [];
  return tableActions(document.model, document.spanOf(params.range).start).flatMap(({ title, edit }) =>
    withEdit(context, document, params.range, edit, { title, kind }),
  );
}

function isWanted(kind: string, { context }: CodeActionParams): boolean {
  return context?.only?.some((wanted) => wanted === '' || `${kind}.`.startsWith(`${wanted}.`)) ?? true;
}

/**
 * Gives an action a command, which works out the edit when it is chosen and only if the text is still the same.
 * It carries the edit itself where the editor takes no other, or checks a fix's version (VS Code does not).
 */
function withEdit(
  context: Context,
  document: OpenDocument,
  range: Range,
  edit: TableEdit,
  action: CodeAction,
): CodeAction[] {
  const { client, isExtension } = context;
  const checksVersions =
    !isExtension &&
    client.workspace?.workspaceEdit?.documentChanges &&
    client.textDocument?.codeAction?.codeActionLiteralSupport;
  const takesEdits = client.workspace?.applyEdit;
  const isWorkedOutNow = takesEdits
    ? checksVersions && edit.kind === 'fix' && edit.way !== 'all' && isSmall(document)
    : edit.kind === 'fix' || isSmall(document);
  const outcome = isWorkedOutNow && perform(sourceOf(document), { selection: document.spanOf(range), edit });
  if (outcome && 'result' in outcome) {
    const { result } = outcome;
    return result.changes.length > 0 ? [{ ...action, edit: toWorkspaceEdit(context, document, result) }] : [];
  }
  if (!takesEdits) return [];
  const request: EditRequest = { uri: document.uri, version: document.version, range, edit, mayAsk: true };
  const command = { title: action.title, command: isExtension ? RUN_EDIT_COMMAND : EDIT_COMMAND, arguments: [request] };
  return [{ ...action, command }];
}
