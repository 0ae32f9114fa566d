import { BloxError } from '#engine/messages/errors';
import { countLineBreaks } from '#engine/syntax/characters';
import { LongNumber } from '#engine/values/value-writer';

/** Thrown where the text so far does not hold the answer. */
export const NEED_MORE_JSON = Symbol('need more JSON');

const MOST_VALUE_SIZE = 2 ** 27;
const LONG_NUMBER_KEY = '\0number';

/** A cursor on JSON that arrives in pieces. It takes one value at a time, so no more than that is held. */
export class JsonCursor {
  private text = '';
  private at = 0;
  private isFinal = false;
  private lineAtMark = 1;
  private mark = 0;

  constructor(private readonly name: string) {}

  /** The line of the cursor. */
  get line(): number {
    this.lineAtMark += countLineBreaks(this.text, this.mark, this.at);
    this.mark = this.at;
    return this.lineAtMark;
  }

  /** How much text is waiting. */
  get size(): number {
    return this.text.length - this.at;
  }

  append(text: string, isFinal: boolean): void {
    this.lineAtMark = this.line;
    this.text = this.text.slice(this.at) + text;
    this.at = this.mark = 0;
    this.isFinal = isFinal;
  }

  /** The next `count` characters after any white space; fewer at the end of the text. */
  peek(count = 1): string {
    while (this.at < this.text.length && ' \t\r\n\uFEFF'.includes(this.text[this.at])) this.at++;
    if (this.at + count > this.text.length && !this.isFinal) throw NEED_MORE_JSON;
    return this.text.slice(this.at, this.at + count);
  }

  /** Takes one of the given punctuation marks. */
  take(marks: string): string {
    const mark = this.peek();
    if (mark === '' || !marks.includes(mark))
      throw this.fault(`Expected ${[...marks].map((one) => `"${one}"`).join(' or ')}.`);
    this.at++;
    return mark;
  }

  /** Takes a whole value. `text` is how it was written. */
  takeValue(): { value: unknown; text: string; line: number } {
    this.peek();
    const end = this.valueEnd();
    const text = this.text.slice(this.at, end);
    const { line } = this;
    try {
      const value = parseKeepingDigits(text);
      this.at = end;
      return { value, text, line };
    } catch {
      throw this.fault(text === '' ? 'Expected a value.' : 'The value that starts here is not valid JSON.');
    }
  }

  fault(message: string, line = this.line): BloxError {
    return new BloxError('file', `${this.name}:${line}: ${message}`);
  }

  private valueEnd(): number {
    const { text } = this;
    let depth = 0;
    let isInString = false;
    for (let at = this.at; at < text.length; at++) {
      const character = text[at];
      if (isInString) {
        if (character === '\\') at++;
        else if (character === '"') isInString = false;
        if (!isInString && depth === 0) return at + 1;
      } else if (character === '"') isInString = true;
      else if (character === '{' || character === '[') depth++;
      else if (depth === 0 && ',]} \t\r\n'.includes(character)) return at;
      else if ((character === '}' || character === ']') && --depth === 0) return at + 1;
    }
    if (this.size > MOST_VALUE_SIZE) throw this.fault('The value that starts here is too long for one record.');
    if (!this.isFinal) throw NEED_MORE_JSON;
    return text.length;
  }
}

/** `JSON.parse` rounds a number of more than 15 digits, such as an identifier. */
function parseKeepingDigits(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (!/[\d.]{16}/.test(text)) return value;
  const marked = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.]{15,}(?:[eE][-+]?\d+)?/g, (token) =>
    token.startsWith('"') ? token : JSON.stringify({ [LONG_NUMBER_KEY]: token }),
  );
  return JSON.parse(marked, (_, part) =>
    typeof part?.[LONG_NUMBER_KEY] === 'string' ? new LongNumber(part[LONG_NUMBER_KEY]) : part,
  );
}
