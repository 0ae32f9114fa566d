import { DiagnosticSeverity, Range, type Diagnostic } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { readDescriptor, type DescriptorPlace } from '#engine/descriptor/read';
import type { DocumentProblem } from '#engine/document/document-problems';
import { PROBLEM_CODES, type Problem, type Severity } from '#engine/messages/problem';
import { problemLimit, type Settings } from '#engine/protocol/workspace';
import { figure } from '#engine/messages/figures';
import type { Context, Feature } from '../feature';
import { uriKey } from '../workspace/files';
import type { AppliedDescriptor, OpenDocument } from '../workspace/open-document';

const SOURCE = 'blox';
/** A message that has been read takes this many turns of the event loop to reach its handler. */
const QUIET_TURNS = 3;

const SEVERITIES: Partial<Record<string, DiagnosticSeverity>> & Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export const diagnostics: Feature = (context) => {
  const { connection, workspace } = context;
  const waiting = new Set<OpenDocument>();
  let turnsLeft = 0;

  const publish = async (waited: OpenDocument): Promise<void> => {
    if ((await workspace.getEvenIfExcluded(waited.uri)) !== waited) return;
    const document = await workspace.get(waited.uri);
    if (waiting.has(waited)) return;
    const found = document ? diagnosticsOf(document, workspace.settings) : [];
    await connection.sendDiagnostics({ uri: waited.uri, version: waited.version, diagnostics: found });
  };
  const countDown = (): void => {
    if (--turnsLeft > 0) return void setImmediate(countDown);
    const documents = [...waiting];
    waiting.clear();
    documents.forEach(publish);
  };
  workspace.changed.event((document) => {
    if (turnsLeft === 0) setImmediate(countDown);
    turnsLeft = QUIET_TURNS;
    waiting.add(document);
  });
  workspace.closed.event(({ uri }) => connection.sendDiagnostics({ uri, diagnostics: [] }));
  reportBrokenDescriptors(context);
  return {};
};

function diagnosticsOf(document: OpenDocument, { problems: settings }: Settings): Diagnostic[] {
  const limit = problemLimit(settings);
  const ignore = PROBLEM_CODES.filter((code) => settings?.severity?.[code] === 'off');
  const { problems, total } = document.model.problems({ limit, ignore });
  const found = problems.map((problem) => toDiagnostic(document, problem, settings?.severity?.[problem.problem.code]));
  if (total > limit) {
    const more = figure(total - limit + 1);
    const message = `${more} more problems from here on are not shown. "blox check" can list them all.`;
    // It keeps the severity of the one that it replaces, or the Problems panel would sort it away from the end.
    found[limit - 1] = { ...found[limit - 1], code: 'more-problems', message, relatedInformation: undefined };
  }
  const garbled = ignore.includes('encoding') ? undefined : document.encoding.problem();
  if (garbled) {
    const severity = SEVERITIES[settings?.severity?.encoding ?? 'warning'] ?? SEVERITIES.warning;
    const problem = {
      range: document.rangeOf(garbled),
      severity,
      code: 'encoding',
      source: SOURCE,
      message: garbled.message,
    };
    // UTF-16 that was read as bytes has no fields to speak of, so other problems would only be noise.
    if (garbled.encoding?.startsWith('utf-16')) return [problem];
    found.unshift(problem);
  }
  const { descriptor } = document;
  if (descriptor && !descriptor.descriptor) {
    const [problem] = descriptor.problems;
    const name = descriptor.path.slice(descriptor.path.lastIndexOf('/') + 1);
    found.unshift({
      range: document.rangeOf({ start: 0, end: document.model.text.lineEnd(0) }),
      severity: DiagnosticSeverity.Warning,
      code: 'descriptor',
      source: SOURCE,
      message: `The descriptor ${name} is broken, so the layout is detected instead. Line ${problem.line}: ${problem.message}`,
      relatedInformation: [
        { location: { uri: descriptor.uri, range: rangeIn(descriptor, problem) }, message: problem.message },
      ],
    });
  }
  return found;
}

export function toDiagnostic(document: OpenDocument, found: DocumentProblem, severity?: string): Diagnostic {
  const { problem, finding, entryIndex } = found;
  const { descriptor } = document;
  const diagnostic: Diagnostic = {
    range: problem.line === 1 ? document.rangeOf(finding) : rangeOfProblem(problem),
    severity: SEVERITIES[severity ?? problem.severity] ?? SEVERITIES[problem.severity],
    code: problem.code,
    source: SOURCE,
    message: problem.message,
  };
  if (entryIndex !== undefined && descriptor) {
    const location = { uri: descriptor.uri, range: rangeIn(descriptor, descriptor.locate(['blocks', entryIndex])) };
    diagnostic.relatedInformation = [{ location, message: 'The block is described here.' }];
  }
  return diagnostic;
}

/** It saves looking the offsets up again. It does not hold on line 1, where a byte-order mark is no column. */
function rangeOfProblem({ line, column, endLine, endColumn }: Problem): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export function rangeIn(
  { text }: Pick<AppliedDescriptor, 'text'>,
  { start, end }: Pick<DescriptorPlace, 'start' | 'end'>,
): Range {
  const document = TextDocument.create('', 'jsonc', 0, text);
  return Range.create(document.positionAt(start), document.positionAt(end));
}

/** A descriptor's problems are shown in the descriptor, while it is open or an open file uses it. */
function reportBrokenDescriptors({ connection, workspace }: Context): void {
  let reported = new Map<string, { uri: string; text: string }>();
  workspace.descriptorsChanged.event(() => {
    const current = new Map<string, { uri: string; text: string; version?: number }>();
    for (const { descriptor } of workspace.all()) if (descriptor) current.set(uriKey(descriptor.uri), descriptor);
    for (const [key, open] of workspace.descriptors.open)
      current.set(key, { uri: open.uri, text: open.getText(), version: open.version });
    for (const [key, { uri }] of reported)
      if (!current.has(key)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    for (const [key, { uri, text, version }] of current) {
      if (reported.get(key)?.text === text && version === undefined) continue;
      const found = readDescriptor(text).problems.map((problem) => ({
        range: rangeIn({ text }, problem),
        severity: DiagnosticSeverity.Error,
        code: 'descriptor',
        source: SOURCE,
        message: problem.message,
      }));
      void connection.sendDiagnostics({ uri, version, diagnostics: found });
    }
    reported = current;
  });
}
