import { ErrorCodes, Message, ResponseError, type Connection, type MessageStrategy } from 'vscode-languageserver';

const REFUSED = 'blox/refused';

type Stage = 'new' | 'running' | 'shut down';

/**
 * Holds a connection to LSP's order: before `initialize` and after `shutdown` a request gets an error, and a
 * notification other than `exit` is dropped.
 */
export function withLifecycle(connect: (messageStrategy: MessageStrategy) => Connection): Connection {
  let stage: Stage = 'new';
  const connection = connect({
    handleMessage(message, next) {
      if (Message.isNotification(message) && stage !== 'running' && message.method !== 'exit') return;
      if (!Message.isRequest(message)) return next(message);
      const isInTurn = stage === (message.method === 'initialize' ? 'new' : 'running');
      // A strategy cannot answer by itself, so the request goes to a handler that does.
      if (!isInTurn) return next({ ...message, method: REFUSED, params: { stage } } as Message);
      stage = message.method === 'shutdown' ? 'shut down' : 'running';
      return next(message);
    },
  });
  connection.onRequest(REFUSED, (refused: { stage: Stage }) =>
    refused.stage === 'new'
      ? new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be "initialize".')
      : new ResponseError(ErrorCodes.InvalidRequest, `The server is ${refused.stage} already.`),
  );
  return connection;
}
