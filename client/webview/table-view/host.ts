// Calls to the extension, and through it to the server.
import type { CallFailure, Calls, FromTable, ToTable } from '#engine/protocol/table-view';
import { host } from '../dom';

export class CallError extends Error {
  readonly reason: CallFailure['reason'];

  constructor({ reason, message }: CallFailure) {
    super(message);
    this.reason = reason;
  }
}

const waiting = new Map<number, { resolve(result: never): void; reject(error: CallError): void }>();
let lastId = 0;

const post = (message: FromTable): void => host.postMessage(message);

export function call<Method extends keyof Calls>(
  method: Method,
  params: Parameters<Calls[Method]>[0],
  signal?: AbortSignal,
): Promise<ReturnType<Calls[Method]>> {
  const id = ++lastId;
  post({ kind: 'call', id, method, params });
  return new Promise((resolve, reject) => {
    waiting.set(id, { resolve, reject });
    signal?.addEventListener('abort', () => {
      if (!waiting.delete(id)) return;
      post({ kind: 'cancel', id });
      reject(new CallError({ reason: 'cancelled', message: 'Cancelled.' }));
    });
  });
}

export function listen(onEvent: (message: Exclude<ToTable, { kind: 'answer' }>) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToTable>) => {
    if (data.kind !== 'answer') return onEvent(data);
    const caller = waiting.get(data.id);
    waiting.delete(data.id);
    if (data.failure) caller?.reject(new CallError(data.failure));
    else caller?.resolve(data.result as never);
  });
}

export function failedAs(error: unknown, reason: CallFailure['reason']): boolean {
  return error instanceof CallError && error.reason === reason;
}
