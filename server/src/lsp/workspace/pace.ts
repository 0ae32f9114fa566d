import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { OpenDocument } from './open-document';

/** A message takes several turns of the event loop from arrival to answer, and each may wait this long. */
const MILLISECONDS_A_TURN = 1;

/** Lets other messages through during long work: `if (pace.isDue) await pace.pause()`. */
export class Pace {
  private due = performance.now() + MILLISECONDS_A_TURN;

  /** @param isOutdated Whether what has been worked out so far no longer holds. */
  constructor(
    private readonly token: CancellationToken,
    private readonly isOutdated: () => boolean = () => false,
  ) {}

  /** For work that ends as soon as `document` reads differently, so that it never competes with typing. */
  static whileUnchanged(document: OpenDocument, token: CancellationToken): Pace {
    const { version, descriptor } = document;
    return new Pace(token, () => document.version !== version || document.descriptor !== descriptor);
  }

  get isDue(): boolean {
    return performance.now() >= this.due;
  }

  /** Throws the protocol's error where the request is cancelled or outdated. */
  async pause(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    if (this.token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    if (this.isOutdated()) throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
    this.due = performance.now() + MILLISECONDS_A_TURN;
  }
}
