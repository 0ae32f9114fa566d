import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import { rivalsOf } from '#engine/descriptor-writer/rivals';
import type { Finding } from '#engine/messages/problem';
import { CORRECT_LAYOUT_COMMAND, RUN_CORRECTION_COMMAND } from '#engine/protocol/descriptors';
import { toDiagnostic } from '../diagnostics/diagnostics';
import type { Context } from '../feature';
import type { OpenDocument } from '../workspace/open-document';

const ABOUT_LAYOUT: readonly Finding['code'][] = ['layout-doubt', 'line-left-out', 'column-count'];

/** The other readings of the first line in `range` that detection may have misread. */
export function correctionActions(
  { client, isExtension, workspace }: Context,
  document: OpenDocument,
  range: Range,
): CodeAction[] {
  const { model } = document;
  if (model.descriptor.blocks?.length || !client.workspace?.applyEdit) return [];
  const severities = workspace.settings.problems?.severity;
  // A short record's problem lies at its end, but its line is what is in doubt.
  const within = { start: model.text.lineStart(range.start.line), end: model.text.lineEnd(range.end.line) };
  const problems = model
    .problems({ within, limit: 20 })
    .problems.filter(({ finding: { code } }) => ABOUT_LAYOUT.includes(code) && severities?.[code] !== 'off');
  const problem = problems.find(({ finding }) => finding.code === 'layout-doubt') ?? problems.at(0);
  if (!problem) return [];
  const diagnostics = [toDiagnostic(document, problem, severities?.[problem.finding.code])];
  const name = isExtension ? RUN_CORRECTION_COMMAND : CORRECT_LAYOUT_COMMAND;
  return rivalsOf(model, problem.finding).map(({ title, correction }) => ({
    title: `Layout: ${title}`,
    kind: CodeActionKind.QuickFix,
    diagnostics,
    command: { title: `Layout: ${title}`, command: name, arguments: [document.uri, correction] },
  }));
}
