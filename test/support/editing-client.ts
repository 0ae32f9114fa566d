import { TextDocument } from 'vscode-languageserver-textdocument';
import { useServer } from './lsp-client';

export const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
export const rangeAt = ({ position }) => ({ start: position, end: position });

/** A server whose client notes the edits, messages and questions that it is sent. `answer` gives a button's title. */
export function useEditor(options) {
  const server = useServer(options);
  const editor = { server };
  before(() => {
    server.connection.onRequest(
      'workspace/applyEdit',
      ({ edit }) => (editor.edits.push(edit), { applied: editor.applies }),
    );
    server.connection.onNotification('window/showMessage', ({ message }) => editor.messages.push(message));
    server.connection.onRequest('window/showMessageRequest', async ({ message, actions }) => {
      editor.questions.push({ message, titles: actions.map(({ title }) => title) });
      const title = await editor.answer();
      return title && { title };
    });
  });
  beforeEach(() =>
    Object.assign(editor, { edits: [], messages: [], questions: [], applies: true, answer: () => null }),
  );
  editor.actions = (file, context) =>
    server.request('textDocument/codeAction', {
      textDocument: file.textDocument,
      range: rangeAt(file),
      context: { diagnostics: [], ...context },
    });
  editor.run = ({ command, arguments: [request] }) => server.execute(command, request);
  editor.edit = (file, edit, more) =>
    server.execute('blox.editTable', { uri: file.uri, range: rangeAt(file), edit, ...more });
  return editor;
}
