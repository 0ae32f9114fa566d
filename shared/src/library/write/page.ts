import { unencodable } from '../../decoding/encodings';
import { quote } from '../../messages/quote';
import { countLineBreaks, isLineBreak } from '../../syntax/characters';
import { BloxError } from '../../messages/errors';
import type { MeantRow, ReadBack } from './read-back';

/** The text that is being written, and where in it the writer stands. */
export class Page {
  /** The line that the next text goes on. */
  line = 1;
  isEmpty = true;
  endsWithEmptyLine = false;
  /** Gives a record or a row of names another spelling of the same values. */
  respell: ((row: string, kind: MeantRow['kind']) => string) | undefined;
  private atLineStart = true;

  constructor(
    private readonly send: (text: string) => void,
    readonly lineEnd: string,
    readonly encoding: string,
    private readonly readBack?: ReadBack,
  ) {}

  /** A row and what ends it, as they are. */
  put(content: string, end: string, meant?: MeantRow): void {
    const text = (meant && this.respell ? this.respell(content, meant.kind) : content) + end;
    if (text === '') return;
    this.readBack?.write(text, meant);
    this.send(text);
    this.line += /[\r\n]/.test(content) ? countLineBreaks(text) : countLineBreaks(end);
    this.endsWithEmptyLine = this.atLineStart && content.trim() === '';
    this.atLineStart = isLineBreak(text.charCodeAt(text.length - 1));
    this.isEmpty = false;
  }

  /** A line of text that has no fields. */
  putLine(text: string): void {
    const lacking = unencodable(text, this.encoding);
    if (lacking !== undefined || /[\r\n]/.test(text)) {
      const cause = lacking ? `${this.encoding} has no character ${quote(lacking)}` : 'it holds a line end';
      throw new BloxError('unwritable', `The line ${quote(text)} cannot be written: ${cause}.`);
    }
    this.finishLine();
    this.put(text, this.lineEnd);
  }

  finishLine(): void {
    if (!this.atLineStart) this.put('', this.lineEnd);
  }

  /** Writes empty lines up to `line`. */
  moveTo(line: number): void {
    this.finishLine();
    while (this.line < line) this.putLine('');
  }

  end(): void {
    this.readBack?.end();
  }
}
