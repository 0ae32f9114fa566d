import * as vscode from 'vscode';
import { type Extract, type ExtractFormat, EXTRACT_COMMAND, type ExtractRequest } from '#engine/protocol/editing';
import { counted } from '#engine/messages/figures';
import { activeBlockEditor } from '../descriptors/descriptor-choice';
import { command, inertMessage, type Feature } from '../feature';
import { statusAt } from '../status/status-bar';
import { answer, placeOf, sayBriefly, withDateOrder } from './asking';

/** The commands that take a block elsewhere: to a new document, or to the clipboard. */
export const extracts: Feature = ({ server }) => {
  const extract = async (request: ExtractRequest): Promise<Extract> => {
    const result = await withDateOrder((dateOrder) =>
      server.execute<Extract>(EXTRACT_COMMAND, [{ ...request, dateOrder }]),
    );
    if (result.notice) void vscode.window.showWarningMessage(inertMessage(result.notice));
    return result;
  };
  const copying = (name: string, format: ExtractFormat): vscode.Disposable =>
    command(name, async () => {
      const { text, recordCount } = await extract({ ...placeOf(activeBlockEditor()), format });
      await vscode.env.clipboard.writeText(text);
      sayBriefly(`Copied ${counted(recordCount, 'record')}.`);
    });
  return [
    copying('blox.copyAsMarkdown', 'markdown'),
    copying('blox.copyAsJson', 'json'),
    copying('blox.copyForSpreadsheet', 'spreadsheet'),
    command('blox.openBlock', async () => open(await extract({ ...placeOf(activeBlockEditor()), format: 'table' }))),
    command('blox.filterRecords', async (given?: { filter?: string }) => {
      const editor = activeBlockEditor();
      const place = placeOf(editor);
      const column = (await statusAt(server, editor.document, editor.selection.start))?.column;
      const subject = column ? column.name || `column ${column.position}` : 'any field';
      const filter = given?.filter ?? (await askForFilter(subject));
      const result = await extract({ ...place, format: 'table', filter });
      if (result.recordCount === 0) return void vscode.window.showInformationMessage('No record meets this condition.');
      await open(result);
      sayBriefly(`Found ${counted(result.recordCount, 'record')}.`);
    }),
  ];
};

function askForFilter(subject: string): Promise<string> {
  return answer(
    vscode.window.showInputBox({
      title: inertMessage(`Filter by ${subject.slice(0, 80)}`),
      prompt: 'Type text to look for, a comparison such as "> 100" or "!= open", or a pattern such as "~ A.*".',
    }),
  );
}

async function open({ text, format }: Extract): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ content: text, language: format });
  await vscode.window.showTextDocument(document, { preview: false });
}
